//! All questions that follow from the answers so far. They hold until an answer changes the config.

use foldhash::{HashMap, HashSet};
use inicheck_core::internal::Map;
use inicheck_core::{Code, Diagnostic, Identifier, Severity, Value};

use super::question::{Question, SectionAndItem};
use super::recipe_index::RecipeIndex;
use crate::resolve::config::UserConfig;
use crate::resolve::item::{Item, Origin};
use crate::resolve::relations::demands::Demand;
use crate::resolve::relations::{Violation, violations};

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
    violations: HashMap<SectionAndItem, Vec<Diagnostic>>,
    /// The items that rules demand next.
    demands: Map<SectionAndItem, Need>,
    /// The positions of the master's sections whose patterns a rule wants to see matched.
    pub demanded_patterns: HashSet<u32>,
}

#[derive(Debug)]
struct Need {
    reason: String,
    /// Another item would do, or the rule only warns.
    is_optional: bool,
}

impl Agenda {
    /// With the questions for the values of `config`.
    pub fn new(
        config: UserConfig,
        answers: &Answers,
        declined: &HashSet<SectionAndItem>,
        recipes: &RecipeIndex,
        asks_all: bool,
    ) -> Self {
        let mut findings: HashMap<_, Vec<_>> = HashMap::default();
        for (position, finding) in config.report().diagnostics().iter().enumerate() {
            if let Some((section, item)) =
                finding.section().zip(finding.item()).filter(|_| finding.code() != Code::Relation)
            {
                findings.entry((section.to_owned(), item.to_owned())).or_default().push(position);
            }
        }
        let (mut by_item, mut demands, mut demanded_patterns) =
            <(HashMap<_, Vec<_>>, Map<_, Need>, HashSet<_>)>::default();
        for violation in violations(config.inputs(), &config.state) {
            let (finding, wanted) =
                (violation.finding(), if violation.is_binding() { violation.demands() } else { Vec::new() });
            if let Some(Demand::Pattern(id)) = wanted.first() {
                demanded_patterns.insert(*id);
            }
            let mut open = wanted.into_iter().filter_map(|demand| open_item(demand, &config, answers, declined));
            let next = open.next();
            if let Some(name) = &next {
                let is_optional = open.any(|other| other != *name) || finding.severity() < Severity::Error;
                let need = || Need { reason: finding.message().to_owned(), is_optional };
                demands.entry(name.clone()).or_insert_with(need).is_optional &= is_optional;
            }
            for name in next.map_or_else(|| items_to_blame(&violation, answers, &config), |name| vec![name]) {
                by_item.entry(name).or_default().push(finding.clone());
            }
        }
        let agenda =
            Agenda { config, questions: Vec::new(), findings, violations: by_item, demands, demanded_patterns };
        let open = agenda.config.items().filter(|item| !matches!(item.origin(), Origin::Recipe(_)));
        let (firing, others): (Vec<_>, Vec<_>) = open.partition(|item| recipes.fires_recipes(item));
        let is_asked = |item: &Item<'_>| asks_all || agenda.errors(item).next().is_some() || is_open_period(item);
        let items = firing.into_iter().chain(others.into_iter().filter(is_asked));
        let values = items.filter_map(|item| agenda.question(&item));
        Agenda { questions: values.chain(agenda.questions_for_missing_items()).collect(), ..agenda }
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
        let violations = self.violations.get(&(section.clone(), item.clone())).into_iter().flatten();
        positions.filter_map(|&position| self.config.report().diagnostics().get(position)).chain(violations)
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
        let name = (item.section_identifier().clone(), item.identifier().clone());
        let mut question = Question::of_value(name.clone(), entry, default);
        if let Some(need) = self.demands.get(&name) {
            question.reason = Some(need.reason.clone());
            question.is_optional = need.is_optional && self.errors(item).all(|error| error.code() == Code::Relation);
        }
        Some(question)
    }

    /// In the dialect of a program, an item with no default is not in the config until it is set.
    fn questions_for_missing_items(&self) -> Vec<Question> {
        let (master, mut questions) = (&self.config.master().schema, Map::default());
        for (_, section, state) in self.config.state.present() {
            let entries =
                master.scopes(state.section_id).flat_map(|(_, it)| it.demands.iter().map(|&at| it.items.get(at)));
            for typed in entries.filter(|typed| typed.is_named()) {
                let mut findings = self.findings(section, &typed.name);
                let Some(finding) = findings.find(|finding| finding.code() == Code::MissingItem) else { continue };
                let name = (section.clone(), typed.name.clone());
                let mut question = Question::of_missing(name.clone(), &typed.entry);
                question.is_optional = finding.severity() < Severity::Error;
                questions
                    .extend((!question.is_optional || master.is_from_ready_master(typed)).then_some((name, question)));
            }
        }
        for (name, need) in &self.demands {
            let Some(typed) = master.entry_of(&name.0, &name.1) else { continue };
            let mut question = Question::of_missing(name.clone(), &typed.entry);
            (question.reason, question.is_optional) = (Some(need.reason.clone()), need.is_optional);
            questions.entry(name.clone()).or_insert(question);
        }
        questions.retain(|(section, item), _| self.config.item(section.spelling(), item.spelling()).is_none());
        questions.into_values().collect()
    }
}

/// None passes the check as a start or an end, but is hardly what a user wants.
fn is_open_period(item: &Item<'_>) -> bool {
    item.value().is_none() && item.entry().is_some_and(|entry| entry.type_name() == "datetimeorderedpair")
}

/// The item that a rule demands, if the user can still be asked for it.
fn open_item(
    demand: Demand,
    config: &UserConfig,
    answers: &Answers,
    declined: &HashSet<SectionAndItem>,
) -> Option<SectionAndItem> {
    let Demand::Item(section, item) = demand else { return None };
    let is_from_recipe = |item: Item<'_>| matches!(item.origin(), Origin::Recipe(_));
    let can_be_asked = config.master().schema.entry_of(&section, &item).is_some()
        && !config.item(section.spelling(), item.spelling()).is_some_and(is_from_recipe);
    Some((section, item)).filter(|name| can_be_asked && !answers.contains_key(name) && !declined.contains(name))
}

/// For a broken rule that demands no new item, these are the items of its `check` that can still be asked for. If there
/// are none, the rule rejects the answer to any item that it names.
fn items_to_blame(violation: &Violation<'_>, answers: &Answers, config: &UserConfig) -> Vec<SectionAndItem> {
    let items = || violation.items().map(|(section, item, is_checked)| ((section.clone(), item.clone()), is_checked));
    let is_open = |(name, is_checked): &(SectionAndItem, bool)| {
        let item = config.item(name.0.spelling(), name.1.spelling());
        *is_checked && item.is_some_and(|it| !matches!(it.origin(), Origin::Recipe(_))) && !answers.contains_key(name)
    };
    let has_open = items().any(|item| is_open(&item));
    items().filter(|item| !has_open || is_open(item)).map(|(name, _)| name).collect()
}
