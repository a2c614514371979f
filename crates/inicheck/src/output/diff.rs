//! A comparison of configs, as a table or as JSON.

use std::borrow::Cow;
use std::fmt;

use foldhash::HashMap;
use inicheck_core::Value;
use inicheck_core::internal::{RawItem, Secrecy};
use inicheck_core::wording::{MASK, counted, looks_secret, without_logins};
use serde_core::Serialize;
use serde_core::ser::{SerializeMap, Serializer};

use super::json::{Shown, to_json};
use super::table::{Table, cell};
use crate::ops::diff::{ConfigDiff, DiffRow};
use crate::resolve::item::Item;

impl ConfigDiff<'_> {
    /// The comparison as one line of JSON.
    pub fn to_json(&self) -> String {
        to_json(&AsJson(self))
    }

    fn files(&self) -> Vec<&str> {
        self.configs.iter().map(|config| config.document().name()).collect()
    }
}

impl DiffRow<'_> {
    /// Whether it is an unknown item of a section such as `[passwords]`.
    fn is_in_secret_section(&self) -> bool {
        self.first.is_some_and(|first| first.entry().is_none()) && looks_secret(self.section())
    }

    fn masked<'v>(&self, value: Cow<'v, Value>) -> Cow<'v, Value> {
        match self.first {
            Some(first) if !self.is_in_secret_section() => first.masked(value, Secrecy::Likely),
            _ => Cow::Owned(MASK.into()),
        }
    }

    fn shown_value<'i>(&self, item: &Item<'i>) -> Cow<'i, Value> {
        if self.is_in_secret_section() { Cow::Owned(MASK.into()) } else { item.shown_value() }
    }

    fn shown_earlier(&self, config: usize) -> impl Iterator<Item = Cow<'_, Value>> {
        self.contexts[config].iter().flat_map(|context| &context.earlier).map(|value| self.masked(Cow::Borrowed(value)))
    }

    /// The value in each config, as it is written. If one text has two meanings, as a relative path can, the values
    /// are shown instead.
    fn cells(&self) -> Vec<String> {
        let mut meanings = HashMap::default();
        let is_clear = self.items.iter().flatten().all(|item| {
            Value::is_same(meanings.entry(item.shown_text()).or_insert_with(|| item.value()), item.value())
        });
        let lines = |position: usize| {
            let Some(context) = &self.contexts[position] else { return "(not set)".to_owned() };
            let Some(item) = &self.items[position] else { return "(empty section)".to_owned() };
            let last = if item.value().is_none() && item.slot().source.raw().is_some_and(RawItem::is_bare) {
                "(set)".to_owned()
            } else if is_clear && !self.is_in_secret_section() {
                item.shown_text()
            } else {
                cell(&self.shown_value(item))
            };
            let mut lines = Vec::from_iter(self.shown_earlier(position).map(|value| cell(&value)).chain([last]));
            for (line, header) in lines.iter_mut().zip(&context.headers) {
                *line += &format!(" (in section #{header})");
            }
            let mut text = lines.join(", then ");
            if !context.comments.is_empty() {
                text += &format!(" (comment: {})", self.masked(Cow::Owned(context.comments.as_str().into())));
            }
            text + if context.is_overridden { " (overridden)" } else { "" }
        };
        (0..self.items.len()).map(lines).collect()
    }

    fn default_cell(&self) -> String {
        let Some(item) = self.first else { return String::new() };
        let (master, syntax) = (&item.config.master().schema, item.config.document().syntax());
        let plain_name = master.naming.item(syntax.without_modifiers(item.identifier().key()));
        let is_known = item.entry().is_some() || master.entry_of(self.section, &plain_name).is_some();
        item.shown_default_text().unwrap_or_else(|| if is_known { "(not known)" } else { "(unknown item)" }.to_owned())
    }
}

impl fmt::Display for ConfigDiff<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let has_defaults = self.configs.iter().any(|config| config.master().sections().len() > 0);
        let mut table = Table::new(
            ["", "Section", "Item"].into_iter().chain(self.files()).chain(has_defaults.then_some("Default")),
        );
        for row in self.rows() {
            let section = without_logins(row.section.spelling()).into_owned()
                + &row.occurrence().map(|before| format!(" #{}", before + 1)).unwrap_or_default();
            let item = row.first.map(|first| first.shown_name()).unwrap_or_default();
            let names = [if row.is_mismatch() { "*" } else { "" }, &section, &item].map(str::to_owned);
            table.row(names.into_iter().chain(row.cells()).chain(has_defaults.then(|| row.default_cell())));
        }
        if !self.rows().is_empty() {
            writeln!(f, "{table}")?;
        }
        let mismatches = match self.mismatches() {
            0 => "0 mismatches".to_owned(),
            1 => "1 mismatch (*)".to_owned(),
            many => format!("{many} mismatches (*)"),
        };
        writeln!(f, "{}, {}, {mismatches}", counted(self.items(), "item"), counted(self.non_defaults(), "non-default"))
    }
}

struct AsJson<T>(T);

impl Serialize for AsJson<&ConfigDiff<'_>> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("version", &1)?;
        map.serialize_entry("files", &self.0.files())?;
        map.serialize_entry("items", &self.0.items())?;
        map.serialize_entry("non_defaults", &self.0.non_defaults())?;
        map.serialize_entry("mismatches", &self.0.mismatches())?;
        map.serialize_entry("differences", &Vec::from_iter(self.0.rows().iter().map(AsJson)))?;
        map.end()
    }
}

impl Serialize for AsJson<&DiffRow<'_>> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let row = self.0;
        let values: Vec<_> = row.items.iter().map(|item| item.map(|item| row.shown_value(&item))).collect();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("section", &without_logins(row.section()))?;
        if let Some(occurrence) = row.occurrence() {
            map.serialize_entry("occurrence", &occurrence)?;
        }
        let item = row.first.map(|first| first.masked_name(row.item(), Secrecy::Likely));
        map.serialize_entry("item", &item.unwrap_or_default())?;
        map.serialize_entry("values", &Vec::from_iter(values.iter().map(|value| value.as_deref().map(Shown))))?;
        map.serialize_entry("given", &Vec::from_iter(row.contexts.iter().map(Option::is_some)))?;
        let earlier: Vec<Vec<_>> = (0..values.len()).map(|position| row.shown_earlier(position).collect()).collect();
        let earlier = earlier.iter().map(|values| Vec::from_iter(values.iter().map(|value| Shown(value))));
        map.serialize_entry("earlier", &Vec::from_iter(earlier))?;
        map.serialize_entry("default", &row.first.and_then(|first| first.shown_default()).as_ref().map(Shown))?;
        map.serialize_entry("mismatch", &row.is_mismatch())?;
        map.serialize_entry("non_default", &row.is_non_default())?;
        map.end()
    }
}
