//! The words of a name.

use heck::ToSnakeCase;

/// What may stand between the words of a name.
pub(crate) const JOINTS: [char; 4] = ['_', '-', '.', ' '];

pub(crate) fn last_word(name: &str) -> &str {
    name.rsplit(JOINTS).next().unwrap_or(name)
}

pub(crate) fn folded(name: &str) -> String {
    name.replace('-', "_")
}

/// The words of a name or a sentence, in lower case. A capital after a small letter starts a word, as in `dialTimeout`.
pub(crate) fn words(text: &str) -> Vec<String> {
    Vec::from_iter(text.to_snake_case().split('_').filter(|word| !word.is_empty()).map(str::to_owned))
}

/// A regular expression for exactly this name, which can be put in double quotes.
pub(crate) fn exact_pattern(name: &str) -> String {
    let escaped = |c: char| {
        if c == '"' || c.is_control() {
            format!("\\x{{{:x}}}", c as u32)
        } else {
            regex_syntax::escape(c.encode_utf8(&mut [0; 4]))
        }
    };
    name.chars().map(escaped).collect()
}
