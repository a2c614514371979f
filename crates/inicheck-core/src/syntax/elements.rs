//! The texts of a value's elements. Where one ends depends on the item's type.

use std::borrow::Cow;

use smallvec::SmallVec;

use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::{Code, Severity};
use crate::place::span::Span;
use crate::wording::shown;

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

/// A part of a value that may not have been read as it was meant.
#[derive(Clone, Copy)]
pub struct Ambiguity {
    pub(crate) span: Span,
    pub(crate) reading: &'static Reading,
}

/// One way in which a part of a value is read, in the words of a finding.
pub(crate) struct Reading {
    pub severity: Severity,
    pub code: Code,
    pub message: &'static str,
    pub help: &'static str,
}

const KEEPS_BRACKETS: Reading = Reading {
    severity: Severity::Warning,
    code: Code::InvalidType,
    message: "the brackets around the list are read as part of its first and last element",
    help: "write a list with nothing but commas: a, b",
};
const IS_ONE_ELEMENT: Reading = Reading {
    severity: Severity::Note,
    code: Code::QuotedList,
    message: "the quotes make one element of the whole list",
    help: "for several elements, remove the quotes; for just this one, put a comma after it",
};

impl Ambiguity {
    /// The finding about it, for an item that is spelled `item`.
    #[cold]
    pub fn finding(&self, item: &str) -> Diagnostic {
        let Reading { severity, code, message, help } = *self.reading;
        Diagnostic::new(severity, code, format!("in {}, {message}", shown(item))).at(self.span).advise(help)
    }
}

impl<'a> Elements<'a> {
    /// The value of an item that has no separator.
    pub fn bare() -> Self {
        Elements { is_bare: true, ..Elements::default() }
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
