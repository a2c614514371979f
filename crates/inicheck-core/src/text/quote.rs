//! Quotes and commas within one line of a value, for reading and for writing.

use std::borrow::Cow;

use super::{floor_boundary, is_none, is_space, trim};

/// Triple quotes let a value hold both plain kinds; word processors put in the curly ones.
const QUOTES: [(&str, &str); 7] =
    [("\"\"\"", "\"\"\""), ("'''", "'''"), ("\"", "\""), ("'", "'"), ("“", "”"), ("‘", "’"), ("„", "“")];

/// If `text` starts with a quoted element, returns what is inside and what follows it. Only the end, a comma or a
/// comment may follow: `"my tool" -v` is plain text.
#[inline]
pub(crate) fn quoted_prefix(text: &str) -> Option<(&str, &str)> {
    if !matches!(text.as_bytes().first(), Some(b'"' | b'\'' | 0xE2)) {
        return None;
    }
    let (open, close) = QUOTES.into_iter().find(|(open, _)| text.starts_with(open))?;
    // A plain quote is soon met again. A curly one may never be closed, and each element would search the whole line.
    const LONGEST_IN_CURLY_QUOTES: usize = 1000;
    let body = &text[open.len()..];
    let searched = if open.is_ascii() { body } else { &body[..floor_boundary(body, LONGEST_IN_CURLY_QUOTES)] };
    let is_apostrophe = |at: usize| {
        matches!(close, "'" | "’")
            && body[..at].ends_with(char::is_alphanumeric)
            && body[at + close.len()..].starts_with(char::is_alphanumeric)
    };
    let mut end = searched.match_indices(close).map(|(at, _)| at).find(|&at| !is_apostrophe(at))?;
    // The last three of a run of quotes close it, so that the text itself may end in one.
    while close.is_ascii() && close.len() == 3 && body[end + 1..].starts_with(close) {
        end += 1;
    }
    let rest = body[end + close.len()..].trim_start_matches(is_space);
    (rest.is_empty() || rest.starts_with([',', '#', ';'])).then_some((&body[..end], rest))
}

/// What is inside the quotes, if they enclose all of `text`.
#[inline]
pub fn unquote(text: &str) -> Option<&str> {
    quoted_prefix(text).filter(|(_, rest)| rest.is_empty()).map(|(inside, _)| inside)
}

/// An element of a list: a slice of its line, without padding or quotes.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Piece<'a> {
    /// The text.
    pub text: &'a str,
    /// Whether it was in quotes.
    pub quoted: bool,
}

/// Splits at commas outside quotes. Empty elements are dropped, unless they are quoted.
pub fn split_commas(line: &str) -> impl Iterator<Item = Piece<'_>> {
    let mut rest = line;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c| c == ',' || is_space(c));
        if let Some((text, after)) = quoted_prefix(rest).filter(|(_, after)| !after.starts_with(['#', ';'])) {
            rest = after;
            return Some(Piece { text, quoted: true });
        }
        let (text, after) = rest.split_at(memchr::memchr(b',', rest.as_bytes()).unwrap_or(rest.len()));
        rest = after;
        (!text.is_empty()).then(|| Piece { text: trim(text), quoted: false })
    })
}

/// `text` as it must be written to read back as exactly one element, or the reason that it cannot be.
pub(crate) fn quoted_if_needed(text: &str) -> Result<Cow<'_, str>, &'static str> {
    if text.contains(['\n', '\r']) {
        return Err("it holds a line break");
    }
    if text.contains('\0') {
        return Err("it contains a NUL character");
    }
    let is_plain = !text.is_empty()
        && trim(text) == text
        && !is_none(text)
        && !text.contains([',', '#', ';'])
        && !QUOTES.iter().any(|(open, _)| text.starts_with(open));
    if is_plain {
        return Ok(Cow::Borrowed(text));
    }
    ["\"", "'", "\"\"\"", "'''"]
        .into_iter()
        .map(|quote| [quote, text, quote].concat())
        .find(|quoted| unquote(quoted) == Some(text))
        .map(Cow::Owned)
        .ok_or("it contains every kind of quote")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_enclosing_quotes_are_removed() {
        assert_eq!(unquote("'it's fine'"), Some("it's fine"));
        assert_eq!(unquote("“Boise, ID”"), Some("Boise, ID"));
        assert_eq!(unquote(r#""a" and "b""#), None);
    }

    #[test]
    fn both_kinds_of_quote_can_be_written() {
        assert_eq!(quoted_if_needed(r#"'a', "b""#).unwrap(), r#""""'a', "b"""""#);
        assert!(quoted_if_needed("a\nb").is_err());
    }
}
