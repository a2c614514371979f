//! Compares the resolved values of configs.

mod lines;

use inicheck_core::internal::Map;
use inicheck_core::{GLOBAL_SECTION, Identifier, Value};

use self::lines::{Context, Contexts};
use crate::resolve::config::UserConfig;
use crate::resolve::item::Item;

/// The values that differ between configs, or from their defaults, compared as their type. `Display` prints a table and
/// the totals. Passwords are compared, and are shown masked.
#[derive(Debug)]
pub struct ConfigDiff<'a> {
    pub(crate) configs: Vec<&'a UserConfig>,
    rows: Vec<DiffRow<'a>>,
    items: usize,
    non_defaults: usize,
}

/// One item of a [`ConfigDiff`], or an empty section that only some of the configs have.
#[derive(Debug)]
pub struct DiffRow<'a> {
    pub(crate) section: &'a Identifier,
    occurrence: Option<usize>,
    /// `None` for an empty section.
    pub(crate) first: Option<Item<'a>>,
    pub(crate) items: Vec<Option<Item<'a>>>,
    /// `None` for each config that does not have the item or the empty section.
    pub(crate) contexts: Vec<Option<Context>>,
}

impl<'a> ConfigDiff<'a> {
    /// Compares configs, which should have the same master.
    pub fn new(configs: impl IntoIterator<Item = &'a UserConfig>) -> Self {
        let configs: Vec<_> = configs.into_iter().collect();
        let mut sections: Map<_, Map<_, DiffRow<'a>>> = Map::default();
        let new = |section, occurrence, first| DiffRow {
            section,
            occurrence,
            first,
            items: vec![None; configs.len()],
            contexts: vec![None; configs.len()],
        };
        for (position, config) in configs.iter().enumerate() {
            let mut contexts = Contexts::of(config);
            for item in config.items() {
                let (section, occurrence) = (item.section_identifier(), item.occurrence());
                let rows = sections.entry((section, occurrence)).or_default();
                let row = rows.entry(Some(item.identifier())).or_insert_with(|| new(section, occurrence, Some(item)));
                (row.items[position], row.contexts[position]) = (Some(item), Some(contexts.take(&item)));
            }
        }
        let items = sections.values().map(Map::len).sum();
        for (position, config) in configs.iter().enumerate() {
            for (section, occurrence) in significant_headers(config) {
                let rows = sections.entry((section, occurrence)).or_default();
                if rows.keys().all(Option::is_none) {
                    let row = rows.entry(None).or_insert_with(|| new(section, occurrence, None));
                    row.contexts[position] = Some(Context::default());
                }
            }
        }
        let mut rows: Vec<_> = sections.into_values().flat_map(Map::into_values).collect();
        rows.retain(|row| row.is_mismatch() || row.is_non_default());
        let non_defaults = rows.iter().filter(|row| row.is_non_default()).count();
        ConfigDiff { configs, rows, items, non_defaults }
    }

    /// Keeps only the rows in which the configs differ from each other. The totals stay the same.
    #[must_use]
    pub fn only_mismatches(mut self) -> Self {
        self.rows.retain(DiffRow::is_mismatch);
        self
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
        self.non_defaults
    }

    /// The number of items that differ between the configs.
    pub fn mismatches(&self) -> usize {
        self.rows.iter().filter(|row| row.is_mismatch()).count()
    }
}

impl<'a> DiffRow<'a> {
    /// The name of the section.
    pub fn section(&self) -> &'a str {
        self.section.name()
    }

    /// If the section repeats, the number of earlier sections with the same name. Repeated sections are compared in
    /// their order.
    pub fn occurrence(&self) -> Option<usize> {
        self.occurrence
    }

    /// The name of the item. It is empty if the row is about an empty section.
    pub fn item(&self) -> &'a str {
        self.first.map_or("", |first| first.name())
    }

    /// The value in each config, or `None` where a config does not have the item.
    pub fn values(&self) -> impl ExactSizeIterator<Item = Option<&'a Value>> + '_ {
        self.items.iter().map(|item| item.map(|item| item.value()))
    }

    /// The default, unless the item is unknown.
    pub fn default_value(&self) -> Option<Value> {
        self.first?.default_value()
    }

    /// Whether the configs differ from each other. An item that a config does not have differs from one that is `None`.
    /// All lines of a repeated item count, unless a master says that the last line wins.
    pub fn is_mismatch(&self) -> bool {
        self.contexts.windows(2).any(|pair| pair[0] != pair[1])
            || self.first.is_some_and(|first| self.values().flatten().any(|value| !value.is_same(first.value())))
    }

    /// Whether any config differs from the default.
    pub fn is_non_default(&self) -> bool {
        self.items.iter().flatten().any(|item| item.entry().is_some() && !item.is_default())
    }
}

/// The sections that may have a meaning even if they are empty, such as Samba's `[homes]`, with their occurrences.
fn significant_headers(config: &UserConfig) -> impl Iterator<Item = (&Identifier, Option<usize>)> {
    let ignores_empty = config.document().rules().ignores_empty_sections;
    let sections = config.state.sections.iter().filter(move |(key, state)| {
        !state.is_removed && !state.is_implied && key.key() != GLOBAL_SECTION && (state.repeats || !ignores_empty)
    });
    sections.map(|(key, state)| (&key.name, state.repeats.then_some(key.occurrence as usize)))
}
