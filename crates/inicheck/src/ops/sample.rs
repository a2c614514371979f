//! A config in which every item is commented out at its default.

use inicheck_checkers::internal::type_in_words;
use inicheck_core::master::spec::ANY_SECTION;
use inicheck_core::text::parse_bool;
use inicheck_core::wording::escape_controls;
use inicheck_core::{Dialect, Document, GLOBAL_SECTION, Value};

use super::reference::facts::{self, Facts};
use super::write::comments::Comments;
use crate::resolve::master_config::MasterConfig;
use crate::schema::Schema;
use crate::schema::relation::Relation;
use crate::schema::section::Section;
use crate::schema::typed_entry::TypedEntry;
use crate::schema::variable::{variable_name, whole_prefix};

impl MasterConfig {
    /// A config for users to start from. Every item is commented out at its default, below its description, its options,
    /// its bounds and, if the master has an `env_prefix`, its variable. The default of a password is left out.
    ///
    /// # Example
    ///
    /// ```
    /// let text = "[@inicheck]\nformat: 2\n[pool]\nsize: type = int, default = 4, min = 1, description = Connections.";
    /// let master = inicheck::MasterConfig::builder().text("master.ini", text).env_prefix("APP").build()?;
    /// assert_eq!(
    ///     master.sample(),
    ///     "[pool]\n\n# Connections.\n# Type: a whole number. Min: 1.\n# Variable: APP_POOL__SIZE\n#size = 4\n"
    /// );
    /// # Ok::<(), inicheck::Error>(())
    /// ```
    pub fn sample(&self) -> String {
        let (master, blank) = (&*self.schema, Document::empty(self.read_options()));
        let comments = Comments { mark: blank.rules().comment_marks[0], options: self.read_options() };
        let sample = Sample { master, blank, comments };
        let mut sections = Vec::from_iter(&master.sections);
        sections.sort_by_key(|section| (section.name() != GLOBAL_SECTION, section.name() == ANY_SECTION));
        let header = master.mistake.as_deref().or(self.header()).unwrap_or_default();
        let top = comments.paragraph(header) + &sample.rules(master.relations.iter());
        let blocks = [top].into_iter().chain(sections.into_iter().flat_map(|section| sample.blocks(section)));
        Vec::from_iter(blocks.filter(|block| !block.is_empty())).join("\n")
    }
}

struct Sample<'a> {
    master: &'a Schema,
    /// An empty file of its dialect.
    blank: Document,
    comments: Comments,
}

impl Sample<'_> {
    /// The header and each item, with the comments above them.
    fn blocks(&self, section: &Section) -> Vec<String> {
        let items = section.items.iter().filter(|typed| !typed.is_fallback).map(|typed| self.item(section, typed));
        [self.header(section)].into_iter().chain(items).collect()
    }

    fn header(&self, section: &Section) -> String {
        let master = self.master;
        let texts = [section.title().unwrap_or_default(), section.description()];
        let mut facts = facts::of_section(master, section);
        facts.retain(|(label, _)| match *label {
            "Names" => section.name_start().is_none(),
            label => matches!(label, "Count" | "Deprecated" | facts::LINK),
        });
        // The header alone must not change what the file means.
        let is_active = section.is_required() && section.is_named()
            || master.implied_sections.contains(&section.id)
                && section.spec.deprecation.is_none()
                && !master.tests_presence_of(&section.name);
        let usage = match section.name() {
            GLOBAL_SECTION => "",
            ANY_SECTION if master.subscripted.is_some() => "These items appear only in the brackets of another name.",
            ANY_SECTION => "These items may appear in any section.",
            _ if section.repeats() => "Repeat this section, with its header, as often as you need it.",
            _ if !section.is_named() => "Write this section, with its header, once for each name.",
            _ if is_active => "",
            _ => "To use this section, uncomment its header too.",
        };
        let paragraphs = texts.into_iter().chain([usage]).map(|text| self.comments.paragraph(text));
        let comments =
            paragraphs.collect::<String>() + &self.facts(facts) + &self.rules(master.relations_of(section.id));
        let header = escape_controls(&self.blank.syntax().header(&section.example_name())).into_owned();
        match section.name() {
            GLOBAL_SECTION | ANY_SECTION => comments,
            _ if is_active => format!("{comments}{header}\n"),
            _ => format!("{comments}{}{header}\n", self.comments.mark),
        }
    }

    fn item(&self, section: &Section, typed: &TypedEntry) -> String {
        let values = self.default(typed);
        let mut facts = facts::of_entry(self.master, &[], Some(section.id), typed);
        facts.retain(|(label, text)| match *label {
            "Type" | "None" => false,
            "Default" => values.is_none() && text != "None",
            "Pattern" | "Forbidden pattern" => typed.spec.expected().is_none(),
            "Names" => !matches!(typed.entry.name_pattern(), Some(".+" | ".*")),
            _ => true,
        });
        facts.splice(..0, kind(self.master, typed).map(|kind| ("Type", kind)));
        let has_variable =
            typed.is_named() && !section.repeats() && (section.is_named() || section.name_start().is_some());
        let variable = self.master.settings.env_prefix.as_ref().filter(|_| has_variable).map(|prefix| {
            format!(
                "Variable: {}{}",
                whole_prefix(prefix),
                variable_name(&section.example_name(), typed.name.spelling())
            )
        });
        let name = if typed.is_named() { typed.name.spelling() } else { "NAME" };
        let line = |value: &String| {
            let line = [name, self.separator(), value].concat();
            format!("{}{}\n", self.comments.mark, escape_controls(line.trim_end()))
        };
        self.comments.paragraph(typed.entry.description())
            + &self.facts(facts)
            + &self.comments.paragraph(&variable.unwrap_or_default())
            + &String::from_iter(values.unwrap_or_else(|| vec![String::new()]).iter().map(line))
    }

    /// Where a dialect has both marks, most people know the equals sign.
    fn separator(&self) -> &'static str {
        let takes_equals = self.master.settings.separators.as_ref().is_none_or(|marks| marks.contains('='));
        Some(self.blank.usual_separator()).filter(|usual| !usual.contains(':') || !takes_equals).unwrap_or(" = ")
    }

    /// The value of each line that gives an item its default. `None` if it has none that may be shown and can be written.
    fn default(&self, typed: &TypedEntry) -> Option<Vec<String>> {
        let (words, syntax) = (&typed.spec.default, self.blank.syntax());
        if typed.spec.has_empty_default() && typed.entry.is_list() && self.blank.dialect() == Dialect::Auto {
            return Some(vec!["[]".to_owned()]);
        } else if words.is_empty() || words.iter().any(|word| self.master.shown_text(typed, &word.text) != *word.text) {
            return None;
        }
        let elements = words.iter().map(|word| match parse_bool(&word.text) {
            Some(flag) if typed.traits.is_flag && self.blank.dialect().parse_bool(&word.text).is_none() => flag.into(),
            _ if word.is("none") && !typed.traits.has_none_option => Value::None,
            _ => word.text.as_str().into(),
        });
        let lines = match typed.splits_commas {
            true => vec![Value::List(elements.collect())],
            false => elements.collect(),
        };
        lines.iter().map(|value| syntax.spell_literally(value).ok().filter(|text| !text.contains('\n'))).collect()
    }

    fn facts(&self, facts: Facts) -> String {
        let sentence = |(label, text): (&str, String)| match label {
            "Required" => "Required.".to_owned(),
            "Repeats" => "It may be set on several lines.".to_owned(),
            // A point after one of these would be taken for a part of it.
            "Pattern" | "Forbidden pattern" | "Names" | facts::LINK => format!("\n{label}: {text}\n"),
            _ => format!("{label}: {}.", escape_controls(text.trim_end_matches('.'))),
        };
        let text = Vec::from_iter(facts.into_iter().map(sentence)).join(" ");
        text.lines().map(|line| self.comments.paragraph(line.trim())).collect()
    }

    fn rules<'r>(&self, relations: impl Iterator<Item = &'r Relation>) -> String {
        relations
            .map(|relation| self.comments.paragraph(&format!("Rule: {}.", relation.sentence.replace('`', ""))))
            .collect()
    }
}

/// What its value is, in words. `None` if its options say enough.
fn kind(master: &Schema, typed: &TypedEntry) -> Option<String> {
    let entry = &typed.entry;
    let in_words = |name: &str| type_in_words(name).map_or_else(|| name.to_owned(), str::to_owned);
    let of_names = || Vec::from_iter(entry.type_name().split(" | ").map(in_words)).join(", or ");
    let of_type = || facts::type_words(master, typed).unwrap_or_else(of_names);
    let element = (entry.options().len() == 0).then(|| typed.spec.expected().map_or_else(of_type, str::to_owned));
    match element {
        Some(element) if typed.splits_commas => Some(format!("a list, in which each element is {element}")),
        None if typed.splits_commas => Some("a list".to_owned()),
        element => element,
    }
}
