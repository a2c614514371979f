//! The place in a text for which completion is asked.

use std::ops::Range;

use crate::file::OpenFile;

pub(super) struct Cursor<'a> {
    pub file: &'a OpenFile,
    pub text: &'a str,
    pub at: usize,
    pub line: Range<usize>,
    /// A mark or a space has brought the request, so a list of names would be in the way.
    pub is_unasked: bool,
}

impl<'a> Cursor<'a> {
    /// The line up to the cursor, without its indentation.
    pub fn typed(&self) -> &'a str {
        self.text[self.line.start..self.at].trim_start()
    }

    pub fn start(&self) -> usize {
        self.at - self.typed().len()
    }

    /// The rest of the line.
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..self.line.end]
    }

    /// The word at the cursor: back to `from` or one of the `marks`, and on to a space or a mark.
    pub fn word(&self, from: usize, marks: &[char]) -> Range<usize> {
        let before =
            self.text[from.max(self.line.start)..self.at].rsplit(marks).next().unwrap_or_default().trim_start();
        let ends = |c: char| c.is_whitespace() || marks.contains(&c) || "\"'#;".contains(c);
        self.at - before.len()..self.at + self.rest().find(ends).unwrap_or(self.rest().len())
    }

    /// What a header replaces, if the cursor is in one: with the bracket that the editor has closed.
    pub fn header(&self) -> Option<Range<usize>> {
        let closed = self.rest().find(']').map(|at| self.line.end - self.rest()[at..].trim_start_matches(']').len());
        let is_open = self.typed().starts_with('[') && !self.typed().contains(']');
        is_open.then(|| self.start()..closed.unwrap_or(self.word(self.at, &[]).end))
    }

    /// Whether one of these marks follows the word that ends at `end`.
    pub fn is_before(&self, end: usize, marks: &[char]) -> bool {
        self.text[end..self.line.end].trim_start().starts_with(marks)
    }
}
