//! The entries of one section: all compiled, or each when it is first used.

use std::sync::{Arc, OnceLock};

use inicheck_core::master::index::{IndexedEntries, IndexedEntry};

use super::typed_entry::TypedEntry;

pub(crate) type CompileEntry = Arc<dyn Fn(Option<IndexedEntry>) -> TypedEntry + Send + Sync>;

pub(crate) enum Entries {
    /// Its own entries, and then those of its groups, which other sections share.
    Compiled(Vec<TypedEntry>, Vec<Arc<TypedEntry>>),
    Deferred(DeferredEntries),
}

pub(crate) struct DeferredEntries {
    index: IndexedEntries,
    compile: CompileEntry,
    /// A config uses few of a master's sections, so even the empty slots wait.
    slots: OnceLock<Box<[OnceLock<Box<TypedEntry>>]>>,
}

impl Entries {
    pub fn deferred(index: IndexedEntries, compile: CompileEntry) -> Self {
        Entries::Deferred(DeferredEntries { index, compile, slots: OnceLock::new() })
    }

    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Entries::Compiled(own, shared) => own.len() + shared.len(),
            Entries::Deferred(deferred) => deferred.index.count(),
        }
    }

    #[inline]
    pub fn get(&self, position: u32) -> &TypedEntry {
        match self {
            Entries::Compiled(own, shared) => {
                own.get(position as usize).unwrap_or_else(|| &shared[position as usize - own.len()])
            }
            Entries::Deferred(deferred) => deferred.get(position),
        }
    }

    /// This compiles each entry that it comes to.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &TypedEntry> {
        (0..self.len() as u32).map(|position| self.get(position))
    }

    /// Those that are compiled from the start, which all passwords are.
    pub fn eager(&self) -> impl Iterator<Item = &TypedEntry> {
        let (all, some) = match self {
            Entries::Compiled(..) => (self.len() as u32, None),
            Entries::Deferred(deferred) => (0, Some(deferred.index.eager())),
        };
        (0..all).chain(some.into_iter().flatten()).map(|position| self.get(position))
    }
}

impl DeferredEntries {
    fn get(&self, position: u32) -> &TypedEntry {
        let slots = self.slots.get_or_init(|| (0..self.index.count()).map(|_| OnceLock::new()).collect());
        slots[position as usize].get_or_init(|| Box::new((self.compile)(self.index.get(position))))
    }
}
