//! All questions that follow from the answers so far. They hold until an answer changes the config.

use foldhash::HashMap;
use inicheck_core::internal::Map;
use inicheck_core::{Code, Diagnostic, Identifier, Severity, Value};

use super::question::{Question, SectionAndItem};
use super::recipe_index::RecipeIndex;
use crate::resolve::config::UserConfig;
use crate::resolve::item::{Item, Origin};
use crate::resolve::relations::breaches;

/// `None` stands where the default was accepted.
pub(super) type Answers = Map<SectionAndItem, Option<Value>>;

#[derive(Debug)]
pub(super) struct Agenda {
    pub config: UserConfig,
    /// In the order of asking. Some may have been answered.
    pub questions: Vec<Question>,
    /// Positions in the config's report, by section and item.
    findings: HashMap<(String, String), Vec<usize>>,
    /// The broken rules, for each item whose answer is to fix them.
    breaches: HashMap<SectionAndItem, Vec<Diagnostic>>,
}

impl Agenda {
    /// With the questions for the values of `config`.
    pub fn new(config: UserConfig, answers: &Answers, recipes: &RecipeIndex, asks_all: bool) -> Self {
        let mut findings: HashMap<_, Vec<_>> = HashMap::default();
        for (position, finding) in config.report().diagnostics().iter().enumerate() {
            if let Some((section, item)) =
                finding.section().zip(finding.item()).filter(|_| finding.code() != Code::Relation)
            {
                findings.entry((section.to_owned(), item.to_owned())).or_default().push(position);
            }
        }
        let agenda = Agenda { breaches: breaches_by_item(answers, &config), config, questions: Vec::new(), findings };
        let open = agenda.config.items().filter(|item| !matches!(item.origin(), Origin::Recipe(_)));
        let (firing, others): (Vec<_>, Vec<_>) = open.partition(|item| recipes.fires_recipes(item));
        let is_asked = |item: &Item<'_>| asks_all || agenda.errors(item).next().is_some() || is_open_period(item);
        let items = firing.into_iter().chain(others.into_iter().filter(is_asked));
        let values = items.filter_map(|item| agenda.question(&item));
        Agenda { questions: values.collect(), ..agenda }
    }

    /// A path that does not exist is only a warning here, since the data may come later.
    pub fn findings_about(&self, (section, item): &SectionAndItem) -> Vec<Diagnostic> {
        let softened = |finding: &Diagnostic| {
            let severity = if finding.code() == Code::PathNotFound { Severity::Warning } else { finding.severity() };
            let help = finding.help().filter(|_| finding.code() != Code::PathNotFound).map(str::to_owned);
            Diagnostic::new(severity, finding.code(), finding.message())
                .of_item(section.name(), item.name())
                .with_help(help)
        };
        self.findings(section, item).map(softened).collect()
    }

    fn findings(&self, section: &Identifier, item: &Identifier) -> impl Iterator<Item = &Diagnostic> + use<'_> {
        let positions = self.findings.get(&(section.name().to_owned(), item.name().to_owned())).into_iter().flatten();
        let breaches = self.breaches.get(&(section.clone(), item.clone())).into_iter().flatten();
        positions.filter_map(|&position| self.config.report().diagnostics().get(position)).chain(breaches)
    }

    fn errors(&self, item: &Item<'_>) -> impl Iterator<Item = &Diagnostic> + use<'_> {
        self.findings(item.section_identifier(), item.identifier())
            .filter(|finding| finding.severity() == Severity::Error)
    }

    fn question(&self, item: &Item<'_>) -> Option<Question> {
        let entry = item.entry()?;
        let is_usable = self.errors(item).all(|error| error.code() == Code::PathNotFound);
        let default = is_usable.then(|| match item.value() {
            Value::Path(_) => Vec::from_iter(entry.default()).join(", "),
            _ => item.shown_value().to_string(),
        });
        Some(Question::of_value((item.section_identifier().clone(), item.identifier().clone()), entry, default))
    }
}

/// None passes the check as a start or an end, but is hardly what a user wants.
fn is_open_period(item: &Item<'_>) -> bool {
    item.value().is_none() && item.entry().is_some_and(|entry| entry.type_name() == "datetimeorderedpair")
}

/// A broken rule is put to the items of its `check` that can still be asked for. With none left, it refuses the answer
/// to any item that it names.
fn breaches_by_item(answers: &Answers, config: &UserConfig) -> HashMap<SectionAndItem, Vec<Diagnostic>> {
    let mut by_item: HashMap<_, Vec<_>> = HashMap::default();
    for breach in breaches(config.inputs(), &config.state) {
        let items: Vec<_> =
            breach.items().map(|(section, item, is_checked)| ((section.clone(), item.clone()), is_checked)).collect();
        let is_open = |((section, item), is_checked): &&(SectionAndItem, bool)| {
            let can_be_asked = config
                .item(section.spelling(), item.spelling())
                .is_some_and(|item| !matches!(item.origin(), Origin::Recipe(_)));
            *is_checked && can_be_asked && !answers.contains_key(&(section.clone(), item.clone()))
        };
        let open: Vec<_> = items.iter().filter(is_open).collect();
        for (name, _) in if open.is_empty() { items.iter().collect() } else { open } {
            by_item.entry(name.clone()).or_default().push(breach.finding());
        }
    }
    by_item
}
