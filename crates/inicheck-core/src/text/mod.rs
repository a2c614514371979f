//! White space, keywords and quotes as inicheck reads them, for custom types that want to read them alike.

pub(crate) mod placeholder;
pub(crate) mod quote;

use std::borrow::Cow;

pub use self::placeholder::has_placeholder;
pub use self::quote::{Piece, split_commas, unquote};

/// White space, and the invisible characters that editors leave behind: zero-width spaces, a stray byte-order mark
/// and DOS's end-of-file mark.
#[inline]
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{1a}' | '\u{200b}' | '\u{2060}' | '\u{feff}')
}

/// `text` without [white space](is_space) at its ends.
#[inline]
pub fn trim(text: &str) -> &str {
    trim_end(trim_start(text))
}

/// Padding is nearly always plain spaces before a plain character, which need no decoding.
#[inline]
pub(crate) fn trim_start(text: &str) -> &str {
    let mut text = text;
    // Values are often lined up, behind dozens of spaces.
    while let Some(rest) = text.strip_prefix("        ") {
        text = rest;
    }
    let text = text.trim_ascii_start();
    if text.as_bytes().first().is_none_or(u8::is_ascii_graphic) { text } else { text.trim_start_matches(is_space) }
}

#[inline]
pub(crate) fn trim_end(text: &str) -> &str {
    let text = text.trim_ascii_end();
    if text.as_bytes().last().is_none_or(u8::is_ascii_graphic) { text } else { text.trim_end_matches(is_space) }
}

/// The form in which the words of our own formats are compared: lower case, with each run of white space as one space.
#[inline]
pub fn keyword(name: &str) -> Cow<'_, str> {
    if is_keyword(name) {
        return Cow::Borrowed(name);
    }
    if name.bytes().all(|b| b.is_ascii_graphic()) {
        return Cow::Owned(name.to_ascii_lowercase());
    }
    let words: Vec<&str> = name.split(is_space).filter(|word| !word.is_empty()).collect();
    Cow::Owned(words.join(" ").to_lowercase())
}

/// Whether `text` is the word `None`, in any case.
#[inline]
pub fn is_none(text: &str) -> bool {
    text.eq_ignore_ascii_case("none")
}

/// `true`, `yes`, `y`, `on` or `1`, or their opposites, in any case.
pub fn parse_bool(text: &str) -> Option<bool> {
    let among = |words: [&str; 5]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    if among(["true", "yes", "y", "on", "1"]) {
        Some(true)
    } else {
        among(["false", "no", "n", "off", "0"]).then_some(false)
    }
}

pub(crate) fn floor_boundary(text: &str, at: usize) -> usize {
    (0..=at.min(text.len())).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// Whether `name` is plainly its own keyword: printable ASCII with no capital and no space. Every name of every file
/// is asked, and a table takes half the time that comparing does.
#[inline]
pub(crate) fn is_keyword(name: &str) -> bool {
    const IS_PLAIN: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], b'!');
        while byte <= b'~' {
            table[byte as usize] = !byte.is_ascii_uppercase();
            byte += 1;
        }
        table
    };
    name.bytes().fold(true, |is_plain, byte| is_plain & IS_PLAIN[usize::from(byte)])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_compared_without_case_or_odd_spaces() {
        assert_eq!(keyword("Output\u{a0} Files"), "output files");
        assert_eq!(keyword("ÉTÉ"), "été");
    }
}
