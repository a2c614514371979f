//! Backslashes and quotes within a value, for reading and for writing.

use std::borrow::Cow;

use crate::place::span::Span;

/// Each backslash with the character after it, if there is one.
pub(crate) fn escapes(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let from = &rest[rest.find('\\')?..];
        let (escape, after) = from.split_at(1 + from[1..].chars().next().map_or(0, char::len_utf8));
        rest = after;
        Some(escape)
    })
}

/// `text` with each escape that `table` has replaced by its character. The others stay as they are.
pub(crate) fn unescaped<'t>(text: &'t str, table: &[(char, char)]) -> Cow<'t, str> {
    let (mut plain, mut reached) = (String::new(), 0);
    for escape in escapes(text) {
        if let Some((_, meant)) = table.iter().find(|(letter, _)| escape[1..].starts_with(*letter)) {
            let span = Span::within(text, escape);
            plain.push_str(&text[reached..span.start()]);
            plain.push(*meant);
            reached = span.end();
        }
    }
    if reached == 0 { text.into() } else { (plain + &text[reached..]).into() }
}

/// The reverse, for all of `table`.
pub(crate) fn escaped(text: &str, table: &[(char, char)]) -> String {
    let spell = |c: char| {
        table.iter().find(|(_, meant)| *meant == c).map_or([None, Some(c)], |(letter, _)| [Some('\\'), Some(*letter)])
    };
    text.chars().flat_map(spell).flatten().collect()
}

/// The words of `text` between its gaps, where each of `quotes` keeps gaps within a word and is dropped. A
/// backslash protects nothing.
pub(crate) fn quoted_words<'t>(text: &str, is_gap: impl Fn(char) -> bool, quotes: &[char]) -> Vec<Cow<'t, str>> {
    let (mut words, mut word, mut open) = (Vec::new(), None::<String>, None);
    for c in text.chars() {
        match open {
            None if is_gap(c) => words.extend(word.take().map(Cow::Owned)),
            None if quotes.contains(&c) => (open, _) = (Some(c), word.get_or_insert_default()),
            Some(quote) if quote == c => open = None,
            _ => word.get_or_insert_default().push(c),
        }
    }
    words.into_iter().chain(word.map(Cow::Owned)).collect()
}

/// The reverse, with `joint` between the words.
pub(crate) fn join_words(words: &[&str], is_gap: impl Fn(char) -> bool, joint: &str) -> String {
    let spell = |word: &&str| {
        if word.is_empty() || word.contains(|c| is_gap(c) || c == '\'') {
            format!("\"{word}\"")
        } else {
            (*word).to_owned()
        }
    };
    words.iter().map(spell).collect::<Vec<_>>().join(joint)
}
