//! Finds the parts of a master's entry in a text that may be half typed.

use std::ops::Range;

/// The word around an offset. It consists of letters, digits and these `marks`.
pub(crate) fn word_at(text: &str, offset: usize, marks: &[char]) -> Range<usize> {
    let is_in_word = |c: char| c.is_alphanumeric() || marks.contains(&c);
    text[..offset].trim_end_matches(is_in_word).len()..text.len() - text[offset..].trim_start_matches(is_in_word).len()
}

/// Cuts half-typed properties at the commas and line ends outside of quotes and brackets.
pub(crate) fn pairs(body: &str) -> Vec<&str> {
    let (mut closer, mut before) = (None, ' ');
    let is_cut = |c: char| {
        let previous = std::mem::replace(&mut before, c);
        let starts_value = previous.is_whitespace() || previous == '=';
        match (closer, c) {
            (Some(awaited), _) => {
                closer = Some(awaited).filter(|awaited| c != *awaited && (c != '\n' || *awaited == ']'))
            }
            (None, '[') => closer = Some(']'),
            (None, '"' | '\'') if starts_value => closer = Some(c),
            _ => {}
        }
        closer.is_none() && matches!(c, ',' | '\n')
    };
    body.split(is_cut).collect()
}
