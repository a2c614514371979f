//! The headers and values of all layers, and how often each has been taken.

use std::cell::{Cell, OnceCell};
use std::ffi::OsStr;
use std::ops::Range;
use std::path::{Path, PathBuf};

use inicheck_core::file::absolute;
use inicheck_core::internal::{EntryFacts, RawItem};
use inicheck_core::{Document, Entry, GLOBAL_SECTION, Naming, Value};

use super::{NeedsMaster, sure};
use crate::resolve::stack::{LayerStep, StackedFile};

/// A field searches its section, and a section all headers.
const MOST_ITEMS: usize = 2000;
const MOST_OTHERS: usize = 200;

/// A header, an item, a variable or a program's value. Each must be taken by exactly one field.
pub(in crate::derived) struct Taken<T> {
    pub what: T,
    /// The number of its step.
    pub layer: usize,
    count: Cell<u8>,
}

impl<T> Taken<T> {
    fn new(what: T, layer: usize) -> Self {
        Taken { what, layer, count: Cell::new(0) }
    }

    pub fn take(&self) {
        self.count.set(self.count.get().saturating_add(1));
    }
}

pub(in crate::derived) struct Header<'a> {
    /// It is empty above the first one.
    pub name: &'a str,
    pub file: &'a StackedFile,
    pub items: Range<usize>,
}

/// A value that stands in no file.
pub(in crate::derived) enum Given<'a> {
    /// Its name without the prefix, and its value.
    Variable(&'a str, &'a OsStr),
    Value {
        section: &'a str,
        item: &'a str,
        value: &'a Value,
    },
}

pub(in crate::derived) struct Lines<'a> {
    pub headers: Vec<Taken<Header<'a>>>,
    pub items: Vec<Taken<(&'a str, &'a RawItem)>>,
    pub given: Vec<Taken<Given<'a>>>,
    /// The built-in types that may be used here ask nothing of it.
    pub entry: Entry,
    first: Option<&'a Path>,
    folder: OnceCell<PathBuf>,
}

impl<'a> Lines<'a> {
    /// Each file comes with the number of its step.
    pub fn new(
        files: impl Iterator<Item = (usize, &'a StackedFile)>,
        steps: &'a [LayerStep],
    ) -> Result<Self, NeedsMaster> {
        let entry = Entry::new(Naming::default().item(""), EntryFacts::default());
        let (headers, items, given, first, folder) = Default::default();
        let mut lines = Lines { headers, items, given, entry, first, folder };
        for (layer, file) in files {
            lines.first.get_or_insert(&file.path);
            lines.add_file(file, &file.document, layer)?;
        }
        for (layer, step) in steps.iter().enumerate() {
            match step {
                LayerStep::Variables { prefix, found } => {
                    let variables = found.iter().map(|(name, value)| Given::Variable(&name[prefix.len()..], value));
                    lines.given.extend(variables.map(|variable| Taken::new(variable, layer)));
                }
                LayerStep::Value { section, item, value } => {
                    let section =
                        if section == GLOBAL_SECTION { "" } else { sure(!section.is_empty()).map(|()| section)? };
                    lines.given.push(Taken::new(Given::Value { section, item, value }, layer));
                }
                _ => {}
            }
        }
        sure(lines.given.len() <= MOST_OTHERS).map(|()| lines)
    }

    fn add_file(&mut self, file: &'a StackedFile, document: &'a Document, layer: usize) -> Result<(), NeedsMaster> {
        let (tree, start) = (document.tree(), self.items.len());
        sure(tree.problems.is_empty() && document.template().is_none() && tree.lines.is_empty())?;
        sure(start + tree.items.len() <= MOST_ITEMS && self.headers.len() + tree.blocks.len() <= MOST_OTHERS)?;
        self.headers.reserve(tree.blocks.len());
        for block in &tree.blocks {
            let name = if block.header.is_empty() { "" } else { document.name_at(block.name) };
            // Such a name is the same as another only if the two differ in no more than ASCII case.
            sure(name.bytes().all(|byte| byte.is_ascii_graphic()) && name.is_empty() == block.header.is_empty())?;
            let items = start + block.items.start as usize..start + block.items.end as usize;
            self.headers.push(Taken::new(Header { name, file, items }, layer));
        }
        self.items.extend(tree.items.iter().map(|raw| Taken::new((document.name_at(raw.name), raw), layer)));
        Ok(())
    }

    pub fn are_all_taken(&self) -> bool {
        let headers = self.headers.iter().map(|header| &header.count);
        let items = self.items.iter().map(|item| &item.count);
        headers.chain(items).chain(self.given.iter().map(|given| &given.count)).all(|count| count.get() == 1)
    }

    /// Where a relative path starts that a default or the program gives.
    pub fn folder(&self) -> &Path {
        self.folder.get_or_init(|| self.first.map_or_else(|| absolute(Path::new("")), folder_of))
    }
}

pub(super) fn folder_of(file: &Path) -> PathBuf {
    let mut folder = absolute(file);
    folder.pop();
    folder
}
