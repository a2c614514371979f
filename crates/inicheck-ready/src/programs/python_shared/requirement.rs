//! Requirements (PEP 508), as the package `packaging` takes them.
//!
//! The crate pep508_rs has this grammar, but would bring in `url` with its Unicode tables, and `regex`.

use super::text::refused;
use super::version::{specifiers, split_operator};
use crate::form::{Judgement, is_among};

const MARKER_NAMES: &str = "python_version python_full_version os_name os.name sys_platform sys.platform \
    platform_release platform_system platform_version platform.version platform_machine platform.machine \
    platform_python_implementation platform.python_implementation python_implementation implementation_name \
    implementation_version extra extras dependency_groups";

pub(crate) fn requirement(text: &str) -> Judgement {
    // A URL may hold a token.
    let named = text.find("://").map_or(text, |at| &text[..at + 3]);
    parse(text).map_err(|help| refused(named, "is not a valid requirement").help(help))
}

pub(crate) fn is_project_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphanumeric()) && !text.ends_with(['.', '-']) && text.chars().all(is_in_name)
}

/// Whether a text is the condition of a requirement, such as `python_version < "3.11"`.
pub(crate) fn is_marker(text: &str) -> bool {
    marker(text).is_some()
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || "._-".contains(c)
}

/// The error says how to fix it.
fn parse(text: &str) -> Result<(), &'static str> {
    let (name, rest) = text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()));
    if rest.starts_with("://") || name == "git" && rest.starts_with('+') {
        return Err("write `name @ URL`");
    } else if !is_project_name(name) {
        return Err("start it with the name of a project, with no quote, option or path");
    }
    let mut rest = rest.trim_start();
    if let Some(extras) = rest.strip_prefix('[') {
        let (extras, after) = extras.split_once(']').ok_or("close the `[` of its extras")?;
        if !extras.trim().is_empty() && !extras.split(',').map(str::trim).all(is_project_name) {
            return Err("write its extras as `[one,two]`");
        }
        rest = after.trim_start();
    }
    let condition = if let Some(url) = rest.strip_prefix('@').map(str::trim_start) {
        match url.split_once([' ', '\t']) {
            _ if url.is_empty() => return Err("write a URL after the `@`"),
            Some((_, after)) => Some(after.trim_start().strip_prefix(';').ok_or("write ` ; ` after the URL")?),
            None => None,
        }
    } else {
        let (versions, condition) =
            rest.split_once(';').map_or((rest, None), |(it, after)| (it.trim_end(), Some(after)));
        let is_name = |part: &str| part.trim_start().starts_with(|c: char| c.is_ascii_alphabetic());
        if versions.starts_with(',') || versions.split(',').any(is_name) {
            return Err("give each requirement a line of its own");
        }
        specifiers(versions.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(versions))?;
        condition
    };
    match condition {
        Some(condition) if !is_marker(condition) => {
            Err("after `;`, write a marker such as `python_version < \"3.11\"`")
        }
        _ => Ok(()),
    }
}

fn marker(text: &str) -> Option<()> {
    let (mut rest, mut depth) = (text.trim(), 0_usize);
    loop {
        while let Some(after) = rest.strip_prefix('(') {
            (rest, depth) = (after.trim_start(), depth + 1);
        }
        rest = after_operand(rest)?;
        rest = match split_operator(rest) {
            Some((_, after)) => after,
            None => after_word(after_word(rest, "not").unwrap_or(rest), "in")?,
        };
        rest = after_operand(rest)?;
        while let Some(after) = rest.strip_prefix(')') {
            (rest, depth) = (after.trim_start(), depth.checked_sub(1)?);
        }
        if rest.is_empty() {
            return (depth == 0).then_some(());
        }
        rest = after_word(rest, "and or")?;
    }
}

fn after_operand(text: &str) -> Option<&str> {
    match text.chars().next()? {
        quote @ ('"' | '\'') => Some(text[1..].split_once(quote)?.1.trim_start()),
        _ => after_word(text, MARKER_NAMES),
    }
}

fn after_word<'t>(text: &'t str, known: &str) -> Option<&'t str> {
    let (word, rest) = text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()));
    is_among(word, known).then(|| rest.trim_start())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn a_requirement_is_a_name_with_extras_versions_and_a_marker() {
        let good = [
            "a",
            "zope.interface [test, docs] (>=5, <7)",
            "a>=1;python_version<'3.11'",
            "a; (os_name == \"nt\" or 'arm' not in platform_machine) and extra=='x'",
            "a @ git+https://example.org/a.git#egg=a ; os_name == 'nt'",
        ];
        let bad = [
            "a b",
            "a, b",
            "a>=1, b",
            "a=1",
            "a[b",
            "'a'",
            "-r base.txt",
            "git+https://example.org/a.git",
            "a; python_version < 3.11",
            "a; python < '3'",
            "a; (os_name == 'nt'",
            "a @",
        ];
        sorts(requirement, &good, &[], &bad);
    }

    #[test]
    fn a_url_is_not_repeated() {
        assert!(!requirement("https://example.org/a?token=Zq7").unwrap_err().parts().text.contains("Zq7"));
    }
}
