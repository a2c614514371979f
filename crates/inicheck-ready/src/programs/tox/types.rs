//! The values of tox.

use std::borrow::Cow;

use inicheck::{Code, Context, Problem, Registry};

use super::commands::commands;
use super::conditions::{contents, environments};
use crate::decoded::{by_lines, register_decoded};
use crate::form::{Judgement, expect};
use crate::programs::python_shared::regex::regex;
use crate::programs::python_shared::requirement::requirement;
use crate::programs::python_shared::text::{
    dangling_list, doubted, is_identifier, no_brackets, no_quotes, refused, register_texts,
};
use crate::programs::python_shared::version::is_version;

/// The options that a line of `deps` may have, one on each line.
const PIP_OPTIONS: &str = include_str!("pip_options.txt");

pub(crate) fn register(registry: &mut Registry) {
    register_decoded(registry, "tox_text", "rawstring", without_comments);
    register_texts(
        registry,
        Some(without_comments),
        &[
            ("tox_environment_text", environments),
            ("tox_command_lines", commands),
            ("tox_dependency_lines", dependencies),
            ("tox_requirement_text", requirements),
            ("tox_assignment_lines", assignments),
            ("tox_name_text", names),
            ("tox_variable_text", variable),
            ("tox_regex_text", |text, _| literals(text).iter().try_for_each(|line| regex(line))),
            ("tox_version_text", version),
        ],
    );
}

/// For tox, a `#` with white space on either side starts a comment, and `\#` is a plain one.
fn without_comments(text: &str) -> Option<Cow<'_, str>> {
    Some(by_lines(text, |line| {
        let starts_comment = |&at: &usize| {
            let (before, after) = (line[..at].chars().next_back(), line[at + 1..].chars().next());
            before.is_none_or(char::is_whitespace) || before != Some('\\') && after.is_none_or(char::is_whitespace)
        };
        let end = line.match_indices('#').map(|(at, _)| at).find(starts_comment);
        end.map_or(line, |end| line[..end].trim_end()).replace("\\#", "#")
    }))
}

/// The lines without their conditions, except those with a substitution.
fn literals(text: &str) -> Vec<String> {
    Vec::from_iter(contents(text).into_iter().map(|line| line.text).filter(|it| !it.is_empty() && !it.contains('{')))
}

fn version(text: &str, _: &Context<'_>) -> Judgement {
    expect(literals(text).iter().all(|line| is_version(line)), "a version such as 4.0")
}

/// Lines as in a requirements file of pip.
fn dependencies(text: &str, _: &Context<'_>) -> Judgement {
    no_brackets(text)?;
    literals(text).iter().try_for_each(|line| {
        let end = if line.starts_with('-') { 0 } else { line.find(" -").unwrap_or(line.len()) };
        let (wanted, options) = (line[..end].trim_end(), &line[end..]);
        // A path may follow with no space, and may have spaces.
        let option = options.trim_start().split([' ', '\t', '=']).next().unwrap_or_default();
        let starts = |known: &str| known.starts_with('-') && option.starts_with(known);
        let start = wanted.split(['@', ';']).next().unwrap_or(wanted);
        let is_path = wanted.starts_with(['.', '~']) || start.contains(['/', '\\']) || wanted.starts_with("file:");
        // pip takes more in a line with a URL than a requirement may have.
        let is_url = wanted.contains("://");
        if !option.is_empty() && !PIP_OPTIONS.lines().any(starts) {
            Err(refused(option, "is not an option that tox 4 accepts here").help("move it to `install_command`"))
        } else if start.ends_with(".txt") {
            Err(refused(start, "is read as a project").help("put `-r` before a file of requirements"))
        } else if wanted.is_empty() || is_path || is_url || wanted.ends_with(".whl") {
            Ok(())
        } else if start.contains(':') {
            let help = "write a condition as factors, a colon and a space, as in `py312: name`";
            Err(refused(start, "is neither a requirement nor one with a condition").help(help))
        } else {
            requirement(wanted)
        }
    })
}

/// `requires`, which commas split if it is on one line.
fn requirements(text: &str, _: &Context<'_>) -> Judgement {
    no_brackets(text)?;
    let is_split = !text.contains('\n') && text.contains(',');
    let mut entries = dangling_list(text, ',').filter(|entry| !entry.contains('{') && !entry.contains(": "));
    entries.try_for_each(requirement).map_err(|problem| {
        problem.help_if(is_split.then_some("commas split a value of one line, so start this one on the next line"))
    })
}

/// `set_env`. A value may be a secret, so none is repeated.
fn assignments(text: &str, _: &Context<'_>) -> Judgement {
    contents(text).iter().map(|line| &*line.text).try_for_each(|line| match line.split_once('=') {
        None if line.is_empty() || line.contains('{') || line.starts_with("file|") => Ok(()),
        None => Err(Problem::error("a line has no `=`")
            .help("write `NAME = value`; `pass_env` passes a variable through")
            .about(line)),
        Some((name, _)) if name.starts_with("export ") => {
            Err(Problem::warning("`export` is read as part of a variable's name").help("remove it").about(name))
        }
        Some((name, _)) => match name.split_once(':').filter(|(_, name)| is_identifier(name.trim_end())) {
            Some((factor, _)) if !factor.contains('{') && name.starts_with("py") => {
                Err(doubted(factor, "is read as part of a variable's name").help("put a space after the colon"))
            }
            _ => Ok(()),
        },
    })
}

/// A list that commas split only if it is on one line.
fn names(text: &str, _: &Context<'_>) -> Judgement {
    no_brackets(text)?;
    // A condition may leave one line, and tox splits after it has applied them.
    let lines = contents(text);
    let has_commas = lines.iter().filter(|line| !line.is_conditional && !line.text.is_empty()).count() < 2;
    let entries = lines.iter().flat_map(|line| line.text.split(move |c| c == ',' && has_commas)).map(str::trim);
    entries.filter(|name| !name.contains(['{', '}', '/', '\\'])).try_for_each(|name| {
        if name.contains([' ', ',']) {
            return Err(doubted(name, "is read as one name").help("give each name a line of its own, with no comma"));
        }
        no_quotes(name)
    })
}

/// One element of `pass_env`.
fn variable(text: &str, _: &Context<'_>) -> Judgement {
    let expected = match text {
        _ if text.contains(['{', ':']) => return Ok(()),
        _ if text.contains('=') => "a name alone; `set_env` gives a variable a value",
        _ if text.contains([' ', '\t']) => "one name; tox 4 needs a comma or a new line between two",
        _ if text.starts_with(['$', '"', '\'']) => "a name with no `$` or quotes",
        _ => return Ok(()),
    };
    Err(Problem::expected(expected).code(Code::Pattern))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tox_keeps_a_mark_within_a_word() {
        let decoded = without_comments("a #b\nc# d\ngit+https://h/r#egg=r\necho \\# e\nf#");
        assert_eq!(decoded.unwrap(), "a\nc\ngit+https://h/r#egg=r\necho # e\nf");
    }
}
