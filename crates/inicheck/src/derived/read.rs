//! What the derived code calls to get each field of a struct.

use std::borrow::Cow;

use inicheck_checkers::Problem;
use inicheck_core::{Error, Value};

use super::checked;
use super::direct::{self, NeedsMaster, sure};
use super::model::{Field, Struct, Type};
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
pub struct Node<'a>(pub(super) Source<'a>);

pub(super) enum Source<'a> {
    Checked(checked::Section<'a>),
    Direct(direct::section::Section<'a>),
}

/// The value of an item, and the item if a master has checked it.
pub struct Found<'a>(Cow<'a, Value>, Option<Item<'a>>);

impl<'a> Found<'a> {
    fn of(item: Item<'a>) -> Self {
        Found(Cow::Borrowed(item.value()), Some(item))
    }

    /// `None` if it is None.
    pub fn one<T>(self, read: &Read<T>) -> Result<Option<T>, Error> {
        (!self.0.is_none()).then(|| self.convert(&self.0, read)).transpose()
    }

    pub fn list<T, L: FromIterator<T>>(self, read: &Read<T>) -> Result<Option<L>, Error> {
        let each = self.0.elements().iter().map(|element| self.convert(element, read));
        (!self.0.is_none()).then(|| each.collect()).transpose()
    }

    fn convert<T>(&self, value: &Value, read: &Read<T>) -> Result<T, Error> {
        let converted = if let Read::Value(read) = read { read(value) } else { Err(Problem::expected("a section")) };
        converted.map_err(|problem| self.refusal(value, &problem))
    }

    fn refusal(&self, value: &Value, problem: &Problem) -> Error {
        self.1.map_or_else(|| NeedsMaster.into(), |item| item.refusal(&literal(value).0, problem))
    }
}

impl<'a> Node<'a> {
    /// A `T`, or an `Option<T>`.
    pub fn one<T>(&self, field: &Field, read: Read<T>) -> Result<Option<T>, Error> {
        match read {
            Read::Value(_) => self.value(field)?.one(&read),
            Read::Section(read) if field.is_flattened => {
                self.check_flattened(field).and_then(|()| read(self).map(Some))
            }
            Read::Section(read) => self.sections(field)?.first().map(read).transpose(),
        }
    }

    pub fn list<T, L: FromIterator<T>>(&self, field: &Field, read: Read<T>) -> Result<Option<L>, Error> {
        let Read::Section(read) = read else { return self.value(field)?.list(&read) };
        let sections = self.sections(field)?;
        (!sections.is_empty() || !field.is_optional).then(|| sections.iter().map(read).collect()).transpose()
    }

    /// `of_item` and `of_section` make a value of the map, whichever `T` turns out to be.
    pub fn map<T, V, K: From<String>, M: FromIterator<(K, V)>>(
        &self,
        field: &Field,
        read: Read<T>,
        of_item: fn(Found<'a>, &Read<T>) -> Result<Option<V>, Error>,
        of_section: fn(T) -> V,
    ) -> Result<Option<M>, Error> {
        let sections = self.sections(field)?;
        if let Read::Section(read) = read {
            let start = field.section_below(self.name());
            let pair =
                |node: &Node<'_>| Ok((without_start(node.name(), &start).to_owned().into(), of_section(read(node)?)));
            return (!sections.is_empty() || !field.is_optional)
                .then(|| sections.iter().map(pair).collect())
                .transpose();
        }
        let home = if field.is_flattened { Some(self) } else { sections.first() };
        let items = match home {
            Some(Node(Source::Checked(section))) => section.items_of(field).collect(),
            _ => Vec::new(),
        };
        let is_there = !field.is_optional || if field.is_flattened { !items.is_empty() } else { home.is_some() };
        let pair = |item: Item<'a>| {
            Ok((item.identifier().spelling().to_owned().into(), self.given(field, of_item(Found::of(item), &read)?)?))
        };
        is_there.then(|| items.into_iter().map(pair).collect()).transpose()
    }

    /// The value of a field that is no `Option`.
    pub fn given<T>(&self, field: &Field, value: Option<T>) -> Result<T, Error> {
        value.ok_or_else(|| self.lacks(field))
    }

    /// With a master, the check has seen to them.
    pub fn check_rules(&self, declared: &Struct) -> Result<(), Error> {
        if let Source::Direct(section) = &self.0 { Ok(section.check_rules(declared)?) } else { Ok(()) }
    }

    fn check_flattened(&self, field: &Field) -> Result<(), Error> {
        match (&self.0, field.element) {
            (Source::Direct(_), Type::Struct(inner)) => Ok(sure(direct::section::are_harmless(inner.attributes))?),
            _ => Ok(()),
        }
    }

    fn name(&self) -> &str {
        match &self.0 {
            Source::Checked(section) => &section.name,
            Source::Direct(section) => &section.name,
        }
    }

    fn value(&self, field: &Field) -> Result<Found<'a>, Error> {
        Ok(match &self.0 {
            Source::Checked(section) => section.item(field).map_or(Found(Cow::Owned(Value::None), None), Found::of),
            Source::Direct(section) => Found(Cow::Owned(section.value(field)?), None),
        })
    }

    fn sections(&self, field: &Field) -> Result<Vec<Node<'a>>, Error> {
        Ok(match &self.0 {
            Source::Checked(_) if field.is_flattened => Vec::new(),
            Source::Checked(section) => section.sections(field).into_iter().map(Source::Checked).map(Node).collect(),
            Source::Direct(section) => section.sections(field)?.into_iter().map(Source::Direct).map(Node).collect(),
        })
    }

    fn lacks(&self, field: &Field) -> Error {
        if let Source::Checked(section) = &self.0 { section.lacks(field) } else { NeedsMaster.into() }
    }
}

/// `db.main` without `db`. A name that a `match` of its own has found may lack that start.
fn without_start<'n>(name: &'n str, start: &str) -> &'n str {
    let own = name.split_at_checked(start.len()).filter(|(own, _)| own.to_lowercase() == start.to_lowercase());
    own.and_then(|(_, rest)| rest.strip_prefix(['.', ' ', ':'])).unwrap_or(name)
}
