//! What counts as white space, and as a word of the format, and how text appears in a message.

use std::borrow::Cow;
use std::fmt::Write;

/// What stands in for a password. Its length says nothing about the password's.
pub const MASK: &str = "********";

/// White space, and the invisible characters that editors leave behind: zero-width spaces, a stray byte-order mark
/// and DOS's end-of-file mark.
#[inline]
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{1a}' | '\u{200b}' | '\u{2060}' | '\u{feff}')
}

#[inline]
pub fn trim(text: &str) -> &str {
    trim_end(trim_start(text))
}

/// Padding is nearly always plain spaces before a plain character, which need no decoding.
#[inline]
pub fn trim_start(text: &str) -> &str {
    let text = text.trim_ascii_start();
    if text.as_bytes().first().is_none_or(u8::is_ascii_graphic) { text } else { text.trim_start_matches(is_space) }
}

#[inline]
pub fn trim_end(text: &str) -> &str {
    let text = text.trim_ascii_end();
    if text.as_bytes().last().is_none_or(u8::is_ascii_graphic) { text } else { text.trim_end_matches(is_space) }
}

/// The form in which the words of our own formats are compared: lower case, with each run of white space as one space.
#[inline]
pub fn keyword(name: &str) -> Cow<'_, str> {
    if name.bytes().all(|b| matches!(b, b'['..=b'~' | b'!'..=b'@')) {
        return Cow::Borrowed(name);
    }
    if name.bytes().all(|b| b.is_ascii_graphic()) {
        return Cow::Owned(name.to_ascii_lowercase());
    }
    let words: Vec<&str> = name.split(is_space).filter(|word| !word.is_empty()).collect();
    Cow::Owned(words.join(" ").to_lowercase())
}

#[inline]
pub fn is_none(text: &str) -> bool {
    text.eq_ignore_ascii_case("none")
}

pub fn parse_bool(text: &str) -> Option<bool> {
    let among = |words: [&str; 5]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    if among(["true", "yes", "y", "on", "1"]) {
        Some(true)
    } else {
        among(["false", "no", "n", "off", "0"]).then_some(false)
    }
}

/// Whether a name suggests a credential, for items that no master describes. Names often come in lower case, so the
/// words of `dbPass` are told by its ending.
pub fn looks_secret(name: &str) -> bool {
    const PARTS: [&str; 7] = ["passw", "pasw", "passphrase", "pwd", "secret", "token", "credential"];
    const KEY_KINDS: [&str; 8] = ["api", "private", "access", "auth", "license", "encryption", "signing", "session"];
    const HARMLESS_PASSES: [&str; 5] = ["bypass", "compass", "lowpass", "highpass", "bandpass"];
    // Each of those words has one of these pairs, and few other names do.
    let is_telling =
        |pair: &[u8]| matches!(&[pair[0] | 32, pair[1] | 32], b"pa" | b"pw" | b"ps" | b"ke" | b"cr" | b"lt" | b"au");
    if !name.as_bytes().windows(2).any(is_telling) {
        return false;
    }
    let name = name.to_ascii_lowercase();
    let words = || name.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty());
    let is_credential = PARTS.iter().any(|part| name.contains(part))
        || words()
            .any(|word| matches!(word, "pw" | "psk") || word.ends_with("pass") && !HARMLESS_PASSES.contains(&word))
        || name.contains("key") && KEY_KINDS.iter().any(|kind| name.contains(kind));
    match words().next_back() {
        Some("auth" | "salt") => true,
        // `secrets file` tells where they are kept, and is none itself.
        Some("file" | "path" | "dir") => false,
        _ => is_credential,
    }
}

/// The password of `scheme://user:password@host`.
pub(crate) fn password_in_url(text: &str) -> Option<&str> {
    let before_host = &text[..memchr::memrchr(b'@', text.as_bytes())?];
    before_host
        .split_once("//")?
        .1
        .split_once(':')
        .map(|(_, password)| password)
        .filter(|password| !password.is_empty() && !password.contains(is_space))
}

/// A user's text as a message quotes it: in backticks, cut short if it is long, and without a URL's password.
pub fn shown(text: &str) -> String {
    const LONGEST: usize = 200;
    let masked =
        password_in_url(text).map(|password| text.replace(&[":", password, "@"].concat(), &[":", MASK, "@"].concat()));
    let text = masked.as_deref().unwrap_or(text);
    match (text.len() > LONGEST).then(|| text.char_indices().nth(LONGEST)).flatten() {
        Some((cut, _)) => ["`", &text[..cut], "...`"].concat(),
        None => ["`", text, "`"].concat(),
    }
}

/// "`a`, `b` or `c`", cut short if there are many.
pub fn listed<'a>(words: impl ExactSizeIterator<Item = &'a str>, last_joint: &str) -> String {
    const MOST: usize = 30;
    let total = words.len();
    let mut text = String::new();
    for (index, word) in words.take(MOST).enumerate() {
        match index {
            0 => {}
            _ if index + 1 == total => text.extend([" ", last_joint, " "]),
            _ => text.push_str(", "),
        }
        text.push_str(&shown(word));
    }
    if total > MOST {
        let _ = write!(text, " {last_joint} {} more", total - MOST);
    }
    text
}

/// "1 error", "2 errors".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Spells out what a terminal would act on or hide: control characters, and marks that reorder text.
pub fn escape_controls(text: &str) -> Cow<'_, str> {
    let is_active = |c: char| {
        c.is_control() || matches!(c, '\u{200b}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
    };
    // The fold has no early exit, so it is vectorised; nearly all text passes it.
    if text.bytes().fold(true, |plain, b| plain & (b' '..=b'~').contains(&b)) || !text.contains(is_active) {
        return Cow::Borrowed(text);
    }
    let mut escaped = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        if is_active(c) { escaped.extend(c.escape_default()) } else { escaped.push(c) }
    }
    Cow::Owned(escaped)
}

pub(crate) fn floor_boundary(text: &str, at: usize) -> usize {
    (0..=at.min(text.len())).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_compared_without_case_or_odd_spaces() {
        assert_eq!(keyword("Output\u{a0} Files"), "output files");
        assert_eq!(keyword("ÉTÉ"), "été");
    }

    #[test]
    fn escape_sequences_are_spelled_out() {
        assert_eq!(escape_controls("a\u{1b}[2J\u{202e}é"), "a\\u{1b}[2J\\u{202e}é");
    }

    #[test]
    fn credentials_are_told_from_other_keys() {
        assert!(
            ["db_password", "API-KEY", "pwd", "authToken", "dbpass", "privatekey", "salt"]
                .into_iter()
                .all(looks_secret)
        );
        assert!(!["key_buffer", "bypass", "passes", "secrets file", "auth users"].into_iter().any(looks_secret));
        assert_eq!(shown("db://root:p@ss@host/x"), "`db://root:********@host/x`");
    }
}
