//! The part of a line around a place, made safe to show.

use std::borrow::Cow;
use std::ops::Range;

use super::span::Span;
use crate::text::floor_boundary;
use crate::wording::{MASK, escape_controls};

/// Only a window of a long line is kept, so that many findings on one line take linear memory.
pub(super) fn window(text: &str, line_start: usize, span: Range<usize>, secrets: &[Span]) -> (String, Span) {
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
    shown.truncate(shown.trim_end().len().max(mark.end()));
    (shown, mark)
}

fn push_masked(shown: &mut String, text: &str, range: Range<usize>, secrets: &[Span]) {
    let push_plain = |shown: &mut String, part: &str| {
        if let Cow::Borrowed(plain) = escape_controls(part) {
            return shown.push_str(plain);
        }
        for (index, run) in part.split('\t').enumerate() {
            shown.push_str(if index == 0 { "" } else { "    " });
            shown.push_str(&escape_controls(run));
        }
    };
    let mut at = range.start;
    let first = secrets.partition_point(|secret| secret.end() <= at);
    for secret in secrets[first..].iter().map(|secret| secret.range()).take_while(|secret| secret.start < range.end) {
        push_plain(shown, &text[at..secret.start.max(at)]);
        if !range.is_empty() && !shown.ends_with(MASK) {
            shown.push_str(MASK);
        }
        at = secret.end.min(range.end);
    }
    push_plain(shown, &text[at..range.end]);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn around(text: &str, part: &str, secrets: &[Span]) -> String {
        let start = text.find(part).unwrap();
        window(text, 0, start..start + part.len(), secrets).0
    }

    #[test]
    fn a_secret_is_masked_whatever_is_underlined() {
        for part in ["pw", "hunter2", "nt"] {
            assert_eq!(around("pw: hunter2\n", part, &[Span::new(4, 11)]), "pw: ********");
        }
    }

    #[test]
    fn a_long_line_is_cut_to_a_window() {
        let shown = around(&format!("{0}x{0}", "é".repeat(5000)), "x", &[]);
        assert!(shown.len() < 200 && shown.contains('x'), "{shown}");
    }
}
