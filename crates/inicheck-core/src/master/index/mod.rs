//! Where everything stands in a master that is built into a program, so that a check reads only the entries and rules it uses.
//!
//! A build script makes the index from the master's text. It is a few tables of numbers, which cost nothing to load.

pub mod build;
mod needs;
mod tables;
mod trees;

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use self::tables::{Entry, EntryRow, Row, Tables, numbers};
use super::files::MasterFile;
use super::read::{read_entry, read_outline, read_rule};
use super::spec::{EntrySpec, RelationSpec};
use crate::diagnostic::error::Error;
use crate::grammar::expression::Expression;
use crate::grammar::outline::{OutlineItem, OutlineSection};
use crate::place::span::Span;
use crate::word::Word;

/// Among the [`needs`](IndexedEntries::needs) of a rule that holds only for a target.
pub const NEEDS_TARGET: &str = "@target";

/// The text of a file by its name.
pub type Texts = fn(&str) -> Option<&'static str>;

/// The index of one master of format 2, with all that it includes.
#[derive(Clone, Copy)]
pub struct MasterIndex {
    tables: Tables,
    names: &'static str,
    texts: Texts,
}

/// The named types of a master, or the entries or rules of one of its sections in their merged order.
#[derive(Clone, Copy)]
pub struct IndexedEntries {
    rows: &'static [EntryRow],
    /// The positions of those with a name of their own, in the order of their keys.
    sorted: &'static [Row<1>],
    eager: &'static [Row<1>],
    names: &'static str,
}

/// An entry that has not been read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct IndexedEntry {
    file: u32,
    item: OutlineItem,
    /// The position of the group that it comes from.
    pub group: Option<u32>,
}

impl MasterIndex {
    /// `numbers` and `names` come from [`build::index`].
    pub fn new(numbers: &'static [u8], names: &'static str, texts: Texts) -> Option<Self> {
        Some(MasterIndex { tables: Tables::new(numbers)?, names, texts })
    }

    /// Reads the file with this number, without its entries, named types and sections' rules. `None` if that file has another name.
    pub fn read_file(&self, file: u32, name: &str) -> Option<Result<MasterFile, Error>> {
        let (_, headers) = self.file(file).filter(|(own_name, _)| name.strip_prefix('@') == Some(own_name))?;
        let section = |row| {
            let [start, end, first, last] = numbers(row);
            let items = self.tables.items.get(range(first, last))?.iter().map(|row| item(numbers(row)));
            Some(OutlineSection { name: span(start, end), items: items.collect() })
        };
        let sections = self.tables.headers.get(headers)?.iter().map(section).collect::<Option<Vec<_>>>()?;
        let (text, clean) = self.texts(file, |part| {
            let section = sections[..sections.partition_point(|section| section.name.start() <= part.start())].last();
            section.is_some_and(|it| it.name == part || it.items.iter().any(|item| is_part_of(part, item)))
        })?;
        Some(read_outline(name, (text, &clean), &sections, file))
    }

    pub fn types(&self) -> IndexedEntries {
        self.list(0)
    }

    /// The entries of the section that has this position once all are merged.
    pub fn section(&self, position: usize) -> IndexedEntries {
        self.list(2 * position + 1)
    }

    /// The entries of each section.
    pub fn sections(&self) -> impl Iterator<Item = IndexedEntries> {
        (0..self.tables.lists.len() / 2).map(|position| self.section(position))
    }

    /// The rules of that section.
    pub fn rules(&self, position: usize) -> IndexedEntries {
        self.list(2 * position + 2)
    }

    /// The regular expressions of that section's entries which are not [`eager`](IndexedEntries::eager), with their positions.
    pub fn patterns(&self, position: usize) -> impl Iterator<Item = (&'static str, u32)> + use<> {
        let (rows, list, names) = (self.tables.patterns, 2 * position as u32 + 1, self.names);
        let own = rows[rows.partition_point(|row| numbers(row)[0] < list)..].iter().map(numbers);
        own.take_while(move |row| row[0] == list)
            .filter_map(move |[_, position, start, end]| Some((names.get(range(start, end))?, position)))
    }

    pub fn read_rule(&self, rule: IndexedEntry) -> Option<Arc<RelationSpec>> {
        let (text, clean) = self.texts(rule.file, |part| is_part_of(part, &rule.item))?;
        read_rule((text, &clean), rule.item, rule.file)
    }

    /// The `check` or the `when` of one of its rules, with no need to parse it.
    pub fn clause<'a>(&self, clause: &'a Word) -> Option<Expression<'a>> {
        let place = clause.site.map(|site| [site.file, site.span.start() as u32])?;
        let found = self.tables.clauses.binary_search_by(|row| numbers(row)[..2].cmp(&place)).ok()?;
        let [_, _, start, end] = numbers(&self.tables.clauses[found]);
        trees::read(&clause.text, self.names.get(range(start, end))?)
    }

    pub fn read(&self, entry: IndexedEntry) -> Option<EntrySpec> {
        let (text, clean) = self.texts(entry.file, |part| is_part_of(part, &entry.item))?;
        read_entry((text, &clean), entry.item, entry.file)
    }

    /// The text of a file, and the same with the parts that are read as
    /// [`Outline::clean`](crate::grammar::outline::Outline::clean) has them.
    fn texts(&self, file: u32, is_read: impl Fn(Span) -> bool) -> Option<(&'static str, Cow<'static, str>)> {
        let text = (self.texts)(self.file(file)?.0)?;
        let mut clean = Cow::Borrowed(text);
        for [own_file, start, end, clean_start, clean_end] in self.tables.cleaned.iter().map(numbers) {
            if own_file == file && is_read(span(start, end)) {
                clean.to_mut().replace_range(range(start, end), self.names.get(range(clean_start, clean_end))?);
            }
        }
        Some((text, clean))
    }

    fn file(&self, file: u32) -> Option<(&'static str, Range<usize>)> {
        let [start, end, first, last] = numbers(self.tables.files.get(file as usize)?);
        Some((self.names.get(range(start, end))?, range(first, last)))
    }

    fn list(&self, position: usize) -> IndexedEntries {
        let [first, last, sorted, eager, end] = self.tables.lists.get(position).map(numbers).unwrap_or_default();
        let positions = |range| self.tables.positions.get(range).unwrap_or_default();
        IndexedEntries {
            rows: self.tables.entries.get(range(first, last)).unwrap_or_default(),
            sorted: positions(range(sorted, eager)),
            eager: positions(range(eager, end)),
            names: self.names,
        }
    }
}

impl IndexedEntries {
    pub fn count(&self) -> usize {
        self.rows.len()
    }

    pub fn get(&self, position: u32) -> Option<IndexedEntry> {
        let Entry { file, group, name, body, .. } = Entry::read(self.rows.get(position as usize)?);
        Some(IndexedEntry { file, item: OutlineItem { name, body }, group })
    }

    /// The position of the entry whose own name has this key.
    pub fn position(&self, key: &str) -> Option<u32> {
        let found = self.sorted.binary_search_by(|row| self.key(numbers(row)[0]).cmp(key)).ok()?;
        Some(numbers(&self.sorted[found])[0])
    }

    /// The keys of those that have a name of their own, with their positions, in order.
    pub fn keys<'k>(&self) -> impl Iterator<Item = (&'k str, u32)> + use<'k> {
        let entries = *self;
        let keyed = (0..self.rows.len() as u32).map(move |position| (entries.key(position), position));
        keyed.filter(|(key, _)| !key.is_empty())
    }

    /// The positions of those that matter to a config which does not give them: the required, counted and renamed
    /// ones, those whose case counts, and those that may be passwords.
    pub fn eager(&self) -> impl Iterator<Item = u32> + use<> {
        self.eager.iter().map(|row| numbers(row)[0])
    }

    /// The keys of the items without which the rule at this position cannot be broken. A key with `=` has the only
    /// texts that its item may have, with tabs between them.
    pub fn needs(&self, position: u32) -> impl Iterator<Item = &'static str> + use<> {
        self.key(position).lines()
    }

    /// That of a pattern is empty.
    fn key(&self, position: u32) -> &'static str {
        self.rows.get(position as usize).and_then(|row| self.names.get(Entry::key(row).range())).unwrap_or_default()
    }
}

fn is_part_of(part: Span, item: &OutlineItem) -> bool {
    part == item.name || part == item.body
}

fn range(start: u32, end: u32) -> Range<usize> {
    start as usize..end as usize
}

fn span(start: u32, end: u32) -> Span {
    Span::new(start as usize, end as usize)
}

fn item([name_start, name_end, start, end]: [u32; 4]) -> OutlineItem {
    OutlineItem { name: span(name_start, name_end), body: span(start, end) }
}
