//! Compares the resolved values of configs.

use foldhash::HashMap;
use inicheck_core::internal::Map;
use inicheck_core::{Entry, Identifier, SectionRef, Value};

use crate::resolve::config::UserConfig;
use crate::resolve::item::Item;

/// The values that differ between configs, or from their defaults, compared as their type. `Display` prints a table and
/// the totals. Passwords are compared, and never shown.
#[derive(Debug)]
pub struct ConfigDiff<'a> {
    pub(crate) configs: Vec<&'a UserConfig>,
    rows: Vec<DiffRow<'a>>,
    items: usize,
    non_defaults: usize,
}

/// One item of a [`ConfigDiff`].
#[derive(Debug)]
pub struct DiffRow<'a> {
    pub(crate) first: Item<'a>,
    pub(crate) items: Vec<Option<Item<'a>>>,
    /// For each config, the other values that it gives the item before its last.
    pub(crate) earlier: Vec<Vec<Value>>,
}

impl<'a> ConfigDiff<'a> {
    /// Compares configs, which should have the same master.
    pub fn new(configs: impl IntoIterator<Item = &'a UserConfig>) -> Self {
        let configs: Vec<_> = configs.into_iter().collect();
        let mut sections: Map<_, Map<_, DiffRow<'a>>> = Map::default();
        for (position, config) in configs.iter().enumerate() {
            let mut earlier = earlier_values(config);
            for item in config.items() {
                let new = || DiffRow {
                    first: item,
                    items: vec![None; configs.len()],
                    earlier: vec![Vec::new(); configs.len()],
                };
                let row = sections
                    .entry((item.section_identifier(), item.occurrence()))
                    .or_default()
                    .entry(item.identifier())
                    .or_insert_with(new);
                row.items[position] = Some(item);
                let raws = item.slot().source.raws();
                // An empty first line drops what other files have given.
                let takes_over = config.inputs().resets(item.typed_entry())
                    && item.entry().is_some_and(Entry::repeats)
                    && raws.len() > 1
                    && raws[0].is_empty();
                row.earlier[position] =
                    earlier.remove(&(item.section_identifier().clone(), item.identifier().clone())).unwrap_or_default();
                row.earlier[position].extend(takes_over.then(|| Value::from("")));
            }
        }
        let mut rows: Vec<_> = sections.into_values().flat_map(Map::into_values).collect();
        let items = rows.len();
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
        self.first.section()
    }

    /// If the section repeats, the number of earlier sections with the same name. Repeated sections are compared in
    /// their order.
    pub fn occurrence(&self) -> Option<usize> {
        self.first.occurrence()
    }

    /// The name of the item.
    pub fn item(&self) -> &'a str {
        self.first.name()
    }

    /// The value in each config, or `None` where a config does not have the item.
    pub fn values(&self) -> impl ExactSizeIterator<Item = Option<&'a Value>> + '_ {
        self.items.iter().map(|item| item.map(|item| item.value()))
    }

    /// The default, unless the item is unknown.
    pub fn default_value(&self) -> Option<Value> {
        self.first.default_value()
    }

    /// Whether the configs differ from each other. An item that a config does not have differs from one that is `None`.
    /// All lines of a repeated item count, unless a master says that the last line wins.
    pub fn is_mismatch(&self) -> bool {
        self.earlier.windows(2).any(|pair| pair[0] != pair[1])
            || self.values().any(|value| value.is_none_or(|value| !Value::is_same(value, self.first.value())))
    }

    /// Whether any config differs from the default.
    pub fn is_non_default(&self) -> bool {
        self.items.iter().flatten().any(|item| item.entry().is_some() && !item.is_default())
    }
}

/// The values of each unknown item before its last. Many programs add them up.
fn earlier_values(config: &UserConfig) -> HashMap<(Identifier, Identifier), Vec<Value>> {
    let (naming, mut last, mut earlier) = (config.naming(), HashMap::default(), HashMap::<_, Vec<Value>>::default());
    // Otherwise they are in the value already, or in occurrences of their own.
    let is_lost = |section: &SectionRef<'_>| {
        let is_repeated = config.occurrences(section.name()).next().is_some_and(|first| first.repeats());
        !is_repeated && !config.document().rules().repeats.add_up()
    };
    for section in config.document().sections().rev().filter(is_lost) {
        for item in section.items().rev() {
            let (name, value) = ((naming.section(section.name()), naming.item(item.name())), item.value());
            let is_other = *last.entry(name.clone()).or_insert_with(|| value.clone()) != value;
            if is_other && config.master().schema.entry_of(&name.0, &name.1).is_none() {
                earlier.entry(name).or_default().push(value.map_or(Value::None, |text| Value::Text(text.into())));
            }
        }
    }
    earlier.values_mut().for_each(|values| values.reverse());
    earlier
}
