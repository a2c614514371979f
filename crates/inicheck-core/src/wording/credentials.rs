//! What is probably a password, where no master says so.

use std::borrow::Cow;

use crate::text::is_space;
use crate::text::placeholder::tags;

/// The text that is shown in place of a password. Its length does not depend on the length of the password.
pub const MASK: &str = "********";

/// Whether a name suggests a credential, for items that no master describes. Names often come in lower case, so a name
/// such as `dbpass` is recognised by its ending.
pub fn looks_secret(name: &str) -> bool {
    const PARTS: [&str; 10] =
        ["app_key", "authtok", "basicauth", "passw", "pasw", "passphrase", "pwd", "secret", "token", "credential"];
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
        Some("auth" | "authorization" | "salt") => true,
        // `secrets file` tells where they are kept, and is none itself.
        Some("file" | "path" | "dir") => false,
        _ => is_credential,
    }
}

/// How the tokens of well-known services start.
#[rustfmt::skip]
const TOKEN_PREFIXES: [&str; 13] = [
    "ghp_", "gho_", "ghs_", "ghu_", "ghr_", "github_pat_", "glpat-", "gldt-", "xoxb-", "xoxp-", "pypi-Ag", "sk_live_", "sk-proj-",
];

/// Whether a word starts as the token of a well-known service does, and goes on.
pub(crate) fn has_token_prefix(word: &str) -> bool {
    word.as_bytes().first().is_some_and(|first| may_start_token(*first))
        && TOKEN_PREFIXES.iter().any(|prefix| word.strip_prefix(prefix).is_some_and(|rest| rest.len() >= 8))
}

/// Whether such a word stands anywhere in a text.
pub(crate) fn may_hold_token(text: &str) -> bool {
    let bytes = text.as_bytes();
    let is_start = |&at: &usize| may_start_token(bytes[at]) && (at == 0 || !bytes[at - 1].is_ascii_alphanumeric());
    (0..bytes.len()).filter(is_start).any(|at| has_token_prefix(&text[at..]))
}

fn may_start_token(byte: u8) -> bool {
    matches!(byte, b'g' | b'p' | b's' | b'x')
}

/// The secrets of each login in `text`, in their order: the password of `user:password@host`, with or without a scheme,
/// and a user's name that is a token. A password may hold a `/` or an `@`, since people forget to escape them.
pub(crate) fn secrets_of_logins(text: &str) -> impl Iterator<Item = &str> {
    let parts = words(text).flat_map(|word| word.split("://"));
    let secrets = parts.filter_map(move |part| {
        let start = part.as_ptr() as usize - text.as_ptr() as usize;
        match (text[..start].ends_with("://"), part.split_once("//")) {
            (true, _) => {
                secrets_of_url(part, text[..start].ends_with("http://") || text[..start].ends_with("https://"))
            }
            (false, Some((_, authority))) if authority.contains('@') => secrets_of_url(authority, false),
            _ => Some([None, Some(password_without_scheme(part)?)]),
        }
    });
    secrets.flatten().flatten()
}

/// The spaces within a placeholder part no words of a URL, as in `pg://{{ user }}:password@{{ host }}`.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let mut tags = tags(if text.contains("://") { text } else { "" }).peekable();
    let mut offset = 0;
    text.split(move |c: char| {
        let at = offset;
        offset += c.len_utf8();
        while tags.next_if(|(tag, _)| tag.end <= at).is_some() {}
        is_space(c) && tags.peek().is_none_or(|(tag, _)| at < tag.start)
    })
}

/// Web services accept a token of any length as the user, so in an `is_http` URL a user is shown only if it looks like a name.
fn secrets_of_url(after_scheme: &str, is_http: bool) -> Option<[Option<&str>; 2]> {
    // In ERB, a variable starts with `@` too.
    let is_variable = |at: usize| after_scheme[..at].trim_end().ends_with("<%=");
    let login = &after_scheme[..after_scheme.rmatch_indices('@').find(|(at, _)| !is_variable(*at))?.0];
    let is_secret = |user: &str, password: Option<&str>| {
        is_token(user, password)
            || is_http && is_alone(password) && has_only_token_characters(user) && !is_like_a_name(user)
    };
    let Some((user, password)) = login.split_once(':') else {
        return Some([login.split('@').next().filter(|user| is_secret(user, None)), None]);
    };
    let after_digits = password.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_port = after_digits.len() < password.len() && after_digits.starts_with(['/', '?', ',']);
    // In `token@host:80/a@b`, the first `@` ends the login.
    let token = user.split('@').next().filter(|name| is_secret(name, Some(password).filter(|_| !user.contains('@'))));
    Some([token, Some(password).filter(|password| !password.is_empty() && !is_port && !user.contains(['/', '[']))])
}

/// A name that a person chose is short, or has no digits among letters of both cases. Beside a real password, only a long
/// one is taken for a token.
fn is_token(user: &str, password: Option<&str>) -> bool {
    let has = |class: fn(&char) -> bool| user.chars().any(|c| class(&c));
    let is_mixed = has(char::is_ascii_digit) && has(char::is_ascii_uppercase) && has(char::is_ascii_lowercase);
    has_only_token_characters(user)
        && (has_token_prefix(user)
            || password == Some("x-oauth-basic") && !user.is_empty()
            || user.len() >= 20 && has(char::is_ascii_digit) && has(char::is_ascii_alphabetic) && !user.contains("%40")
            || user.len() >= 10 && is_mixed && is_alone(password))
}

/// Whether the user of a login has no real password beside it.
fn is_alone(password: Option<&str>) -> bool {
    password.is_none_or(|password| matches!(password, "" | "x"))
}

fn has_only_token_characters(user: &str) -> bool {
    user.chars().all(|c| c.is_ascii_alphanumeric() || "_-.~+=%".contains(c))
}

/// Whether a user is made of words, each of which may be capitalised or end in a number, as in `JaneDoe` or `ci-bot2`.
fn is_like_a_name(user: &str) -> bool {
    let is_word = |word: &str| {
        let letters = word.trim_end_matches(|c: char| c.is_ascii_digit()).as_bytes();
        let starts_word =
            |at: usize| letters.get(at + 1..at + 3).is_some_and(|rest| rest.iter().all(u8::is_ascii_lowercase));
        let is_letter = |(at, letter): (usize, &u8)| {
            letter.is_ascii_lowercase() || letter.is_ascii_uppercase() && (at == 0 || starts_word(at))
        };
        word.len() - letters.len() <= 4 && letters.iter().enumerate().all(is_letter)
    };
    !looks_secret(user) && user.split("%40").flat_map(|part| part.split(['.', '-', '_', '+', '%'])).all(is_word)
}

/// That of `user:password@host`. Addresses of mail, images and packages have the same marks.
fn password_without_scheme(word: &str) -> Option<&str> {
    const SCHEMES: [&str; 9] = ["mailto", "sip", "sips", "xmpp", "acct", "npm", "pkg", "ssh", "file"];
    let (login, host) = word.rsplit_once('@')?;
    let (before, password) = login.split_once(':')?;
    let user = before.rsplit(|c: char| "=,;\"'`([<".contains(c)).next()?;
    let is_version = host.trim_start_matches('v').starts_with(|c: char| c.is_ascii_digit())
        && host.split(['.', ':']).take_while(|part| part.starts_with(|c: char| c.is_ascii_digit())).count() < 4;
    let is_host = host.starts_with(|c: char| c.is_alphanumeric() || "[/".contains(c)) && !host.starts_with("sha256:");
    let is_login = !user.is_empty() && !user.contains(['/', '@']) && !SCHEMES.contains(&user);
    (is_login && is_host && !is_version && !password.is_empty() && !password.contains('/')).then_some(password)
}

/// `text` with the passwords and tokens of its logins masked, as in a URL.
#[inline]
pub fn without_logins(text: &str) -> Cow<'_, str> {
    if memchr::memchr(b'@', text.as_bytes()).is_none() {
        return text.into();
    }
    let (mut masked, mut reached) = (String::new(), 0);
    for password in secrets_of_logins(text) {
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

    #[test]
    fn every_kind_of_token_is_found() {
        assert!(TOKEN_PREFIXES.iter().all(|prefix| may_hold_token(&format!("a --b=é/{prefix}12345678"))));
    }

    #[test]
    fn a_token_may_be_the_user_and_a_login_needs_no_scheme() {
        for (text, masked) in [
            ("https://ghp_abcdefgh@h/a", "https://********@h/a"),
            ("https://Kq81mzTTa0@h:443/a@b", "https://********@h:443/a@b"),
            ("https://0123456789abcdef0123@h", "https://********@h"),
            ("https://a1b2c3@h git+https://xYzQ@h/a", "https://********@h git+https://********@h/a"),
            ("http://TOKEN:@h https://mysecret@h", "http://********:@h https://********@h"),
            ("https://abc:x-oauth-basic@h", "https://********:********@h"),
            ("proxy=me:p@ss@h:8080 a:b@10.0.0.1", "proxy=me:********@h:8080 a:********@10.0.0.1"),
            ("root:pw@tcp(db:3306)/app", "root:********@tcp(db:3306)/app"),
        ] {
            assert_eq!(without_logins(text), masked);
        }
        for plain in [
            "ssh://git@h/a https://firstname.lastname@h git@h:a/b https://h/Kq81mzTTa0@b",
            "https://git@h https://JaneDoe@h https://ci-bot2@h https://ann%40b.example@h https://${TOKEN}@h pg://app2db@h",
            "mailto:a@b.example app:1.2@sha256:00ff npm:left-pad@1.3 github:a/b@main getty@tty1.service me:@staff",
        ] {
            assert_eq!(without_logins(plain), plain);
        }
    }
}
