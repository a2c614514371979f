//! Whether an edited line finds what it takes from the lines above it.

use std::cell::OnceCell;

use foldhash::HashMap;
use inicheck_core::internal::Reference;
use inicheck_core::wording::{shown, without_logins};
use inicheck_core::{Document, Identifier, ItemRef};

/// The first line of each item of a file, and the end of the first header of each section.
struct Definitions<'a> {
    items: HashMap<Identifier, ItemRef<'a>>,
    sections: HashMap<Identifier, usize>,
}

impl<'a> Definitions<'a> {
    fn of(document: &'a Document) -> Self {
        let (naming, mut items, mut sections) = (document.naming(), HashMap::default(), HashMap::default());
        for block in document.sections() {
            sections.entry(naming.section(block.name())).or_insert(block.header_span().map_or(0, |header| header.end));
            for item in block.items() {
                items.entry(naming.item(item.name())).or_insert(item);
            }
        }
        Definitions { items, sections }
    }
}

/// A file before and after an edit.
pub(super) struct References<'a> {
    before: &'a Document,
    after: &'a Document,
    definitions: OnceCell<[Definitions<'a>; 2]>,
}

impl<'a> References<'a> {
    pub fn new(before: &'a Document, after: &'a Document) -> Self {
        References { before, after, definitions: OnceCell::new() }
    }

    /// Why a line of the edited file would not get what it names. What the file lacks altogether may come from elsewhere.
    pub fn why_unmet(&self, line: ItemRef<'a>) -> Option<String> {
        let (naming, start) = (self.after.naming(), line.name_span().start);
        let definitions = || self.definitions.get_or_init(|| [self.before, self.after].map(Definitions::of));
        let line_of = |offset: usize| self.after.lines().line(offset);
        line.references().into_iter().find_map(|reference| match (reference, definitions()) {
            (Reference::Section(name), [_, after]) => {
                let below = *after.sections.get(&naming.section(name)).filter(|end| **end > start)?;
                Some(format!("it would copy [{}], which starts only in line {}", without_logins(name), line_of(below)))
            }
            (Reference::Item(name), [before, after]) => {
                let key = naming.item(name);
                let first = after.items.get(&key)?.name_span().start;
                let had_value = before.items.get(&key).is_some_and(|old| !old.references().contains(&reference));
                if first > start {
                    Some(format!("it would use {}, which is set only in line {}", shown(name), line_of(first)))
                } else {
                    (first == start && had_value)
                        .then(|| "it would use its own old value, which it replaces".to_owned())
                }
            }
        })
    }
}
