//! Casts the text of one field, and holds it to the attributes that need no master.

use std::cell::Cell;
use std::cmp::Ordering;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use inicheck_checkers::internal::{Surroundings, built_in_checker};
use inicheck_checkers::{Checker, Context, Shape};
use inicheck_core::file::absolute;
use inicheck_core::internal::{Comparison, Element, Elements, Expected, RawItem, compare};
use inicheck_core::text::is_none;
use inicheck_core::{Span, Value};

use super::lines::{Lines, folder_of};
use super::{NeedsMaster, sure};
use crate::derived::model::{Field, Type};
use crate::resolve::stack::StackedFile;
use crate::schema::cast::literal;

/// Where the text of a field is.
#[derive(Clone, Copy)]
pub(super) enum Text<'a> {
    Default,
    Line(&'a StackedFile, &'a RawItem),
    Variable(&'a str),
    Program(&'a Value),
}

pub(super) fn cast(field: &Field, text: Text<'_>, lines: &Lines<'_>) -> Result<Value, NeedsMaster> {
    let Type::Value(declared) = &field.element else { return Err(NeedsMaster) };
    let type_name = *field.attribute("type").and_then(<[_]>::first).unwrap_or(&declared.types[0]);
    let checker = built_in_checker(if matches!(type_name, "string" | "str") { "rawstring" } else { type_name });
    let checker = checker.filter(|checker| checker.only_casts() || type_name == "url").ok_or(NeedsMaster)?;
    let folder = match text {
        _ if type_name != "path" => PathBuf::new(),
        Text::Line(file, _) => folder_of(&file.path),
        Text::Variable(_) => absolute(Path::new("")),
        Text::Default | Text::Program(_) => lines.folder().to_owned(),
    };
    let context =
        Context::new("", "", &lines.entry, Surroundings { folder: &folder, date_order: None, check_urls: false });
    let reading = Reading { field, checker, shape: checker.shape(), context, has_doubt: Cell::new(false) };

    let literal_element = |text| Element { text, quoted: true, span: None };
    let default = field.attribute("default");
    let written: Elements<'_> = match text {
        Text::Line(file, raw) => file.document.syntax().elements(file.document.value_of(raw), Some(&reading)),
        Text::Variable(text) => Elements::of_text(text.into(), Span::default(), Some(&reading)),
        Text::Program(Value::None | Value::List(_)) => return Err(NeedsMaster),
        Text::Program(value) => literal_element(literal(value).0).into(),
        Text::Default => Elements {
            is_empty_list: field.is_list && (default.is_some() || !field.is_optional),
            ..default.unwrap_or_default().iter().map(|word| literal_element((*word).into())).collect()
        },
    };
    sure(written.ambiguity.is_none() && !written.is_opaque && !reading.has_doubt.get())?;
    // The word means None or itself, by more rules than are worth having here. An enum has it or refuses it.
    sure(!declared.options.is_empty() || written.parts.iter().all(|element| !is_none(&element.text)))?;
    let is_omitted = matches!(text, Text::Default) && default.is_none();
    let value = match &written.parts[..] {
        [] if is_omitted && field.is_optional => Value::None,
        [] if written.is_empty_list => Value::List(Vec::new()),
        [only] if !field.is_list => reading.cast(&only.text)?,
        parts @ [_, ..] if field.is_list => {
            Value::List(parts.iter().map(|part| reading.cast(&part.text)).collect::<Result<_, _>>()?)
        }
        _ => return Err(NeedsMaster),
    };
    reading.check(&value, &written, is_omitted).map(|()| value)
}

/// What the type of a field expects of its text.
struct Reading<'a> {
    field: &'a Field,
    checker: &'a Arc<dyn Checker>,
    shape: Shape,
    context: Context<'a>,
    has_doubt: Cell<bool>,
}

impl Reading<'_> {
    fn cast(&self, text: &str) -> Result<Value, NeedsMaster> {
        self.checker.cast(text, &self.context).or(Err(NeedsMaster))
    }

    fn check(&self, value: &Value, written: &Elements<'_>, is_omitted: bool) -> Result<(), NeedsMaster> {
        let elements = if value.is_none() { &[] } else { value.elements() };
        let is_within = |bound: &str, beyond: Ordering| {
            let bound = self.cast(bound)?;
            let is_within = |element| matches!(compare(element, &bound), Comparison::Ordered(order) if order != beyond);
            sure(elements.iter().all(is_within))
        };
        let length = || match value {
            Value::None => None,
            Value::List(elements) => Some(elements.len()),
            _ => written.parts.first().map(|only| only.text.chars().count()),
        };
        let count = |word: &str| word.parse::<usize>().or(Err(NeedsMaster));
        self.field.attributes.iter().try_for_each(|attribute| match (attribute.name, attribute.words) {
            ("default" | "type" | "description" | "url" | "deprecated" | "expected" | "renamed_from", _) => Ok(()),
            ("min", [min]) => is_within(min, Ordering::Less),
            ("max", [max]) => is_within(max, Ordering::Greater),
            ("min_length", [min]) => count(min).and_then(|min| sure(length().is_none_or(|length| length >= min))),
            ("max_length", [max]) => count(max).and_then(|max| sure(length().is_none_or(|length| length <= max))),
            ("required", ["true"]) => sure(!is_omitted),
            ("options", options) => {
                sure(written.parts.iter().all(|element| options.contains(&&*element.text) && !is_none(&element.text)))
            }
            _ => Err(NeedsMaster),
        })
    }
}

impl Expected for Reading<'_> {
    fn is_list(&self) -> bool {
        self.field.is_list
    }

    fn is_number(&self) -> bool {
        self.shape == Shape::Number
    }

    fn is_text(&self) -> bool {
        matches!(self.shape, Shape::Word | Shape::Verbatim)
    }

    fn keeps_commas(&self) -> bool {
        self.shape == Shape::Verbatim
    }

    fn keeps_outer_commas(&self) -> bool {
        self.keeps_commas()
    }

    fn has_empty_list(&self) -> bool {
        self.field.is_list
    }

    fn is_secret(&self) -> bool {
        self.checker.is_secret()
    }

    /// For a text, or one that is not plainly of its type, the answer depends on options and warnings.
    fn is_whole(&self, text: &str) -> bool {
        let is_whole = !self.is_text() && self.cast(text).is_ok();
        self.has_doubt.set(self.has_doubt.get() || !is_whole);
        is_whole
    }
}
