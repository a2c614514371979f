//! What a draft must not copy, because it may be a secret.

use inicheck::host::Mask;
use inicheck::wording::{MASK, looks_secret};

use crate::names::words;

/// The last words of names that are settings about a secret, such as `password_hash_algorithm`.
#[rustfmt::skip]
const SETTINGS: [&str; 18] = [
    "algo", "algorithm", "attribute", "backend", "complexity", "driver", "encryption", "field", "filename", "format", "header",
    "length", "method", "mode", "program", "provider", "regex", "repository",
];

/// Whether a name suggests that a text under it is a secret.
pub(super) fn is_secret_name(name: &str) -> bool {
    let last = words(name).pop().unwrap_or_default();
    (looks_secret(name) || last.ends_with("pw")) && !SETTINGS.contains(&last.as_str())
}

/// Whether a number under this name is a secret too, as in `password`, and not an amount, as in `token_ttl`.
pub(super) fn is_secret_number(name: &str) -> bool {
    is_secret_name(name) && words(name).last().is_some_and(|last| is_secret_name(last) || last == "key")
}

/// A text with the passwords in it masked, as in a URL or a connection string.
pub(super) fn masked(text: &str) -> String {
    Mask::default().value(text).into_owned()
}

/// Prose without the lines that assign a secret, and with its other passwords masked. `values` are known secrets.
pub(super) fn description(prose: &str, values: &[String]) -> String {
    let assigns_secret = |line: &&str| {
        let names_secret = |before: &str| before.split_whitespace().next_back().is_some_and(is_secret_name);
        let ends = line.match_indices(['=', ':']).map(|(at, _)| at);
        let mut parts = [0].into_iter().chain(ends.clone().map(|end| end + 1)).zip(ends);
        parts.any(|(start, end)| names_secret(&line[start..end]) && !line[end + 1..].trim_start().is_empty())
    };
    let text = Vec::from_iter(prose.lines().filter(|line| !assigns_secret(line)).map(masked)).join("\n");
    // A default such as `admin` is also an ordinary word of its description.
    let is_word = |value: &&String| value.len() < 8 && value.chars().all(char::is_lowercase) || value.len() < 4;
    values.iter().filter(|value| !is_word(value)).take(10).fold(text, |text, value| text.replace(value, MASK))
}
