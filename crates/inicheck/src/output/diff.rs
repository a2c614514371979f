//! A comparison of configs, as a table or as JSON.

use std::borrow::Cow;
use std::fmt;

use foldhash::HashMap;
use inicheck_core::Value;
use inicheck_core::internal::Secrecy;
use inicheck_core::wording::{counted, without_logins};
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
    fn shown_earlier(&self, config: usize) -> impl Iterator<Item = Cow<'_, Value>> {
        self.earlier[config].iter().map(|value| self.first.masked(Cow::Borrowed(value), Secrecy::Likely))
    }

    /// The value in each config, as it is written. If one text has two meanings, as a relative path can, the values
    /// are shown instead.
    fn cells(&self) -> Vec<String> {
        let mut meanings = HashMap::default();
        let is_clear = self.items.iter().flatten().all(|item| {
            Value::is_same(meanings.entry(item.shown_text()).or_insert_with(|| item.value()), item.value())
        });
        let lines = |(position, item): (usize, &Option<Item<'_>>)| {
            let Some(item) = item else { return "(not set)".to_owned() };
            let last = if is_clear { item.shown_text() } else { cell(&item.shown_value()) };
            Vec::from_iter(self.shown_earlier(position).map(|value| cell(&value)).chain([last])).join(", then ")
        };
        self.items.iter().enumerate().map(lines).collect()
    }
}

impl fmt::Display for ConfigDiff<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let has_defaults = self.configs.iter().any(|config| config.master().sections().len() > 0);
        let mut table = Table::new(
            ["", "Section", "Item"].into_iter().chain(self.files()).chain(has_defaults.then_some("Default")),
        );
        for row in self.rows() {
            let section = without_logins(row.first.section_identifier().spelling()).into_owned()
                + &row.occurrence().map(|before| format!(" #{}", before + 1)).unwrap_or_default();
            let names =
                [if row.is_mismatch() { "*" } else { "" }, &section, &row.first.shown_name()].map(str::to_owned);
            let unknown = if row.first.entry().is_some() { "(not known)" } else { "(unknown item)" };
            let default = row.first.shown_default_text().unwrap_or_else(|| unknown.to_owned());
            table.row(names.into_iter().chain(row.cells()).chain(has_defaults.then_some(default)));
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
        let values: Vec<_> = row.items.iter().map(|item| item.map(|item| item.shown_value())).collect();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("section", &without_logins(row.section()))?;
        if let Some(occurrence) = row.occurrence() {
            map.serialize_entry("occurrence", &occurrence)?;
        }
        map.serialize_entry("item", &row.first.masked_name(row.item(), Secrecy::Likely))?;
        map.serialize_entry("values", &Vec::from_iter(values.iter().map(|value| value.as_deref().map(Shown))))?;
        map.serialize_entry("given", &Vec::from_iter(values.iter().map(Option::is_some)))?;
        let earlier: Vec<Vec<_>> = (0..values.len()).map(|position| row.shown_earlier(position).collect()).collect();
        let earlier = earlier.iter().map(|values| Vec::from_iter(values.iter().map(|value| Shown(value))));
        map.serialize_entry("earlier", &Vec::from_iter(earlier))?;
        map.serialize_entry("default", &row.first.shown_default().as_ref().map(Shown))?;
        map.serialize_entry("mismatch", &row.is_mismatch())?;
        map.serialize_entry("non_default", &row.is_non_default())?;
        map.end()
    }
}
