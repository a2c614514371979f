//! Where a comment starts within a line. This finds the marks outside quotes, and each syntax judges them.

use crate::text::is_space;
use crate::text::quote::quoted_prefix;

/// Which quotes protect a mark.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Quoting {
    /// Those around a whole element of a list.
    Elements,
    /// Plain ones that open at the start of a word, and close on the line.
    Words,
    /// Plain ones anywhere, in which a backslash protects the next character. One that never closes takes the line.
    Anywhere,
    /// None do.
    Never,
}

/// A `#` or `;` outside quotes.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Mark<'t> {
    /// The mark itself, as a slice of the line.
    pub sign: &'t str,
    /// All of the line before it.
    pub before: &'t str,
    /// All of the line after it.
    pub after: &'t str,
    /// What stands between the last comma and the mark.
    pub element: &'t str,
    /// No other mark stands between the last comma and this one.
    pub is_first_of_element: bool,
    /// It follows an element in quotes.
    pub follows_quote: bool,
}

impl Mark<'_> {
    /// Whether nothing but white space or another `#` follows directly, as a comment usually starts.
    pub fn stands_apart(&self) -> bool {
        self.after.is_empty() || self.after.starts_with(|c| is_space(c) || c == '#')
    }
}

/// `line` up to the first mark that `starts_comment`.
#[inline]
pub(crate) fn cut_comment<'t>(
    line: &'t str,
    quoting: Quoting,
    starts_comment: impl FnMut(&Mark<'t>) -> bool,
) -> &'t str {
    if memchr::memchr2(b'#', b';', line.as_bytes()).is_some() {
        cut_at_mark(line, quoting, starts_comment)
    } else {
        line
    }
}

fn cut_at_mark<'t>(line: &'t str, quoting: Quoting, mut starts_comment: impl FnMut(&Mark<'t>) -> bool) -> &'t str {
    let bytes = line.as_bytes();
    let (mut at, mut element_start, mut is_first_of_element) = (0, 0, true);
    // After a quote that never closes, the rest of the line is inside of nothing.
    let mut opens_words = quoting == Quoting::Words;
    loop {
        let may_be_quoted = quoting == Quoting::Elements && at == element_start;
        let quoted = may_be_quoted.then(|| quoted_prefix(line[at..].trim_start_matches(is_space))).flatten();
        at = quoted.map_or(at, |(_, rest)| line.len() - rest.len());
        let has_quotes = opens_words || quoting == Quoting::Anywhere;
        let is_telling = |byte: &u8| matches!(byte, b'#' | b';' | b',') || has_quotes && matches!(byte, b'"' | b'\'');
        let Some(found) = bytes[at..].iter().position(is_telling).map(|found| found + at) else { return line };
        at = found + 1;
        match bytes[found] {
            b',' => (element_start, is_first_of_element) = (at, true),
            b'#' | b';' => {
                let mark = Mark {
                    sign: &line[found..at],
                    before: &line[..found],
                    after: &line[at..],
                    element: &line[element_start..found],
                    is_first_of_element: std::mem::take(&mut is_first_of_element),
                    follows_quote: quoted.is_some(),
                };
                if starts_comment(&mark) {
                    return mark.before;
                }
            }
            quote if quoting == Quoting::Anywhere => {
                let mut is_escaped = false;
                let closes = |&byte: &u8| {
                    let is_plain = !is_escaped;
                    is_escaped = is_plain && byte == b'\\';
                    is_plain && byte == quote
                };
                let Some(length) = bytes[at..].iter().position(closes) else { return line };
                at += length + 1;
            }
            quote if found == 0 || matches!(bytes[found - 1], b' ' | b'\t' | b'=' | b'[' | b':' | b',') => {
                match memchr::memchr(quote, &bytes[at..]) {
                    Some(length) => at += length + 1,
                    None => opens_words = false,
                }
            }
            _ => {}
        }
    }
}

/// `value` up to a mark at its start, after white space or after a closing quote.
#[inline]
pub(crate) fn before_spaced_comment(value: &str) -> &str {
    cut_comment(value, Quoting::Elements, |mark| {
        mark.follows_quote || mark.before.is_empty() || mark.before.ends_with(is_space)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_start_outside_quotes_only() {
        assert_eq!(before_spaced_comment(r#""a # b", 'c ; d' ; note"#), r#""a # b", 'c ; d' "#);
        assert_eq!(before_spaced_comment("ab#12 # note"), "ab#12 ");
        assert_eq!(before_spaced_comment("'tis # it's late"), "'tis ");
    }

    #[test]
    fn quotes_around_words_must_open_a_word_and_close() {
        let cut = |line| cut_comment(line, Quoting::Words, |_| true);
        assert_eq!(cut(r#"default = "a # b" c # note"#), r#"default = "a # b" c "#);
        assert_eq!(cut(r#"it's "open # note"#), r#"it's "open "#);
    }
}
