//! Offsets as lines and columns.

use std::fmt;
use std::ops::Range;

use crate::text::floor_boundary;

/// Characters are counted ahead for blocks of this many bytes, so that a column takes constant time on any line.
const BLOCK: usize = 256;

/// A line and a column, both counted from 1. Columns count characters.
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

/// The lines of a text, which end in LF, CRLF or CR. An offset past the end stands for the end.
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
    /// The number of characters before each block. Empty for ASCII, where bytes are characters.
    characters: Vec<u32>,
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
        let mut characters = Vec::new();
        if !text.is_ascii() {
            characters.push(0);
            bytes.chunks(BLOCK).for_each(|block| characters.push(characters[characters.len() - 1] + count(block)));
        }
        LineIndex { text, line_starts, characters }
    }

    /// The line that holds the byte at `offset`, counted from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start as usize <= offset)
    }

    /// The line and the column of the byte at `offset`.
    pub fn position(&self, offset: usize) -> Position {
        let (offset, line) = (floor_boundary(self.text, offset), self.line(offset));
        let column = self.characters_before(offset) - self.characters_before(self.line_range(line).start) + 1;
        Position { line: line as u32, column }
    }

    /// The bytes of a line, with its terminator. Past the last line the range is empty.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let start = |index: usize| self.line_starts.get(index).map_or(self.text.len(), |&start| start as usize);
        start(line.saturating_sub(1))..start(line)
    }

    fn characters_before(&self, offset: usize) -> u32 {
        match self.characters.get(offset / BLOCK) {
            Some(before) => before + count(&self.text.as_bytes()[offset / BLOCK * BLOCK..offset]),
            None => offset as u32,
        }
    }
}

/// Leaves the text out, because it may hold passwords.
impl fmt::Debug for LineIndex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LineIndex").field("lines", &self.line_starts.len()).finish_non_exhaustive()
    }
}

/// The number of characters that start in `bytes`.
fn count(bytes: &[u8]) -> u32 {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u32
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
}
