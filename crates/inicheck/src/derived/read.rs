//! Takes the fields of a struct from a config that has passed its check.

use inicheck_checkers::Problem;
use inicheck_core::{Error, ErrorKind, GLOBAL_SECTION, Value};

use super::model::{Field, Type};
use crate::resolve::config::UserConfig;
use crate::resolve::item::Item;
use crate::schema::cast::literal;

/// What the derive knows of a field's type `T`, and how one is read.
pub struct Reader<T> {
    pub element: Type,
    pub read: Read<T>,
}

pub enum Read<T> {
    Value(fn(&Value) -> Result<T, Problem>),
    Section(fn(&Node<'_>) -> Result<T, Error>),
}

/// The section that a struct is read from.
pub struct Node<'a> {
    config: &'a UserConfig,
    /// It is empty for a whole config.
    name: &'a str,
    /// `None` if the config lacks it.
    position: Option<usize>,
}

impl<'a> Node<'a> {
    pub(super) fn root(config: &'a UserConfig) -> Self {
        let position = config.state.occurrences(&config.naming().section(GLOBAL_SECTION)).next();
        Node { config, name: "", position }
    }

    /// A `T`, or an `Option<T>`. A map reads its values with the same functions.
    pub fn one<T>(&self, field: &Field, read: Read<T>) -> Result<Option<T>, Error> {
        match read {
            Read::Value(_) => self.item(field).map_or(Ok(None), |item| Self::value(item, &read)),
            Read::Section(read) if field.is_flattened => read(self).map(Some),
            Read::Section(read) => {
                let name = field.section_below(self.name);
                let position = self.config.state.occurrences(&self.config.naming().section(&name)).next();
                let node = Node { name: &name, position, ..*self };
                (position.is_some() || !field.is_optional).then(|| read(&node)).transpose()
            }
        }
    }

    pub fn list<T, L: FromIterator<T>>(&self, field: &Field, read: Read<T>) -> Result<Option<L>, Error> {
        let Read::Section(read) = read else {
            return self.item(field).map_or(Ok(None), |item| Self::values(item, &read));
        };
        let name = field.section_below(self.name);
        let positions = self.sections(&name);
        let each = positions.iter().map(|&position| read(&Node { name: &name, position: Some(position), ..*self }));
        (!positions.is_empty() || !field.is_optional).then(|| each.collect()).transpose()
    }

    /// `value` is [`value`](Self::value) or [`values`](Self::values). It is for a map of items.
    pub fn map<T, V, K: From<String>, M: FromIterator<(K, V)>>(
        &self,
        field: &Field,
        read: Read<T>,
        value: fn(Item<'_>, &Read<T>) -> Result<Option<V>, Error>,
        section: fn(T) -> V,
    ) -> Result<Option<M>, Error> {
        let name = field.section_below(self.name);
        let positions = if field.is_flattened { Vec::from_iter(self.position) } else { self.sections(&name) };
        if positions.is_empty() && field.is_optional {
            return Ok(None);
        }
        if let Read::Section(read) = read {
            let pair = |position: usize| {
                let keys = self.config.state.sections.keys();
                let whole = keys[position].spelling();
                let node = Node { name: whole, position: Some(position), ..*self };
                Ok((without_start(whole, &name).to_owned().into(), section(read(&node)?)))
            };
            return positions.into_iter().map(pair).collect::<Result<_, _>>().map(Some);
        }
        let is_own = |item: &Item<'_>| {
            item.typed_entry().is_some_and(|typed| !typed.is_named() && typed.name.spelling() == field.name)
        };
        let mut items =
            positions.into_iter().flat_map(|position| self.config.items_at(position)).filter(is_own).peekable();
        let is_there = !field.is_flattened || !field.is_optional || items.peek().is_some();
        let pair = |item: Item<'_>| {
            let key = item.identifier().spelling().to_owned().into();
            Ok((key, value(item, &read)?.ok_or_else(|| self.lacks(field))?))
        };
        is_there.then(|| items.map(pair).collect()).transpose()
    }

    /// `None` if the item is None.
    pub fn value<T>(item: Item<'_>, read: &Read<T>) -> Result<Option<T>, Error> {
        (!item.value().is_none()).then(|| convert(item, item.value(), read)).transpose()
    }

    /// The same for a list.
    pub fn values<T, L: FromIterator<T>>(item: Item<'_>, read: &Read<T>) -> Result<Option<L>, Error> {
        let each = item.value().elements().iter().map(|element| convert(item, element, read));
        (!item.value().is_none()).then(|| each.collect()).transpose()
    }

    /// The value of a field that is no `Option`.
    pub fn given<T>(&self, field: &Field, value: Option<T>) -> Result<T, Error> {
        value.ok_or_else(|| self.lacks(field))
    }

    /// Only a recipe or another master can take away what the struct's own master demands.
    fn lacks(&self, field: &Field) -> Error {
        let section = if self.name.is_empty() { GLOBAL_SECTION } else { self.name };
        let file = self.config.document().name();
        Error::new(ErrorKind::Missing, format!("{file} gives no `{}` in [{section}]", field.name))
    }

    fn item(&self, field: &Field) -> Option<Item<'a>> {
        self.config.item_named(self.position?, field.name)
    }

    /// The positions of all sections that the master's section of this name or label stands for.
    fn sections(&self, name: &str) -> Vec<usize> {
        let (master, name) = (&self.config.master().schema, self.config.naming().section(name));
        let Some(id) = master.labelled_section(&name).or_else(|| master.find_section(&name)) else { return Vec::new() };
        let sections = self.config.state.present().filter(|(.., section)| section.section_id == Some(id));
        sections.map(|(position, ..)| position).collect()
    }
}

fn convert<T>(item: Item<'_>, value: &Value, read: &Read<T>) -> Result<T, Error> {
    let converted = if let Read::Value(read) = read { read(value) } else { Err(Problem::expected("a section")) };
    converted.map_err(|problem| item.refusal(&literal(value).0, &problem))
}

/// `db.main` without `db`. A name that a `match` of its own has found may lack that start.
fn without_start<'n>(name: &'n str, start: &str) -> &'n str {
    let own = name.split_at_checked(start.len()).filter(|(own, _)| own.to_lowercase() == start.to_lowercase());
    own.and_then(|(_, rest)| rest.strip_prefix(['.', ' ', ':'])).unwrap_or(name)
}
