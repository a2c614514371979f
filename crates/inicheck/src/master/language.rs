//! The language of masters, for a program that helps to write one: its [`Keyword`]s, and the [`outline`] of a text.

use std::fmt;
use std::ops::Range;

use inicheck_checkers::internal::type_in_words;
use inicheck_core::Error;
use inicheck_core::master::keywords::{self, Form, Role};
use inicheck_core::master::spec::RULES_SECTION;
use inicheck_core::master::{Format, Outline};
use inicheck_core::text::keyword;

/// A word that means something in a master.
#[derive(Clone, Copy)]
pub struct Keyword(&'static keywords::Keyword);

/// The words that are allowed in one place of a master.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Vocabulary {
    /// The names of the special sections.
    Headers,
    /// The items of `[@inicheck]`.
    Settings,
    /// The special items of a section.
    SpecialItems,
    /// The properties of an entry or a named type.
    Entry,
    /// The properties of `@section`.
    Section,
    /// The properties of a rule.
    Rule,
    /// The conditions of a recipe's trigger.
    Trigger,
    /// The actions of a recipe's edit.
    Edit,
}

/// A header or an item of a master.
#[derive(Debug, Clone)]
pub struct Heading {
    name: Range<usize>,
    end: usize,
    items: Vec<Heading>,
    format: Format,
}

/// The sections of a master's text, which may be broken. Ranges do not count a byte-order mark.
///
/// # Errors
///
/// If it is not text, or exceeds a limit.
pub fn outline(text: &str) -> Result<Vec<Heading>, Error> {
    let Outline { sections, format, .. } = Outline::new("the master", text.into(), keywords::is_text)?;
    let sections = sections.into_iter().map(|section| {
        let items = section.items.iter();
        let items =
            items.map(|item| Heading { name: item.name.range(), end: item.body.end(), items: Vec::new(), format });
        let items = Vec::from_iter(items);
        Heading {
            name: section.name.range(),
            end: items.last().map_or(section.name.end(), |last| last.end),
            items,
            format,
        }
    });
    Ok(sections.collect())
}

/// What the values of a built-in type are, in a few words, such as "a whole number".
pub fn built_in_type(name: &str) -> Option<&'static str> {
    match &*keyword(name) {
        "lowercase" => Some("text, which is converted to lower case"),
        name => type_in_words(name),
    }
}

impl Heading {
    /// The range of its name.
    pub fn name_span(&self) -> Range<usize> {
        self.name.clone()
    }

    /// From its name to the end of all that belongs to it.
    pub fn span(&self) -> Range<usize> {
        self.name.start..self.end
    }

    /// The items of a section.
    pub fn items(&self) -> &[Heading] {
        &self.items
    }

    /// The number of its master's format.
    pub fn format(&self) -> u32 {
        if self.format == Format::One { 1 } else { 2 }
    }

    /// As [`Vocabulary::within`] for this section, whose name is `name`, and by the format of its master.
    pub fn vocabulary(&self, name: &str, item: Option<&str>) -> Option<Vocabulary> {
        Vocabulary::in_format(self.format, name, item)
    }
}

impl Vocabulary {
    /// The vocabulary for the items of a section. With an `item`, it is the vocabulary for the properties of that item.
    /// A setting has no properties. This function is for a master of format 1; [`Heading::vocabulary`] knows the
    /// format.
    pub fn within(section: &str, item: Option<&str>) -> Option<Vocabulary> {
        Vocabulary::in_format(Format::One, section, item)
    }

    fn in_format(format: Format, section: &str, item: Option<&str>) -> Option<Vocabulary> {
        let (section, item) = (keyword(section), item.map(keyword));
        let is_recipe = format.is_recipe(&section);
        Some(match item.as_deref() {
            None if section == "@inicheck" => Vocabulary::Settings,
            None if is_recipe || section == "@types" || section == RULES_SECTION => return None,
            None => Vocabulary::SpecialItems,
            Some(_) if section == "@inicheck" => return None,
            Some(item) if is_recipe && item.contains("trigger") => Vocabulary::Trigger,
            Some(_) if is_recipe => Vocabulary::Edit,
            Some(item) if section == RULES_SECTION || item.starts_with("@rule ") => Vocabulary::Rule,
            Some("@section") => Vocabulary::Section,
            Some(_) => Vocabulary::Entry,
        })
    }

    /// Its words.
    pub fn keywords(self) -> impl Iterator<Item = Keyword> {
        let role = match self {
            Vocabulary::Headers => Role::Header,
            Vocabulary::Settings => Role::Setting,
            Vocabulary::SpecialItems => Role::SpecialItem,
            Vocabulary::Entry => Role::Entry,
            Vocabulary::Section => Role::Section,
            Vocabulary::Rule => Role::Rule,
            Vocabulary::Trigger => Role::Trigger,
            Vocabulary::Edit => Role::Edit,
        };
        keywords::keywords(role).map(Keyword)
    }
}

impl Keyword {
    /// The word itself.
    pub fn name(&self) -> &'static str {
        self.0.name
    }

    /// What it does, in a sentence or two. Code is in backticks.
    pub fn meaning(&self) -> &'static str {
        self.0.help
    }

    /// The words that its value can be, if they are fixed.
    pub fn values(&self) -> Vec<&'static str> {
        self.0.values()
    }

    /// Whether its value is text for people, which may contain commas.
    pub fn takes_text(&self) -> bool {
        matches!(self.0.form, Form::Text)
    }
}

impl fmt::Debug for Keyword {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Keyword").field("name", &self.name()).field("meaning", &self.meaning()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::Vocabulary::*;
    use inicheck_core::master::read::parse_master;

    #[test]
    fn each_keyword_has_a_meaning_and_the_reader_takes_its_values() {
        for (vocabulary, start, separator) in [
            (Headers, "", ""),
            (SpecialItems, "", ""),
            (Trigger, "", ""),
            (Settings, "[@inicheck]\n", ": "),
            (Entry, "[s]\nn: ", " = "),
            (Section, "[s]\n@section: ", " = "),
            (Rule, "[s]\n@rule r: check = a, ", " = "),
            (Edit, "[recipe]\ns: ", " = "),
        ] {
            for keyword in vocabulary.keywords() {
                assert!(!keyword.meaning().is_empty(), "{keyword:?}");
                for text in keyword.values().iter().map(|value| [start, keyword.name(), separator, value].concat()) {
                    assert!(parse_master("", text.clone().into(), 0).is_ok(), "{text}");
                }
            }
        }
    }
}
