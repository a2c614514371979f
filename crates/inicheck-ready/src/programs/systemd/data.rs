//! What a unit passes to its processes and to the journal: input, credentials and fields.

use inicheck::{Code, Problem};

use super::known::REFRESHED;
use super::names::one_of;
use super::words::{Backslash, escape_help, is_flag, unknown_escape, without_tilde, words};
use super::{paths, specifiers};
use crate::form::{Judgement, expect, is_among};

pub(super) fn base64(text: &str) -> Judgement {
    let data = text.split_whitespace().collect::<String>();
    let digits = data.trim_end_matches('=');
    let holds = data.len() % 4 == 0
        && data.len() - digits.len() <= 2
        && digits.chars().all(|c| c.is_ascii_alphanumeric() || "+/-_".contains(c));
    expect(holds, "data in base 64")
}

pub(super) fn escaped_text(text: &str) -> Judgement {
    match unknown_escape(text) {
        Some(rest) => Err(Problem::error("a backslash does not start an escape that systemd knows")
            .code(Code::Escape)
            .help(escape_help(rest))),
        None => specifiers::known(text),
    }
}

pub(super) fn log_fields(text: &str) -> Judgement {
    let is_name = |name: &str| {
        name.contains('%')
            || name.len() <= 64
                && name.starts_with(|c: char| c.is_ascii_uppercase())
                && name.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || c == '_')
    };
    words(text, Backslash::Escapes)?.iter().try_for_each(|word| {
        specifiers::known(&word.text)?;
        let is_field = word.text.split_once('=').is_some_and(|(name, _)| is_name(name));
        expect(is_field, "fields such as `TEAM=snow`, with names in capitals")
    })
}

pub(super) fn log_namespace(name: &str) -> Judgement {
    specifiers::known(name)?;
    let is_name = name.chars().all(|c| c.is_ascii_alphanumeric() || ":-_.@%".contains(c)) && !is_among(name, ". ..");
    expect(is_name, "a name of letters, digits, `-`, `_` and `.`")
}

/// The expressions are those of PCRE2, of which only the most common mistake is checked.
pub(super) fn pattern(text: &str) -> Judgement {
    let pattern = without_tilde(text);
    expect(
        !pattern.is_empty() && !pattern.starts_with(['*', '+', '?']),
        "a regular expression, in which `.*` is any text",
    )
}

fn credential_name(name: &str) -> Judgement {
    specifiers::known(name)?;
    let is_name = name.chars().all(|c| matches!(c, ' '..='~') && !":/".contains(c)) && !matches!(name, "" | "." | "..");
    expect(is_name, "a credential whose name has no `/`, as in `token:/etc/token`")
}

pub(super) fn credential_file(text: &str) -> Judgement {
    let (name, source) = text.split_once(':').unwrap_or((text, ""));
    credential_name(name)?;
    match source {
        "" => Ok(()),
        _ if source.contains(['/', ':']) => paths::absolute(source),
        _ => credential_name(source),
    }
}

pub(super) fn credential_import(text: &str) -> Judgement {
    let (pattern, new_name) = text.split_once(':').unwrap_or((text, ""));
    credential_name(pattern)?;
    let start = pattern.strip_suffix('*').unwrap_or(pattern);
    expect(!start.contains(['*', '?', '[']), "a name in which only a final `*` is a wildcard")?;
    if new_name.is_empty() { Ok(()) } else { credential_name(new_name) }
}

pub(super) fn refreshed(text: &str) -> Judgement {
    if is_flag(text) {
        return Ok(());
    }
    let mut words = without_tilde(text).split_whitespace();
    words.try_for_each(|word| one_of(word, REFRESHED, "`yes`, `no`, `extensions` or `credentials`"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn input_and_logs() {
        sorts(base64, &["aGVsbG8=", "aGVs bG8h"], &[], &["hello!", "aGVsbG8", "a==="]);
        sorts(escaped_text, &["it's\\n", "a\\\\q"], &[], &["a\\qb", "%z"]);
        sorts(log_fields, &["A=b \"B_2=c d\""], &[], &["A", "a=b", "_A=b"]);
        sorts(log_namespace, &["a-%i"], &[], &["a/b", "a b"]);
        sorts(pattern, &["~^debug"], &[], &["~", "*debug*"]);
    }

    #[test]
    fn credentials() {
        sorts(credential_file, &["a:/etc/a", "a", "a:b", "a:%h/b"], &[], &["/etc/a", "a:b/c", ":/a"]);
        sorts(credential_import, &["a.*", "*", "a.*:b."], &[], &["a*b", "a/b"]);
        sorts(refreshed, &["no", "~extensions"], &[], &["all"]);
    }
}
