//! Finding a section or an entry by a name.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;
use inicheck_core::Identifier;
use inicheck_core::internal::{Effort, Map, NameIndex};
use inicheck_core::master::spec::Predicate;

use super::pattern::Pattern;

/// The names of a master's sections, or of one section's entries, each with its position.
#[derive(Default)]
pub(crate) struct NameTable {
    folds_dashes: bool,
    pub ignores_case: bool,
    exact: Map<Identifier, (u32, Case)>,
    patterns: Vec<(NamePattern, u32)>,
    /// The keys in lower case, since a slip of case is the nearest of all.
    near: OnceLock<(NameIndex, HashMap<String, u32>)>,
}

/// Whether a file must spell a name as the master does.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Case {
    Ignored,
    Counts,
}

/// Who spelled a name. Only a user's file is held to the case of one.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Spelled {
    InFile,
    Elsewhere,
}

pub(crate) enum NamePattern {
    Regex(Arc<Pattern>),
    Custom(Predicate<str>),
}

impl NameTable {
    /// A table for the names that `identify` makes.
    pub fn new(identify: impl Fn(&str) -> Identifier, capacity: usize) -> Self {
        let exact = Map::with_capacity_and_hasher(capacity, Default::default());
        NameTable {
            folds_dashes: identify("-") == identify("_"),
            ignores_case: identify("A") == identify("a"),
            exact,
            ..NameTable::default()
        }
    }

    pub fn add_exact(&mut self, name: &Identifier, case: Case, position: usize) {
        self.exact.insert(name.clone(), (position as u32, case));
    }

    pub fn add_pattern(&mut self, pattern: NamePattern, position: usize) {
        self.patterns.push((pattern, position as u32));
    }

    #[inline]
    pub fn exact(&self, name: &Identifier, spelled: Spelled) -> Option<u32> {
        let (own, &(position, case)) = self.exact.get_key_value(name)?;
        (case == Case::Ignored || spelled == Spelled::Elsewhere || own.spelling() == name.spelling())
            .then_some(position)
    }

    pub fn matching(&self, name: &Identifier, spelled: Spelled) -> Option<u32> {
        let matches = |pattern: &NamePattern| match pattern {
            NamePattern::Regex(regex) => {
                let is_respelled = || regex.is_match(name.key()) || regex.is_match(&name.key().replace('_', "-"));
                regex.is_match(name.name()) || self.folds_dashes && is_respelled()
            }
            NamePattern::Custom(accepts) => {
                accepts(if spelled == Spelled::InFile { name.spelling() } else { name.name() })
            }
        };
        self.patterns.iter().find(|(pattern, _)| matches(pattern)).map(|(_, position)| *position)
    }

    pub fn nearest(&self, name: &Identifier, effort: Effort) -> Option<u32> {
        let (index, positions) = self.near.get_or_init(|| {
            let keys: Vec<_> =
                self.exact.iter().map(|(name, (position, _))| (name.key().to_lowercase(), *position)).collect();
            (NameIndex::new(keys.iter().map(|(key, _)| key.as_str())), keys.into_iter().collect())
        });
        let key = lower_case(name.key());
        positions.get(&*key).or_else(|| positions.get(index.nearest(&key, effort)?)).copied()
    }

    pub fn patterned(&self) -> impl ExactSizeIterator<Item = u32> {
        self.patterns.iter().map(|(_, position)| *position)
    }

    pub fn names(&self) -> impl Iterator<Item = &Identifier> {
        self.exact.keys()
    }
}

pub(crate) fn lower_case(key: &str) -> Cow<'_, str> {
    if key.contains(char::is_uppercase) { key.to_lowercase().into() } else { key.into() }
}
