//! The values of pylint.

use std::borrow::Cow;

use inicheck::wording::did_you_mean;
use inicheck::{Code, Context, Problem, Registry, Value};

use super::messages::{failures, messages};
use super::plugins::{WORDS, is_read, plugin, plugin_item, reporters};
use crate::form::{Judgement, expect, is_among, unknown_word};
use crate::programs::python_shared::code::python_code;
use crate::programs::python_shared::percent::{no_lone_percent_if_shared, unless_interpolated};
use crate::programs::python_shared::regex::regex;
use crate::programs::python_shared::scalars::{float, int, parse_bool, parse_int, register_scalars};
use crate::programs::python_shared::text::{
    before_comment, doubted, is_quoted, no_brackets, no_indented_item, no_quotes, parts, register_texts,
};

pub(crate) fn register(registry: &mut Registry) {
    register_scalars(
        registry,
        Some(decode),
        &[
            ("pylint_int", |text, context| if_read(int(text, context)?, context)),
            ("pylint_float", float),
            ("pylint_yn", |text, context| if_read(yes_or_no(text)?, context)),
        ],
    );
    register_texts(
        registry,
        Some(decode),
        &[
            ("pylint_text", no_lone_percent_if_shared),
            ("pylint_flag_text", flag),
            ("pylint_name_text", |text, context| names(text, context).and_then(|()| is_read(context))),
            ("pylint_phrase_text", |text, context| list(text, context, &['\n'])),
            ("pylint_base_name_text", base_names),
            ("pylint_exception_text", exceptions),
            ("pylint_pair_text", pairs),
            ("pylint_confidence_text", confidence),
            ("pylint_message_text", |text, context| names(text, context).and_then(|()| messages(text, context))),
            ("pylint_failure_text", |text, context| names(text, context).and_then(|()| failures(text, context))),
            ("pylint_plugin_text", |text, context| names(text, context).and_then(|()| csv(text).try_for_each(plugin))),
            ("pylint_plugin_item_text", plugin_item),
            ("pylint_reporter_text", reporters),
            ("pylint_regex_text", one_regex),
            ("pylint_regexes_text", regexes),
            ("pylint_path_regexes_text", path_regexes),
            ("pylint_version_text", version),
            ("pylint_code_text", code),
            ("pylint_template_text", template),
        ],
    );
}

/// pylint drops comments and interpolates also in a file whose other tools do not.
fn decode(text: &str) -> Option<Cow<'_, str>> {
    if !text.contains(['#', ';', '%']) {
        return Some(text.into());
    }
    let lines = text.split('\n').map(|line| if line.starts_with("# ") { "" } else { before_comment(line) });
    let text = Vec::from_iter(lines).join("\n");
    unless_interpolated(&text).is_some().then_some(text.into())
}

fn if_read(value: Value, context: &Context<'_>) -> Result<Value, Problem> {
    is_read(context).map_err(|problem| problem.with_value(value.clone()))?;
    Ok(value)
}

fn yes_or_no(text: &str) -> Result<Value, Problem> {
    let is_known = is_among(&text.to_ascii_lowercase(), "y yes true n no false");
    parse_bool(text).filter(|_| is_known).map(Value::Bool).ok_or_else(|| Problem::expected("yes or no"))
}

fn flag(text: &str, _: &Context<'_>) -> Judgement {
    match parse_bool(text) {
        Some(false) => Err(Problem::warning("pylint switches this on whatever its value is").help("remove the line")),
        _ => Ok(()),
    }
}

fn csv(text: &str) -> impl Iterator<Item = &str> {
    parts(text, &[','])
}

/// A list that only commas split. No element is meant to hold one of the `gaps`.
fn list(text: &str, context: &Context<'_>, gaps: &[char]) -> Judgement {
    no_lone_percent_if_shared(text, context)?;
    no_brackets(text)?;
    no_indented_item(text, |name| is_among(name, WORDS.words("items")))?;
    csv(text).try_for_each(|element| match element.split_once(gaps) {
        Some((first, _)) => Err(doubted(first, "has no comma after it, so it is joined to what follows")
            .help("put a comma between two elements, also at the end of a line")),
        None => no_quotes(element),
    })
}

fn names(text: &str, context: &Context<'_>) -> Judgement {
    list(text, context, &['\n', ' ', '\t'])
}

/// `ignore`, which is compared with the last part of each path.
fn base_names(text: &str, context: &Context<'_>) -> Judgement {
    list(text, context, &['\n'])?;
    csv(text).try_for_each(|name| match name {
        _ if name.contains('/') => Err(doubted(name, "never matches, since only the last part of a path is compared")
            .help("write the name alone, or use `ignore-paths`")),
        _ if name.contains('*') => {
            Err(doubted(name, "is read as a plain name").help("write a regular expression in `ignore-patterns`"))
        }
        _ => Ok(()),
    })
}

fn exceptions(text: &str, context: &Context<'_>) -> Judgement {
    names(text, context)?;
    csv(text).find(|name| !name.contains('.')).map_or(Ok(()), |name| {
        Err(doubted(name, "never matches, since it has no module name")
            .help("write names such as `builtins.Exception`"))
    })
}

fn pairs(text: &str, context: &Context<'_>) -> Judgement {
    list(text, context, &['\n'])?;
    csv(text)
        .find(|pair| !pair.contains(':'))
        .map_or(Ok(()), |pair| Err(doubted(pair, "has no effect").help("write two names with a colon between them")))
}

fn confidence(text: &str, _: &Context<'_>) -> Judgement {
    let known = WORDS.words("confidence");
    csv(text).find(|level| !is_among(level, known)).map_or(Ok(()), |level| {
        Err(unknown_word(level, known, "levels such as `HIGH` or `INFERENCE`, with commas between them").about(level))
    })
}

fn one_regex(text: &str, context: &Context<'_>) -> Judgement {
    no_lone_percent_if_shared(text, context)?;
    regex(text)?;
    if is_quoted(text) { no_quotes(text) } else { Ok(()) }
}

/// A comma within braces belongs to a count.
fn regexes(text: &str, context: &Context<'_>) -> Judgement {
    no_brackets(text)?;
    let mut is_in_braces = false;
    let is_separator = |c: char| {
        is_in_braces = c == '{' || is_in_braces && c != '}';
        c == ',' && !is_in_braces
    };
    text.split(is_separator).map(str::trim).try_for_each(|pattern| {
        one_regex(pattern, context)?;
        one_line(pattern)?;
        if context.item() == "ignore-patterns" && pattern.contains('/') && !pattern.contains(['(', '[', '|']) {
            let predicate = "never matches, since only the last part of a path is compared";
            return Err(doubted(pattern, predicate).help("move it to `ignore-paths`"));
        }
        Ok(())
    })
}

fn one_line(pattern: &str) -> Judgement {
    match pattern.split_once('\n') {
        Some((first, _)) if !pattern.starts_with("(?") => {
            Err(doubted(first, "has no comma after it, so it is joined to the next line"))
        }
        _ => Ok(()),
    }
}

/// `ignore-paths`, in which a backslash parts folders as on Windows.
fn path_regexes(text: &str, context: &Context<'_>) -> Judgement {
    no_brackets(text)?;
    csv(text).try_for_each(|pattern| {
        one_regex(&pattern.replace('\\', "/"), context).map_err(|problem| problem.about(pattern))?;
        one_line(pattern)?;
        let escapes_dot = |(at, _): (usize, &str)| {
            !pattern[..at].ends_with(['/', '\\']) && pattern[at + 2..].starts_with(char::is_alphanumeric)
        };
        if pattern.match_indices("\\.").any(escapes_dot) {
            let predicate = "has a backslash, which pylint reads here as a `/` and not as an escape";
            return Err(doubted(pattern, predicate).help("write `[.]` for a dot"));
        }
        Ok(())
    })
}

fn version(text: &str, _: &Context<'_>) -> Judgement {
    expect(text.split(['.', ',']).all(|part| parse_int(part).is_some()), "a version such as 3.12")
}

/// pylint drops a quote at either end, whether it has a partner or not.
fn unquoted(text: &str) -> &str {
    let text = text.strip_prefix(['"', '\'']).unwrap_or(text);
    text.strip_suffix(['"', '\'']).unwrap_or(text)
}

fn code(text: &str, context: &Context<'_>) -> Judgement {
    no_lone_percent_if_shared(text, context)?;
    python_code(unquoted(text))
}

fn template(text: &str, context: &Context<'_>) -> Judgement {
    no_lone_percent_if_shared(text, context)?;
    let (text, known) = (text.replace("{{", ""), WORDS.words("fields"));
    text.split('{').skip(1).try_for_each(|rest| {
        let name = rest.split(['}', ':', '!', '.', '[']).next().unwrap_or_default();
        match name {
            _ if !rest.contains(['}', ':']) => Err(Problem::error("a `{` is never closed")),
            _ if is_among(name, known) => Ok(()),
            _ => Err(doubted(name, "is not a field of a message")
                .code(Code::InvalidOption)
                .help_if(did_you_mean(name, known.split(' ')))),
        }
    })
}
