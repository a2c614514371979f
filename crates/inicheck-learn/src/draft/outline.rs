//! The declarations of a master while it is drafted.

use std::fmt;

use indexmap::{IndexMap, IndexSet};
use inicheck::wording::{MASK, shown};
use inicheck::{Dialect, Error, ErrorKind, GLOBAL_SECTION};

use super::secrets::{self, is_secret_name, is_secret_number, masked};
use crate::names::exact_pattern;

pub(super) const ANY_SECTION: &str = "@any";

/// A remark about a part of the input, such as one that the master cannot express.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Note {
    place: String,
    message: String,
}

impl Note {
    /// The file with a line, as in `app.spec:12`, or with a JSON Pointer, as in `schema.json#/properties/db`.
    pub fn place(&self) -> &str {
        &self.place
    }

    /// What was left out or decided there, and why.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.message)
    }
}

/// The value of a property.
#[derive(Clone, PartialEq)]
pub(super) enum Property {
    Word(String),
    List(Vec<String>),
    /// Text for people, which may be changed a little so that it can be written.
    Text(String),
}

/// An entry, a named type, a rule, or the properties of a section.
#[derive(Clone, Default)]
pub(super) struct Declaration {
    pub name: String,
    /// Where the input has it.
    pub place: String,
    pub properties: IndexMap<&'static str, Property>,
}

impl Declaration {
    pub fn new(name: &str, place: String) -> Self {
        Declaration { name: name.to_owned(), place, properties: IndexMap::new() }
    }

    pub fn set(&mut self, property: &'static str, value: impl ToString) {
        self.properties.insert(property, Property::Word(value.to_string()));
    }

    pub fn set_list(&mut self, property: &'static str, words: impl IntoIterator<Item = impl ToString>) {
        self.properties.insert(property, Property::List(words.into_iter().map(|word| word.to_string()).collect()));
    }

    /// An empty text sets nothing. A description loses its secrets.
    pub fn set_text(&mut self, property: &'static str, text: &str) {
        let text = if property == "description" { secrets::description(text, &[]) } else { text.to_owned() };
        if !text.trim().is_empty() {
            self.properties.insert(property, Property::Text(text.trim().to_owned()));
        }
    }

    pub fn words(&self, property: &str) -> &[String] {
        match self.properties.get(property) {
            Some(Property::Word(word) | Property::Text(word)) => std::slice::from_ref(word),
            Some(Property::List(words)) => words,
            None => &[],
        }
    }

    pub fn has(&self, property: &str) -> bool {
        self.properties.contains_key(property)
    }

    pub fn type_name(&self) -> &str {
        self.words("type").first().map_or("string", String::as_str)
    }

    pub fn is_list(&self) -> bool {
        self.type_name().ends_with(" list")
    }

    /// Its name as a rule writes it. `None` if it matches a pattern, and so has no name.
    pub fn name_in_rules(&self) -> Option<String> {
        let is_word = self.name.starts_with(char::is_alphabetic)
            && self.name.chars().all(|c| c.is_alphanumeric() || c == '_')
            && !["and", "or", "not", "in", "true", "false"].contains(&&*self.name.to_lowercase());
        (!self.has("match") && is_writable(&self.name, ITEM_MARKS))
            .then(|| if is_word { self.name.clone() } else { format!("`{}`", self.name) })
    }
}

pub(super) struct Section {
    pub own: Declaration,
    pub entries: IndexMap<String, Declaration>,
    pub rules: Vec<Declaration>,
}

impl Section {
    /// Adds a rule about an entry. A number makes its name unique.
    pub fn add_rule(&mut self, entry: &Declaration, when: Option<String>, check: String, message: &str) {
        let name = format!("@rule {}_{}", identifier(&entry.name), self.rules.len() + 1);
        let mut rule = Declaration::new(&name, entry.place.clone());
        when.into_iter().for_each(|when| rule.set("when", when));
        rule.set("check", check);
        rule.set_text("message", message);
        self.rules.push(rule);
    }
}

pub(super) struct Outline {
    /// The comment at its top.
    pub heading: String,
    pub dialect: Dialect,
    pub settings: IndexMap<&'static str, String>,
    pub types: IndexMap<String, Declaration>,
    /// By the names that the input has for them.
    pub sections: IndexMap<String, Section>,
    pub notes: IndexSet<Note>,
}

impl Outline {
    pub fn new(heading: String, dialect: Dialect) -> Self {
        let (settings, types, sections, notes) = Default::default();
        Outline { heading, dialect, settings, types, sections, notes }
    }

    pub fn set(&mut self, setting: &'static str, value: &str) {
        self.settings.insert(setting, value.to_owned());
    }

    pub fn note(&mut self, place: &str, message: impl Into<String>) {
        self.notes.insert(Note { place: place.to_owned(), message: message.into() });
    }

    /// The section of this name, which is added if it is new.
    pub fn section(&mut self, name: &str, place: &str) -> &mut Section {
        let number = self.sections.len() + 1;
        self.sections.entry(name.to_owned()).or_insert_with(|| {
            let mut own = Declaration::new(name, place.to_owned());
            if name != GLOBAL_SECTION && name != ANY_SECTION {
                name_by_pattern_if_odd(&mut own, SECTION_MARKS, number);
            }
            Section { own, entries: IndexMap::new(), rules: Vec::new() }
        })
    }

    /// Adds an entry to a section.
    pub fn add_entry(&mut self, section: &str, mut entry: Declaration) {
        self.withhold_secrets(&mut entry);
        if self.section(section, &entry.place).entries.contains_key(&entry.name) {
            self.note(
                &entry.place,
                format!("{} of [{section}] is declared again, and the last one counts", shown(&entry.name)),
            );
        }
        let (section, key) = (self.section(section, &entry.place), entry.name.clone());
        name_by_pattern_if_odd(&mut entry, ITEM_MARKS, section.entries.len() + 1);
        section.entries.insert(key, entry);
    }

    /// Makes a password of a text whose name suggests a secret, and leaves out the values that may be secrets.
    fn withhold_secrets(&mut self, entry: &mut Declaration) {
        let is_secret = match entry.type_name().trim_end_matches(" list") {
            "password" => true,
            _ if entry.words("options").len() > 1 => false,
            "string" | "str" => is_secret_name(&entry.name),
            "bool" => false,
            _ => is_secret_number(&entry.name),
        };
        if is_secret && matches!(entry.type_name().trim_end_matches(" list"), "string" | "str") {
            entry.set("type", if entry.is_list() { "password list" } else { "password" });
        }
        for (property, noun) in [("default", "default"), ("program_default", "default"), ("options", "only value")] {
            let values = entry.words(property).to_vec();
            if values
                .iter()
                .any(|value| !value.is_empty() && (is_secret || property != "options" && masked(value) != *value))
            {
                let text = secrets::description(&entry.words("description").concat(), &values);
                entry.properties.shift_remove(property);
                entry.set_text("description", &text);
                self.note(
                    &entry.place,
                    format!("the {noun} of {} is left out, because it may be a secret", shown(&entry.name)),
                );
            }
        }
    }

    /// Lets each text be the word `none`, which would otherwise be an error in an item that has a default.
    pub fn read_none_as_text(&mut self) {
        let mut entries = self.sections.values().flat_map(|section| section.entries.values());
        let has_none = matches!(self.dialect, Dialect::Auto | Dialect::Python);
        if has_none
            && entries.any(|entry| entry.type_name() == "string" && entry.has("default") && !entry.has("options"))
        {
            self.heading += "\nIt redefines the type `string`, so that the word `none` is a text like any other.";
            self.add_type("string", &[("type", "str"), ("none_is_text", "true")]);
        }
    }

    /// Adds a named type, unless there is one of this name.
    pub fn add_type(&mut self, name: &str, properties: &[(&'static str, &str)]) {
        let mut named = Declaration::new(name, String::new());
        properties.iter().for_each(|(property, value)| named.set(property, value));
        self.types.entry(name.to_owned()).or_insert(named);
    }
}

/// The marks that the name of a section may have in a master, and those of an item.
const SECTION_MARKS: &str = "_-. /+:*$\"";
const ITEM_MARKS: &str = "_-. /+:*$[]";

fn is_writable(name: &str, marks: &str) -> bool {
    (1..=200).contains(&name.len())
        && name.trim() == name
        && !name.starts_with('[')
        && name.chars().all(|c| c.is_alphanumeric() || marks.contains(c))
}

/// A name that a master cannot have is matched by a pattern, under a label.
fn name_by_pattern_if_odd(declaration: &mut Declaration, marks: &str, number: usize) {
    let name = masked(&declaration.name);
    if !is_writable(&name, marks) || name != declaration.name {
        if !declaration.has("match") {
            declaration.set("match", Vec::from_iter(name.split(MASK).map(exact_pattern)).join(".*"));
        }
        // Only an item with a name of its own can get a default.
        if let Some(default) = declaration.properties.shift_remove("default") {
            declaration.properties.insert("program_default", default);
        }
        declaration.name = format!("{} {number}", identifier(&name));
    }
}

/// The letters and digits of a name, with `_` between its words.
pub(super) fn identifier(name: &str) -> String {
    let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let joined: String = Vec::from_iter(words).join("_").chars().take(40).collect();
    if joined.is_empty() { "name".to_owned() } else { joined }
}

/// The error for input that no master can be made of.
pub(super) fn refusal(message: String) -> Error {
    Error::new(ErrorKind::Invalid, message)
}
