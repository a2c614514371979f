//! Words a broken rule, with its values and where they came from.

use inicheck_core::internal::{RawItem, Secrecy};
use inicheck_core::wording::{MASK, shown};
use inicheck_core::{Code, Diagnostic, Place, Severity};

use super::rendering::Knowledge;
use super::{Evaluation, Present, Violation};
use crate::resolve::state::Source;
use crate::schema::operand::NoValue;
use crate::schema::relation::ItemName;

impl Violation<'_> {
    #[cold]
    pub fn finding(&self) -> Diagnostic {
        let (evaluation, relation) = (&self.evaluation, self.evaluation.relation);
        let sections = relation.sections.iter().map(|name| {
            format!("[{name}] is {}there", if evaluation.section_named(name).is_some() { "" } else { "not " })
        });
        let facts = joined(relation.items.iter().map(|name| evaluation.fact(name)).chain(sections).collect());
        let after = |joint: &str| if facts.is_empty() { String::new() } else { [joint, &facts].concat() };
        let (message, help) = match (self.no_value, &relation.spec.message) {
            (Some(no_value), _) => {
                let outcome = if no_value == NoValue::DivisionByZero {
                    "divides by zero"
                } else {
                    "results in a number that is too large"
                };
                (
                    format!("the rule {} {outcome}{}", shown(&relation.spec.name), after(", since ")),
                    Some(relation.sentence.clone()),
                )
            }
            (None, Some(own)) if evaluation.inputs.master.sources.is_ready_at(relation.spec.site) => {
                // The value of an item that only has to be present or absent is not a cause.
                let is_cause =
                    |item| relation.when.iter().chain([&relation.check]).any(|node| node.reads_value_of(item));
                let causes = relation.items.iter().enumerate().filter(|(item, _)| is_cause(*item));
                let facts = causes.filter_map(|(_, name)| evaluation.short_fact(name));
                (own.clone(), Some(joined(facts.collect())).filter(|facts| !facts.is_empty()))
            }
            (None, Some(own)) => (own.clone(), Some(after("")).filter(|facts| !facts.is_empty())),
            (None, None) => (relation.sentence.clone() + &after(", but "), None),
        };
        evaluation.placed(
            Diagnostic::new(relation.spec.severity.unwrap_or(Severity::Error), Code::Relation, message).with_help(help),
        )
    }
}

impl<'a> Evaluation<'a> {
    fn fact(&self, name: &'a ItemName) -> String {
        let (inputs, master) = (self.inputs, self.inputs.master);
        let Some(found) = self.find(name).filter(|found| self.is_given(found)) else {
            return match self.knowledge(name) {
                Knowledge::Given | Knowledge::Unknown => format!("{name} depends on the rendering"),
                _ => format!("{name} is not set"),
            };
        };
        let value = self.cached(&self.cache.quotes, name, || self.quote(&found));
        match &found.slot.source {
            Source::Default => format!("{name} is {value} by default"),
            Source::Recipe { position, .. } => {
                format!("{name} is {value} from the recipe {}", shown(master.recipes[*position as usize].spelling()))
            }
            Source::Program(_) if !inputs.document.tree().blocks.is_empty() => {
                format!("{name} is {value} from the program")
            }
            _ => format!("{name} is {value}"),
        }
    }

    /// A ready rule names many items that a file lacks, and a long value such as a command may hold a token.
    fn short_fact(&self, name: &'a ItemName) -> Option<String> {
        const LONGEST: usize = 32;
        let found = self.find(name).filter(|found| self.is_given(found))?;
        (self.cached(&self.cache.quotes, name, || self.quote(&found)).len() <= LONGEST).then(|| self.fact(name))
    }

    fn quote(&self, found: &Present<'_>) -> String {
        let inputs = self.inputs;
        let typed = found.slot.entry_id.map(|id| inputs.master.typed_entry(id));
        let text = self.elements(found).text_of(None);
        let secrecy =
            typed.map_or_else(|| inputs.secrecy(found.name, None), |typed| typed.secrecy_of(found.name, &text));
        match &*text {
            "" if found.slot.source.raw().is_some_and(RawItem::is_bare) => "set".to_owned(),
            _ if secrecy > Secrecy::Plain || found.cast.carries_secret => MASK.to_owned(),
            text => shown(&inputs.mask().value(text)),
        }
    }

    /// At the first item that the user has given, or else at a header.
    fn placed(&self, finding: Diagnostic) -> Diagnostic {
        let relation = self.relation;
        let span = |found: &Present<'_>| found.slot.source.raw().map(|raw| raw.name.to(raw.value));
        let mut given = self.given();
        let of_items = relation.items.iter().filter_map(|name| self.state.occurrences(name.section.as_ref()?).next());
        let headers = self
            .section
            .into_iter()
            .chain(relation.sections.iter().filter_map(|name| self.section_named(name)))
            .chain(of_items);
        let header = headers
            .filter_map(|position| self.state.sections.get_index(position))
            .min_by_key(|(_, section)| section.place.is_none());
        let place = header.and_then(|(_, section)| section.place);
        let finding = match (given.next(), header) {
            (Some(first), _) => finding.of_item(first.section.name(), first.name.name()).at(span(&first).or(place)),
            (None, Some((name, _))) => finding.in_section(name.name()).at(self.line.get().or(place)),
            (None, None) => finding,
        };
        let others = relation.sections.iter().filter_map(|name| self.state.sections[self.section_named(name)?].place);
        let finding =
            self.clash.get().into_iter().fold(finding, |it, earlier| it.also_at(earlier, "given here before"));
        let own = finding.place().map(Place::span);
        given
            .filter_map(|found| span(&found))
            .chain(others)
            .filter(|other| Some(*other) != own)
            .fold(finding, |finding, other| finding.also_at(other, "the rule names this too"))
    }
}

fn joined(mut facts: Vec<String>) -> String {
    let last = facts.pop().unwrap_or_default();
    if facts.is_empty() { last } else { format!("{} and {last}", facts.join(", ")) }
}
