//! The words of a value that stays one text in the results, such as a command line.

use inicheck::Problem;

use crate::form::{Judgement, is_among};

/// What a backslash means in a value.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Backslash {
    /// It starts one of the escapes of C.
    Escapes,
    /// It is a character like any other.
    Stays,
}

pub(crate) struct Word<'a> {
    pub written: &'a str,
    /// Without its quotes, and with its escapes undone. An unknown escape stays as it is written.
    pub text: String,
    /// What follows the first backslash that starts no escape.
    pub unknown_escape: Option<&'a str>,
}

pub(crate) fn words(line: &str, backslash: Backslash) -> Result<Vec<Word<'_>>, Problem> {
    let (mut words, mut rest) = (Vec::new(), line.trim_start_matches(is_gap));
    while !rest.is_empty() {
        let word = first_word(rest, backslash).ok_or_else(|| Problem::error("a quote is not closed"))?;
        rest = rest[word.written.len()..].trim_start_matches(is_gap);
        words.push(word);
    }
    Ok(words)
}

/// Judges each word of a line that may have quotes. Items differ in what a backslash means, so a line with one passes.
pub(super) fn each_word(line: &str, judge: impl Fn(&str) -> Judgement) -> Judgement {
    if line.contains('\\') {
        return Ok(());
    }
    words(line, Backslash::Stays)?.iter().try_for_each(|word| judge(&word.text))
}

/// The first word without its quotes, and the rest as it is written.
pub(super) fn first_and_rest(line: &str) -> Result<(String, &str), Problem> {
    let word = first_word(line, Backslash::Escapes).ok_or_else(|| Problem::error("a quote is not closed"))?;
    Ok((word.text, line[word.written.len()..].trim_start_matches(is_gap)))
}

/// A `~` turns a list into its opposite.
pub(super) fn without_tilde(text: &str) -> &str {
    text.strip_prefix('~').unwrap_or(text)
}

pub(super) fn flag(text: &str) -> Option<bool> {
    let word = text.to_ascii_lowercase();
    [("1 yes y true t on", true), ("0 no n false f off", false)]
        .into_iter()
        .find_map(|(words, value)| is_among(&word, words).then_some(value))
}

pub(crate) fn is_flag(text: &str) -> bool {
    flag(text).is_some()
}

/// What follows the first backslash that starts no escape, in a text without quotes.
pub(super) fn unknown_escape(mut text: &str) -> Option<&str> {
    while let Some((_, rest)) = text.split_once('\\') {
        let Some((_, length)) = escape(rest) else { return Some(rest) };
        text = &rest[length..];
    }
    None
}

fn is_gap(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

fn first_word(line: &str, backslash: Backslash) -> Option<Word<'_>> {
    let mut word = Word { written: line, text: String::new(), unknown_escape: None };
    let (mut characters, mut quote) = (line.chars(), None);
    while let Some(c) = characters.next() {
        let rest = characters.as_str();
        match c {
            '\\' if backslash == Backslash::Escapes => match escape(rest) {
                Some((meant, length)) => {
                    word.text.push(meant);
                    characters = rest[length..].chars();
                }
                None => {
                    word.unknown_escape.get_or_insert(rest);
                    word.text.extend([c].into_iter().chain(characters.next()));
                }
            },
            '"' | '\'' if quote.is_none() => quote = Some(c),
            _ if quote == Some(c) => quote = None,
            _ if quote.is_none() && is_gap(c) => {
                return Some(Word { written: &line[..line.len() - rest.len() - 1], ..word });
            }
            _ => word.text.push(c),
        }
    }
    quote.is_none().then_some(word)
}

/// The character and the length of the escape that `text` starts with, after its backslash.
fn escape(text: &str) -> Option<(char, usize)> {
    let by_number = |start: usize, end: usize, radix: u32| {
        let digits = text.get(start..end).filter(|digits| digits.chars().all(|c| c.is_digit(radix)))?;
        Some((char::from_u32(u32::from_str_radix(digits, radix).ok()?).filter(|&c| c != '\0')?, end))
    };
    let meant = match text.chars().next()? {
        'x' => return by_number(1, 3, 16),
        'u' => return by_number(1, 5, 16),
        'U' => return by_number(1, 9, 16),
        '0'..='3' => return by_number(0, 3, 8),
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        's' => ' ',
        itself @ ('\\' | '"' | '\'') => itself,
        _ => return None,
    };
    Some((meant, 1))
}

/// What to write in place of a backslash that starts no escape, and that `rest` follows.
pub(crate) fn escape_help(rest: &str) -> &'static str {
    match rest.chars().next() {
        Some(' ') => "write `\\s` for a space within a word",
        Some('%') => "remove it, and write `%%` for a percent sign",
        _ => "double it if the program should get it, or else remove it",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_and_escapes_are_undone() {
        let texts = |line, backslash| Vec::from_iter(words(line, backslash).unwrap().into_iter().map(|word| word.text));
        assert_eq!(
            texts(r#"a"b c"d '' \x41\101\u00e9\s\" \q\xé"#, Backslash::Escapes),
            ["ab cd", "", "AAé \"", r"\q\xé"]
        );
        assert_eq!(texts(r#""a b\" c\ d"#, Backslash::Stays), [r"a b\", r"c\", "d"]);
    }
}
