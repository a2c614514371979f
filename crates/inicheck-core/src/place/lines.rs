//! Walks a text by its lines, which end in LF, CRLF or CR.

use crate::limits::LINE_BYTES;

/// The number of a line that is past the limit.
#[derive(Debug, thiserror::Error)]
#[error("the line is longer than the limit of {} MiB", LINE_BYTES >> 20)]
pub struct LongLine(pub(crate) usize);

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
