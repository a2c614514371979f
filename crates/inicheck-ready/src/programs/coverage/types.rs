//! The values of coverage.py.

use std::borrow::Cow;

use inicheck::{Context, Registry};

use crate::decoded::register_decoded;
use crate::form::Judgement;
use crate::programs::python_shared::regex::regex;
use crate::programs::python_shared::text::{
    before_comment, doubted, is_quoted, lines, no_brackets, no_comment, no_quotes, parts, refused, register_texts,
};

pub(crate) fn register(registry: &mut Registry) {
    register_decoded(registry, "coverage_bool", "bool", unless_from_environment);
    register_decoded(registry, "coverage_float", "float", unless_from_environment);
    register_decoded(registry, "coverage_int", "int", unless_from_environment);
    register_decoded(registry, "coverage_text", "rawstring", unless_from_environment);
    register_texts(
        registry,
        Some(unless_from_environment),
        &[
            ("coverage_name_text", names),
            ("coverage_glob_text", globs),
            ("coverage_path_text", equivalent_paths),
            ("coverage_regex_lines", regexes),
        ],
    );
}

/// coverage.py fills in `$NAME` and `${NAME}`, and `$$` is a dollar sign.
fn unless_from_environment(text: &str) -> Option<Cow<'_, str>> {
    let starts_name = |rest: &str| rest.starts_with(|c: char| c.is_alphanumeric() || c == '_' || c == '{');
    let has_variable = text.split("$$").any(|part| part.split('$').skip(1).any(starts_name));
    (!has_variable).then_some(text.into())
}

fn elements(text: &str) -> impl Iterator<Item = &str> {
    lines(text).map(before_comment).flat_map(|line| parts(line, &[',']))
}

fn names(text: &str, context: &Context<'_>) -> Judgement {
    no_brackets(text)?;
    no_comment(text, context)?;
    elements(text).try_for_each(no_quotes)
}

fn globs(text: &str, context: &Context<'_>) -> Judgement {
    names(text, context)?;
    elements(text).try_for_each(|pattern| {
        glob(pattern)?;
        if pattern.contains(" *") || pattern.contains("* ") || pattern.contains(".py ") {
            Err(doubted(pattern, "is read as one pattern").help("put a comma or a line break between two"))
        } else if pattern.ends_with('/') {
            Err(doubted(pattern, "matches no file").help("for the files of a folder, end it in `/*`"))
        } else {
            Ok(())
        }
    })
}

fn glob(pattern: &str) -> Judgement {
    let has_bad_stars = |part: &str| part.contains("**") && part != "**";
    let has_lone_bracket = || {
        let (before, classes) = pattern.split_once('[').map_or((pattern, None), |(it, rest)| (it, Some(rest)));
        before.contains(']') || classes.is_some_and(|rest| rest.rsplit('[').next().is_some_and(|it| !it.contains(']')))
    };
    if pattern.trim_end_matches('*').strip_suffix('/').unwrap_or(pattern).split(['/', '\\']).any(has_bad_stars) {
        Err(refused(pattern, "is not a valid pattern").help("`**` must be alone between two `/`"))
    } else if has_lone_bracket() {
        Err(refused(pattern, "is not a valid pattern").help("write `[` and `]` in pairs"))
    } else {
        Ok(())
    }
}

/// An item of [paths]: a folder, and patterns for the folders that stand for it.
fn equivalent_paths(text: &str, context: &Context<'_>) -> Judgement {
    names(text, context)?;
    let mut paths = elements(text);
    let Some(folder) = paths.next() else { return Ok(()) };
    paths.try_for_each(|pattern| {
        if folder.contains(['*', '?']) {
            Err(refused(folder, "has a wildcard").help("start with the real folder of the sources"))
        } else if pattern.trim_end_matches(['/', '\\']).ends_with('*') {
            Err(refused(pattern, "ends in a wildcard").help("end the pattern with the name of a folder"))
        } else {
            glob(pattern)
        }
    })
}

fn regexes(text: &str, _: &Context<'_>) -> Judgement {
    no_brackets(text)?;
    lines(text).try_for_each(|line| {
        regex(line)?;
        if line.len() <= 3 && line.bytes().all(|byte| byte == b'.') {
            Err(doubted(line, "is a regular expression that matches nearly every line").help(r"write `\.` for a dot"))
        } else if is_quoted(line.trim_end_matches(',')) && line.contains(|c: char| c.is_ascii_alphabetic()) {
            no_quotes(line)
        } else {
            Ok(())
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_dollar_signs_are_no_variable() {
        let is_variable = |text| unless_from_environment(text).is_none();
        assert!(["$A", "x${A-1}", "$$$a"].into_iter().all(is_variable));
        assert!(!["$$A", "a$", "$ a"].into_iter().any(is_variable));
    }
}
