//! Builds a config by asking questions.

pub(crate) mod agenda;
pub(crate) mod names;
mod needs;
pub(crate) mod question;
pub(crate) mod recipe_index;
pub(crate) mod sections;
mod unquoted;

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use foldhash::{HashMap, HashSet};
use inicheck_core::text::{is_none, split_commas, trim, unquote};
use inicheck_core::wording::{listed, shown};
use inicheck_core::{Diagnostic, Entry, Error, ErrorKind, Identifier, Severity, Value};

use self::agenda::{Agenda, Answers};
use self::question::{MissingMatch, Question, SectionAndItem, Topic};
use self::recipe_index::RecipeIndex;
use self::sections::Sections;
use crate::resolve::config::UserConfig;
use crate::resolve::master_config::MasterConfig;
use crate::schema::section::Section;
use crate::schema::typed_entry::TypedEntry;

/// Builds a config by asking questions. It first asks the user to choose between sections that remove each other. It
/// then asks for the options that fire recipes, for every value that has no usable default or that a rule demands, and
/// last for the names that a pattern requires. It does no input or output itself.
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
    recipes: Arc<RecipeIndex>,
    sections: Sections,
    answers: Answers,
    /// The answers that are written as they were typed, without the quotes that the dialect would add.
    unquoted: HashSet<SectionAndItem>,
    /// The patterns for which no name is to be asked any more.
    skipped: HashSet<MissingMatch>,
    /// The missing items that the user has left out.
    declined: HashSet<SectionAndItem>,
    /// The section that the file is about.
    main: Option<Identifier>,
    /// The question for the value of an item that was just named.
    follow_up: Option<Question>,
    /// The question that the program has added, until it is answered or skipped.
    requested: Option<Question>,
    agenda: OnceLock<Arc<Agenda>>,
    /// How many questions at the start of the agenda are closed.
    closed: usize,
}

impl Interview {
    /// An interview for a config that is to be written at `path`.
    pub fn new(master: &MasterConfig, path: impl AsRef<Path>) -> Self {
        let recipes = Arc::new(RecipeIndex::new(&master.schema));
        let named = master.sections().filter(|section| section.is_named()).map(|section| section.name.clone());
        let interview = Interview {
            master: master.clone(),
            path: path.as_ref().to_owned(),
            asks_all: false,
            sections: Sections::new(named, &recipes),
            recipes,
            answers: Answers::default(),
            unquoted: HashSet::default(),
            skipped: HashSet::default(),
            declined: HashSet::default(),
            main: None,
            follow_up: None,
            requested: None,
            agenda: OnceLock::new(),
            closed: 0,
        };
        // If the master is past a limit, the first question reports that.
        Interview { main: interview.main_section().ok().flatten(), ..interview }
    }

    /// Sets whether every item is asked for, whatever its default.
    #[must_use]
    pub fn ask_all(mut self, asks_all: bool) -> Self {
        self.forget_agenda();
        Interview { asks_all, ..self }
    }

    /// Sets an item before the questions start, which also chooses its section. For an item that repeats, it adds a
    /// line. Returns the warnings.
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
        let entry = &master.schema.typed_entry(id).entry;
        let value = typed_value(master.schema.typed_entry(id), text)?;
        match self.answers.get(&name).and_then(Option::as_ref).filter(|_| entry.repeats()) {
            Some(earlier) => self.give(name.clone(), Value::List([earlier.elements(), value.elements()].concat())),
            None if !entry.repeats() && self.can_be_unquoted(&value, trim(text)) => self.give_in_best_form(name, value),
            None => self.give(name, value),
        }
    }

    /// Makes the value of this item the next question, although the master does not need it.
    ///
    /// # Errors
    ///
    /// If the master does not know the item.
    pub fn add_question(&mut self, section: &str, item: &str) -> Result<(), Error> {
        let master = &self.master.schema;
        let name = (master.naming.section(section), master.naming.item(item));
        let typed = master.entry_of(&name.0, &name.1).ok_or_else(|| master.lacks(section, Some(item)))?;
        let mut question = Question::of_missing(name, &typed.entry);
        question.is_optional = true;
        self.requested = Some(question);
        Ok(())
    }

    /// The next question, or `None` when the config is complete.
    ///
    /// # Errors
    ///
    /// Only if the input exceeds a limit.
    pub fn next_question(&self) -> Result<Option<Question>, Error> {
        if self.requested.is_some() {
            return Ok(self.requested.clone());
        } else if let Some(rivals) = self.sections.open_choice(&self.recipes) {
            return Ok(Some(Question::of_rivals(rivals)));
        }
        let mut questions = self.follow_up.iter().chain(&self.agenda()?.questions[self.closed..]);
        Ok(questions.find(|question| self.is_open(question)).cloned())
    }

    /// Answers a question; an empty text accepts its default. Returns the warnings, such as for a path that does not
    /// exist yet.
    ///
    /// # Errors
    ///
    /// If the answer is wrong. The message says why, and the question stays open.
    pub fn answer(&mut self, question: &Question, text: &str) -> Result<Vec<Diagnostic>, Error> {
        let (is_empty, naming) = (trim(text).is_empty(), self.master.schema.naming);
        match &question.topic {
            Topic::Rivals(sections) => {
                let chosen = sections.iter().find(|section| is_empty || **section == naming.section(text));
                let choices = || listed(sections.iter().map(Identifier::spelling), "or");
                self.choose(chosen.ok_or_else(|| Error::new(ErrorKind::Invalid, format!("choose {}", choices())))?);
            }
            Topic::Name(MissingMatch::Section(id)) => {
                let name = self.new_section(*id, trim(text))?;
                self.sections.add(name.clone());
                self.choose(&name);
            }
            Topic::Name(missing_match @ MissingMatch::Item(section, id)) => {
                let (name, entry) =
                    (self.new_item(section, *id, trim(text))?, &self.master.schema.typed_entry(*id).entry);
                self.follow_up = Some(Question::of_first_value(name, missing_match.clone(), entry));
            }
            _ if is_empty && question.is_optional() => self.skip(question),
            Topic::Value((section, item)) | Topic::Missing((section, item)) | Topic::FirstValue((section, item), _)
                if !is_empty =>
            {
                return self.set(section.spelling(), item.spelling(), text);
            }
            Topic::Value((_, item)) | Topic::Missing((_, item)) | Topic::FirstValue((_, item), _)
                if question.default().is_none() =>
            {
                let message = format!("{} needs a value; it has no usable default", shown(item.spelling()));
                return Err(Error::new(ErrorKind::Invalid, message));
            }
            Topic::Value(name) | Topic::Missing(name) => {
                self.skip(question);
                return Ok(self.agenda()?.findings_about(name));
            }
            Topic::FirstValue(name, _) => return self.give(name.clone(), default_value(question)),
        }
        Ok(Vec::new())
    }

    /// Skips a question and keeps its default, even if that default is not usable. For a choice between sections, it
    /// picks the first. It never invents a name.
    pub fn skip(&mut self, question: &Question) {
        match &question.topic {
            Topic::Rivals(sections) => sections.first().into_iter().for_each(|first| self.choose(first)),
            Topic::Value(name) => {
                let is_withdrawn = self.answers.insert(name.clone(), None).flatten().is_some();
                if is_withdrawn || question.is_optional() {
                    self.forget_agenda();
                }
            }
            Topic::Missing(name) => {
                if self.requested.take().is_none() {
                    self.declined.insert(name.clone());
                }
                // A rule may demand another item instead.
                if question.reason().is_some() {
                    self.forget_agenda();
                }
            }
            Topic::FirstValue(name, _) if question.default().is_some() => {
                self.answers.insert(name.clone(), Some(default_value(question)));
                self.forget_agenda();
            }
            Topic::Name(missing_match) | Topic::FirstValue(_, missing_match) => {
                self.skipped.insert(missing_match.clone());
            }
        }
        let rest = self.agenda.get().into_iter().flat_map(|agenda| &agenda.questions[self.closed..]);
        self.closed += rest.take_while(|question| !self.is_open(question)).count();
    }

    /// The config in its current state. Write it with a [`ConfigWriter`](crate::ConfigWriter).
    ///
    /// # Errors
    ///
    /// Only if the input exceeds a limit.
    pub fn config(&self) -> Result<UserConfig, Error> {
        self.config_with_demanded_sections()
    }

    /// The config of the answers, in which the `needed` sections are present even if they are empty.
    fn config_with(&self, needed: &[Identifier]) -> Result<UserConfig, Error> {
        let is_needed = HashSet::from_iter(needed);
        let mut values: HashMap<&Identifier, Vec<_>> = HashMap::default();
        for ((section, item), value) in &self.answers {
            let value = value.clone().filter(|_| !self.unquoted.contains(&(section.clone(), item.clone())));
            values.entry(section).or_default().extend(value.map(|value| (item.to_string(), value)));
        }
        let master = &self.master.schema;
        // A ready master describes all that its program can read, and most files need little of that.
        let is_ready = |section: &Section| {
            master.sources.is_ready_at(section.spec.site)
                && section.items.iter().all(|typed| master.is_from_ready_master(typed))
        };
        // A program needs no header with nothing below it, and its master may know a hundred.
        let has_use = |name: &Identifier| {
            let section = master.find_section(name).map(|id| &master.sections[id as usize]);
            let asks = |section: &Section| {
                let has_values = || section.entries().any(|entry| entry.is_required() || entry.default().len() > 0);
                section.is_required() || !section.is_named() || !is_ready(section) && has_values()
            };
            let is_chosen = self.recipes.rivals(name).next().is_some();
            let is_unwanted = !is_chosen && section.is_some_and(|it| it.is_named() && master.is_optional(it));
            is_needed.contains(name)
                || self.asks_all && !section.is_some_and(is_ready)
                || !is_unwanted && (master.rules.has_none && !section.is_some_and(is_ready) || section.is_none_or(asks))
        };
        let is_new = |name: &&Identifier| !self.sections.contains(name) && master.label_of(name).is_some();
        let sections =
            self.sections.iter().chain(needed.iter().filter(is_new)).filter_map(|name| {
                Some((name.to_string(), values.remove(name).or_else(|| has_use(name).then(Vec::new))?))
            });
        let is_filled = |name: &&Identifier| {
            let section = master.find_section(name).map(|id| &master.sections[id as usize]);
            let label = section.map(|section| &section.name);
            !section.is_some_and(is_ready)
                && !label.into_iter().chain([*name]).any(|name| self.recipes.chooses_defaults(name))
        };
        let fills = self.sections.iter().filter(is_filled).cloned().collect();
        self.master.load_to_complete(&self.path, &self.unquoted_lines(), sections.collect(), fills)
    }

    /// Nothing changes if the value is wrong.
    fn give(&mut self, name: SectionAndItem, value: Value) -> Result<Vec<Diagnostic>, Error> {
        self.give_as(name, value, false)
    }

    fn give_as(&mut self, name: SectionAndItem, value: Value, is_unquoted: bool) -> Result<Vec<Diagnostic>, Error> {
        if let Some((rival, _)) = self.answers.keys().find(|(other, _)| self.recipes.are_rivals(other, &name.0)) {
            return Err(Error::new(ErrorKind::Usage, format!("a config cannot have both [{rival}] and [{}]", name.0)));
        }
        let mut next = Interview { requested: None, ..self.clone() };
        next.sections.add(name.0.clone());
        next.answers.insert(name.clone(), Some(value));
        next.unquoted.remove(&name);
        next.unquoted.extend(is_unquoted.then(|| name.clone()));
        next.choose(&name.0);
        let findings = next.agenda()?.findings_about(&name);
        if let Some(error) = findings.iter().find(|finding| finding.severity() == Severity::Error) {
            let message =
                error.help().map_or(error.message().to_owned(), |help| format!("{}; {help}", error.message()));
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        *self = next;
        Ok(findings)
    }

    fn choose(&mut self, section: &Identifier) {
        self.sections.choose(section, &self.recipes);
        self.forget_agenda();
    }

    fn is_open(&self, question: &Question) -> bool {
        match &question.topic {
            Topic::Rivals(_) => true,
            Topic::Value(name) => !self.answers.contains_key(name),
            Topic::Missing(name) => !self.answers.contains_key(name) && !self.declined.contains(name),
            Topic::Name(missing_match) => !self.skipped.contains(missing_match),
            Topic::FirstValue(name, missing_match) => {
                !self.answers.contains_key(name) && !self.skipped.contains(missing_match)
            }
        }
    }

    fn agenda(&self) -> Result<&Agenda, Error> {
        if let Some(agenda) = self.agenda.get() {
            return Ok(agenda);
        }
        let mut agenda = Agenda::new(self.config()?, &self.answers, &self.declined, &self.recipes, self.asks_all);
        agenda.questions.extend(self.questions_for_names(&agenda));
        Ok(self.agenda.get_or_init(|| Arc::new(agenda)))
    }

    fn forget_agenda(&mut self) {
        (self.agenda, self.closed) = (OnceLock::new(), 0);
    }
}

fn typed_value(typed: &TypedEntry, text: &str) -> Result<Value, Error> {
    let entry = &typed.entry;
    let text = if entry.is_secret() { text } else { trim(text) };
    let element = |text: &str, quoted: bool| {
        if is_none(text) && !quoted && !typed.traits.has_none_option { Value::None } else { text.into() }
    };
    Ok(match unquote(text) {
        _ if text.contains(['\n', '\r']) => {
            return Err(Error::new(ErrorKind::Invalid, "a value cannot contain a line break"));
        }
        _ if text == "[]" && typed.has_empty_list() => Value::List(Vec::new()),
        // A command line is one element, whatever commas it contains.
        _ if entry.repeats() && !typed.splits_commas => Value::List(vec![element(text, false)]),
        _ if entry.is_list() => {
            Value::List(split_commas(text).map(|piece| element(piece.text, piece.quoted)).collect())
        }
        Some(inside) if !entry.is_secret() => element(inside, true),
        _ => element(text, false),
    })
}

/// The resolver gives no default to a name that matches a pattern, so it is given as if it were typed.
fn default_value(question: &Question) -> Value {
    let mut words = question.entry().into_iter().flat_map(Entry::default).map(Value::from);
    if question.entry().is_some_and(Entry::is_list) {
        Value::List(words.collect())
    } else {
        words.next().unwrap_or_default()
    }
}
