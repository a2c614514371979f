//! The structure of a file, as spans of its text.

use std::ops::Range;

use crate::limits::LINE_BYTES;
use crate::place::Span;
use crate::{Code, Diagnostic, Error, ErrorKind};

#[derive(Debug, Clone, Default)]
pub struct Tree {
    pub blocks: Vec<Block>,
    pub items: Vec<RawItem>,
    pub lines: Vec<ValueLine>,
    pub problems: Vec<Diagnostic>,
}

/// A header and the items below it. A repeated section has several blocks.
#[derive(Debug, Clone)]
pub struct Block {
    pub name: Span,
    /// With its brackets. Empty for the items above the first header.
    pub header: Span,
    pub items: Range<u32>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    Colon,
    Equals,
    /// A bare item.
    None,
}

#[derive(Debug, Clone, Copy)]
pub struct RawItem {
    pub name: Span,
    /// The value's part of the first line, without its padding and comment.
    pub value: Span,
    /// The range of `Tree::lines` that continues the value.
    pub more: (u32, u32),
    pub separator: Separator,
    /// A comment follows on the first line.
    pub commented: bool,
}

/// A line that continues a value.
#[derive(Debug, Clone, Copy)]
pub struct ValueLine {
    pub span: Span,
    /// It follows no comma and is no deeper than its item, so it could be an item that lacks its separator.
    pub loose: bool,
}

impl Tree {
    #[inline]
    pub fn more_lines(&self, item: &RawItem) -> &[ValueLine] {
        &self.lines[item.more.0 as usize..item.more.1 as usize]
    }

    /// Every line of the value, the first even if it is empty.
    #[inline]
    pub fn value_lines(&self, item: &RawItem) -> impl Iterator<Item = Span> + use<'_> {
        std::iter::once(item.value).chain(self.more_lines(item).iter().map(|line| line.span))
    }

    /// From the first character of the value to its last.
    #[inline]
    pub fn value_span(&self, item: &RawItem) -> Span {
        match self.more_lines(item) {
            [] => item.value,
            [first, ..] if item.value.is_empty() => first.span.to(self.lines[item.more.1 as usize - 1].span),
            [.., last] => item.value.to(last.span),
        }
    }

    pub(super) fn open_block(&mut self, name: Span, header: Span) {
        let next = self.items.len() as u32;
        self.blocks.push(Block { name, header, items: next..next });
    }

    #[inline]
    pub(super) fn push_item(&mut self, name: Span, separator: Separator, value: Span, commented: bool) {
        if self.blocks.is_empty() {
            self.open_block(Span::default(), Span::default());
        }
        let next = self.lines.len() as u32;
        self.items.push(RawItem { name, value, more: (next, next), separator, commented });
        if let Some(block) = self.blocks.last_mut() {
            block.items.end += 1;
        }
    }

    pub(super) fn continue_item(&mut self, span: Span, loose: bool) {
        self.lines.push(ValueLine { span, loose });
        if let Some(item) = self.items.last_mut() {
            item.more.1 += 1;
        }
    }

    pub(super) fn refuse(&mut self, span: Span, message: &str, help: &str) {
        self.problems.push(Diagnostic::error(Code::Syntax, message).at(span).advise(help));
    }
}

/// The number of a line that is past the limit.
pub(crate) struct LongLine(usize);

impl LongLine {
    pub fn in_file(self, name: &str) -> Error {
        let message = format!("{name}:{}: the line is longer than the limit of {} MiB", self.0, LINE_BYTES >> 20);
        Error::new(ErrorKind::Limit, message)
    }
}

/// Calls `visit` with each line, without its LF, CRLF or CR. Stops at one that is past the limit.
#[inline]
pub(crate) fn for_each_line<'a>(text: &'a str, mut visit: impl FnMut(&'a str)) -> Result<(), LongLine> {
    let bytes = text.as_bytes();
    let (mut start, mut number) = (0, 1);
    for end in memchr::memchr2_iter(b'\n', b'\r', bytes).chain([text.len()]) {
        if end < start || start >= text.len() {
            continue;
        }
        if end - start > LINE_BYTES {
            return Err(LongLine(number));
        }
        visit(&text[start..end]);
        number += 1;
        start = end + if bytes[end..].starts_with(b"\r\n") { 2 } else { 1 };
    }
    Ok(())
}

pub(crate) fn line_start(text: &str, at: usize) -> usize {
    memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[..at]).map_or(0, |found| found + 1)
}

/// Where the line ends, before its terminator.
pub(crate) fn line_end(text: &str, at: usize) -> usize {
    memchr::memchr2(b'\n', b'\r', &text.as_bytes()[at..]).map_or(text.len(), |found| at + found)
}

pub(crate) fn next_line_start(text: &str, at: usize) -> usize {
    let end = line_end(text, at);
    text.len().min(end + if text[end..].starts_with("\r\n") { 2 } else { 1 })
}
