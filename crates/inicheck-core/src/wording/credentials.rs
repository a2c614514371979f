//! What is probably a password, where no master says so.

use crate::text::is_space;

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
    }
}
