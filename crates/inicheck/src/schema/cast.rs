//! Casts one item's value, and words what is wrong with it.

use std::borrow::Cow;
use std::sync::Arc;

use inicheck_checkers::internal::Grammar;
use inicheck_checkers::{Checker, Context, Problem};
use inicheck_core::internal::{Element, Elements};
use inicheck_core::master::Word;
use inicheck_core::master::spec::ConversionError;
use inicheck_core::text::is_none;
use inicheck_core::wording::{MASK, shown};
use inicheck_core::{Code, Diagnostic, Secret, Severity, Value};

use super::typed_entry::TypedEntry;

/// What casting has to say about an element of a list, or with `None` about the whole value.
pub(crate) enum Remark<'r> {
    Problem(Option<usize>, Problem),
    /// Its type has more to check.
    Check(Option<usize>, &'r Arc<dyn Checker>),
}

#[inline]
pub(crate) fn cast<'r>(
    typed: &'r TypedEntry,
    written: &Elements<'_>,
    context: &Context<'_>,
    mut remark: impl FnMut(Remark<'r>),
) -> Cast {
    let (mut is_settled, mut refused) = (!written.is_opaque, Vec::new());
    let mut softened = |mut said: Remark<'r>| {
        if let Remark::Problem(element, problem) = &mut said {
            is_settled &= problem.parts().severity < Severity::Error;
            let most = typed.spec.out_of_range.filter(|_| problem.parts().code == Code::OutOfRange);
            let severity = most.map_or(problem.parts().severity, |most| problem.parts().severity.min(most));
            problem.parts_mut().severity = typed.spec.softened(severity);
            refused.extend((typed.converts && problem.parts().severity == Severity::Error).then_some(*element));
        }
        remark(said);
    };
    let cast = cast_parts(typed, written, context, &mut softened);
    if let Value::List(elements) = &cast.value
        && !written.is_opaque
        && let Some(problem) = typed.lengths.problem(|| elements.len(), "element")
    {
        softened(Remark::Problem(None, problem.help(format!("it has {}", elements.len()))));
    }
    if typed.converts && !refused.contains(&None) {
        for (element, problem) in failed_conversions(typed, &cast.value) {
            if refused.binary_search(&element).is_err() {
                is_settled = false;
                remark(Remark::Problem(element, problem));
            }
        }
    }
    Cast { is_settled, ..cast }
}

/// The elements of a value that cannot become the field of a struct. Each is an error, whatever its entry says.
fn failed_conversions(typed: &TypedEntry, value: &Value) -> impl Iterator<Item = (Option<usize>, Problem)> {
    let is_list = matches!(value, Value::List(_));
    let failure = move |(position, element): (usize, &Value)| {
        let conversion = typed.spec.conversion.as_ref()?;
        let problem = match element {
            Value::None if conversion.takes_none && !is_list => return None,
            Value::None => cannot_be_none(),
            _ => {
                let ConversionError { expected, cause } = (conversion.check)(element).err()?;
                // A program's own words may quote any part of a password.
                let problem = Problem::expected(typed.spec.expected().map_or(expected, str::to_owned));
                problem.help_if(cause.filter(|_| !typed.traits.is_secret))
            }
        };
        Some((is_list.then_some(position), problem))
    };
    value.elements().iter().enumerate().filter_map(failure)
}

fn cannot_be_none() -> Problem {
    Problem::predicate("needs a value, and cannot be None").code(Code::NoneNotAllowed)
}

#[inline]
fn cast_parts<'r>(
    typed: &'r TypedEntry,
    written: &Elements<'_>,
    context: &Context<'_>,
    mut remark: impl FnMut(Remark<'r>),
) -> Cast {
    let is_list = typed.splits_commas || typed.repeats;
    match &written.parts[..] {
        [only] if written.is_opaque && !is_list => {
            if let Err(problem) = typed.rule.judge_unevaluated(&only.text) {
                remark(Remark::Problem(None, problem));
            }
            Cast::of(as_text(typed, &only.text).value)
        }
        parts if written.is_opaque => {
            for (position, part) in parts.iter().enumerate() {
                if let Err(problem) = typed.rule.judge_unevaluated(&part.text) {
                    remark(Remark::Problem(Some(position), problem));
                }
            }
            Cast::of(Value::List(parts.iter().map(|part| as_text(typed, &part.text).value).collect()))
        }
        [] if written.is_empty_list => Cast::of(Value::List(Vec::new())),
        [only] if only.text.is_empty() && typed.spec.allow_empty => {
            Cast::of(if is_list { Value::List(Vec::new()) } else { as_text(typed, "").value })
        }
        [] if written.is_bare && typed.traits.is_flag => {
            let flag =
                element(typed, &Element { text: "true".into(), quoted: false, span: None }, None, context, &mut remark);
            if is_list { Cast { value: Value::List(vec![flag.value]), ..flag } } else { flag }
        }
        [] => {
            if written.is_bare && typed.traits.is_number && typed.entry.allows_none() {
                let problem = Problem::predicate("has no `:` or `=` and no value, so it is None")
                    .severity(Severity::Warning)
                    .code(Code::MissingSeparator);
                remark(Remark::Problem(None, problem.help("give it a value, or remove it")));
            }
            none(typed, None, &mut remark)
        }
        [only] if !is_list || means_none(typed, only) => element(typed, only, None, context, &mut remark),
        elements if is_list => {
            let mut is_cast = true;
            let values = elements.iter().enumerate().map(|(position, each)| {
                let cast = element(typed, each, Some(position), context, &mut remark);
                is_cast &= cast.is_cast;
                cast.value
            });
            let value = Value::List(values.collect());
            Cast { is_cast, ..Cast::of(value) }
        }
        _ => {
            remark(Remark::Problem(None, unexpected_list(typed, written)));
            as_text(typed, &written.text_of(None))
        }
    }
}

#[inline]
fn element<'r>(
    typed: &'r TypedEntry,
    element: &Element<'_>,
    position: Option<usize>,
    context: &Context<'_>,
    remark: &mut impl FnMut(Remark<'r>),
) -> Cast {
    if means_none(typed, element) {
        return none(typed, position, remark);
    }
    // What a master or a program gives is not held to the spellings of the file's dialect.
    let context = &element.span.map_or(*context, |span| context.written_at(span.start(), typed.dialect));
    let verdict = typed.rule.judge(&element.text, context);
    if let Some(checker) = verdict.checker.filter(|_| verdict.passes()) {
        remark(Remark::Check(position, checker));
    }
    if let Some(problem) = verdict.problem {
        remark(Remark::Problem(position, problem));
    }
    match verdict.value {
        Some(Value::Text(text)) if typed.traits.is_secret => Cast { is_cast: true, ..as_text(typed, &text) },
        Some(value) => Cast::of(value),
        None => as_text(typed, &element.text),
    }
}

/// In quotes, `None` is a word like any other, where the type takes any word or the dialect has no None.
#[inline]
fn means_none(typed: &TypedEntry, element: &Element<'_>) -> bool {
    is_none(&element.text)
        && !typed.traits.has_none_option
        && !(element.quoted && (!typed.has_none || typed.traits.is_text && typed.entry.options().len() == 0))
}

fn none<'r>(typed: &TypedEntry, position: Option<usize>, remark: &mut impl FnMut(Remark<'r>)) -> Cast {
    if !typed.entry.allows_none() {
        let problem = cannot_be_none();
        let is_for_its_default = typed.traits.allows_none && typed.spec.allow_none.is_none();
        let help = "it has a default, so it accepts None only if its entry says `allow_none = true`";
        remark(Remark::Problem(position, if is_for_its_default { problem.help(help) } else { problem }));
    }
    Cast::of(Value::None)
}

fn as_text(typed: &TypedEntry, text: &str) -> Cast {
    Cast { is_cast: false, ..Cast::of(if typed.traits.is_secret { Secret::new(text).into() } else { text.into() }) }
}

/// `value` with each of its texts as a secret.
pub(crate) fn concealed(value: Value) -> Value {
    match value {
        Value::Text(text) => Secret::new(text).into(),
        Value::List(elements) => Value::List(elements.into_iter().map(concealed).collect()),
        other => other,
    }
}

fn unexpected_list(typed: &TypedEntry, written: &Elements<'_>) -> Problem {
    let whole = written.whole.as_deref().unwrap_or_default().trim_start_matches(['-', '+']);
    let groups: Vec<&str> = whole.split(',').collect();
    let digits = |group: &str| group.bytes().take_while(u8::is_ascii_digit).count();
    let is_numeric = typed.traits.is_number && groups.iter().all(|group| digits(group) > 0);
    let is_grouped =
        is_numeric && groups[0] != "0" && groups[0].len() <= 3 && groups[1..].iter().all(|group| digits(group) == 3);
    let help = match (is_grouped, is_numeric && groups.len() == 2) {
        (true, true) => "write a number with no thousands separator, and with a decimal point rather than a comma",
        (true, false) => "write a number with no thousands separator",
        (false, true) => "if this is a decimal comma, write a point",
        _ if typed.traits.is_text && typed.entry.options().len() == 0 => {
            "if the comma is part of the value, put the value in quotes"
        }
        _ => "keep one of them",
    };
    Problem::expected("one value, not a list").code(Code::UnexpectedList).help(help)
}

/// The value of an item that the master does not know: text, even if it is the word `None`.
pub(crate) fn cast_unknown(written: &Elements<'_>) -> Cast {
    let text = |element: &Element<'_>| Value::Text(element.text.to_string());
    let value = match &written.parts[..] {
        [] => Value::None,
        [only] => text(only),
        elements => Value::List(elements.iter().map(text).collect()),
    };
    Cast::of(value)
}

/// The finding for a problem with `text`, which is the value of `subject`.
pub(crate) fn wording(subject: &str, text: &str, is_secret: bool, problem: &Problem) -> Diagnostic {
    let parts = problem.parts();
    // A custom checker may quote the password in its own words.
    let may_quote = is_secret && !text.is_empty() && !parts.is_from_master;
    let masked = |words: &str| if may_quote { masked_in(words, text) } else { words.to_owned() };
    let message = match parts.grammar {
        Grammar::Expectation if is_secret => format!("{subject} must be {}", masked(&parts.text)),
        Grammar::Expectation => [subject, " must be ", &parts.text, ", found ", &shown(text)].concat(),
        Grammar::Predicate => [subject, " ", &parts.text].concat(),
        Grammar::Sentence => [subject, ": ", &masked(&parts.text)].concat(),
    };
    let finding = Diagnostic::new(parts.severity, parts.code, message);
    match &parts.help {
        Some(help) if is_secret && parts.is_from_master => finding.with_fixed_message().advise(help),
        None if is_secret && parts.is_from_master => finding.with_fixed_message(),
        help => finding.with_help(help.as_deref().map(masked)),
    }
}

/// A short password within a longer word is a coincidence, and masking it there would give it away.
fn masked_in(words: &str, secret: &str) -> String {
    const LONG: usize = 6;
    let (mut masked, mut reached) = (String::new(), 0);
    for (at, _) in words.match_indices(secret) {
        let (before, after) = (&words[..at], &words[at + secret.len()..]);
        if secret.len() >= LONG || !before.ends_with(char::is_alphanumeric) && !after.starts_with(char::is_alphanumeric)
        {
            masked.extend([&words[reached..at], MASK]);
            reached = at + secret.len();
        }
    }
    masked + &words[reached..]
}

pub(crate) fn elements_of_default(typed: &TypedEntry) -> Elements<'_> {
    let is_empty_list = typed.spec.has_empty_default() && typed.entry.is_list();
    Elements { is_empty_list, ..elements_of_words(&typed.spec.default) }
}

pub(crate) fn elements_of_words<'a>(words: &'a [Word]) -> Elements<'a> {
    let element = |word: &'a Word| Element { text: word.text.as_str().into(), quoted: word.quoted, span: None };
    match words {
        [only] => element(only).into(),
        _ => words.iter().map(element).collect(),
    }
}

pub(crate) fn words_of(elements: &Elements<'_>) -> Vec<Word> {
    elements.parts.iter().map(|element| Word { quoted: element.quoted, ..Word::new(&element.text) }).collect()
}

/// The text that casts back to a program's value, and whether it is literal.
pub(crate) fn literal(value: &Value) -> (Cow<'_, str>, bool) {
    match value {
        Value::Text(text) => (text.into(), true),
        Value::Secret(secret) => (secret.expose().into(), true),
        Value::Path(path) => (path.to_str().map_or_else(|| path.to_string_lossy(), Into::into), true),
        other => (other.to_string().into(), false),
    }
}

#[derive(Clone, Default)]
pub(crate) struct Cast {
    pub value: Value,
    /// False if the value, or an element of it, stands as its text.
    pub is_cast: bool,
    /// It is checked, and nothing is wrong with it, so rules may use it.
    pub is_settled: bool,
    /// A password has got into it, although its entry is none.
    pub carries_secret: bool,
}

impl Cast {
    pub fn of(value: Value) -> Self {
        Cast { value, is_cast: true, is_settled: false, carries_secret: false }
    }
}
