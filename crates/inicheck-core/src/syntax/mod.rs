//! The questions that a dialect answers, and the parts that dialects are made of.

pub(crate) mod comment;
pub(crate) mod elements;
pub(crate) mod foreign;
pub(crate) mod interpolate;

pub(crate) mod tree;

use std::borrow::Cow;

use self::elements::{Element, Elements, Expected};
use self::tree::{RawValue, Tree};
use crate::name::Naming;
use crate::place::lines::LongLine;
use crate::place::span::Span;
use crate::text::{is_none, trim};
use crate::value::Value;

/// All that differs between dialects.
pub trait Syntax: Sync {
    /// Splits a text into headers and items.
    fn scan(&self, text: &str, inline_comments: bool) -> Result<Tree, LongLine>;

    /// How names are compared.
    fn naming(&self) -> Naming {
        Naming::default()
    }

    /// A value as one text: decoded, and not interpolated.
    fn whole_text<'a>(&self, value: RawValue<'a>) -> Cow<'a, str>;

    /// A value as the elements that its type takes. With no type, the item is unknown.
    fn elements<'a>(&self, value: RawValue<'a>, expected: Option<&dyn Expected>) -> Elements<'a> {
        self.split(self.whole_text(value), value.span(), expected)
    }

    /// The same for a text that is decoded already. It stays whole, unless the item is a list.
    fn split<'a>(&self, text: Cow<'a, str>, span: Span, expected: Option<&dyn Expected>) -> Elements<'a> {
        if let Some(expected) = expected.filter(|expected| expected.is_list()) {
            let parts = text.split([',', '\n']).map(trim).filter(|part| !part.is_empty());
            let elements: Elements<'_> =
                parts.map(|part| Element { text: part.to_owned().into(), quoted: false, span: Some(span) }).collect();
            return Elements { ambiguity: elements.as_one_text(span, expected), ..elements };
        }
        let quoted = expected.is_some_and(|expected| expected.is_text()) && !is_none(&text);
        Element { text, quoted, span: Some(span) }.into()
    }

    /// `text` as it must be written to read back as exactly one element, or the reason that it cannot be.
    fn spell_element<'t>(&self, text: &'t str, is_in_list: bool) -> Result<Cow<'t, str>, &'static str>;

    /// A list as one text, in which each element keeps its own quotes and line.
    fn list_text<'a>(&self, value: RawValue<'a>) -> Cow<'a, str> {
        self.whole_text(value)
    }

    /// Whether a file is refused for giving an item or a section twice.
    fn refuses_repeats(&self) -> bool {
        false
    }

    /// Whether an item with nothing after its separator is given, as an empty text.
    fn has_empty_values(&self) -> bool {
        false
    }

    /// Whether items may stand above the first header.
    fn has_global_section(&self) -> bool {
        true
    }

    /// The spelling of the section whose items all others inherit.
    fn inherited_section(&self) -> Option<&'static str> {
        None
    }

    /// Whether `%(name)s` stands for another item's value.
    fn interpolates(&self) -> bool {
        false
    }
}

impl dyn Syntax {
    /// A value as it must be written to read back the same, with `\n` between its lines, or the reason that it cannot.
    pub fn spell(&self, value: &Value) -> Result<String, &'static str> {
        let element = |element: &Value| {
            let text = match element {
                Value::Text(text) => text,
                Value::Secret(secret) => secret.expose(),
                Value::Path(path) => path.to_str().ok_or("it is a path that is not Unicode")?,
                Value::List(_) => return Err("it is a list within a list"),
                plain => return Ok(plain.to_string()),
            };
            self.spell_element(text, matches!(value, Value::List(_))).map(Into::into)
        };
        match value.elements() {
            [] => Ok(Value::None.to_string()),
            elements => Ok(elements.iter().map(element).collect::<Result<Vec<String>, _>>()?.join(", ")),
        }
    }

    /// The same, even through interpolation.
    pub fn spell_literally(&self, value: &Value) -> Result<String, &'static str> {
        self.spell(value).map(|text| if self.interpolates() { text.replace('%', "%%") } else { text })
    }
}
