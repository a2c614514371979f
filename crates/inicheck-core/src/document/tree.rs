//! The structure of a file, as spans of its text.

use std::ops::Range;

use crate::diagnostic::{Code, Diagnostic};
use crate::place::span::Span;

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
