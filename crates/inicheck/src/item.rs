//! One item of a resolved config.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use inicheck_core::internal::{MASK, shown};

use crate::master::Known;
use crate::resolve::{Remark, SectionState, Slot, Source, Written, cast, literal, same_value, wording};
use crate::{Context, Entry, Error, ErrorKind, FromValue, Problem, UserConfig, Value};

/// Where a value came from.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin<'a> {
    /// The user's file, at this range of [`Document::text`](crate::Document::text).
    File(Range<usize>),
    /// The master's default.
    Default,
    /// The recipe of this name.
    Recipe(&'a str),
    /// [`UserConfig::set`].
    Program,
}

/// One item of a [`UserConfig`].
#[derive(Clone, Copy)]
pub struct Item<'a> {
    config: &'a UserConfig,
    section_name: &'a str,
    section: &'a SectionState,
    position: usize,
}

impl<'a> Item<'a> {
    #[inline]
    pub(crate) fn new(config: &'a UserConfig, section: usize, position: usize) -> Self {
        let section_name = config.state.sections.get_index(section).map_or("", |(name, _)| name);
        Item { config, section_name, section: &config.state.sections[section], position }
    }

    /// The name of its section, in lower case.
    pub fn section(&self) -> &'a str {
        self.section_name
    }

    /// Its name, in lower case.
    pub fn name(&self) -> &'a str {
        self.section.slots.get_index(self.position).map_or("", |(name, _)| name)
    }

    /// Its value. One that could not be cast stands as its text.
    pub fn value(&self) -> &'a Value {
        &self.section.values[self.position].value
    }

    /// Whether the value, and each element of it, could be cast.
    pub fn is_cast(&self) -> bool {
        self.section.values[self.position].is_cast
    }

    /// The value as a Rust type.
    ///
    /// # Errors
    ///
    /// If it could not be cast, or does not fit `T`.
    pub fn get<T: FromValue>(&self) -> Result<T, Error> {
        T::from_value(self.cast_value()?).map_err(|problem| self.refusal(&literal(self.value()).0, &problem))
    }

    /// Where the value came from.
    pub fn origin(&self) -> Origin<'a> {
        let source = &self.slot().source;
        match (source, source.raw()) {
            (_, Some(raw)) => Origin::File(self.config.document().tree().value_span(raw).range()),
            (Source::Recipe(position, _), _) => {
                Origin::Recipe(self.config.master().recipes()[*position as usize].name())
            }
            (Source::Program(_), _) => Origin::Program,
            _ => Origin::Default,
        }
    }

    /// What the master says about it, unless it is unknown.
    pub fn entry(&self) -> Option<&'a Entry> {
        self.known().map(|known| &known.entry)
    }

    /// The master's default for it, cast; `None` if it is unknown.
    pub fn default_value(&self) -> Option<Value> {
        let known = self.known()?;
        Some(cast(known, &Written::of_words(&known.entry.spec().default), &self.context()?, drop).value)
    }

    /// Whether its value equals its default, as its type.
    pub fn is_default(&self) -> bool {
        matches!(self.slot().source, Source::Default)
            || self.default_value().is_some_and(|default| same_value(self.value(), &default))
    }

    /// The value as a report may show it: masked if it may be a password.
    #[doc(hidden)]
    pub fn shown_value(&self) -> Cow<'a, Value> {
        if self.is_hidden() && !self.value().is_none() { Cow::Owned(MASK.into()) } else { Cow::Borrowed(self.value()) }
    }

    /// The texts of its elements, before they were cast. Those of a password are not masked.
    #[doc(hidden)]
    pub fn texts(&self) -> Vec<(String, bool)> {
        self.written().elements.into_iter().map(|element| (element.text.into_owned(), element.quoted)).collect()
    }

    /// The elements of a value, each cast, even if the item is no list.
    #[doc(hidden)]
    pub fn cast_elements(&self) -> Option<Vec<Value>> {
        let (known, context) = self.known().zip(self.context())?;
        let element = |word| {
            Some(cast(known, &Written::of_words(&[word]), &context, drop))
                .filter(|cast| cast.is_cast)
                .map(|cast| cast.value)
        };
        self.written().to_words().into_iter().map(element).collect()
    }

    /// The value, or the reason that it could not be cast.
    #[doc(hidden)]
    pub fn cast_value(&self) -> Result<&'a Value, Error> {
        let Some((known, context)) = self.known().zip(self.context()).filter(|_| !self.is_cast()) else {
            return Ok(self.value());
        };
        let (written, mut refusal) = (self.written(), None);
        cast(known, &written, &context, |remark| {
            if let (Remark::Problem(element, problem), None) = (remark, &refusal)
                && problem.parts().severity > crate::Severity::Note
            {
                refusal = Some(self.refusal(&written.text_of(element), &problem));
            }
        });
        Err(refusal.unwrap_or_else(|| self.refusal("", &Problem::error("it could not be cast"))))
    }

    pub(crate) fn refusal(&self, text: &str, problem: &Problem) -> Error {
        let document = self.config.document();
        let line = self
            .slot()
            .source
            .raw()
            .map(|raw| format!(":{}", document.line_of(raw.name.start as usize)))
            .unwrap_or_default();
        let finding =
            wording(&format!("{} in [{}]", shown(self.name()), self.section_name), text, self.is_hidden(), problem);
        let help = finding.help().map(|help| format!("; {help}")).unwrap_or_default();
        Error::new(ErrorKind::Type, format!("{}{line}: {}{help}", document.name(), finding.message()))
    }

    pub(crate) fn is_hidden(&self) -> bool {
        self.config.inputs().hides(self.name(), self.known())
            || self.value().elements().iter().any(|value| matches!(value, Value::Secret(_)))
    }

    pub(crate) fn slot(&self) -> &'a Slot {
        &self.section.slots[self.position]
    }

    pub(crate) fn known(&self) -> Option<&'a Known> {
        self.slot().known.map(|id| self.config.master().0.known(id))
    }

    pub(crate) fn written(&self) -> Written<'a> {
        self.config.inputs().written(&self.slot().source, self.known(), self.context().as_ref())
    }

    fn context(&self) -> Option<Context<'a>> {
        self.known().map(|known| self.config.inputs().context(self.section_name, self.name(), known))
    }
}

impl fmt::Debug for Item<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}: {:?}", self.section_name, self.name(), self.shown_value())
    }
}
