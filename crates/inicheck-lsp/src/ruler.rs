//! The protocol's positions, and the engine's offsets.

use std::ops::Range;

use gen_lsp_types as lsp;
use inicheck::{ColumnUnit, Edit, LineIndex};

/// Measures one text. Its offsets are those of a `Document`, which has no byte-order mark.
pub(crate) struct Ruler<'a> {
    /// Without the mark.
    pub text: &'a str,
    lines: LineIndex<'a>,
    mark: usize,
    unit: ColumnUnit,
}

impl<'a> Ruler<'a> {
    pub fn new(whole: &'a str, unit: ColumnUnit) -> Self {
        let text = whole.strip_prefix('\u{feff}').unwrap_or(whole);
        Ruler { text, lines: LineIndex::new(whole), mark: whole.len() - text.len(), unit }
    }

    pub fn position(&self, offset: usize) -> lsp::Position {
        let position = self.lines.position_in(offset + self.mark, self.unit);
        lsp::Position { line: position.line() as u32 - 1, character: position.column() as u32 - 1 }
    }

    pub fn range(&self, range: Range<usize>) -> lsp::Range {
        lsp::Range { start: self.position(range.start), end: self.position(range.end) }
    }

    pub fn offset(&self, position: lsp::Position) -> usize {
        self.offset_with_mark(position).saturating_sub(self.mark)
    }

    /// The bytes of the whole text, with its mark. A range that runs backwards is turned round.
    pub fn bytes(&self, range: lsp::Range) -> Range<usize> {
        self.offset_with_mark(range.start.min(range.end))..self.offset_with_mark(range.start.max(range.end))
    }

    /// The line that holds an offset, without its terminator.
    pub fn line_at(&self, offset: usize) -> Range<usize> {
        let line = self.lines.line_range(self.lines.line(offset + self.mark));
        let start = line.start.saturating_sub(self.mark);
        start..start + self.text[start..line.end - self.mark].trim_end_matches(['\n', '\r']).len()
    }

    pub fn text_edit(&self, range: Range<usize>, text: impl Into<String>) -> lsp::TextEdit {
        lsp::TextEdit { range: self.range(range), new_text: text.into() }
    }

    pub fn text_edits(&self, edit: &Edit) -> Vec<lsp::TextEdit> {
        edit.replacements().iter().map(|part| self.text_edit(part.range(), part.text())).collect()
    }

    fn offset_with_mark(&self, position: lsp::Position) -> usize {
        let [line, column] = [position.line, position.character].map(|count| (count as usize).saturating_add(1));
        self.lines.offset(line, column, self.unit)
    }
}
