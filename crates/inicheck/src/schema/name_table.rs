//! Finding a section or an entry by a name in a user's file.

use std::borrow::Cow;
use std::sync::OnceLock;

use compact_str::CompactString;
use inicheck_core::internal::{Effort, Map, NameIndex};
use regex::Regex;

use super::spec::Predicate;

/// The names of a master's sections, or of one section's entries, each with its position.
#[derive(Default)]
pub(crate) struct NameTable {
    folds_dashes: bool,
    /// With the spelling that a file must use, if case matters.
    exact: Map<CompactString, (u32, Option<Box<str>>)>,
    patterns: Vec<(NamePattern, u32)>,
    near: OnceLock<NameIndex>,
}

pub(crate) enum NamePattern {
    Regex(Regex),
    Custom(Predicate<str>),
}

/// The form in which names are compared under `fold_dashes`.
#[inline]
pub(crate) fn folded(key: &str, folds_dashes: bool) -> Cow<'_, str> {
    if folds_dashes && key.contains('-') { Cow::Owned(key.replace('-', "_")) } else { Cow::Borrowed(key) }
}

impl NameTable {
    pub(crate) fn new(folds_dashes: bool, capacity: usize) -> Self {
        NameTable {
            folds_dashes,
            exact: Map::with_capacity_and_hasher(capacity, Default::default()),
            ..NameTable::default()
        }
    }

    pub(crate) fn add_exact(&mut self, key: &str, cased: Option<&str>, position: usize) {
        self.exact.insert(folded(key, self.folds_dashes).into(), (position as u32, cased.map(Into::into)));
    }

    pub(crate) fn add_pattern(&mut self, pattern: NamePattern, position: usize) {
        self.patterns.push((pattern, position as u32));
    }

    #[inline]
    pub fn exact(&self, key: &str, written: Option<&str>) -> Option<u32> {
        let (position, cased) = self.exact.get(&*folded(key, self.folds_dashes))?;
        cased.as_deref().zip(written).is_none_or(|(cased, written)| cased == written).then_some(*position)
    }

    pub fn matching(&self, key: &str, written: Option<&str>) -> Option<u32> {
        let matches = |pattern: &NamePattern| match pattern {
            NamePattern::Regex(regex) => {
                let respelled = || [key.replace('-', "_"), key.replace('_', "-")];
                regex.is_match(key) || self.folds_dashes && respelled().iter().any(|name| regex.is_match(name))
            }
            NamePattern::Custom(accepts) => accepts(written.unwrap_or(key)),
        };
        self.patterns.iter().find(|(pattern, _)| matches(pattern)).map(|(_, position)| *position)
    }

    pub fn nearest(&self, key: &str, effort: Effort) -> Option<u32> {
        let index = || self.near.get_or_init(|| NameIndex::new(self.keys()));
        self.exact(key, None).or_else(|| self.exact(index().nearest(&folded(key, self.folds_dashes), effort)?, None))
    }

    pub fn patterned(&self) -> impl Iterator<Item = u32> {
        self.patterns.iter().map(|(_, position)| *position)
    }

    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.exact.keys().map(CompactString::as_str)
    }
}
