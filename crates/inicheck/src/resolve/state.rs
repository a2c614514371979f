//! A config on its way through the steps.

use std::sync::Arc;

use compact_str::CompactString;
use inicheck_core::internal::{Map, RawItem, Span, Word};

use crate::master::{ItemId, folded};
use crate::{Checker, Diagnostic, Value};

/// What is removed stays in its place as a tombstone, so that positions hold and removing takes constant time.
#[derive(Clone, Default)]
pub(crate) struct State {
    /// By the master's spelling, or else the file's in lower case.
    pub sections: Map<CompactString, SectionState>,
    /// The positions of the recipes that fired.
    pub fired: Vec<u32>,
    pub findings: Vec<Diagnostic>,
    /// The parts of the file that hold passwords.
    pub secrets: Vec<Span>,
    pub pending: Vec<Pending>,
}

#[derive(Clone, Default)]
pub(crate) struct SectionState {
    /// The position of the master's section.
    pub known: Option<u32>,
    /// Where findings about the section point: the name in its header, if it has one.
    pub place: Option<Span>,
    pub has_header: bool,
    pub is_removed: bool,
    pub slots: Map<CompactString, Slot>,
    /// One for each slot, once they are cast.
    pub values: Vec<Cast>,
}

#[derive(Clone)]
pub(crate) struct Slot {
    pub known: Option<ItemId>,
    pub source: Source,
}

#[derive(Clone)]
pub(crate) enum Source {
    Removed,
    File(RawItem),
    /// The lines of an entry with `repeat`.
    Repeated(Vec<RawItem>),
    /// In the python dialect: an item, and its text after interpolation.
    Expanded(Box<(RawItem, String)>),
    Default,
    Recipe(u32, Arc<[Word]>),
    Program(Box<Value>),
}

#[derive(Clone, Default)]
pub(crate) struct Cast {
    pub value: Value,
    /// False if the value, or an element of it, stands as its text.
    pub is_cast: bool,
}

/// A value whose type has more to check.
#[derive(Clone)]
pub(crate) struct Pending {
    pub section: u32,
    pub slot: u32,
    pub element: Option<u32>,
    pub span: Option<Span>,
    pub checker: Arc<dyn Checker>,
}

impl Pending {
    pub fn value<'s>(&self, state: &'s State) -> Option<&'s Value> {
        let value = &state.sections.get_index(self.section as usize)?.1.values.get(self.slot as usize)?.value;
        self.element.map_or(Some(value), |element| value.elements().get(element as usize))
    }
}

impl Source {
    /// The item of the user's file that gave the value, or the last of them.
    #[inline]
    pub fn raw(&self) -> Option<&RawItem> {
        match self {
            Source::File(raw) => Some(raw),
            Source::Repeated(raws) => raws.last(),
            Source::Expanded(expanded) => Some(&expanded.0),
            _ => None,
        }
    }

    pub fn is_the_users(&self) -> bool {
        self.raw().is_some() || matches!(self, Source::Program(_))
    }
}

impl Slot {
    #[inline]
    pub fn is_present(&self) -> bool {
        !matches!(self.source, Source::Removed)
    }
}

impl State {
    pub fn present(&self) -> impl Iterator<Item = (usize, &str, &SectionState)> {
        let sections = self.sections.iter().enumerate().filter(|(_, (_, section))| !section.is_removed);
        sections.map(|(position, (name, section))| (position, name.as_str(), section))
    }
}

impl SectionState {
    #[inline]
    pub fn present(&self) -> impl Iterator<Item = (usize, &str, &Slot)> {
        let slots = self.slots.iter().enumerate().filter(|(_, (_, slot))| slot.is_present());
        slots.map(|(position, (name, slot))| (position, name.as_str(), slot))
    }

    /// The position of an item that is present.
    #[inline]
    pub fn position(&self, key: &str, folds_dashes: bool) -> Option<usize> {
        position_in(&self.slots, key, folds_dashes).filter(|&position| self.slots[position].is_present())
    }
}

/// Under `fold_dashes` a name is kept in one spelling and found by any. One that mixes both marks needs a search.
#[inline]
pub(crate) fn position_in<T>(map: &Map<CompactString, T>, key: &str, folds_dashes: bool) -> Option<usize> {
    map.get_index_of(key).or_else(|| {
        let wanted = (folds_dashes && key.contains(['-', '_'])).then(|| folded(key, true))?;
        let uniform = map.get_index_of(&*wanted).or_else(|| map.get_index_of(key.replace('_', "-").as_str()));
        uniform.or_else(|| map.keys().position(|name| name.len() == key.len() && folded(name, true) == wanted))
    })
}
