//! Offsets as lines and columns.

use std::fmt;
use std::ops::Range;

use crate::text::floor_boundary;

/// Characters are counted ahead for blocks of this many bytes, so that a column takes constant time on any line.
const BLOCK: usize = 256;

/// What a column counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ColumnUnit {
    /// Characters, as in all reports.
    Character,
    /// The code units of UTF-16, of which an emoji has two.
    Utf16,
    /// The bytes of UTF-8.
    Utf8,
}

/// A line and a column, both counted from 1. Columns count characters, unless another [`ColumnUnit`] was asked for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    line: u32,
    column: u32,
}

impl Position {
    pub(crate) const START: Position = Position { line: 1, column: 1 };

    pub(crate) fn in_line(self, line: usize) -> Position {
        Position { line: line as u32, ..self }
    }

    /// The line.
    pub fn line(self) -> usize {
        self.line as usize
    }

    /// The column.
    pub fn column(self) -> usize {
        self.column as usize
    }
}

/// The lines of a text, which end in LF, CRLF or CR. An offset past the end is treated as the end.
///
/// # Example
///
/// ```
/// # use inicheck_core::LineIndex;
/// let position = LineIndex::new("[a]\r\né = 1").position(10);
/// assert_eq!((position.line(), position.column()), (2, 5));
/// ```
#[derive(Clone)]
pub struct LineIndex<'a> {
    text: &'a str,
    line_starts: Vec<u32>,
    /// What stands before each block. Empty for ASCII, where all units are the same.
    blocks: Vec<Counts>,
}

#[derive(Clone, Copy, Default)]
struct Counts {
    characters: u32,
    /// Those of them that take two units of UTF-16.
    pairs: u32,
}

impl<'a> LineIndex<'a> {
    /// Finds the lines of `text`.
    pub fn new(text: &'a str) -> Self {
        let bytes = text.as_bytes();
        let mut line_starts = Vec::with_capacity(bytes.len() / 32 + 2);
        line_starts.push(0);
        if memchr::memchr(b'\r', bytes).is_some() {
            let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n"));
            line_starts.extend(ends.map(|at| at as u32 + 1));
        } else {
            line_starts.extend(memchr::memchr_iter(b'\n', bytes).map(|at| at as u32 + 1));
        }
        let mut blocks = Vec::new();
        if !text.is_ascii() {
            blocks.push(Counts::default());
            bytes.chunks(BLOCK).for_each(|block| blocks.push(blocks[blocks.len() - 1].and(block)));
        }
        LineIndex { text, line_starts, blocks }
    }

    /// The line that contains the byte at `offset`, counted from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start as usize <= offset)
    }

    /// The line and the column of the byte at `offset`.
    pub fn position(&self, offset: usize) -> Position {
        self.position_in(offset, ColumnUnit::Character)
    }

    /// The same, with the column in another unit.
    pub fn position_in(&self, offset: usize, unit: ColumnUnit) -> Position {
        let (offset, line) = (floor_boundary(self.text, offset), self.line(offset));
        let column = self.units_before(offset, unit) - self.units_before(self.line_range(line).start, unit) + 1;
        Position { line: line as u32, column }
    }

    /// The offset of a line and a column, both counted from 1. A column inside a character is treated as the start of
    /// that character. A column past the end of its line is treated as the end of the line.
    pub fn offset(&self, line: usize, column: usize, unit: ColumnUnit) -> usize {
        let range = self.line_range(line);
        let (content, mut left) = (self.text[range.clone()].trim_end_matches(['\n', '\r']), column.saturating_sub(1));
        let is_reached = |&(_, character): &(usize, char)| {
            let width = match unit {
                ColumnUnit::Character => 1,
                ColumnUnit::Utf16 => character.len_utf16(),
                ColumnUnit::Utf8 => character.len_utf8(),
            };
            left.checked_sub(width).map(|rest| left = rest).is_none()
        };
        range.start + content.char_indices().find(is_reached).map_or(content.len(), |(at, _)| at)
    }

    /// The bytes of a line, with its terminator. Past the last line the range is empty.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let start = |index: usize| self.line_starts.get(index).map_or(self.text.len(), |&start| start as usize);
        start(line.saturating_sub(1))..start(line)
    }

    fn units_before(&self, offset: usize, unit: ColumnUnit) -> u32 {
        let Some(before) = self.blocks.get(offset / BLOCK).filter(|_| unit != ColumnUnit::Utf8) else {
            return offset as u32;
        };
        let Counts { characters, pairs } = before.and(&self.text.as_bytes()[offset / BLOCK * BLOCK..offset]);
        if unit == ColumnUnit::Utf16 { characters + pairs } else { characters }
    }
}

/// Leaves the text out, because it may hold passwords.
impl fmt::Debug for LineIndex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LineIndex").field("lines", &self.line_starts.len()).finish_non_exhaustive()
    }
}

impl Counts {
    /// With the characters that start in `bytes`.
    fn and(self, bytes: &[u8]) -> Counts {
        Counts {
            characters: self.characters + bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u32,
            pairs: self.pairs + bytes.iter().filter(|&&byte| byte >= 0xF0).count() as u32,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_end_counts_once_and_columns_are_characters() {
        let text = format!("a\r\nb\rc\n{}x\n", "é".repeat(500));
        let (index, at) = (LineIndex::new(&text), text.find('x').unwrap());
        assert_eq!(index.position(at), Position { line: 4, column: 501 });
        assert_eq!(index.position(usize::MAX), Position { line: 5, column: 1 });
        assert_eq!(&text[index.line_range(1)], "a\r\n");
    }

    #[test]
    fn columns_lead_back_to_their_offsets_in_each_unit() {
        let text = format!("a\n{}x\r\n", "é🙂".repeat(100));
        let (index, at) = (LineIndex::new(&text), text.find('x').unwrap());
        for (unit, column) in [(ColumnUnit::Character, 201), (ColumnUnit::Utf16, 301), (ColumnUnit::Utf8, 601)] {
            assert_eq!(index.position_in(at, unit).column(), column);
            assert_eq!(index.offset(2, column, unit), at);
            assert_eq!(index.offset(2, column - 1, unit), at - '🙂'.len_utf8());
            assert_eq!([index.offset(2, usize::MAX, unit), index.offset(9, 1, unit)], [at + 1, text.len()]);
        }
    }
}
