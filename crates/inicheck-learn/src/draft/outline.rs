//! The declarations of a master while it is drafted.

use std::fmt;

use indexmap::{IndexMap, IndexSet};
use inicheck::wording::{looks_secret, shown, without_logins};
use inicheck::{Dialect, Error, ErrorKind, GLOBAL_SECTION};

use crate::names::{exact_pattern, words};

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

    /// An empty text sets nothing.
    pub fn set_text(&mut self, property: &'static str, text: &str) {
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
    pub settings: IndexMap<&'static str, &'static str>,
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

    /// Adds an entry to a section. A text that looks like a secret becomes a password, whose default is not copied.
    pub fn add_entry(&mut self, section: &str, mut entry: Declaration) {
        if entry.type_name() == "string" && is_secret_name(&entry.name) && !entry.has("options") {
            entry.set("type", "password");
        }
        for property in ["default", "program_default"] {
            let is_secret =
                |word: &String| !word.is_empty() && (entry.type_name() == "password" || without_logins(word) != *word);
            if entry.words(property).iter().any(is_secret) {
                entry.properties.shift_remove(property);
                self.note(
                    &entry.place,
                    format!("the default of {} is left out, because it may be a secret", shown(&entry.name)),
                );
            }
        }
        let (section, key) = (self.section(section, &entry.place), entry.name.clone());
        name_by_pattern_if_odd(&mut entry, ITEM_MARKS, section.entries.len() + 1);
        section.entries.insert(key, entry);
    }

    /// Adds a named type, unless there is one of this name.
    pub fn add_type(&mut self, name: &str, properties: &[(&'static str, &str)]) {
        let mut named = Declaration::new(name, String::new());
        properties.iter().for_each(|(property, value)| named.set(property, value));
        self.types.entry(name.to_owned()).or_insert(named);
    }
}

/// Whether a name suggests that its value is a secret, and not a setting about one, as `password_hash_algorithm` is.
pub(super) fn is_secret_name(name: &str) -> bool {
    const SETTINGS: [&str; 18] = [
        "algo",
        "algorithm",
        "attribute",
        "backend",
        "complexity",
        "driver",
        "encryption",
        "field",
        "filename",
        "format",
        "header",
        "length",
        "method",
        "mode",
        "program",
        "provider",
        "regex",
        "repository",
    ];
    looks_secret(name) && !words(name).last().is_some_and(|last| SETTINGS.contains(&last.as_str()))
}

/// The marks that the name of a section may have in a master, and those of an item.
const SECTION_MARKS: &str = "_-. /+:*$";
const ITEM_MARKS: &str = "_-. /+:*$[]";

fn is_writable(name: &str, marks: &str) -> bool {
    (1..=200).contains(&name.len())
        && name.trim() == name
        && !name.starts_with('[')
        && name.chars().all(|c| c.is_alphanumeric() || marks.contains(c))
}

/// A name that a master cannot have is matched by a pattern, under a label.
fn name_by_pattern_if_odd(declaration: &mut Declaration, marks: &str, number: usize) {
    if !is_writable(&declaration.name, marks) {
        if !declaration.has("match") {
            declaration.set("match", exact_pattern(&declaration.name));
        }
        // Only an item with a name of its own can get a default.
        if let Some(default) = declaration.properties.shift_remove("default") {
            declaration.properties.insert("program_default", default);
        }
        declaration.name = format!("{} {number}", identifier(&declaration.name));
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
