//! One question, and what it is about.

use inicheck_core::wording::MASK;
use inicheck_core::{Entry, Identifier};

use crate::schema::section::ItemId;

pub(super) type SectionAndItem = (Identifier, Identifier);

/// A pattern that too few names match.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum MissingMatch {
    Section(u32),
    Item(Identifier, ItemId),
}

/// One question of an [`Interview`](crate::Interview).
#[derive(Debug, Clone)]
pub struct Question {
    pub(super) topic: Topic,
    section: Option<Identifier>,
    entry: Option<Entry>,
    choices: Vec<String>,
    default: Option<String>,
    pub(super) reason: Option<String>,
    pub(super) is_optional: bool,
}

#[derive(Debug, Clone)]
pub(super) enum Topic {
    Rivals(Vec<Identifier>),
    Value(SectionAndItem),
    /// The value of an item that the master demands, and that is not in the config yet.
    Missing(SectionAndItem),
    Name(MissingMatch),
    /// The value of an item that was just named, and so is not in the config yet.
    FirstValue(SectionAndItem, MissingMatch),
}

impl Question {
    /// The section that it is about, or the label of one that is to be named; `None` for a choice between sections.
    pub fn section(&self) -> Option<&str> {
        self.section.as_ref().map(Identifier::name)
    }

    /// The name of the section as the master spells it.
    pub fn section_spelling(&self) -> Option<&str> {
        self.section.as_ref().map(Identifier::spelling)
    }

    /// The entry of the item that is asked for; `None` for a choice between sections, and for the name of one.
    pub fn entry(&self) -> Option<&Entry> {
        self.entry.as_ref()
    }

    /// The name of the item whose value is asked for. Where the entry has a pattern, this is not its label.
    pub fn item_spelling(&self) -> Option<&str> {
        match &self.topic {
            Topic::Value((_, item)) | Topic::Missing((_, item)) | Topic::FirstValue((_, item), _) => {
                Some(item.spelling())
            }
            Topic::Rivals(_) | Topic::Name(_) => None,
        }
    }

    /// Whether the answer is a name that must match a pattern. The pattern is that of the entry, or that of the section
    /// if there is no entry.
    pub fn asks_for_name(&self) -> bool {
        matches!(self.topic, Topic::Name(_))
    }

    /// The answers to choose from. The list is empty if the user types the answer.
    pub fn choices(&self) -> &[String] {
        &self.choices
    }

    /// Like [`choices`](Self::choices), with sections as the master spells them.
    pub fn choice_spellings(&self) -> Vec<&str> {
        match &self.topic {
            Topic::Rivals(sections) => sections.iter().map(Identifier::spelling).collect(),
            _ => self.choices.iter().map(String::as_str).collect(),
        }
    }

    /// The value of an empty answer, if an empty answer is allowed. The default of a password is masked.
    pub fn default(&self) -> Option<&str> {
        self.default.as_deref()
    }

    /// The message of the rule that demands the item, if there is such a rule.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// Whether an empty answer leaves the item out. A rule may accept another item instead, which is asked for next.
    pub fn is_optional(&self) -> bool {
        self.is_optional
    }

    pub(super) fn of_rivals(sections: Vec<Identifier>) -> Self {
        let choices: Vec<String> = sections.iter().map(|section| section.name().to_owned()).collect();
        Question {
            topic: Topic::Rivals(sections),
            section: None,
            entry: None,
            default: choices.first().cloned(),
            choices,
            reason: None,
            is_optional: false,
        }
    }

    pub(super) fn of_name(missing_match: MissingMatch, section: &Identifier, entry: Option<&Entry>) -> Self {
        let (section, entry) = (Some(section.clone()), entry.cloned());
        Question {
            topic: Topic::Name(missing_match),
            section,
            entry,
            choices: Vec::new(),
            default: None,
            reason: None,
            is_optional: false,
        }
    }

    pub(super) fn of_value(name: SectionAndItem, entry: &Entry, default: Option<String>) -> Self {
        let mut choices: Vec<String> = match entry.options() {
            _ if entry.is_list() || entry.is_secret() => Vec::new(),
            options if options.len() > 0 => options.map(str::to_owned).collect(),
            _ if entry.type_name() == "bool" => vec!["True".to_owned(), "False".to_owned()],
            _ => Vec::new(),
        };
        let is_new = |default: &String| !choices.iter().any(|choice| choice.eq_ignore_ascii_case(default));
        choices.extend(default.clone().filter(|default| !choices.is_empty() && is_new(default)));
        Question {
            section: Some(name.0.clone()),
            topic: Topic::Value(name),
            entry: Some(entry.clone()),
            choices,
            default,
            reason: None,
            is_optional: false,
        }
    }

    pub(super) fn of_missing(name: SectionAndItem, entry: &Entry) -> Self {
        Question { topic: Topic::Missing(name.clone()), ..Question::of_value(name, entry, None) }
    }

    pub(super) fn of_first_value(name: SectionAndItem, missing_match: MissingMatch, entry: &Entry) -> Self {
        let shown = || if entry.is_secret() { MASK.to_owned() } else { Vec::from_iter(entry.default()).join(", ") };
        let question = Question::of_value(name.clone(), entry, (entry.default().len() > 0).then(shown));
        Question { topic: Topic::FirstValue(name, missing_match), ..question }
    }
}
