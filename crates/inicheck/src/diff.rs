//! Compares the resolved values of configs.

use std::fmt;

use inicheck_core::Value;
use inicheck_core::internal::{Map, counted};
use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};

use crate::config::UserConfig;
use crate::item::Item;
use crate::master::names::folded;
use crate::output::json::{Shown, to_json};
use crate::output::table::{Table, cell};
use crate::resolve::cast::same_value;

/// The values that differ between configs, or from their defaults, compared as their type. `Display` prints a table and
/// the totals. Passwords are compared, and never shown.
#[derive(Debug)]
pub struct ConfigDiff<'a> {
    configs: Vec<&'a UserConfig>,
    rows: Vec<DiffRow<'a>>,
    items: usize,
}

/// One item of a [`ConfigDiff`].
#[derive(Debug)]
pub struct DiffRow<'a> {
    first: Item<'a>,
    items: Vec<Option<Item<'a>>>,
}

impl<'a> ConfigDiff<'a> {
    /// Compares configs, which should have the same master.
    pub fn new(configs: impl IntoIterator<Item = &'a UserConfig>) -> Self {
        let configs: Vec<_> = configs.into_iter().collect();
        let mut sections: Map<_, Map<_, DiffRow<'a>>> = Map::default();
        for (position, config) in configs.iter().enumerate() {
            let fold = |name| folded(name, config.master().0.folds_dashes());
            for item in config.items() {
                let new = || DiffRow { first: item, items: vec![None; configs.len()] };
                sections.entry(fold(item.section())).or_default().entry(fold(item.name())).or_insert_with(new).items
                    [position] = Some(item);
            }
        }
        let mut rows: Vec<_> = sections.into_values().flat_map(Map::into_values).collect();
        let items = rows.len();
        rows.retain(|row| row.is_mismatch() || row.is_non_default());
        ConfigDiff { configs, rows, items }
    }

    /// The items that differ between the configs or from their default.
    pub fn rows(&self) -> &[DiffRow<'a>] {
        &self.rows
    }

    /// The number of items that any of the configs has.
    pub fn items(&self) -> usize {
        self.items
    }

    /// The number of items that differ from their default in any config.
    pub fn non_defaults(&self) -> usize {
        self.rows.iter().filter(|row| row.is_non_default()).count()
    }

    /// The number of items that differ between the configs.
    pub fn mismatches(&self) -> usize {
        self.rows.iter().filter(|row| row.is_mismatch()).count()
    }

    /// The comparison as one line of JSON.
    pub fn to_json(&self) -> String {
        to_json(&AsJson(self))
    }

    fn files(&self) -> Vec<&str> {
        self.configs.iter().map(|config| config.document().name()).collect()
    }
}

impl<'a> DiffRow<'a> {
    /// The name of the section.
    pub fn section(&self) -> &'a str {
        self.first.section()
    }

    /// The name of the item.
    pub fn item(&self) -> &'a str {
        self.first.name()
    }

    /// The value in each config, or `None` where a config lacks the item.
    pub fn values(&self) -> impl ExactSizeIterator<Item = Option<&'a Value>> + '_ {
        self.items.iter().map(|item| item.map(|item| item.value()))
    }

    /// The default, unless the item is unknown.
    pub fn default_value(&self) -> Option<Value> {
        self.first.default_value()
    }

    /// Whether the configs differ from each other. An item that a config lacks differs from one that is `None`.
    pub fn is_mismatch(&self) -> bool {
        self.values().any(|value| value.is_none_or(|value| !same_value(value, self.first.value())))
    }

    /// Whether any config differs from the default.
    pub fn is_non_default(&self) -> bool {
        self.items.iter().flatten().any(|item| item.entry().is_some() && !item.is_default())
    }
}

impl fmt::Display for ConfigDiff<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let has_defaults = self.configs.iter().any(|config| config.master().sections().len() > 0);
        let mut table = Table::new(
            ["", "Section", "Item"].into_iter().chain(self.files()).chain(has_defaults.then_some("Default")),
        );
        for row in &self.rows {
            let names = [if row.is_mismatch() { "*" } else { "" }, row.section(), row.item()].map(str::to_owned);
            let values =
                row.items.iter().map(|item| item.map_or("(not given)".to_owned(), |item| cell(&item.shown_value())));
            let default = row.default_value().map_or("(unknown item)".to_owned(), |default| cell(&default));
            table.row(names.into_iter().chain(values).chain(has_defaults.then_some(default)));
        }
        if !self.rows.is_empty() {
            writeln!(f, "{table}")?;
        }
        let mismatches = match self.mismatches() {
            0 => "0 mismatches".to_owned(),
            1 => "1 mismatch (*)".to_owned(),
            many => format!("{many} mismatches (*)"),
        };
        writeln!(f, "{}, {}, {mismatches}", counted(self.items, "item"), counted(self.non_defaults(), "non-default"))
    }
}

struct AsJson<T>(T);

impl Serialize for AsJson<&ConfigDiff<'_>> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("version", &1)?;
        map.serialize_entry("files", &self.0.files())?;
        map.serialize_entry("items", &self.0.items)?;
        map.serialize_entry("non_defaults", &self.0.non_defaults())?;
        map.serialize_entry("mismatches", &self.0.mismatches())?;
        map.serialize_entry("differences", &Vec::from_iter(self.0.rows.iter().map(AsJson)))?;
        map.end()
    }
}

impl Serialize for AsJson<&DiffRow<'_>> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let row = self.0;
        let values: Vec<_> = row.items.iter().map(|item| item.map(|item| item.shown_value())).collect();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("section", row.section())?;
        map.serialize_entry("item", row.item())?;
        map.serialize_entry("values", &Vec::from_iter(values.iter().map(|value| value.as_deref().map(Shown))))?;
        map.serialize_entry("given", &Vec::from_iter(values.iter().map(Option::is_some)))?;
        map.serialize_entry("default", &row.default_value().as_ref().map(Shown))?;
        map.serialize_entry("mismatch", &row.is_mismatch())?;
        map.serialize_entry("non_default", &row.is_non_default())?;
        map.end()
    }
}
