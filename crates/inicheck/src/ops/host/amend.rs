//! A host's own values and findings, in place of the engine's.

use foldhash::{HashMap, HashSet};
use inicheck_core::internal::Secrecy;
use inicheck_core::wording::{MASK, shown};
use inicheck_core::{Code, Diagnostic, Identifier, Secret, Severity, Value};

use super::repeats::Headers;
use crate::resolve::config::UserConfig;
use crate::resolve::item::Item;
use crate::resolve::relations::violations;

/// The findings that a host's type takes over.
const OF_VALUES: [Code; 5] =
    [Code::UnexpectedList, Code::NoneNotAllowed, Code::InvalidOption, Code::InvalidType, Code::OutOfRange];

/// What a host's type says of one item.
#[derive(Debug)]
pub struct Amendment {
    /// The name of its section.
    pub section: String,
    /// The position of its section among those of that name.
    pub occurrence: usize,
    /// Its name.
    pub item: String,
    /// Its value, if that is to change.
    pub value: Option<Value>,
    /// Whether that value only shows an object of the host's, which a rule cannot compare.
    pub is_opaque: bool,
    /// How much the messages matter.
    pub severity: Severity,
    /// What is wrong with it.
    pub messages: Vec<String>,
}

#[doc(hidden)]
impl UserConfig {
    /// Puts a host's own values and findings in place of the engine's.
    pub fn amend(&mut self, amendments: Vec<Amendment>) {
        if amendments.is_empty() {
            return;
        }
        let mut positions = HashMap::<Identifier, Vec<usize>>::default();
        for (position, name, _) in self.state.present() {
            positions.entry(name.clone()).or_default().push(position);
        }
        let (mut amended, mut findings) = (HashSet::default(), Vec::new());
        for Amendment { section, occurrence, item, value, is_opaque, severity, messages } in amendments {
            let position = positions.get(&self.naming().section(&section)).and_then(|all| all.get(occurrence));
            let Some(&position) = position else { continue };
            let Some(found) = self.item_at(position, &self.naming().item(&item)) else { continue };
            amended.insert((found.section().to_owned(), occurrence, found.name().to_owned()));
            let span = found.slot().source.raw().map(|raw| self.document().tree().value_span(raw));
            let place = span.or(self.state.sections[position].place);
            let is_settled = !is_opaque && (messages.is_empty() || severity < Severity::Error);
            findings.extend(messages.into_iter().map(|message| finding(&found, severity, message).at(place)));
            let (name, is_hidden) = (found.identifier().clone(), found.secrecy() == Secrecy::Declared);
            let state = &mut self.state.sections[position];
            if let Some((value, slot)) = value.zip(state.slots.get_index_of(&name)) {
                state.values[slot].value = if is_hidden { hidden(&value) } else { value };
                state.values[slot].is_cast = true;
                state.values[slot].is_settled &= is_settled;
            }
        }
        let headers = Headers::of(self);
        let is_replaced = |finding: &Diagnostic| {
            let is_amended = |(section, item): (&str, &str)| {
                amended.contains(&(section.to_owned(), headers.occurrence_of(finding).unwrap_or(0), item.to_owned()))
            };
            finding.code() == Code::Relation
                || OF_VALUES.contains(&finding.code()) && finding.section().zip(finding.item()).is_some_and(is_amended)
        };
        self.state.findings.retain(|finding| !is_replaced(finding));
        // The rules have so far seen only the texts of these items.
        findings.extend(violations(self.inputs(), &self.state).map(|violation| violation.finding()));
        self.state.findings.extend(findings);
        self.report.take();
    }
}

fn finding(item: &Item<'_>, severity: Severity, message: String) -> Diagnostic {
    let secrets = if item.secrecy() == Secrecy::Declared { item.texts() } else { Vec::new() };
    let masked = secrets
        .iter()
        .filter(|(text, _)| !text.is_empty())
        .fold(message, |message, (text, _)| message.replace(text, MASK));
    let name = shown(item.identifier().spelling());
    let message = if masked.contains(&name) { masked } else { format!("{name}: {masked}") };
    Diagnostic::new(severity, Code::InvalidType, message).of_item(item.section(), item.name())
}

fn hidden(value: &Value) -> Value {
    match value {
        Value::List(elements) => Value::List(elements.iter().map(hidden).collect()),
        Value::None => Value::None,
        value => Secret::new(value.to_string()).into(),
    }
}
