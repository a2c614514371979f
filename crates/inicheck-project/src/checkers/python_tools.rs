//! What Python's tools do to a value after configparser has read it.

use std::borrow::Cow;
use std::sync::Arc;

use inicheck::{Checker, Context, Decoder, Problem, Registry, Shape, Value};

pub(super) fn register(registry: &mut Registry) {
    let types: [(&str, &str, Decoder); 7] = [
        ("ansible_text", "rawstring", without_quotes),
        ("coverage_bool", "bool", unless_from_environment),
        ("coverage_float", "float", unless_from_environment),
        ("coverage_int", "int", unless_from_environment),
        ("coverage_text", "rawstring", unless_from_environment),
        ("setuptools_requirements", "rawstring", without_comments_of_requirements),
        ("tox_text", "rawstring", without_comments_of_tox),
    ];
    for (name, built_in, decoder) in types {
        if let Some(inner) = Registry::new().get(built_in).cloned() {
            registry.insert(name, Decoded { inner, decoder });
        }
    }
}

/// A built-in type, with a decoder.
struct Decoded {
    inner: Arc<dyn Checker>,
    decoder: Decoder,
}

impl Checker for Decoded {
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        self.inner.cast(text, context)
    }

    fn decoder(&self) -> Option<Decoder> {
        Some(self.decoder)
    }

    fn shape(&self) -> Shape {
        self.inner.shape()
    }

    fn ignores_context(&self) -> bool {
        self.inner.ignores_context()
    }

    fn only_casts(&self) -> bool {
        self.inner.only_casts()
    }
}

/// Ansible does this to texts alone: in quotes, a number is an error and a bool is false.
fn without_quotes(text: &str) -> Option<Cow<'_, str>> {
    let inside = ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote));
    Some(inside.filter(|inside| !inside.ends_with('\\')).unwrap_or(text).into())
}

/// coverage.py fills in `$NAME` and `${NAME}`, and `$$` is a dollar sign.
fn unless_from_environment(text: &str) -> Option<Cow<'_, str>> {
    let starts_name = |rest: &str| rest.starts_with(|c: char| c.is_alphanumeric() || c == '_' || c == '{');
    let has_variable = text.split("$$").any(|part| part.split('$').skip(1).any(starts_name));
    (!has_variable).then_some(text.into())
}

/// A lone `%` in a comment still stops configparser, so such a comment is kept for the check to find.
fn without_comments_of_requirements(text: &str) -> Option<Cow<'_, str>> {
    Some(by_lines(text, |line| match line.split_once(" #") {
        Some((requirement, comment)) if !comment.replace("%%", "").contains('%') => requirement.trim_end().into(),
        _ => line.into(),
    }))
}

/// For tox, a `#` with white space on either side starts a comment, and `\#` is a plain one.
fn without_comments_of_tox(text: &str) -> Option<Cow<'_, str>> {
    Some(by_lines(text, |line| {
        let starts_comment = |&at: &usize| {
            let (before, after) = (line[..at].chars().next_back(), line[at + 1..].chars().next());
            before.is_none_or(char::is_whitespace) || before != Some('\\') && after.is_none_or(char::is_whitespace)
        };
        let end = line.match_indices('#').map(|(at, _)| at).find(starts_comment);
        end.map_or(line, |end| line[..end].trim_end()).replace("\\#", "#")
    }))
}

fn by_lines(text: &str, without_comment: impl Fn(&str) -> String) -> Cow<'_, str> {
    if text.contains('#') {
        Vec::from_iter(text.split('\n').map(without_comment)).join("\n").into()
    } else {
        text.into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tox_keeps_a_mark_within_a_word() {
        let decoded = without_comments_of_tox("a #b\nc# d\ngit+https://h/r#egg=r\necho \\# e\nf#");
        assert_eq!(decoded.unwrap(), "a\nc\ngit+https://h/r#egg=r\necho # e\nf");
    }

    #[test]
    fn two_dollar_signs_are_no_variable() {
        let is_variable = |text| unless_from_environment(text).is_none();
        assert!(["$A", "x${A-1}", "$$$a"].into_iter().all(is_variable));
        assert!(!["$$A", "a$", "$ a"].into_iter().any(is_variable));
    }
}
