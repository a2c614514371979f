//! A whole config, a section, or the sections whose names start alike, for serde.

use std::borrow::Cow;

use serde_core::de::{self, DeserializeSeed, IntoDeserializer, Visitor};
use serde_core::forward_to_deserialize_any;

use super::attempt::Attempt;
use super::failure::{Cause, Failure, Scope};
use super::form::{Form, is_omitted, loose, matching};
use super::leaf::Leaf;
use crate::resolve::item::Item;

#[derive(Clone)]
pub(super) struct Table<'a> {
    pub attempt: &'a Attempt<'a>,
    /// `None` for the whole config.
    pub name: Option<Cow<'a, str>>,
    /// One of a repeated section.
    pub occurrence: Option<usize>,
}

enum Row<'a> {
    Item(Item<'a>, Form),
    Table(Table<'a>),
    /// The second time that a field is given.
    Extra,
}

impl<'a> Table<'a> {
    /// The positions of its sections.
    fn positions(&self) -> Vec<usize> {
        let config = self.attempt.config;
        match (self.occurrence, &self.name) {
            (Some(position), _) => vec![position],
            (None, Some(name)) => config.state.occurrences(&config.naming().section(name)).collect(),
            (None, None) => Vec::new(),
        }
    }

    fn below(&self, name: impl Into<Cow<'a, str>>) -> Table<'a> {
        Table { attempt: self.attempt, name: Some(name.into()), occurrence: None }
    }

    /// The table that a field stands for, if it is no item.
    fn inner(&self, field: &str) -> Table<'a> {
        self.below(self.name.as_ref().map_or_else(|| field.to_owned(), |name| [name, ".", field].concat()))
    }

    fn children(&self) -> &'a [(usize, usize)] {
        self.name.as_ref().map_or(&[], |name| self.attempt.parents.children(self.attempt.config, name))
    }

    fn is_there(&self) -> bool {
        self.name.is_none() || !self.positions().is_empty() || !self.children().is_empty()
    }

    /// Whether its master lets a config have any number of it, so that having none is an empty collection.
    fn may_be_many(&self) -> bool {
        let (master, Some(name)) = (&self.attempt.config.master().schema, &self.name) else { return false };
        master.sections.iter().any(|section| {
            let start = section.name_start().unwrap_or_default();
            let names = [section.name(), start.trim_end_matches(['.', ' ', ':'])].map(loose);
            (section.repeats() || !section.is_named()) && names.contains(&loose(name))
        })
    }

    /// `fields` are those of a struct. A map has none.
    fn rows(&self, scope: Option<&Scope>, fields: Option<&'static [&'static str]>) -> Vec<(Cow<'a, str>, Row<'a>)> {
        let (config, choices) = (self.attempt.config, self.attempt.choices);
        let learned = (!choices.fields.is_empty()).then(|| choices.fields.get(&Attempt::fields_key(config, scope)));
        let learned = learned.flatten().map_or(&[][..], Vec::as_slice);
        let known = fields.unwrap_or_default().iter().chain(learned).copied();
        let key = |name: &'a str| Cow::Borrowed(matching(name, known.clone()).unwrap_or(name));
        let mut rows: Vec<_> = match scope.map(|scope| scope.position) {
            None => config.sections().map(|name| (key(name), Row::Table(self.below(name)))).collect(),
            Some(Some(position)) => {
                let usual =
                    |item: &Item<'_>| if fields.is_some() && is_omitted(item) { Form::Absent } else { Form::Plain };
                let row =
                    |item: Item<'a>| (key(item.name()), Row::Item(item, choices.form(&item).unwrap_or(usual(&item))));
                config.items_at(position).map(row).collect()
            }
            Some(None) if fields.is_some() => Vec::new(),
            Some(None) => {
                let names = self.children().iter().filter_map(|&(position, start)| {
                    Some((config.state.sections.get_index(position)?.0.spelling(), start))
                });
                names.map(|(name, start)| (key(&name[start..]), Row::Table(self.below(name)))).collect()
            }
        };
        if known.clone().count() > rows.iter().filter(|(key, _)| known.clone().any(|field| field == key)).count() {
            self.add_inner_tables(&mut rows, known.clone(), learned);
        }
        if scope.is_none() {
            self.drop_children(&mut rows, known);
        }
        rows.retain(|(_, row)| !matches!(row, Row::Item(_, Form::Absent)));
        let extra = self.attempt.extra.filter(|(section, _)| *section == self.name.as_deref());
        rows.extend(extra.map(|(_, field)| (field.into(), Row::Extra)));
        rows
    }

    /// A field that no row has may stand for sections. Those that have been `learned` were missed in an earlier pass.
    fn add_inner_tables(
        &self,
        rows: &mut Vec<(Cow<'a, str>, Row<'a>)>,
        fields: impl Iterator<Item = &'static str>,
        learned: &[&str],
    ) {
        for field in fields {
            if rows.iter().any(|(key, _)| key == field) {
                continue;
            }
            let inner = self.inner(field);
            if inner.is_there() || learned.contains(&field) && inner.may_be_many() {
                rows.push((field.into(), Row::Table(inner)));
            } else if let Some(names) = self.attempt.names.filter(|_| !inner.may_be_many()) {
                names.borrow_mut().lacking.push((self.name.as_deref().map(Into::into), field));
            }
        }
    }

    /// `[db.a]` is no row of the whole config if the field `db` has it.
    fn drop_children(
        &self,
        rows: &mut Vec<(Cow<'a, str>, Row<'a>)>,
        fields: impl Iterator<Item = &'static str> + Clone,
    ) {
        let (config, is_field) = (self.attempt.config, |key: &str| fields.clone().any(|field| field == key));
        if rows.iter().all(|(key, _)| is_field(key)) {
            return;
        }
        let children = fields.clone().flat_map(|field| self.attempt.parents.children(config, field));
        let taken = foldhash::HashSet::from_iter(
            children.filter_map(|(at, _)| Some(config.state.sections.get_index(*at)?.0.name())),
        );
        rows.retain(|(key, _)| is_field(key) || !taken.contains(&**key));
    }

    fn visit_rows<'de, V: Visitor<'de>>(
        self,
        fields: Option<&'static [&'static str]>,
        visitor: V,
    ) -> Result<V::Value, Failure> {
        let positions = self.positions();
        if let Some(name) = self.name.as_ref().filter(|_| positions.len() > 1) {
            self.attempt.config.check_is_single(name)?;
        }
        let scope =
            self.name.as_ref().map(|name| Scope { name: name.to_string(), position: positions.first().copied() });
        let rows = Rows { attempt: self.attempt, rows: self.rows(scope.as_ref(), fields).into_iter(), next: None };
        visitor.visit_map(rows).map_err(|failure| within(failure, scope))
    }

    /// A tagged enum fails only after its rows are read, and so outside of `visit_rows`.
    pub fn read<'de, S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Failure> {
        let table = self.clone();
        seed.deserialize(self).map_err(|failure| {
            let position = table.positions().first().copied();
            within(failure, table.name.map(|name| Scope { name: name.into_owned(), position }))
        })
    }
}

fn within(failure: Failure, scope: Option<Scope>) -> Failure {
    Failure { section: failure.section.or(scope.map(Box::new)), ..failure }
}

impl<'de> de::Deserializer<'de> for Table<'_> {
    type Error = Failure;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        if let Some(names) = self.attempt.names {
            names.borrow_mut().enums.extend(self.positions());
        }
        let repeats = |first: &usize| self.attempt.config.state.sections[*first].repeats;
        match self.occurrence.is_none() && self.positions().first().is_some_and(repeats) {
            true => self.deserialize_seq(visitor),
            false => self.deserialize_map(visitor),
        }
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        self.visit_rows(None, visitor)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        if self.name.is_none() || self.occurrence.is_some() {
            return self.deserialize_map(visitor);
        }
        let (state, mut positions) = (&self.attempt.config.state, self.positions());
        if positions.is_empty() {
            let names = self.children().iter().filter_map(|(first, _)| Some(state.sections.get_index(*first)?.0));
            positions.extend(names.flat_map(|name| state.occurrences(name)));
        }
        let each = positions.into_iter().filter_map(|position| {
            Some(Table { occurrence: Some(position), ..self.below(state.sections.get_index(position)?.0.name()) })
        });
        visitor.visit_seq(Occurrences(each))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failure> {
        self.visit_rows(Some(fields), visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        if self.is_there() { visitor.visit_some(self) } else { visitor.visit_none() }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value, Failure> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        if let Some((names, name)) = self.attempt.names.zip(self.name) {
            names.borrow_mut().ignored.push((name.into_owned(), None));
        }
        visitor.visit_unit()
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, _: &[&str], _: V) -> Result<V::Value, Failure> {
        Err(de::Error::custom(
            "a section can be an enum only with `#[serde(tag = \"…\")]`, which names the item that chooses",
        ))
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit unit_struct tuple tuple_struct identifier
    }
}

struct Occurrences<I>(I);

impl<'a, 'de, I: Iterator<Item = Table<'a>>> de::SeqAccess<'de> for Occurrences<I> {
    type Error = Failure;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Failure> {
        self.0.next().map(|table| table.read(seed)).transpose()
    }
}

struct Rows<'a> {
    attempt: &'a Attempt<'a>,
    rows: std::vec::IntoIter<(Cow<'a, str>, Row<'a>)>,
    /// The row whose key was given last.
    next: Option<Row<'a>>,
}

impl<'de> de::MapAccess<'de> for Rows<'_> {
    type Error = Failure;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>, Failure> {
        let Some((key, row)) = self.rows.next() else { return Ok(None) };
        self.next = Some(row);
        seed.deserialize((*key).into_deserializer()).map(Some)
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, Failure> {
        match self.next.take() {
            Some(Row::Item(item, form)) => {
                let leaf = Leaf { value: item.value(), form, item: Some((item, self.attempt)) };
                seed.deserialize(leaf).map_err(|failure| match self.attempt.marked.contains(&item.key()) {
                    true => Cause::Marker(item.key()).into(),
                    false => Failure { item: Some((item.key(), form)), ..failure },
                })
            }
            Some(Row::Table(table)) => table.read(seed),
            Some(Row::Extra) | None => Err(de::Error::custom("the type asked for a value that no item has")),
        }
    }
}
