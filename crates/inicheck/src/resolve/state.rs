//! A config on its way through the steps.

use std::sync::Arc;

use inicheck_checkers::Checker;
use inicheck_core::internal::{Map, RawItem};
use inicheck_core::master::Word;
use inicheck_core::{Identifier, Span, Value};

use super::findings::FilteredFindings;
use crate::schema::Schema;
use crate::schema::cast::Cast;
use crate::schema::section::ItemId;

/// What is removed stays in its place as a tombstone, so that positions hold and removing takes constant time.
#[derive(Clone, Default)]
pub(crate) struct State {
    /// By the master's spelling, or else the file's first.
    pub sections: Map<SectionKey, SectionState>,
    /// For each header of the file, the position of its section, unless the changelog removes it.
    pub homes: Vec<Option<u32>>,
    /// The positions of the recipes that fired.
    pub fired: Vec<u32>,
    pub findings: FilteredFindings,
    /// The parts of the file that hold passwords.
    pub secrets: Vec<Span>,
    pub pending: Vec<Pending>,
    /// The values that an included file overrides, and those in other branches of a template, by the positions of their
    /// section and slot. The program reads them too.
    pub shadowed: Vec<(usize, usize, Source)>,
    /// In a template, all lines of each item, by the position of its section and its name.
    pub template_lines: Map<(usize, Identifier), Vec<Source>>,
}

/// A section's name, and how many of that name stand before it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct SectionKey {
    pub name: Identifier,
    pub occurrence: u32,
}

impl std::ops::Deref for SectionKey {
    type Target = Identifier;

    fn deref(&self) -> &Identifier {
        &self.name
    }
}

/// The same, borrowed.
#[derive(Hash)]
struct BorrowedKey<'a>(&'a Identifier, u32);

impl indexmap::Equivalent<SectionKey> for BorrowedKey<'_> {
    #[inline]
    fn equivalent(&self, key: &SectionKey) -> bool {
        key.name == *self.0 && key.occurrence == self.1
    }
}

#[derive(Clone, Default)]
pub(crate) struct SectionState {
    /// Each header of its name starts a section of its own.
    pub repeats: bool,
    /// The position of the master's section.
    pub section_id: Option<u32>,
    /// Where findings about the section point: the name in its header, if it has one.
    pub place: Option<Span>,
    pub has_header: bool,
    /// The name in its last header.
    pub last_header: Option<Span>,
    pub is_removed: bool,
    /// The config leaves it out, and it is there only to be completed and checked.
    pub is_implied: bool,
    /// A rendering of the template may give it any item.
    pub is_open: bool,
    pub slots: Map<Identifier, Slot>,
    /// One for each slot, once they are cast.
    pub values: Vec<Cast>,
}

#[derive(Clone)]
pub(crate) struct Slot {
    pub entry_id: Option<ItemId>,
    pub source: Source,
}

#[derive(Clone)]
pub(crate) enum Source {
    Removed,
    File(RawItem),
    /// The lines of an item that add up.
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

    /// All items of the user's file that gave the value.
    pub fn raws(&self) -> &[RawItem] {
        if let Source::Repeated(raws) = self { raws } else { self.raw().map_or(&[], std::slice::from_ref) }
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
    pub fn present(&self) -> impl DoubleEndedIterator<Item = (usize, &Identifier, &SectionState)> {
        let sections = self.sections.iter().enumerate().filter(|(_, (_, section))| !section.is_removed);
        sections.map(|(position, (key, section))| (position, &key.name, section))
    }

    #[inline]
    pub fn position(&self, name: &Identifier, occurrence: u32) -> Option<usize> {
        self.sections.get_index_of(&BorrowedKey(name, occurrence))
    }

    /// The positions of the sections that have this name and are present.
    #[inline]
    pub fn occurrences<'s>(&'s self, name: &'s Identifier) -> impl Iterator<Item = usize> + 's {
        let first = self.position(name, 0);
        let repeats = first.is_some_and(|first| self.sections[first].repeats);
        let later = (1..).map_while(move |occurrence| repeats.then(|| self.position(name, occurrence)).flatten());
        first.into_iter().chain(later).filter(|&position| !self.sections[position].is_removed)
    }

    pub fn lines_in_template(&self, section: usize, item: &Identifier) -> &[Source] {
        self.template_lines.get(&(section, item.clone())).map_or(&[], |lines| lines)
    }

    /// The position of a section, which is added if it is new.
    pub fn open(&mut self, master: &Schema, section_id: Option<u32>, name: &Identifier, occurrence: u32) -> usize {
        let entry = self.sections.entry(SectionKey { name: master.section_name(section_id, name), occurrence });
        let position = entry.index();
        entry.or_insert_with(|| SectionState {
            section_id,
            repeats: master.repeats_section(section_id, name),
            ..SectionState::default()
        });
        position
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
