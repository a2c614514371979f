//! Guesses at values: the nearest option, a bool that the program knows, a decimal comma, a comment in the value.

use inicheck_core::internal::{Secrecy, sole_typo_of};
use inicheck_core::text::{is_space, parse_bool, unquote};
use inicheck_core::wording::shown;
use inicheck_core::{Diagnostic, Edit, Fix, ItemRef, Naming, Span};

use super::context::FixContext;
use super::names::respelled;
use crate::schema::type_rule::TypeRule;
use crate::schema::typed_entry::TypedEntry;

const MOST_WORDS: usize = 1000;

pub(super) fn value(context: &FixContext<'_>, finding: &Diagnostic, span: Span) -> Option<Fix> {
    let item = context.document.item_around(span.start()).filter(|item| item.value_span().start <= span.start())?;
    let (typed, text) = (context.entry_at(span.start(), finding.item()?)?, span.of(context.document.text()));
    if typed.secrecy_of(&typed.name, text) > Secrecy::Plain || !context.may_compare() {
        return None;
    }
    let words = words_of(typed);
    context.count_comparisons(words.len());
    let replaced = |new: &str| Fix::guess(format!("write {}", shown(new)), Edit::new().replace(span.range(), new));
    let is_closed = typed.traits.is_number || typed.traits.is_flag || !words.is_empty();
    match context.comment_mark_in(item).filter(|_| is_closed) {
        Some(mark) => context.may_search(0).then(|| comment_above(context, item, mark))?,
        None => with_point(text)
            .filter(|_| typed.traits.is_number)
            .or_else(|| word(context, typed, text, &words))
            .filter(|new| new != text)
            .map(|new| replaced(&new)),
    }
}

/// The options of all of its types.
fn words_of(typed: &TypedEntry) -> Vec<&str> {
    fn collect<'r>(rule: &'r TypeRule, words: &mut Vec<&'r str>) {
        match rule {
            TypeRule::Narrow(_, narrowing) if !narrowing.limits.options.is_empty() => {
                words.extend(narrowing.limits.options.iter().map(|option| option.text.as_str()).take(MOST_WORDS))
            }
            TypeRule::Narrow(base, _) | TypeRule::Test(base, ..) | TypeRule::Not(base, _) => collect(base, words),
            TypeRule::All(rules) | TypeRule::Any(rules) => rules.iter().for_each(|rule| collect(rule, words)),
            TypeRule::Type(..) => {}
        }
    }
    let mut words = Vec::new();
    collect(&typed.rule, &mut words);
    words
}

/// `1,000` may as well be a thousand.
fn with_point(text: &str) -> Option<String> {
    let (whole, fraction) = text.split_once(',')?;
    let digits = whole.trim_start_matches(['-', '+']);
    let may_be_thousands = fraction.len() == 3 && digits.len() <= 3 && digits != "0";
    let is_number =
        [digits, fraction].iter().all(|part| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit()));
    (is_number && !may_be_thousands).then(|| [whole, ".", fraction].concat())
}

fn word(context: &FixContext<'_>, typed: &TypedEntry, text: &str, options: &[&str]) -> Option<String> {
    const MORE_BOOLS: [(&str, bool); 6] =
        [("t", true), ("f", false), ("enable", true), ("disable", false), ("enabled", true), ("disabled", false)];
    let (dialect, text) = (context.document.dialect(), unquote(text).unwrap_or(text));
    let bools = || dialect.bool_words().filter(|_| typed.traits.is_flag);
    let by_meaning = || {
        let flag = parse_bool(text)
            .or_else(|| MORE_BOOLS.iter().find(|(word, _)| word.eq_ignore_ascii_case(text)).map(|(_, flag)| *flag))?;
        let same = || bools().filter(|word| dialect.parse_bool(word) == Some(flag));
        let of_options = || options.iter().copied().find(|option| parse_bool(option) == Some(flag));
        same()
            .find(|word| word.eq_ignore_ascii_case(text))
            .or_else(|| same().next())
            .or_else(of_options)
            .map(str::to_owned)
    };
    let by_typo = || {
        let words: Vec<&str> = options.iter().copied().chain(bools().map(|word| -> &str { word })).collect();
        let (position, any_case) = (sole_typo_of(text, words.iter().copied())?, Naming::default());
        let styled = respelled(text, &any_case.item(words[position]), |word| any_case.item(word));
        // A bool keeps the user's capitals where the program takes them; an option gets the master's.
        Some(if position >= options.len() && dialect.parse_bool(&styled).is_some() {
            styled
        } else {
            words[position].to_owned()
        })
    };
    options
        .iter()
        .find(|option| option.eq_ignore_ascii_case(text))
        .map(|option| (*option).to_owned())
        .or_else(by_meaning)
        .or_else(by_typo)
}

/// For a mark that is read as part of a value.
pub(super) fn comment(context: &FixContext<'_>, _: &Diagnostic, span: Span) -> Option<Fix> {
    let (text, at) = (context.document.text(), span.start());
    let item = context
        .document
        .item_around(at)
        .filter(|item| item.value_span().contains(&at) && text[at..].starts_with(['#', ';']))?;
    if text[..at].ends_with(is_space) {
        return comment_above(context, item, at);
    }
    let is_apart = context.document.rules().guesses_separators && text[at + 1..].starts_with(' ');
    is_apart.then(|| Fix::guess("put a space before the comment", Edit::new().replace(at..at, " ")))
}

fn comment_above(context: &FixContext<'_>, item: ItemRef<'_>, mark: usize) -> Option<Fix> {
    let (text, marks, start) = (context.document.text(), context.document.rules().comment_marks, item.span().start);
    let comment = context.rest_of_line(mark).filter(|comment| item.lines().count() == 1 && !comment.ends_with('\\'))?;
    let sign = comment.chars().next().filter(|sign| marks.contains(sign)).unwrap_or(marks[0]);
    let indent =
        Some(&text[start..item.name_span().start]).filter(|_| start == 0 || text[..start].ends_with(['\n', '\r']))?;
    let line = format!("{indent}{sign}{}{}", comment[1..].trim_end(), context.line_end());
    let edit = Edit::new().replace(start..start, line).replace(text[..mark].trim_end().len()..mark + comment.len(), "");
    Some(Fix::guess("move the comment to a line of its own", edit))
}
