//! The values of isort.

use inicheck::wording::did_you_mean;
use inicheck::{Code, Context, Problem, Registry, Severity};

use super::sections::{WORDS, elements, named_section, order, references};
use crate::form::{Judgement, expect, is_among, unknown_word};
use crate::programs::python_shared::percent::{no_lone_percent_if_shared, unless_interpolated};
use crate::programs::python_shared::scalars::{bool, int, parse_int, register_scalars};
use crate::programs::python_shared::text::{
    before_comment, doubted, is_quoted, lines, no_brackets, no_comment, no_indented_item, no_quotes, register_texts,
};

pub(crate) fn register(registry: &mut Registry) {
    register_scalars(registry, Some(unless_interpolated), &[("isort_int", int), ("isort_truth", bool)]);
    register_texts(
        registry,
        Some(unless_interpolated),
        &[
            ("isort_text", no_lone_percent_if_shared),
            ("isort_phrase_text", list),
            ("isort_name_text", names),
            ("isort_order_text", |text, context| with_names(text, context, order)),
            ("isort_section_text", |text, context| with_names(text, context, references)),
            ("isort_known_text", |text, context| names(text, context).and_then(|()| named_section(context))),
            ("isort_heading_text", heading),
            ("isort_mode_text", mode),
            ("isort_profile_text", |text, _| of_plugin(text, WORDS.words("profiles"))),
            ("isort_sorter_text", |text, _| of_plugin(text, "natural native")),
            ("isort_formatter_text", formatter),
            ("isort_version_text", version),
            ("isort_grid_text", grid),
        ],
    );
}

fn list(text: &str, context: &Context<'_>) -> Judgement {
    no_lone_percent_if_shared(text, context)?;
    no_brackets(text)?;
    no_indented_item(text, |name| is_among(name, WORDS.words("items")))?;
    no_comment(text, context)?;
    lines(text).map(before_comment).flat_map(elements).try_for_each(no_quotes)
}

fn names(text: &str, context: &Context<'_>) -> Judgement {
    list(text, context)?;
    match lines(text).map(before_comment).flat_map(elements).find(|name| name.contains([' ', '\t'])) {
        Some(name) => Err(doubted(name, "is read as one name").help("put a comma between two names")),
        None => Ok(()),
    }
}

/// The dialect reports a comment on the first line, whose words would be taken for names.
fn with_names(text: &str, context: &Context<'_>, judge: fn(&str, &Context<'_>) -> Judgement) -> Judgement {
    names(text, context)?;
    if text.contains(" #") { Ok(()) } else { judge(text, context) }
}

fn heading(text: &str, context: &Context<'_>) -> Judgement {
    no_lone_percent_if_shared(text, context)?;
    if text.is_empty() { Ok(()) } else { named_section(context) }
}

/// `multi_line_output`. isort takes the name of mode 0 for a number, and fails.
fn mode(text: &str, _: &Context<'_>) -> Judgement {
    let known = WORDS.words("modes");
    let (first, others) = known.split_once(' ').unwrap_or_default();
    match parse_int(text).map(usize::try_from) {
        Some(number) if number.is_ok_and(|number| number < known.split(' ').count()) => Ok(()),
        Some(_) => {
            Err(Problem::expected(format!("a mode from 0 to {}", others.split(' ').count())).code(Code::OutOfRange))
        }
        None if text == first => Err(Problem::error("isort cannot read the name of this mode").help("write `0`")),
        None if is_among(text, others) => Ok(()),
        None => Err(unknown_word(&text.to_uppercase(), known, "the number of a mode, or its name in capitals")),
    }
}

/// A word to which a plugin may add others. It can add none with quotes or spaces.
fn of_plugin(text: &str, known: &str) -> Judgement {
    if is_among(text, known) {
        return Ok(());
    }
    let problem = Problem::expected(format!("one of {}, or a name from a plugin", known.replace(' ', ", ")))
        .code(Code::InvalidOption);
    Err(match text {
        _ if is_quoted(text) => problem.help("remove the quotes"),
        _ if text.contains(char::is_whitespace) => problem,
        _ => problem.severity(Severity::Warning).help_if(did_you_mean(text, known.split(' '))),
    })
}

/// isort has no formatter of its own, and its makers publish only `example`.
fn formatter(text: &str, _: &Context<'_>) -> Judgement {
    match text {
        "example" => Ok(()),
        _ => {
            Err(doubted(text, "must come from a plugin, or isort stops")
                .help("for black's style, write `profile = black`"))
        }
    }
}

fn version(text: &str, _: &Context<'_>) -> Judgement {
    expect(is_among(text, WORDS.words("versions")), "a version of Python with no dot, such as 312, or `all` or `auto`")
}

/// `force_grid_wrap`, for which any other text is 2.
fn grid(text: &str, _: &Context<'_>) -> Judgement {
    if parse_int(text).is_some() || is_among(&text.to_ascii_lowercase(), "true false") {
        return Ok(());
    }
    Err(doubted(text, "is read as 2").help("write a number; 0 switches it off"))
}
