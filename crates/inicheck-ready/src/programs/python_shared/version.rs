//! Versions and version specifiers (PEP 440), as the package `packaging` takes them.

use crate::form::is_digits;

const OPERATORS: [&str; 8] = ["===", "==", "~=", "!=", "<=", ">=", "<", ">"];
const SEPARATORS: [char; 3] = ['.', '-', '_'];

struct Version {
    /// How many numbers its release has.
    numbers: usize,
    is_local: bool,
}

pub(crate) fn is_version(text: &str) -> bool {
    version(text).is_some()
}

/// The operator that a text starts with, and the rest.
pub(crate) fn split_operator(text: &str) -> Option<(&str, &str)> {
    OPERATORS.into_iter().find_map(|operator| Some((operator, text.strip_prefix(operator)?.trim_start())))
}

/// Checks specifiers with commas between them. The error says how to fix the first that is wrong.
pub(crate) fn specifiers(text: &str) -> Result<(), &'static str> {
    text.split(',').map(str::trim).filter(|part| !part.is_empty()).try_for_each(specifier)
}

fn specifier(text: &str) -> Result<(), &'static str> {
    let (operator, rest) = split_operator(text).ok_or("put an operator such as `>=` or `==` before each version")?;
    if operator == "===" {
        return if rest.contains([' ', '\t', ';', ')']) { Err("put a comma between two specifiers") } else { Ok(()) };
    }
    let (is_equality, start) = (matches!(operator, "==" | "!="), rest.strip_suffix(".*"));
    match version(start.unwrap_or(rest)) {
        None if rest.contains(['"', '\'']) => Err("write a version without quotes"),
        None if rest.contains(['<', '>', '=']) => Err("put a comma between two specifiers"),
        None => Err("write a version such as `1.2` or `1.2rc1` after the operator"),
        Some(_) if start.is_some() && !is_equality => Err("`.*` may follow only `==` and `!=`; leave it out"),
        Some(_) if start.is_some_and(|start| release(start).is_none_or(|(_, rest)| !rest.is_empty())) => {
            Err("`.*` may follow only the numbers of a version")
        }
        Some(Version { is_local: true, .. }) if !is_equality => Err("a version with `+` may follow only `==` and `!=`"),
        Some(Version { numbers: 1, .. }) if operator == "~=" => Err("`~=` needs two numbers or more, as in `~=1.0`"),
        Some(_) => Ok(()),
    }
}

fn version(text: &str) -> Option<Version> {
    let lower = text.to_ascii_lowercase();
    let (public, local) = lower.split_once('+').map_or((&*lower, None), |(public, local)| (public, Some(local)));
    let (numbers, rest) = release(public)?;
    let rest = after_label(rest, &["alpha", "beta", "preview", "pre", "a", "b", "c", "rc"]);
    let rest =
        rest.strip_prefix('-').and_then(after_number).unwrap_or_else(|| after_label(rest, &["post", "rev", "r"]));
    let is_word = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let is_whole = after_label(rest, &["dev"]).is_empty() && local.is_none_or(|it| it.split(SEPARATORS).all(is_word));
    is_whole.then_some(Version { numbers, is_local: local.is_some() })
}

/// How many numbers a version starts with, and what follows them.
fn release(text: &str) -> Option<(usize, &str)> {
    let text = text.strip_prefix(['v', 'V']).unwrap_or(text);
    let without_epoch = text.split_once('!').filter(|(epoch, _)| is_digits(epoch)).map_or(text, |(_, rest)| rest);
    let (mut numbers, mut rest) = (1, after_number(without_epoch)?);
    while let Some(after) = rest.strip_prefix('.').and_then(after_number) {
        (numbers, rest) = (numbers + 1, after);
    }
    Some((numbers, rest))
}

fn after_number(text: &str) -> Option<&str> {
    Some(text.trim_start_matches(|c: char| c.is_ascii_digit())).filter(|rest| rest.len() < text.len())
}

/// Skips a part such as `.post1`, if there is one.
fn after_label<'t>(text: &'t str, labels: &[&str]) -> &'t str {
    let after_separator = |text: &'t str| text.strip_prefix(SEPARATORS).unwrap_or(text);
    let rest = labels.iter().find_map(|label| after_separator(text).strip_prefix(label)).map(after_separator);
    rest.map_or(text, |rest| after_number(rest).unwrap_or(rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_have_their_parts_in_order() {
        for good in ["1", "v1.2.3", "2!1.0", "1.0RC1", "1.0-1", "1.0.a.1.post2.dev", "1.0+ubuntu.1", "1.0-dev0"] {
            assert!(is_version(good), "{good}");
        }
        for bad in ["", "four", "1.", "1.x", "1.0.dev1.post1", "1.0+", "1.0-SNAPSHOT", "\"1.0\"", ">=1"] {
            assert!(!is_version(bad), "{bad}");
        }
    }

    #[test]
    fn each_operator_takes_its_own_versions() {
        for good in ["", ">=3.8", ">= 2.7, != 3.0.*, <4,", "~=1.2", "==1.0+a", "===any"] {
            assert_eq!(specifiers(good), Ok(()), "{good}");
        }
        for bad in ["3.8", ">=3.8.*", ">=3.6 <4", ">='3.8'", "~=1", ">1+a", "=>1", "==1a1.*", "^3.8", ">=3.6:"] {
            assert!(specifiers(bad).is_err(), "{bad}");
        }
    }
}
