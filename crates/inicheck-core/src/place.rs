//! Spans of a text, and how they become lines, columns and excerpts that are safe to show.

use std::ops::Range;

use crate::text::{MASK, escape_controls};

/// A range of bytes. The limit on a file's size keeps offsets within 32 bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    #[inline]
    pub fn new(start: usize, end: usize) -> Self {
        Span { start: start as u32, end: end as u32 }
    }

    /// The span of `part`, which must be a slice of `whole`.
    #[inline]
    pub fn within(whole: &str, part: &str) -> Self {
        let start = part.as_ptr() as usize - whole.as_ptr() as usize;
        Span::new(start, start + part.len())
    }

    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline]
    pub fn of(self, text: &str) -> &str {
        &text[self.range()]
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    #[inline]
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }
}

/// The part of a line around a finding, with passwords masked and control characters escaped.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Excerpt {
    pub line: u32,
    pub column: u32,
    pub text: String,
    /// What to underline in `text`.
    pub mark: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Place {
    pub span: Span,
    pub excerpt: Excerpt,
}

impl Place {
    pub fn new(span: Span) -> Self {
        Place { span, excerpt: Excerpt::default() }
    }
}

/// Fills in every excerpt in one pass over `text`. `secrets` must be sorted and must not overlap.
pub(crate) fn locate(text: &str, mut places: Vec<&mut Place>, secrets: &[Span]) {
    places.sort_by_key(|place| place.span.start);
    let bytes = text.as_bytes();
    let (mut line, mut line_start, mut column, mut reached) = (1, 0, 1, 0);
    for place in places {
        let start = floor_boundary(text, place.span.start as usize);
        let mut counted_to = reached;
        if let Some(last_end) = memchr::memrchr2(b'\n', b'\r', &bytes[reached..start]).map(|at| at + reached) {
            line += line_ends(bytes, reached..start) as u32;
            (line_start, counted_to, column) = (last_end + 1, last_end + 1, 1);
        }
        column += text[counted_to..start].chars().count() as u32;
        reached = start;
        let (excerpt, mark) = excerpt(text, line_start, start..(place.span.end as usize).max(start), secrets);
        place.excerpt = Excerpt { line, column, text: excerpt, mark };
    }
}

/// The number of LFs, CRLFs and CRs that start in `range`.
pub fn line_ends(bytes: &[u8], range: Range<usize>) -> usize {
    let part = &bytes[range.clone()];
    let lone_returns = memchr::memchr_iter(b'\r', part).filter(|at| part.get(at + 1) != Some(&b'\n')).count();
    let is_split = part.starts_with(b"\n") && bytes[..range.start].ends_with(b"\r");
    memchr::memchr_iter(b'\n', part).count() + lone_returns - usize::from(is_split)
}

/// Only a window of a long line is kept, so that many findings on one line take linear memory.
fn excerpt(text: &str, line_start: usize, span: Range<usize>, secrets: &[Span]) -> (String, Span) {
    const BEFORE: usize = 60;
    const AFTER: usize = 100;
    let from = floor_boundary(text, span.start.saturating_sub(BEFORE).max(line_start));
    let farthest = floor_boundary(text, span.start + AFTER);
    let line_end = memchr::memchr2(b'\n', b'\r', &text.as_bytes()[span.start..farthest]).map(|at| at + span.start);
    let to = line_end.unwrap_or(farthest);
    let mark_end = floor_boundary(text, span.end.min(to));

    let mut shown = String::with_capacity(to - from + 8);
    if from > line_start {
        shown.push_str("...");
    }
    push_masked(&mut shown, text, from..span.start, secrets);
    let mark_start = shown.len();
    push_masked(&mut shown, text, span.start..mark_end, secrets);
    let mark = Span::new(mark_start, shown.len());
    push_masked(&mut shown, text, mark_end..to, secrets);
    if line_end.is_none() && to < text.len() {
        shown.push_str("...");
    }
    shown.truncate(shown.trim_end().len().max(mark.end as usize));
    (shown, mark)
}

fn push_masked(shown: &mut String, text: &str, range: Range<usize>, secrets: &[Span]) {
    let push_plain = |shown: &mut String, part: &str| {
        for (index, run) in part.split('\t').enumerate() {
            shown.push_str(if index == 0 { "" } else { "    " });
            shown.push_str(&escape_controls(run));
        }
    };
    let mut at = range.start;
    let first = secrets.partition_point(|secret| secret.end as usize <= at);
    for secret in secrets[first..].iter().map(|secret| secret.range()).take_while(|secret| secret.start < range.end) {
        push_plain(shown, &text[at..secret.start.max(at)]);
        if !range.is_empty() && !shown.ends_with(MASK) {
            shown.push_str(MASK);
        }
        at = secret.end.min(range.end);
    }
    push_plain(shown, &text[at..range.end]);
}

pub(crate) fn floor_boundary(text: &str, at: usize) -> usize {
    (0..=at.min(text.len())).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn located(text: &str, part: &str, secrets: &[Span]) -> Excerpt {
        let start = text.find(part).unwrap();
        let mut place = Place::new(Span::new(start, start + part.len()));
        locate(text, vec![&mut place], secrets);
        place.excerpt
    }

    #[test]
    fn every_line_end_counts_once_and_columns_are_characters() {
        let excerpt = located("a\r\nb\rc\né: x\n", "x", &[]);
        assert_eq!((excerpt.line, excerpt.column, excerpt.mark.of(&excerpt.text)), (4, 4, "x"));
    }

    #[test]
    fn a_secret_is_masked_whatever_is_underlined() {
        for part in ["pw", "hunter2", "nt"] {
            assert_eq!(located("pw: hunter2\n", part, &[Span::new(4, 11)]).text, "pw: ********");
        }
    }

    #[test]
    fn a_long_line_is_cut_to_a_window() {
        let text = format!("{}x{}", "é".repeat(5000), "é".repeat(5000));
        let excerpt = located(&text, "x", &[]);
        assert!(excerpt.text.len() < 200 && excerpt.column == 5001, "{excerpt:?}");
    }
}
