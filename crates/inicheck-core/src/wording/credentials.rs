//! What is probably a password, where no master says so.

use std::borrow::Cow;

use super::MASK;
use crate::text::is_space;

/// Whether a name suggests a credential, for items that no master describes. Names often come in lower case, so the
/// words of `dbPass` are told by its ending.
pub fn looks_secret(name: &str) -> bool {
    const PARTS: [&str; 7] = ["passw", "pasw", "passphrase", "pwd", "secret", "token", "credential"];
    const KEY_KINDS: [&str; 9] =
        ["api", "shared", "private", "access", "auth", "license", "encryption", "signing", "session"];
    const HARMLESS_PASSES: [&str; 5] = ["bypass", "compass", "lowpass", "highpass", "bandpass"];
    // Each of those words has one of these pairs, and few other names do.
    let is_telling =
        |pair: &[u8]| matches!(&[pair[0] | 32, pair[1] | 32], b"pa" | b"pw" | b"ps" | b"ke" | b"cr" | b"lt" | b"au");
    if !name.as_bytes().windows(2).any(is_telling) {
        return false;
    }
    let name = name.to_ascii_lowercase();
    // For texts this short, setting up a search takes longer than comparing at each position.
    let has = |part: &str| {
        name.as_bytes().windows(part.len()).any(|window| window[0] == part.as_bytes()[0] && window == part.as_bytes())
    };
    let words = || name.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty());
    let is_credential = PARTS.iter().any(|part| has(part))
        || words()
            .any(|word| matches!(word, "pw" | "psk") || word.ends_with("pass") && !HARMLESS_PASSES.contains(&word))
        || has("key") && KEY_KINDS.iter().any(|kind| has(kind));
    match words().next_back() {
        Some("auth" | "salt") => true,
        // `secrets file` tells where they are kept, and is none itself.
        Some("file" | "path" | "dir") => false,
        _ => is_credential,
    }
}

/// The password of each `scheme://user:password@host`. One may hold a `/` or an `@`, since people forget to escape them.
pub(crate) fn passwords_in_urls(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_space).flat_map(|word| word.split("://")).filter_map(move |part| {
        let is_after_scheme = text[..part.as_ptr() as usize - text.as_ptr() as usize].ends_with("://");
        let authority = if is_after_scheme { part } else { part.split_once("//")?.1 };
        let (user, password) = authority.rsplit_once('@')?.0.split_once(':')?;
        let after_digits = password.trim_start_matches(|c: char| c.is_ascii_digit());
        let is_port = after_digits.len() < password.len() && after_digits.starts_with(['/', '?', ',']);
        (!password.is_empty() && !is_port && !user.contains(['/', '['])).then_some(password)
    })
}

/// `text` with the passwords of its URLs masked.
#[inline]
pub fn without_logins(text: &str) -> Cow<'_, str> {
    if !text.as_bytes().contains(&b'@') {
        return text.into();
    }
    let (mut masked, mut reached) = (String::new(), 0);
    for password in passwords_in_urls(text) {
        let start = password.as_ptr() as usize - text.as_ptr() as usize;
        masked.extend([&text[reached..start], MASK]);
        reached = start + password.len();
    }
    if masked.is_empty() { text.into() } else { (masked + &text[reached..]).into() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::wording::shown;

    #[test]
    fn credentials_are_told_from_other_keys() {
        assert!(
            ["db_password", "API-KEY", "pwd", "authToken", "dbpass", "privatekey", "salt"]
                .into_iter()
                .all(looks_secret)
        );
        assert!(!["key_buffer", "bypass", "passes", "secrets file", "auth users"].into_iter().any(looks_secret));
        assert_eq!(shown("db://root:p@ss@host/x"), "`db://root:********@host/x`");
        assert_eq!(shown("a://u:p@h, b://:q/r@h"), "`a://u:********@h, b://:********@h`");
        assert_eq!(shown("http://h:80/a@b http://h/a:b@c"), "`http://h:80/a@b http://h/a:b@c`");
    }
}
