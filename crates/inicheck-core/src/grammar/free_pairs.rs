//! Cuts the text after an entry's name into pairs, as format 2 does.
//!
//! It knows no property by name. Any word that starts a line or follows a comma, and that `=` follows, starts one. So a
//! misspelt or a newer property is refused, and never becomes part of a description.

use super::pairs::{Form, Pair, is_gap, is_name, skip};

type Elements<'a> = Vec<(&'a str, Form)>;

/// The pairs, and the text after them that is no pair.
pub fn free_pairs(body: &str) -> (Vec<Pair<'_>>, Option<&str>) {
    let (mut pairs, mut rest) = (Vec::with_capacity(4), skip(body, is_gap));
    while !rest.is_empty() {
        let Some((name, after)) = name_at(rest) else { return (pairs, Some(rest)) };
        let value = skip(after, |c| matches!(c, ' ' | '\n'));
        let ends_value = |(length, ..): &(usize, _, _)| {
            let after = skip(&value[*length..], is_gap);
            after.is_empty() || name_at(after).is_some()
        };
        let quoted = || Some((quoted_length(value)?, Form::Quoted, Vec::new()));
        let (pair, length) = match quoted().or_else(|| list(value)).filter(ends_value) {
            Some((length, form, elements)) => {
                (Pair { elements, ..Pair::new(name, &value[..length], form) }, after.len() - value.len() + length)
            }
            None => {
                let length = text_length(after);
                (Pair::new(name, &after[..length], Form::Plain), length)
            }
        };
        pairs.push(pair);
        rest = skip(&after[length..], is_gap);
    }
    (pairs, None)
}

/// The name that `text` starts with, and what follows its `=`.
fn name_at(text: &str) -> Option<(&str, &str)> {
    let equals = memchr::memchr3(b'=', b',', b'\n', text.as_bytes())?;
    Some((text[..equals].trim_ascii_end(), text[equals..].strip_prefix('=')?)).filter(|(name, _)| is_name(name))
}

fn text_length(text: &str) -> usize {
    let starts_property = |joint: &usize| name_at(skip(&text[joint + 1..], |c| c == ' ')).is_some();
    memchr::memchr2_iter(b',', b'\n', text.as_bytes()).find(starts_property).unwrap_or(text.len())
}

fn quoted_length(text: &str) -> Option<usize> {
    let (&quote, rest) = text.as_bytes().split_first().filter(|(first, _)| matches!(first, b'"' | b'\''))?;
    memchr::memchr2(quote, b'\n', rest).filter(|&at| rest[at] == quote).map(|at| at + 2)
}

/// The length of the list that `text` starts with, and its elements.
fn list(text: &str) -> Option<(usize, Form, Elements<'_>)> {
    let (mut elements, mut rest) = (Vec::new(), skip(text.strip_prefix('[')?, is_gap));
    while !rest.starts_with(']') {
        let is_end = |c: char| is_gap(c) || c == ']';
        let (length, form) = match quoted_length(rest).filter(|&length| rest[length..].starts_with(is_end)) {
            Some(length) => (length, Form::Quoted),
            None => (rest.find(|c| is_end(c) || c == '[').filter(|&length| length > 0)?, Form::Plain),
        };
        elements.push((&rest[..length], form));
        rest = skip(&rest[length..], is_gap);
    }
    Some((text.len() - rest.len() + 1, Form::List, elements))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn values(body: &str) -> Vec<&str> {
        free_pairs(body).0.iter().map(|pair| pair.value).collect()
    }

    #[test]
    fn any_word_before_an_equals_sign_starts_a_property() {
        assert_eq!(
            values("description = A rate, where 1 = slow, new = 3\n other=4"),
            ["A rate, where 1 = slow", "3", "4"]
        );
        assert_eq!(values("default =\n type = int, min =, max = 1,"), ["", "int", "", "1"]);
    }

    #[test]
    fn quotes_and_brackets_count_only_around_a_whole_value() {
        assert_eq!(values("a = \"x, y = 1\", b = 'p' or 'q', c = [a-z]+"), ["\"x, y = 1\"", "'p' or 'q'", "[a-z]+"]);
        let (pairs, leftover) = free_pairs("a =\n [x, 'y z'\n w=1]");
        assert_eq!(
            (&pairs[0].elements[..], leftover),
            (&[("x", Form::Plain), ("'y z'", Form::Quoted), ("w=1", Form::Plain)][..], None)
        );
    }
}
