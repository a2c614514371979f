//! What a row of the table of keywords holds.

use crate::grammar::Format;
use crate::master::files::MasterFile;
use crate::master::spec::{EntrySpec, RelationSpec, SectionSpec};
use crate::text::parse_bool;
use crate::word::{Limits, Word};

/// Where a word can stand.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Role {
    Header,
    Setting,
    SpecialItem,
    Entry,
    Section,
    Rule,
    Trigger,
    Edit,
}

/// How the value of a word is written.
#[derive(Clone, Copy)]
pub enum Form {
    /// It has no value.
    Name,
    Flag,
    Count,
    Word,
    List,
    Regex,
    /// Text for people, in which punctuation means nothing.
    Text,
    Choice(fn() -> Vec<&'static str>),
    /// Text that keeps its line breaks.
    Lines,
    /// Paths, with commas between them.
    Paths,
    /// A flag, or the marks that start a comment.
    CommentMarks,
    Separators,
}

pub type Setter<T> = fn(&mut T, PropertyValue);

pub struct Keyword {
    pub name: &'static str,
    pub form: Form,
    /// The first format in which it counts wherever it stands. In an earlier one it must stand before a description.
    pub first_format: Format,
    /// Whole sentences, in Markdown.
    pub help: &'static str,
    pub(in crate::master) entry: Option<Setter<EntryDraft>>,
    pub(in crate::master) section: Option<Setter<SectionSpec>>,
    pub(in crate::master) rule: Option<Setter<RuleDraft>>,
    pub(in crate::master) setting: Option<Setter<MasterFile>>,
    /// The role of a word that shapes a master, and so has no setter.
    structure: Option<Role>,
}

impl Keyword {
    pub(super) const fn new(name: &'static str, form: Form, help: &'static str) -> Self {
        let first_format = Format::Two;
        Keyword {
            name,
            form,
            first_format,
            help,
            entry: None,
            section: None,
            rule: None,
            setting: None,
            structure: None,
        }
    }

    pub(super) const fn in_format_1(self) -> Self {
        Keyword { first_format: Format::One, ..self }
    }

    pub(super) const fn of_entry(self, set: Setter<EntryDraft>) -> Self {
        Keyword { entry: Some(set), ..self }
    }

    pub(super) const fn of_section(self, set: Setter<SectionSpec>) -> Self {
        Keyword { section: Some(set), ..self }
    }

    pub(super) const fn of_rule(self, set: Setter<RuleDraft>) -> Self {
        Keyword { rule: Some(set), ..self }
    }

    pub(super) const fn of_file(self, set: Setter<MasterFile>) -> Self {
        Keyword { setting: Some(set), ..self }
    }

    pub(super) const fn with_role(self, role: Role) -> Self {
        Keyword { structure: Some(role), ..self }
    }

    pub fn has_role(&self, role: Role) -> bool {
        match role {
            Role::Entry => self.entry.is_some(),
            Role::Section => self.section.is_some(),
            Role::Rule => self.rule.is_some(),
            Role::Setting => self.setting.is_some(),
            _ => self.structure == Some(role),
        }
    }

    /// The words that its value can be, if they are fixed.
    pub fn values(&self) -> Vec<&'static str> {
        match self.form {
            Form::Flag | Form::CommentMarks => vec!["true", "false"],
            Form::Choice(names) => names(),
            Form::Separators => vec!["\"=\"", "\":\""],
            _ => Vec::new(),
        }
    }
}

/// An entry while its properties are read.
#[derive(Default)]
pub struct EntryDraft {
    pub spec: EntrySpec,
    pub type_name: Option<Word>,
    pub limits: Option<Limits>,
}

impl EntryDraft {
    pub fn limits(&mut self) -> &mut Limits {
        self.limits.get_or_insert_default()
    }
}

/// A rule while its properties are read.
#[derive(Default)]
pub struct RuleDraft {
    pub spec: RelationSpec,
    pub check: Option<Word>,
}

/// A value that has the form of its row.
pub struct PropertyValue {
    /// One, unless the value is a list or empty.
    pub words: Vec<Word>,
    pub is_list: bool,
}

impl PropertyValue {
    pub fn word(mut self) -> Option<Word> {
        self.words.pop()
    }

    pub fn text(self) -> String {
        self.word().map(|word| word.text.into_string()).unwrap_or_default()
    }

    pub fn flag(&self) -> Option<bool> {
        parse_bool(self.only()?)
    }

    pub fn is_true(&self) -> bool {
        self.flag() == Some(true)
    }

    pub fn count(&self) -> Option<usize> {
        self.only()?.parse().ok()
    }

    pub fn choice<T>(&self, choices: impl IntoIterator<Item = (&'static str, T)>) -> Option<T> {
        let text = self.only()?;
        choices.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(text)).map(|(_, choice)| choice)
    }

    fn only(&self) -> Option<&str> {
        if let [word] = &self.words[..] { Some(&word.text) } else { None }
    }
}
