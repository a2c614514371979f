//! Splits a value into elements. Commas and comment marks mean what the item's type lets them mean.

use smallvec::{SmallVec, smallvec};

use crate::diagnostic::code::Code;
use crate::place::span::Span;
use crate::syntax::ambiguity::{Ambiguity, Reading, Weight};
use crate::syntax::comment::{Mark, Quoting, cut_comment};
use crate::syntax::elements::{Element, Elements, Expected};
use crate::syntax::tree::{RawItem, RawValue, Separator};
use crate::text::quote::{split_commas, unquote};
use crate::text::{is_none, is_space, parse_bool, trim};

const STARTS_COMMENT: Reading = Reading {
    weight: Weight::Warning,
    code: Code::AmbiguousComment,
    message: "this mark starts a comment, which cuts off the rest",
    help: "separate elements with commas, or put the value in quotes on one line",
};
const IS_KEPT: Reading = Reading {
    weight: Weight::Warning,
    code: Code::AmbiguousComment,
    message: "this mark is read as part of the value",
    help: "for a comment, put a space before the mark; otherwise put the value in quotes",
};
const SPLITS_THOUSANDS: Reading = Reading {
    weight: Weight::Warning,
    code: Code::UnexpectedList,
    message: "this mark separates two elements",
    help: "write a number with no thousands separator, or put a space after the comma",
};

pub(super) fn split<'a>(value: RawValue<'a>, expected: Option<&dyn Expected>) -> Elements<'a> {
    let (text, mut elements) = (value.text, Elements::default());
    let ambiguous = |part: &str, reading| Ambiguity { span: Span::within(text, part), reading };
    let mut lines = SmallVec::<[&str; 1]>::new();
    for line in value.lines().filter(|line| !line.is_empty()) {
        let (kept, mark) =
            if value.has_inline_comments { before_tight_comment(line, &value.item, expected) } else { (line, None) };
        elements.ambiguity = elements.ambiguity.or(mark.map(|(mark, reading)| ambiguous(mark, reading)));
        if Span::within(text, line) == value.item.value && kept.len() < line.len() {
            elements.before_comment = Some(Span::within(text, kept));
        }
        lines.push(kept);
    }
    let in_place =
        |(part, quoted): (&'a str, bool)| Element { text: part.into(), quoted, span: Some(Span::within(text, part)) };
    let ambiguity = match (expected, &lines[..]) {
        (Some(expected), ["[]"]) if expected.has_empty_list() => {
            elements.is_empty_list = true;
            None
        }
        (Some(expected), _) if expected.is_list() => {
            elements.parts = lines.iter().flat_map(|line| list_elements(line, expected)).map(in_place).collect();
            let mut pairs = elements.parts.windows(2).filter(|_| expected.is_number());
            let comma = pairs.find_map(|pair| thousands_comma(&pair[0], &pair[1]));
            let splits_number = comma.map(|span| Ambiguity { span, reading: &SPLITS_THOUSANDS });
            // A comma at the end says that a list of one is meant.
            let is_explicit = lines.last().is_some_and(|line| line.ends_with(','));
            splits_number.or_else(|| elements.as_one_text(value.span(), expected).filter(|_| !is_explicit))
        }
        (_, &[line]) => {
            elements.parts = single_value(line, expected).into_iter().map(in_place).collect();
            elements.whole = Some(line.into());
            None
        }
        _ => {
            let (joined, span) = (lines.join(" "), Some(value.span()));
            let copied = |(part, quoted): (&str, bool)| Element { text: part.to_owned().into(), quoted, span };
            elements.parts = single_value(&joined, expected).into_iter().map(copied).collect();
            elements.whole = Some(joined.into());
            // Comments are cut line by line, before it is known that quotes enclose all of the lines.
            let is_quoted = elements.parts.iter().any(|element| element.quoted);
            let after = |line: &&str| text[Span::within(text, line).end()..].trim_start_matches([' ', '\t']);
            let mut inner = lines.iter().rev().skip(1).filter(|_| is_quoted);
            let mark = inner.find_map(|line| after(line).get(..1).filter(|mark| matches!(*mark, "#" | ";")));
            mark.map(|mark| ambiguous(mark, &STARTS_COMMENT))
        }
    };
    elements.ambiguity = elements.ambiguity.or(ambiguity);
    elements.whole = elements.whole.filter(|_| elements.parts.len() > 1);
    elements
}

/// The comma of `1,000`, which no one writes for the two elements 1 and 0.
fn thousands_comma(before: &Element<'_>, after: &Element<'_>) -> Option<Span> {
    let comma = Span::new(before.span?.end(), after.span?.start());
    let is_group = after.text.starts_with('0') && after.text.bytes().take_while(u8::is_ascii_digit).count() == 3;
    (is_group && comma.range().len() == 1 && !before.text.starts_with('0')).then_some(comma)
}

type Parts<'t> = SmallVec<[(&'t str, bool); 4]>;

/// One element if the commas belong to the value; otherwise as many as they separate.
fn single_value<'t>(text: &'t str, expected: Option<&dyn Expected>) -> Parts<'t> {
    if let Some(inside) = unquote(text) {
        return smallvec![(inside, true)];
    }
    let parts: Parts<'t> = split_commas(text).map(|piece| (piece.text, piece.quoted)).collect();
    let is_whole = |expected: &&dyn Expected| match parts.len() {
        0 => expected.keeps_commas(),
        1 => expected.keeps_outer_commas(),
        _ => expected.keeps_commas() || expected.is_number() && expected.is_whole(text.trim_end_matches(',')),
    };
    match expected.filter(is_whole) {
        Some(expected) if expected.keeps_commas() => smallvec![(text, false)],
        Some(_) => smallvec![(text.trim_end_matches(','), false)],
        None => parts,
    }
}

/// In a list of dates, `October 10, 2018` stays one element.
fn list_elements<'t>(line: &'t str, expected: &dyn Expected) -> Parts<'t> {
    let mut parts = Parts::new();
    for piece in split_commas(line) {
        let joined = parts.last().and_then(|&(last, quoted)| {
            let may_join = expected.is_number() && !quoted && !piece.quoted && last.contains(char::is_alphabetic);
            let joined = Span::within(line, last).to(Span::within(line, piece.text)).of(line);
            (may_join && !expected.is_whole(last) && expected.is_whole(joined)).then_some(joined)
        });
        match (joined, parts.last_mut()) {
            (Some(joined), Some(last)) => last.0 = joined,
            _ => parts.push((piece.text, piece.quoted)),
        }
    }
    parts
}

/// `line` up to a comment that stands directly after a whole value, and a mark that is ambiguous.
fn before_tight_comment<'t>(
    line: &'t str,
    raw: &RawItem,
    expected: Option<&dyn Expected>,
) -> (&'t str, Option<(&'t str, &'static Reading)>) {
    let is_list = expected.is_some_and(|expected| expected.is_list());
    let is_secret = expected.is_some_and(|expected| expected.is_secret());
    let keeps_all = expected.is_some_and(|expected| expected.keeps_commas());
    let is_colon = raw.separator == Separator::Colon;
    let is_whole = |text: &str, mark: &Mark<'_>| match expected {
        Some(expected) => expected.is_whole(text),
        None => is_colon && mark.stands_apart() && (text.parse::<f64>().is_ok() || parse_bool(text).is_some()),
    };
    let ends_value = |mark: &Mark<'_>| {
        const LONGEST_DATE: usize = 100;
        if is_list || expected.is_none() {
            let element = trim(mark.element);
            return element.is_empty() && is_colon || is_none(element) || is_whole(element, mark);
        }
        let value = mark.before.trim_end_matches(',');
        (mark.element.len() == mark.before.len() || mark.before.len() <= LONGEST_DATE)
            && (is_none(value) || is_whole(value, mark))
    };
    // Python inicheck rules off its sections so, and files that were joined have such a rule after a value.
    let is_rule = |mark: &Mark<'_>| {
        is_colon && !keeps_all && mark.after.len() >= 3 && mark.after.bytes().all(|byte| byte == b'#')
    };
    let mut ambiguous = None;
    // Only the first mark of an element can follow a whole value, which keeps the time linear.
    let kept = cut_comment(line, Quoting::Elements, |mark| {
        if mark.is_first_of_element && ends_value(mark) {
            let next = trim(mark.after.split(['#', ';', ',']).next().unwrap_or_default());
            if mark.sign == ";" && expected.is_some() && is_whole(next, mark) || is_secret && !mark.stands_apart() {
                ambiguous = Some((mark.sign, &STARTS_COMMENT));
            }
            return true;
        }
        if mark.is_first_of_element && is_rule(mark) {
            return true;
        }
        if is_colon && mark.after.starts_with(is_space) {
            ambiguous = ambiguous.or(Some((mark.sign, &IS_KEPT)));
        }
        false
    });
    (trim(kept), ambiguous)
}
