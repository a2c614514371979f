//! Finding a section or an entry by a name.

use std::sync::OnceLock;

use inicheck_core::internal::{Effort, Map, NameIndex};
use inicheck_core::{Identifier, Naming};
use regex::Regex;

use super::spec::Predicate;

/// The names of a master's sections, or of one section's entries, each with its position.
#[derive(Default)]
pub(crate) struct NameTable {
    folds_dashes: bool,
    exact: Map<Identifier, (u32, Case)>,
    patterns: Vec<(NamePattern, u32)>,
    near: OnceLock<NameIndex>,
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
    Regex(Regex),
    Custom(Predicate<str>),
}

impl NameTable {
    pub fn new(naming: Naming, capacity: usize) -> Self {
        let exact = Map::with_capacity_and_hasher(capacity, Default::default());
        NameTable { folds_dashes: naming.folds_dashes(), exact, ..NameTable::default() }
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
        let index = || self.near.get_or_init(|| NameIndex::new(self.names().map(Identifier::key)));
        let found = self.exact.get(name).or_else(|| self.exact.get(index().nearest(name.key(), effort)?));
        found.map(|(position, _)| *position)
    }

    pub fn patterned(&self) -> impl Iterator<Item = u32> {
        self.patterns.iter().map(|(_, position)| *position)
    }

    pub fn names(&self) -> impl Iterator<Item = &Identifier> {
        self.exact.keys()
    }
}
