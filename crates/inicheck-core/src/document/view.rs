//! Borrowed views of a document's sections and items.

use std::borrow::Cow;
use std::ops::Range;

use super::{Document, GLOBAL_SECTION};
use crate::place::lines::{line_end, line_start, next_line_start};
use crate::syntax::tree::{Block, RawItem, Separator};
use crate::text::trim;

/// One header of a [`Document`] and the items below it. Spans are byte ranges of [`Document::text`].
#[derive(Debug, Clone, Copy)]
pub struct SectionRef<'a> {
    pub(super) document: &'a Document,
    pub(super) position: usize,
}

impl<'a> SectionRef<'a> {
    /// The name as it is spelled, or [`GLOBAL_SECTION`] above the first header.
    pub fn name(&self) -> &'a str {
        if self.block().header.is_empty() { GLOBAL_SECTION } else { self.document.name_at(self.block().name) }
    }

    /// Its position among the document's sections, counted from 0.
    pub fn position(&self) -> usize {
        self.position
    }

    pub(super) fn block(&self) -> &'a Block {
        &self.document.tree.blocks[self.position]
    }

    /// The span of the name, if there is a header.
    pub fn name_span(&self) -> Option<Range<usize>> {
        self.header_span().map(|_| self.block().name.range())
    }

    /// The span of the header with its brackets, if there is one.
    pub fn header_span(&self) -> Option<Range<usize>> {
        (!self.block().header.is_empty()).then(|| self.block().header.range())
    }

    /// The whole lines from the header to the last item.
    pub fn span(&self) -> Range<usize> {
        let text = &self.document.text;
        let first = self.header_span().or_else(|| self.items().next().map(|item| item.name_span())).unwrap_or(0..0);
        let last = self.items().next_back().map_or(first.end, |item| item.value_span().end);
        line_start(text, first.start)..next_line_start(text, last)
    }

    /// The items in the order of the file, repeated ones too.
    pub fn items(&self) -> impl DoubleEndedIterator<Item = ItemRef<'a>> + use<'a> {
        let document = self.document;
        self.block().items.clone().map(move |index| ItemRef { document, index })
    }
}

/// One item of a [`Document`]. Spans are byte ranges of [`Document::text`].
#[derive(Debug, Clone, Copy)]
pub struct ItemRef<'a> {
    pub(super) document: &'a Document,
    pub(super) index: u32,
}

impl<'a> ItemRef<'a> {
    /// The name as it is spelled.
    pub fn name(&self) -> &'a str {
        self.document.name_at(self.raw().name)
    }

    /// The value as one text, as its dialect reads it: its lines joined, its quotes and escapes undone, and not interpolated.
    /// `None` for a bare item.
    pub fn value(&self) -> Option<Cow<'a, str>> {
        (self.raw().separator != Separator::None).then(|| self.document.whole_text(self.raw()))
    }

    /// The lines of the value as they are written, without padding and comments. The first may be empty.
    pub fn lines(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let text = &self.document.text;
        self.document.tree.value_lines(self.raw()).map(|span| span.of(text))
    }

    /// The span of the name.
    pub fn name_span(&self) -> Range<usize> {
        self.raw().name.range()
    }

    /// The span of the `:` or `=`, unless the item is bare.
    pub fn separator_span(&self) -> Option<Range<usize>> {
        let between = self.raw().name.end()..self.raw().value.start();
        if self.raw().separator == Separator::Space {
            return Some(between);
        }
        self.document.text[between.clone()].find([':', '=']).map(|at| between.start + at..between.start + at + 1)
    }

    /// The span from the first character of the value to its last.
    pub fn value_span(&self) -> Range<usize> {
        self.document.tree.value_span(self.raw()).range()
    }

    /// The whole lines of the item. If the item is on the same line as a header, the span starts at the end of the
    /// header, so that removing the span leaves the header on a line of its own.
    pub fn span(&self) -> Range<usize> {
        let text = &self.document.text;
        let (name, end) = (self.raw().name.start(), self.value_span().end);
        let start = line_start(text, name);
        match trim(&text[start..name]) {
            "" => start..next_line_start(text, end),
            _ => text[..name].trim_end().len()..line_end(text, end),
        }
    }

    /// The comment lines directly above the item.
    pub fn comments(&self) -> &'a str {
        self.document.comments_above(self.span().start)
    }

    /// The header that it stands below.
    pub(super) fn section(&self) -> SectionRef<'a> {
        let position = self.document.tree.blocks.partition_point(|block| block.items.end <= self.index);
        SectionRef { document: self.document, position }
    }

    /// Its position among all items of the document, counted from 0.
    pub fn position(&self) -> usize {
        self.index as usize
    }

    #[inline]
    pub(super) fn raw(&self) -> &'a RawItem {
        &self.document.tree.items[self.index as usize]
    }
}

impl Document {
    /// The sections in the order of the file. A repeated section appears once for each header.
    pub fn sections(&self) -> impl DoubleEndedIterator<Item = SectionRef<'_>> {
        (0..self.tree.blocks.len()).map(|position| SectionRef { document: self, position })
    }

    /// The section at a [`position`](SectionRef::position).
    pub fn section_at(&self, position: usize) -> Option<SectionRef<'_>> {
        (position < self.tree.blocks.len()).then_some(SectionRef { document: self, position })
    }

    /// The item at a [`position`](ItemRef::position).
    pub fn item_at(&self, position: usize) -> Option<ItemRef<'_>> {
        (position < self.tree.items.len()).then_some(ItemRef { document: self, index: position as u32 })
    }

    /// The last item of this name, whatever its case.
    pub fn item(&self, section: &str, item: &str) -> Option<ItemRef<'_>> {
        self.items_named(section, item).last()
    }

    pub(super) fn items_named<'a>(&'a self, section: &str, item: &str) -> impl Iterator<Item = ItemRef<'a>> + use<'a> {
        let item = self.naming().item(item);
        let items = self.sections_named(section).flat_map(|section| section.items());
        items.filter(move |found| self.naming().item(found.name()) == item)
    }

    pub(super) fn sections_named<'a>(&'a self, section: &str) -> impl Iterator<Item = SectionRef<'a>> + use<'a> {
        let section = self.naming().section(section);
        self.sections().filter(move |found| self.naming().section(found.name()) == section)
    }

    /// Whether the dialect reads the line at this offset as a comment. A line that only looks like a comment, for
    /// example inside the quotes of a value, does not count.
    pub fn is_comment_line(&self, offset: usize) -> bool {
        let Some(before) = self.text.get(..offset) else { return false };
        let start = line_start(&self.text, before.len());
        let (end, lines) = (line_end(&self.text, start), &self.tree.lines);
        let next_of_value = lines.get(lines.partition_point(|line| line.span.start() < start));
        trim(&self.text[start..end]).starts_with(self.rules().comment_marks)
            && next_of_value.is_none_or(|line| line.span.start() >= end)
    }

    /// The comment lines directly above the line that starts at `end`.
    pub(super) fn comments_above(&self, end: usize) -> &str {
        let (text, mut start) = (&self.text, end);
        while text[..start].ends_with(['\n', '\r']) {
            let above = line_start(text, start - if text[..start].ends_with("\r\n") { 2 } else { 1 });
            if !self.is_comment_line(above) {
                break;
            }
            start = above;
        }
        &text[start..end]
    }
}
