//! The texts of a value's elements. Where one ends depends on the item's type.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::ambiguity::{Ambiguity, Reading, Weight};
use super::tree::RawValue;
use crate::diagnostic::code::Code;
use crate::place::span::Span;
use crate::text::{is_none, trim};

/// What an item's type expects, as far as reading depends on it.
pub trait Expected {
    /// Whether commas separate elements.
    fn is_list(&self) -> bool;
    /// Whether it is a number or a date.
    fn is_number(&self) -> bool;
    /// Whether any word will do.
    fn is_text(&self) -> bool;
    /// Whether commas are part of the value.
    fn keeps_commas(&self) -> bool;
    /// Whether a comma at its start or end is part of it too, where it has no other.
    fn keeps_outer_commas(&self) -> bool;
    /// Whether `[]` is a list with no elements.
    fn has_empty_list(&self) -> bool;
    /// Whether it is a password.
    fn is_secret(&self) -> bool;
    /// Whether `text` is a whole number, bool, date or option, after which a mark can only start a comment.
    fn is_whole(&self, text: &str) -> bool;
}

/// A value before it is cast.
#[derive(Default)]
pub struct Elements<'a> {
    /// Its elements.
    pub parts: SmallVec<[Element<'a>; 1]>,
    /// The text as one, if commas split an item that is no list.
    pub whole: Option<Cow<'a, str>>,
    /// The item has no separator.
    pub is_bare: bool,
    /// It is given as a list with nothing in it.
    pub is_empty_list: bool,
    /// Only the running program knows what it stands for, so it passes any type.
    pub is_opaque: bool,
    /// The first line, if a comment was cut off directly after it.
    pub before_comment: Option<Span>,
    /// The first thing in it that may not have been read as it was meant.
    pub ambiguity: Option<Ambiguity>,
}

/// One element of a value.
pub struct Element<'a> {
    /// Its text, decoded.
    pub text: Cow<'a, str>,
    /// The text is literal, so `None` is a word.
    pub quoted: bool,
    /// Where it stands, if it is in the file.
    pub span: Option<Span>,
}

const KEEPS_BRACKETS: Reading = Reading {
    weight: Weight::Warning,
    code: Code::InvalidType,
    message: "the brackets around the list are read as part of its first and last element",
    help: "write a list with nothing but commas: a, b",
};
const IS_ONE_ELEMENT: Reading = Reading {
    weight: Weight::Note,
    code: Code::QuotedList,
    message: "the quotes turn the whole list into one element",
    help: "for several elements, remove the quotes; for a single element, put a comma after it",
};

impl<'a> Elements<'a> {
    /// The value of an item that has no separator.
    pub fn bare() -> Self {
        Elements { is_bare: true, ..Elements::default() }
    }

    /// The `parts` of a value, each of which means just what it says. With `list`, that is what is expected.
    pub(crate) fn literal(parts: Vec<Cow<'a, str>>, value: RawValue<'a>, list: Option<&dyn Expected>) -> Self {
        let span = |part: &str| {
            let own = Span::within(value.text, part);
            let is_in_place = !part.is_empty() && value.text.as_bytes().as_ptr_range().contains(&part.as_ptr());
            Some(if is_in_place { own } else { value.span() })
        };
        let mut elements: Elements<'a> =
            parts.into_iter().map(|text| Element { span: span(&text), text, quoted: false }).collect();
        let ambiguity = value.ambiguity().or_else(|| elements.as_one_text(value.span(), list?));
        elements.ambiguity = ambiguity.or_else(|| kept_quotes(&elements.parts).filter(|_| !value.is_opaque()));
        elements.parts.iter_mut().for_each(|element| element.quoted = true);
        Elements { is_empty_list: elements.parts.is_empty(), is_opaque: value.is_opaque(), ..elements }
    }

    /// A text at `span` that is decoded already, and in which `None` is no value. It stays whole, unless the item is a list.
    pub fn of_text(text: Cow<'a, str>, span: Span, expected: Option<&dyn Expected>) -> Self {
        if let Some(expected) = expected.filter(|expected| expected.is_list()) {
            let elements: Elements<'_> = split_list(&text)
                .map(|part| Element { text: part.to_owned().into(), quoted: false, span: Some(span) })
                .collect();
            return Elements {
                ambiguity: elements.as_one_text(span, expected),
                is_empty_list: elements.parts.is_empty(),
                ..elements
            };
        }
        let quoted = expected.is_some_and(|expected| expected.is_text()) && !is_none(&text);
        Element { text, quoted, span: Some(span) }.into()
    }

    /// What there is to say of a list at `span` that is wrapped up whole, in brackets or in quotes. A list of numbers
    /// fails its type anyway.
    pub(crate) fn as_one_text(&self, span: Span, expected: &dyn Expected) -> Option<Ambiguity> {
        let (first, last) = self.parts.first().zip(self.parts.last()).filter(|_| !expected.is_number())?;
        let is_alone = self.parts.len() == 1;
        if first.quoted {
            return (is_alone && first.text.contains(',')).then_some(Ambiguity { span, reading: &IS_ONE_ELEMENT });
        }
        // `[::1]` and `[a-z]` are elements with brackets of their own.
        let inside = first.text.strip_prefix('[').filter(|_| last.text.ends_with(']') && !last.quoted)?;
        let is_list = match inside.strip_suffix(']').filter(|_| is_alone) {
            Some(inside) => {
                inside.is_empty() || inside.starts_with(['"', '\'']) || inside.contains(' ') && !inside.contains(']')
            }
            None => inside.matches('[').count() >= inside.matches(']').count(),
        };
        is_list.then_some(Ambiguity { span, reading: &KEEPS_BRACKETS })
    }

    /// The text of one element, or of them all.
    pub fn text_of(&self, element: Option<usize>) -> Cow<'a, str> {
        match (element, &self.whole, &self.parts[..]) {
            (Some(position), ..) => self.parts.get(position).map(|element| element.text.clone()).unwrap_or_default(),
            (None, Some(whole), _) => whole.clone(),
            (None, None, [only]) => only.text.clone(),
            (None, None, parts) => parts.iter().map(|element| &*element.text).collect::<Vec<_>>().join(", ").into(),
        }
    }
}

impl<'a> From<Element<'a>> for Elements<'a> {
    #[inline]
    fn from(only: Element<'a>) -> Self {
        Elements { parts: SmallVec::from_buf([only]), ..Elements::default() }
    }
}

impl<'a> FromIterator<Element<'a>> for Elements<'a> {
    fn from_iter<I: IntoIterator<Item = Element<'a>>>(parts: I) -> Self {
        Elements { parts: parts.into_iter().collect(), ..Elements::default() }
    }
}

/// The parts of `text` between its commas and line breaks.
pub(crate) fn split_list(text: &str) -> impl Iterator<Item = &str> {
    text.split([',', '\n']).map(trim).filter(|part| !part.is_empty())
}

const KEEPS_QUOTES: Reading = Reading {
    weight: Weight::Cause,
    code: Code::InvalidType,
    message: "the quotes are part of the value",
    help: "remove them",
};

/// The first of these decoded elements that still stands in quotes.
pub(crate) fn kept_quotes(elements: &[Element<'_>]) -> Option<Ambiguity> {
    let is_quoted = |text: &str| {
        [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')].into_iter().any(|(open, close)| {
            text.strip_prefix(open)
                .and_then(|rest| rest.strip_suffix(close))
                .is_some_and(|inside| !inside.contains(close))
        })
    };
    let span = elements.iter().find(|element| is_quoted(&element.text))?.span?;
    Some(Ambiguity { span, reading: &KEEPS_QUOTES })
}
