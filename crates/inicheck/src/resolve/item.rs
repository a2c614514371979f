//! One item of a resolved config.

use std::fmt;
use std::ops::Range;

use inicheck_checkers::{Context, Problem};
use inicheck_core::internal::{Elements, Secrecy};
use inicheck_core::master::Word;
use inicheck_core::wording::shown;
use inicheck_core::{Entry, Error, ErrorKind, Identifier, Severity, Value};

use super::config::UserConfig;
use super::from_value::FromValue;
use super::state::{SectionKey, SectionState, Slot, Source};
use crate::schema::cast::{Cast, Remark, cast, elements_of_default, elements_of_words, literal, wording, words_of};
use crate::schema::typed_entry::TypedEntry;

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
    /// [`UserConfig::set`], or [`Layers::value`](crate::Layers::value).
    Program,
    /// The environment variable of this name.
    Variable(&'a str),
}

/// One item of a [`UserConfig`].
#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub(crate) config: &'a UserConfig,
    section_name: &'a SectionKey,
    section: &'a SectionState,
    #[cfg_attr(not(feature = "serde"), expect(dead_code))]
    section_position: usize,
    name: &'a Identifier,
    position: usize,
}

impl UserConfig {
    /// The items of a section, in all of its occurrences; none if it is not there.
    pub fn items_in(&self, section: &str) -> impl Iterator<Item = Item<'_>> + use<'_> {
        self.occurrences(section).flat_map(|occurrence| occurrence.items())
    }

    /// The items of all sections.
    pub fn items(&self) -> impl Iterator<Item = Item<'_>> {
        self.state.present().flat_map(|(position, ..)| self.items_at(position))
    }

    /// The items that the master knows and whose values differ from their defaults, compared as their type.
    pub fn non_defaults(&self) -> impl Iterator<Item = Item<'_>> {
        self.items().filter(|item| item.entry().is_some() && !item.is_default())
    }

    pub(crate) fn items_at(&self, section_position: usize) -> impl Iterator<Item = Item<'_>> {
        self.state.sections.get_index(section_position).into_iter().flat_map(move |(section_name, section)| {
            section.present().map(move |(position, name, _)| Item {
                config: self,
                section_name,
                section,
                section_position,
                name,
                position,
            })
        })
    }

    /// An item with its value and its origin, if it is there. For a repeated section, it is the item of the first
    /// occurrence.
    pub fn item(&self, section: &str, item: &str) -> Option<Item<'_>> {
        let section = self.naming().section(section);
        let section = self.master().schema.alias_of(&section).unwrap_or(section);
        self.item_named(self.state.occurrences(&section).next()?, item)
    }

    pub(crate) fn item_named(&self, section: usize, item: &str) -> Option<Item<'_>> {
        self.item_at(
            section,
            &self.master().schema.identify_item(self.state.sections.get_index(section)?.1.section_id, item),
        )
    }

    /// The item that has the same names as one of another config, in the same occurrence of its section.
    pub fn counterpart(&self, item: &Item<'_>) -> Option<Item<'_>> {
        self.item_at(self.state.sections.get_index_of(item.section_name)?, item.name)
    }

    #[cfg(feature = "serde")]
    pub(crate) fn item_by_key(&self, (section, slot): (usize, usize)) -> Option<Item<'_>> {
        self.item_at(section, self.state.sections.get_index(section)?.1.slots.get_index(slot)?.0)
    }

    pub(crate) fn item_at(&self, section_position: usize, item: &Identifier) -> Option<Item<'_>> {
        let (section_name, section) = self.state.sections.get_index(section_position)?;
        let (position, name, slot) = section.slots.get_full(item)?;
        (slot.is_present() && !section.is_removed).then_some(Item {
            config: self,
            section_name,
            section,
            section_position,
            name,
            position,
        })
    }
}

impl<'a> Item<'a> {
    /// The name of its section, in lower case.
    pub fn section(&self) -> &'a str {
        self.section_name.name()
    }

    /// Its name, in lower case.
    pub fn name(&self) -> &'a str {
        self.identifier().name()
    }

    /// Its name with the master's spelling, or else the file's.
    pub fn identifier(&self) -> &'a Identifier {
        self.name
    }

    /// The name of its section, with the master's spelling, or else the file's.
    pub fn section_identifier(&self) -> &'a Identifier {
        self.section_name
    }

    /// If its section repeats, the number of earlier sections with the same name.
    pub fn occurrence(&self) -> Option<usize> {
        self.section.repeats.then_some(self.section_name.occurrence as usize)
    }

    /// Its value. A value that could not be cast is returned as its text.
    pub fn value(&self) -> &'a Value {
        &self.cast().value
    }

    /// Whether the value, and each element of it, could be cast.
    pub fn is_cast(&self) -> bool {
        self.cast().is_cast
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
        let given = source
            .raw()
            .and_then(|raw| self.config.inputs().source_at(raw.name))
            .filter(|source| source.given.is_some());
        match (source, source.raw()) {
            (_, Some(_)) if given.is_some() => Origin::Variable(given.map_or("", |variable| &variable.name[1..])),
            (_, Some(raw)) => Origin::File(self.config.document().tree().value_span(raw).range()),
            (Source::Recipe { position, .. }, _) => {
                Origin::Recipe(self.config.master().recipes()[*position as usize].name())
            }
            (Source::Program(_), _) => Origin::Program,
            _ => Origin::Default,
        }
    }

    /// The name of the file that sets its value, and the line there.
    pub fn file_and_line(&self) -> Option<(&'a str, usize)> {
        let (raw, document) =
            (self.slot().source.raw().filter(|_| matches!(self.origin(), Origin::File(_)))?, self.config.document());
        let position =
            document.tree().items.partition_point(|item| item.name.start() <= raw.name.start()).checked_sub(1)?;
        self.config.origins.get_or_init(|| document.item_origins()).get(position).map(|(file, line)| (&**file, *line))
    }

    /// Where its value came from, in words: `site.ini:4`, `$APP_DB__PORT`, `the default`.
    pub fn origin_in_words(&self) -> String {
        match (self.origin(), self.file_and_line()) {
            (_, Some((file, line))) => format!("{file}:{line}"),
            (Origin::Variable(name), _) => format!("${name}"),
            (Origin::Recipe(name), _) => format!("the recipe {name}"),
            (Origin::Program, _) => "the program".to_owned(),
            _ => "the default".to_owned(),
        }
    }

    /// What the master says about it, unless it is unknown.
    pub fn entry(&self) -> Option<&'a Entry> {
        self.typed_entry().map(|typed| &typed.entry)
    }

    /// The master's default for it, or else the program's own in the target, cast; `None` if the item is unknown.
    pub fn default_value(&self) -> Option<Value> {
        let typed = self.typed_entry()?;
        let own = self.program_default().filter(|_| typed.spec.default.is_empty());
        let written = own.map_or_else(|| elements_of_default(typed), elements_of_words);
        Some(cast(typed, &written, &self.context()?, drop).value)
    }

    pub(crate) fn program_default(&self) -> Option<&'a [Word]> {
        let typed = self.typed_entry().filter(|typed| typed.spec.about.is_some())?;
        typed.program_default(&self.config.inputs().targets_of(self.section.section_id))
    }

    /// Whether its value equals its default, as its type.
    pub fn is_default(&self) -> bool {
        matches!(self.slot().source, Source::Default)
            || self.default_value().is_some_and(|default| Value::is_same(self.value(), &default))
    }

    pub(crate) fn refusal(&self, text: &str, problem: &Problem) -> Error {
        let place = self
            .slot()
            .source
            .raw()
            .map_or_else(|| self.config.document().name().to_owned(), |_| self.origin_in_words());
        let finding = wording(
            &format!("{} in [{}]", shown(self.identifier().spelling()), self.section_identifier()),
            text,
            self.secrecy() > Secrecy::Plain,
            problem,
        );
        let help = finding.help().map(|help| format!("; {help}")).unwrap_or_default();
        Error::new(ErrorKind::Type, format!("{place}: {}{help}", finding.message()))
    }

    pub(crate) fn cast(&self) -> &'a Cast {
        &self.section.values[self.position]
    }

    /// The position of its section, and its own there.
    #[cfg(feature = "serde")]
    pub(crate) fn key(&self) -> (usize, usize) {
        (self.section_position, self.position)
    }

    pub(crate) fn slot(&self) -> &'a Slot {
        &self.section.slots[self.position]
    }

    pub(crate) fn typed_entry(&self) -> Option<&'a TypedEntry> {
        self.slot().entry_id.map(|id| self.config.master().schema.typed_entry(id))
    }

    pub(crate) fn elements(&self) -> Elements<'a> {
        self.config.inputs().elements(&self.slot().source, self.typed_entry(), self.context().as_ref())
    }

    fn context(&self) -> Option<Context<'a>> {
        self.typed_entry().map(|typed| self.config.inputs().context(self.section_name, self.identifier(), typed))
    }
}

impl fmt::Debug for Item<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}: {:?}", self.section(), self.masked_name(self.name(), Secrecy::Likely), self.shown_value())
    }
}

/// For the Python package.
#[doc(hidden)]
impl<'a> Item<'a> {
    /// The texts of its elements, before they were cast. Those of a password are not masked.
    pub fn texts(&self) -> Vec<(String, bool)> {
        self.elements().parts.into_iter().map(|element| (element.text.into_owned(), element.quoted)).collect()
    }

    /// The elements of a value, each cast, even if the item is no list.
    pub fn cast_elements(&self) -> Option<Vec<Value>> {
        let (typed, context) = self.typed_entry().zip(self.context())?;
        let element = |word| {
            Some(cast(typed, &elements_of_words(&[word]), &context, drop))
                .filter(|cast| cast.is_cast)
                .map(|cast| cast.value)
        };
        words_of(&self.elements()).into_iter().map(element).collect()
    }

    /// The value, or the reason that it could not be cast.
    pub fn cast_value(&self) -> Result<&'a Value, Error> {
        let Some((typed, context)) = self.typed_entry().zip(self.context()).filter(|_| !self.is_cast()) else {
            return Ok(self.value());
        };
        let (written, mut refusal) = (self.elements(), None);
        cast(typed, &written, &context, |remark| {
            if let (Remark::Problem(element, problem), None) = (remark, &refusal)
                && problem.parts().severity > Severity::Note
            {
                refusal = Some(self.refusal(&written.text_of(element), &problem));
            }
        });
        Err(refusal.unwrap_or_else(|| self.refusal("", &Problem::error("it could not be cast"))))
    }
}
