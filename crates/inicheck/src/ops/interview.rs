//! Builds a config by asking questions.

use std::path::{Path, PathBuf};

use foldhash::HashSet;
use inicheck_core::internal::Map;
use inicheck_core::text::{is_none, split_commas, trim, unquote};
use inicheck_core::wording::{listed, shown};
use inicheck_core::{Code, Diagnostic, Entry, Error, ErrorKind, Identifier, Severity, Value};

use crate::resolve::config::UserConfig;
use crate::resolve::item::{Item, Origin};
use crate::resolve::master_config::MasterConfig;
use crate::schema::recipe_spec::{Action, Trigger};
use crate::schema::section::TypedEntry;

type SectionAndItem = (Identifier, Identifier);

/// Builds a config by asking: first which of the sections that remove each other, then the options that fire recipes,
/// then every value that has no usable default. It does no input or output itself.
///
/// # Example
///
/// ```
/// use inicheck::{Interview, MasterConfig};
///
/// let master = MasterConfig::builder().text("master.ini", "[run]\nsteps: type = int, required = true").build()?;
/// let mut interview = Interview::new(&master, "config.ini");
/// while let Some(question) = interview.next_question()? {
///     assert!(interview.answer(&question, "ten").is_err());
///     interview.answer(&question, "10")?;
/// }
/// assert_eq!(interview.config()?.get::<i64>("run", "steps")?, 10);
/// # Ok::<(), inicheck::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Interview {
    master: MasterConfig,
    path: PathBuf,
    asks_all: bool,
    sections: Vec<Identifier>,
    /// `None` where the default was accepted.
    answers: Map<SectionAndItem, Option<Value>>,
}

/// One question of an [`Interview`].
#[derive(Debug, Clone)]
pub struct Question {
    about: Option<(SectionAndItem, Entry)>,
    choices: Vec<String>,
    default: Option<String>,
}

impl Question {
    /// The section of the item that is asked for; `None` for a choice between sections.
    pub fn section(&self) -> Option<&str> {
        self.about.as_ref().map(|((section, _), _)| section.name())
    }

    /// The same as the master spells it.
    pub fn section_spelling(&self) -> Option<&str> {
        self.about.as_ref().map(|((section, _), _)| section.spelling())
    }

    /// The entry of the item that is asked for; `None` for a choice between sections.
    pub fn entry(&self) -> Option<&Entry> {
        self.about.as_ref().map(|(_, entry)| entry)
    }

    /// The answers to choose one from; none if the answer is typed.
    pub fn choices(&self) -> &[String] {
        &self.choices
    }

    /// What an empty answer stands for, if one is allowed. The default of a password is masked.
    pub fn default(&self) -> Option<&str> {
        self.default.as_deref()
    }
}

impl Interview {
    /// An interview for a config that is to be written at `path`.
    pub fn new(master: &MasterConfig, path: impl AsRef<Path>) -> Self {
        let sections =
            master.sections().filter(|section| section.is_named()).map(|section| section.name.clone()).collect();
        Interview {
            master: master.clone(),
            path: path.as_ref().to_owned(),
            asks_all: false,
            sections,
            answers: Map::default(),
        }
    }

    /// Sets whether every item is asked for, whatever its default.
    #[must_use]
    pub fn ask_all(self, asks_all: bool) -> Self {
        Interview { asks_all, ..self }
    }

    /// Gives an item its value ahead of the questions, which also chooses its section. Returns the warnings.
    ///
    /// # Errors
    ///
    /// If the master does not know the item, the value is wrong, or an earlier value rules its section out.
    pub fn set(&mut self, section: &str, item: &str, text: &str) -> Result<Vec<Diagnostic>, Error> {
        let (master, naming) = (self.master.clone(), self.master.schema.naming);
        let name = (naming.section(section), naming.item(item));
        let id = master
            .schema
            .find_item(master.schema.find_section(&name.0), &name.1)
            .ok_or_else(|| master.schema.lacks(section, Some(item)))?;
        if let Some(((rival, _), _)) =
            self.answers.iter().find(|((other, _), _)| self.exclude_each_other(other, &name.0))
        {
            return Err(Error::new(ErrorKind::Usage, format!("a config cannot have both [{rival}] and [{}]", name.0)));
        }
        let mut next = self.clone();
        if !next.sections.contains(&name.0) {
            next.sections.push(name.0.clone());
        }
        next.choose(&name.0);
        let warnings = next.give(name, master.schema.known(id), text)?;
        *self = next;
        Ok(warnings)
    }

    /// The next question, or `None` when the config is complete.
    ///
    /// # Errors
    ///
    /// Only past a limit.
    pub fn next_question(&self) -> Result<Option<Question>, Error> {
        for section in &self.sections {
            let choices: Vec<String> = self
                .sections
                .iter()
                .filter(|other| *other == section || self.exclude_each_other(section, other))
                .map(|other| other.name().to_owned())
                .collect();
            if choices.len() > 1 {
                return Ok(Some(Question { about: None, default: choices.first().cloned(), choices }));
            }
        }
        let config = self.config()?;
        let faulty: HashSet<_> =
            config.report().errors().filter_map(|error| error.section().zip(error.item())).collect();
        let is_faulty = |item: &Item<'_>| faulty.contains(&(item.section(), item.name()));
        let is_open = |item: &Item<'_>| {
            !matches!(item.origin(), Origin::Recipe(_))
                && !self.answers.contains_key(&(item.section_identifier().clone(), item.identifier().clone()))
        };
        let open = || config.items().filter(is_open);
        let next = open()
            .find(|item| self.fires_recipes(item))
            .or_else(|| open().find(|item| self.asks_all || is_faulty(item) || is_open_period(item)));
        Ok(next.and_then(|item| self.question(&item, &config)))
    }

    /// Answers a question; an empty text accepts its default. Returns the warnings, such as for a path that does not
    /// exist yet.
    ///
    /// # Errors
    ///
    /// If the answer is wrong. The message says why, and the question stays open.
    pub fn answer(&mut self, question: &Question, text: &str) -> Result<Vec<Diagnostic>, Error> {
        let (is_empty, naming) = (trim(text).is_empty(), self.master.schema.naming);
        let Some((name, _)) = &question.about else {
            let chosen = if is_empty {
                question.choices.first()
            } else {
                question.choices.iter().find(|choice| naming.section(choice) == naming.section(text))
            };
            let choices = listed(question.choices.iter().map(String::as_str), "or");
            self.choose(
                &naming.section(chosen.ok_or_else(|| Error::new(ErrorKind::Invalid, format!("choose {choices}")))?),
            );
            return Ok(Vec::new());
        };
        match &question.default {
            _ if !is_empty => self.set(name.0.spelling(), name.1.spelling(), text),
            None => Err(Error::new(
                ErrorKind::Invalid,
                format!("{} needs a value; it has no usable default", shown(name.1.spelling())),
            )),
            Some(_) => {
                self.skip(question);
                Ok(self.findings_about(name)?)
            }
        }
    }

    /// Leaves a question at its default, usable or not. Of several sections, the first is taken.
    pub fn skip(&mut self, question: &Question) {
        match (&question.about, question.choices.first()) {
            (Some((name, _)), _) => drop(self.answers.insert(name.clone(), None)),
            (None, first) => first.into_iter().for_each(|first| self.choose(&self.master.schema.naming.section(first))),
        }
    }

    /// The config as it stands. Write it with a [`ConfigWriter`](crate::ConfigWriter).
    ///
    /// # Errors
    ///
    /// Only past a limit.
    pub fn config(&self) -> Result<UserConfig, Error> {
        let values = |section: &Identifier| {
            let answers = self.answers.iter().filter(|((home, _), _)| home == section);
            (
                section.to_string(),
                answers.filter_map(|((_, item), value)| Some((item.to_string(), value.clone()?))).collect(),
            )
        };
        let fills = self.sections.iter().filter(|section| !self.has_recipe_for_defaults(section));
        self.master.load_to_complete(&self.path, self.sections.iter().map(values).collect(), fills.cloned().collect())
    }

    fn give(&mut self, name: SectionAndItem, known: &TypedEntry, text: &str) -> Result<Vec<Diagnostic>, Error> {
        let text = if known.entry.is_secret() { text } else { trim(text) };
        let element = |text: &str, quoted: bool| if is_none(text) && !quoted { Value::None } else { text.into() };
        let value = match unquote(text) {
            _ if text.contains(['\n', '\r']) => {
                return Err(Error::new(ErrorKind::Invalid, "a value cannot hold a line break"));
            }
            _ if known.entry.is_list() => {
                Value::List(split_commas(text).map(|piece| element(piece.text, piece.quoted)).collect())
            }
            Some(inside) if !known.entry.is_secret() => element(inside, true),
            _ => element(text, false),
        };
        self.answers.insert(name.clone(), Some(value));
        let findings = self.findings_about(&name)?;
        match findings.iter().find(|finding| finding.severity() == Severity::Error) {
            Some(error) => Err(Error::new(
                ErrorKind::Invalid,
                error.help().map_or(error.message().to_owned(), |help| format!("{}; {help}", error.message())),
            )),
            None => Ok(findings),
        }
    }

    /// A path that does not exist is only a warning here, since the data may come later.
    fn findings_about(&self, (section, item): &SectionAndItem) -> Result<Vec<Diagnostic>, Error> {
        let (config, mut findings) = (self.config()?, Vec::new());
        for finding in config
            .report()
            .diagnostics()
            .iter()
            .filter(|finding| (finding.section(), finding.item()) == (Some(section.name()), Some(item.name())))
        {
            let severity = if finding.code() == Code::PathNotFound { Severity::Warning } else { finding.severity() };
            let help = finding.help().filter(|_| finding.code() != Code::PathNotFound).map(str::to_owned);
            findings.push(
                Diagnostic::new(severity, finding.code(), finding.message())
                    .of_item(section.name(), item.name())
                    .with_help(help),
            );
        }
        Ok(findings)
    }

    fn question(&self, item: &Item<'_>, config: &UserConfig) -> Option<Question> {
        let known = item.known()?;
        let is_own = |error: &&Diagnostic| (error.section(), error.item()) == (Some(item.section()), Some(item.name()));
        let is_usable = config.report().errors().filter(is_own).all(|error| error.code() == Code::PathNotFound);
        let default = match item.value() {
            Value::Path(_) => known.entry.default().collect::<Vec<_>>().join(", "),
            value => value.to_string(),
        };
        let mut choices: Vec<String> = match known.entry.options() {
            _ if known.entry.is_list() || known.entry.is_secret() => Vec::new(),
            options if options.len() > 0 => options.map(str::to_owned).collect(),
            _ if known.entry.type_name() == "bool" => vec!["True".to_owned(), "False".to_owned()],
            _ => Vec::new(),
        };
        if is_usable && !choices.is_empty() && !choices.iter().any(|choice| choice.eq_ignore_ascii_case(&default)) {
            choices.push(default.clone());
        }
        let name = (item.section_identifier().clone(), item.identifier().clone());
        Some(Question { about: Some((name, known.entry.clone())), choices, default: is_usable.then_some(default) })
    }

    fn choose(&mut self, section: &Identifier) {
        let rivals: Vec<Identifier> =
            self.sections.iter().filter(|other| self.exclude_each_other(section, other)).cloned().collect();
        self.sections.retain(|other| !rivals.contains(other));
    }

    /// Whether the mere presence of either section makes a recipe remove the other.
    fn exclude_each_other(&self, a: &Identifier, b: &Identifier) -> bool {
        let removes = |present: &Identifier, removed: &Identifier| {
            self.master.recipes().iter().any(|recipe| {
                let is_presence = |trigger: &Trigger| {
                    matches!(&trigger.conditions[..], [only] if only.section_only && only.section.as_ref() == Some(present))
                };
                let mut edits = recipe.spec.edits.iter().filter(|edit| edit.section.as_ref() == Some(removed));
                recipe.spec.triggers.iter().any(is_presence) && edits.any(|edit| edit.actions.iter().any(|(action, _)| matches!(action, Action::RemoveSection)))
            })
        };
        a != b && (removes(a, b) || removes(b, a))
    }

    fn fires_recipes(&self, item: &Item<'_>) -> bool {
        let has_choices = item.entry().is_some_and(|entry| entry.options().len() > 0 || entry.type_name() == "bool");
        let mut conditions = self
            .master
            .recipes()
            .iter()
            .flat_map(|recipe| &recipe.spec.triggers)
            .flat_map(|trigger| &trigger.conditions);
        has_choices
            && conditions.any(|condition| {
                condition.value.is_some()
                    && condition.item.as_ref() == Some(item.identifier())
                    && condition.section.as_ref().is_none_or(|section| section == item.section_identifier())
            })
    }

    /// Where recipes choose which defaults a section gets, the others do not belong in it.
    fn has_recipe_for_defaults(&self, section: &Identifier) -> bool {
        let mut edits = self
            .master
            .recipes()
            .iter()
            .flat_map(|recipe| &recipe.spec.edits)
            .filter(|edit| edit.section.as_ref() == Some(section));
        edits.any(|edit| {
            edit.actions.iter().any(|(action, _)| matches!(action, Action::ApplyDefaults | Action::ApplyDefault(_)))
        })
    }
}

/// None passes the check as a start or an end, but is hardly what a user wants.
fn is_open_period(item: &Item<'_>) -> bool {
    item.value().is_none() && item.entry().is_some_and(|entry| entry.type_name() == "datetimeorderedpair")
}
