//! The language of masters, for a program that helps to write one: its [`Keyword`]s, and the [`outline`] of a text.

use std::ops::Range;

use inicheck_core::internal::grammar::Outline;
use inicheck_core::master::read::entries::{ENTRY_PROPERTIES, RULE_PROPERTIES, SECTION_PROPERTIES};
use inicheck_core::master::read::recipe::CONDITIONS;
use inicheck_core::master::read::settings::SETTINGS;
use inicheck_core::master::spec::RULES_SECTION;
use inicheck_core::text::keyword;
use inicheck_core::{Dialect, Error};

/// A word that means something in a master.
#[derive(Debug, Clone, Copy)]
pub struct Keyword {
    name: &'static str,
    meaning: &'static str,
}

/// What stands in one place of a master.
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
    /// Those of `@section`.
    Section,
    /// Those of a rule.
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
}

/// The sections of a master's text, which may be broken. Ranges do not count a byte-order mark.
///
/// # Errors
///
/// If it is no text, or is past a limit.
pub fn outline(text: &str) -> Result<Vec<Heading>, Error> {
    let sections = Outline::new("the master", text.into())?.sections.into_iter().map(|section| {
        let items = section.items.iter();
        let items = items.map(|item| Heading { name: item.name.range(), end: item.body.end(), items: Vec::new() });
        let items = Vec::from_iter(items);
        Heading { name: section.name.range(), end: items.last().map_or(section.name.end(), |last| last.end), items }
    });
    Ok(sections.collect())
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
}

impl Vocabulary {
    /// That of the items of a section, or with an `item` that of its properties. A setting has none.
    pub fn within(section: &str, item: Option<&str>) -> Option<Vocabulary> {
        let (section, item) = (keyword(section), item.map(keyword));
        let is_recipe = section.contains("recipe") && !section.starts_with('@');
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
        let names = match self {
            Vocabulary::Headers => &["@inicheck", "@types", "@global", "@any", RULES_SECTION, "@group"],
            Vocabulary::Settings => SETTINGS,
            Vocabulary::SpecialItems => &["@section", "@rule"],
            Vocabulary::Entry => ENTRY_PROPERTIES,
            Vocabulary::Section => SECTION_PROPERTIES,
            Vocabulary::Rule => RULE_PROPERTIES,
            Vocabulary::Trigger => CONDITIONS,
            Vocabulary::Edit => &["apply_defaults", "default_item", "remove_item", "remove_section"],
        };
        names.iter().map(|&name| Keyword { name, meaning: meaning(name) })
    }
}

impl Keyword {
    /// The word itself.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it does, in a sentence.
    pub fn meaning(&self) -> &'static str {
        self.meaning
    }

    /// The words that its value can be, if they are fixed.
    pub fn values(&self) -> Vec<&'static str> {
        #[rustfmt::skip]
        const FLAGS: [&str; 14] = [
            "allow_none", "repeat", "required", "exact_case", "allow_empty", "fallback", "inline_comments", "placeholders",
            "fold_dashes", "case_sensitive", "apply_defaults", "remove_section", "keep_case", "allow_bom",
        ];
        match self.name {
            "dialect" => Dialect::ALL.iter().map(|dialect| dialect.as_str()).collect(),
            "unknown_items" | "unknown_sections" => vec!["error", "warning", "allow", "similar"],
            "severity" => vec!["error", "warning", "note"],
            "continuation" => vec!["indent", "backslash"],
            "date_order" => vec!["mdy", "dmy"],
            "defaults" => vec!["recipes", "all"],
            "separators" => vec!["\"=\"", "\":\""],
            name if FLAGS.contains(&name) => vec!["true", "false"],
            _ => Vec::new(),
        }
    }
}

fn meaning(name: &str) -> &'static str {
    match name {
        "@inicheck" => "The settings of the master.",
        "@types" => "Named types, written like entries.",
        "@global" => "The items above a config's first header.",
        "@any" => "Items that are known in every section.",
        "@rules" => "Rules across sections.",
        "@group" => "With a name after it: entries and rules that sections take in by their groups.",
        "@section" => "The properties of this section.",
        "@rule" => "With a name after it: a rule between the items of this section.",
        "include" => "More masters, which are read first.",
        "changelog" => "The changelogs that say how items were renamed.",
        "header" => "The comment at the top of a written config.",
        "dialect" => "How users' files are read.",
        "inline_comments" => "Whether a comment may follow a value on its line.",
        "placeholders" => "Whether users' files are templates.",
        "fold_dashes" => "Whether a dash and an underscore are the same in names.",
        "case_sensitive" => "Whether names that differ in case are different.",
        "separators" => "The only mark that may stand between a name and its value.",
        "continuation" => "What makes a value go on in the next line.",
        "allow_bom" => "Whether the program that reads this master's sections takes a byte-order mark.",
        "date_order" => "Whether the month or the day comes first in a date of numbers.",
        "defaults" => "Whether only recipes fill in defaults, or every section gets them.",
        "unknown_items" => "What is said about an item that the master lacks.",
        "unknown_sections" => "What is said about a section that the master lacks.",
        "type" => "The type of the value; string if it is left out.",
        "default" => "The value that a recipe gives a missing item.",
        "description" => "What it is for. Write it last.",
        "title" => "The heading of the section in a written config.",
        "options" => "The values that are allowed, as [a b c].",
        "not_options" => "The values that are forbidden, as [a b c].",
        "min" => "The least value that is allowed.",
        "max" => "The greatest value that is allowed.",
        "pattern" => "A regular expression that the whole value must match.",
        "not_pattern" => "A regular expression that the whole value must not match.",
        "min_length" => "The fewest elements of a list, or else characters.",
        "max_length" => "The most elements of a list, or else characters.",
        "exact_case" => "Whether an option must be written in its own case.",
        "expected" => "What the value must be, in your words, for messages.",
        "allow_empty" => "Whether an empty value passes.",
        "allow_none" => "Whether the value may be None.",
        "severity" => "The most that a finding about it weighs.",
        "deprecated" => "The text of a warning to whoever gives it.",
        "url" => "A link to its documentation.",
        "required" => "Whether a config must have it.",
        "repeat" => "Whether it may be given again: lines add up to a list, and each header starts a section.",
        "match" => "A regular expression for the names that it stands for.",
        "fallback" => "Whether the names that match still count as unknown.",
        "keep_case" => "Whether the names that match keep their case, and differ by it. Write it before any text.",
        "synonym_of" => "The item whose setting this one sets too, under another name. Write it before any text.",
        "min_count" => "The fewest names that must match.",
        "max_count" => "The most names that may match.",
        "groups" => "The groups whose entries and rules the section takes in.",
        "prefixes" => "What may stand before the name of an item.",
        "check" => "What must hold, in quotes.",
        "when" => "The condition under which the rule is checked, in quotes.",
        "message" => "What to say if the rule is broken.",
        "has_section" => "Holds if this section is present.",
        "has_item" => "Holds if [section item] is present.",
        "has_value" => "Holds if [section item value] is so.",
        "apply_defaults" => "Gives all missing items their defaults, or those of a list.",
        "default_item" => "Gives these items their defaults, if they are missing.",
        "remove_item" => "Removes these items.",
        "remove_section" => "Removes the section.",
        _ => "",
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
