//! A config on its way through the steps.

use std::sync::Arc;

use inicheck_checkers::Checker;
use inicheck_core::internal::{Findings, Map, RawItem, Word};
use inicheck_core::{Identifier, Span, Value};

use crate::schema::cast::Cast;
use crate::schema::section::ItemId;

/// What is removed stays in its place as a tombstone, so that positions hold and removing takes constant time.
#[derive(Clone, Default)]
pub(crate) struct State {
    /// By the master's spelling, or else the file's first.
    pub sections: Map<Identifier, SectionState>,
    /// The positions of the recipes that fired.
    pub fired: Vec<u32>,
    pub findings: Findings,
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
    pub slots: Map<Identifier, Slot>,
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
    /// An inherited item whose value is known only in the sections that inherit it.
    Unexpanded(RawItem),
    /// An item, and its text after interpolation.
    Expanded(Box<(RawItem, String)>),
    Default,
    Recipe {
        position: u32,
        words: Arc<[Word]>,
        copies_secret: bool,
    },
    Program(Box<Value>),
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
            Source::File(raw) | Source::Unexpanded(raw) => Some(raw),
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
    pub fn present(&self) -> impl Iterator<Item = (usize, &Identifier, &SectionState)> {
        let sections = self.sections.iter().enumerate().filter(|(_, (_, section))| !section.is_removed);
        sections.map(|(position, (name, section))| (position, name, section))
    }
}

impl SectionState {
    #[inline]
    pub fn present(&self) -> impl Iterator<Item = (usize, &Identifier, &Slot)> {
        let slots = self.slots.iter().enumerate().filter(|(_, (_, slot))| slot.is_present());
        slots.map(|(position, (name, slot))| (position, name, slot))
    }

    /// The position of an item that is present.
    #[inline]
    pub fn position(&self, item: &Identifier) -> Option<usize> {
        self.slots.get_index_of(item).filter(|&position| self.slots[position].is_present())
    }
}
