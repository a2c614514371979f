//! How a user's text appears in a message, for programs that word their own as inicheck does.

pub(crate) mod credentials;
pub(crate) mod near;

use std::borrow::Cow;
use std::fmt::Write;

pub use self::credentials::{MASK, looks_secret, without_logins};
pub use self::near::{did_you_mean, is_typo, nearest};

pub(crate) const NO_BREAK_SPACES: [char; 3] = ['\u{a0}', '\u{2007}', '\u{202f}'];

/// A user's text as a message quotes it: in backticks, cut short if it is long, and without a URL's password.
pub fn shown(text: &str) -> String {
    const LONGEST: usize = 200;
    let text = &*without_logins(text);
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

/// Escapes what a terminal would act on or hide: control characters, and marks that reorder text.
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

/// Like [`escape_controls`], for a file name at the start of a line. In the log of a CI job, a line that starts with
/// `::` is a command.
pub fn leading_name(name: &str) -> Cow<'_, str> {
    let escaped = escape_controls(name);
    if escaped.trim_start().starts_with("::") { ["./", &escaped].concat().into() } else { escaped }
}

/// Like [`escape_controls`], for the message of a finding. It also escapes a no-break space, which would look like a
/// plain space. Passwords are found by their literal text, so call this as the last step before printing.
pub fn escape_message(message: &str) -> Cow<'_, str> {
    let spell = |text: Cow<'_, str>, space: char| text.replace(space, &space.escape_unicode().to_string()).into();
    let escaped = escape_controls(message);
    if message.is_ascii() { escaped } else { NO_BREAK_SPACES.into_iter().fold(escaped, spell) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_no_break_space_can_be_seen_in_a_message() {
        assert_eq!(escape_message("é\u{a0}b c\u{1b}"), "é\\u{a0}b c\\u{1b}");
    }

    #[test]
    fn escape_sequences_are_spelled_out() {
        assert_eq!(escape_controls("a\u{1b}[2J\u{202e}é"), "a\\u{1b}[2J\\u{202e}é");
    }
}
