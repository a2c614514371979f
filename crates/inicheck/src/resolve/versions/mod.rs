//! Holds a config's sections, items and options against the versions that it is meant for.

mod common;
pub(crate) mod variant;

use foldhash::HashSet;
use inicheck_core::master::spec::EntrySpec;
use inicheck_core::wording::{listed, shown};
use inicheck_core::{Code, Diagnostic, Identifier, Severity, Span, Target, Unknown};

use self::common::CommonVersions;
use super::findings::FilteredFindings;
use super::inputs::Inputs;
use super::state::{SectionState, Slot, State};
use crate::schema::typed_entry::TypedEntry;
use crate::schema::versions::{Absence, Lifetime, Period};

/// A section, an item or an option that not all versions have.
struct Subject<'a> {
    /// Such as ``item `port` ``.
    what: String,
    lifetime: &'a Lifetime,
    /// The severity of the finding if a target lacks it.
    severity: Severity,
    remedy: Option<String>,
    /// Another finding says that it is going away.
    is_deprecated: bool,
    section: &'a Identifier,
    item: Option<&'a Identifier>,
    place: Option<Span>,
}

struct VersionCheck<'a> {
    inputs: Inputs<'a>,
    findings: FilteredFindings,
    common: CommonVersions,
}

/// One section of a config, with the targets that read it.
struct Scope<'a> {
    name: &'a Identifier,
    state: &'a SectionState,
    targets: Vec<&'a Target>,
    severity: Severity,
}

pub(crate) fn check_versions(inputs: Inputs<'_>, state: &mut State) {
    let master = inputs.master;
    if master.programs.is_empty() && !master.has_option_clauses {
        return;
    }
    let findings = std::mem::take(&mut state.findings);
    let mut check = VersionCheck { inputs, findings, common: CommonVersions::default() };
    check.findings.extend(inputs.targets.iter().filter_map(|target| uncovered(inputs, target)));
    for (_, name, section) in state.present() {
        let (targets, own) = (inputs.targets_of(section.section_id), section.section_id);
        if targets.is_empty() && own.is_some_and(|id| master.sections[id as usize].readers.is_some()) {
            continue;
        }
        let refuses = master.settings.unknown_items == Some(Unknown::Error);
        let severity = master.scopes(own).find_map(|(_, scope)| scope.spec.version_severity);
        let severity = severity.or(master.settings.version_severity);
        let severity = severity.unwrap_or(if refuses { Severity::Error } else { Severity::Warning });
        check.section(&Scope { name, state: section, targets, severity });
    }
    let VersionCheck { mut findings, common, .. } = check;
    findings.extend(common.findings());
    state.findings = findings;
}

fn uncovered(inputs: Inputs<'_>, target: &Target) -> Option<Diagnostic> {
    let program = inputs.master.programs.iter().find(|program| program.name == target.program())?;
    let ((oldest, newest), name) = (program.covered.as_ref()?, &program.spelling);
    // `9` stands for the last release of 9, which may well be the newest one that is covered.
    let is_newer = target.release() > newest && !newest.as_str().starts_with(&format!("{}.", target.version()));
    let nearest = if target.release() < oldest { oldest } else { is_newer.then_some(newest)? };
    let message = format!(
        "the master covers {name} {oldest} to {newest}, so {} is treated as {nearest} where nothing more is known",
        target.version()
    );
    Some(Diagnostic::note(Code::Version, message))
}

impl<'a> VersionCheck<'a> {
    fn section(&mut self, scope: &Scope<'a>) {
        let master = self.inputs.master;
        let declared = scope.state.section_id.map(|id| &master.sections[id as usize]);
        if let Some(declared) = declared.filter(|_| scope.state.has_header)
            && let Some(lifetime) = &declared.lifetime
            && self.is_lacking(
                scope,
                Subject {
                    what: format!("section [{}]", scope.name),
                    lifetime,
                    severity: scope.severity,
                    remedy: declared.spec.deprecation.clone().filter(|reason| !reason.is_empty()),
                    is_deprecated: declared.spec.deprecation.is_some(),
                    section: scope.name,
                    item: None,
                    place: scope.state.place,
                },
            )
        {
            return;
        }
        for (_, name, slot) in scope.state.present().filter(|(.., slot)| slot.source.is_the_users()) {
            let own = slot.entry_id.map(|id| master.typed_entry(id));
            let prefixed = || master.entry_after_prefixes(scope.state.section_id, name);
            if let Some(typed) = own.or_else(prefixed).filter(|typed| typed.versions.is_some())
                && !self.item(scope, (name, slot), typed)
                && own.is_some()
            {
                self.options(scope, (name, slot), typed);
            }
        }
    }

    /// Whether it is reported.
    fn item(&mut self, scope: &Scope<'a>, (name, slot): (&'a Identifier, &Slot), typed: &'a TypedEntry) -> bool {
        let Some(lifetime) = typed.lifetime() else { return false };
        let last = typed.last_variant(&scope.targets);
        let remedy = self.inputs.remedy(scope.state.section_id, last).filter(|_| slot.entry_id.is_some());
        self.is_lacking(
            scope,
            Subject {
                what: format!("item {}", shown(name.spelling())),
                lifetime,
                severity: last.spec.softened(scope.severity),
                remedy: remedy.or_else(|| last.spec.deprecation.clone().filter(|reason| !reason.is_empty())),
                is_deprecated: typed.is_deprecated,
                section: scope.name,
                item: Some(name),
                place: slot.source.raw().map(|raw| raw.name).or(scope.state.place),
            },
        )
    }

    fn options(&mut self, scope: &Scope<'a>, (name, slot): (&'a Identifier, &'a Slot), typed: &'a TypedEntry) {
        let Some(versions) = typed.versions.as_ref().filter(|it| !it.options.is_empty() && !typed.traits.is_secret)
        else {
            return;
        };
        let context = self.inputs.context(scope.name, name, typed);
        let mut places = HashSet::default();
        for element in self.inputs.elements(&slot.source, Some(typed), Some(&context)).parts {
            let Some((word, option)) = versions.option(&element.text) else { continue };
            let what = format!("option {} for {}", shown(&word.text), shown(name.spelling()));
            let own = element.span.map(|span| narrowed(span, &element.text, self.inputs.document.text()));
            let place = own.or(slot.source.raw().map(|raw| raw.name)).or(scope.state.place);
            if !places.insert((place, &word.text)) {
                continue;
            }
            let successor = self.inputs.option_successor(scope.state.section_id, typed, option);
            let remedy = successor.map(|new| format!("write {}", shown(new))).or_else(|| instead(&option.spec));
            let is_lacking = option.lifetime.as_ref().is_some_and(|lifetime| {
                self.is_lacking(
                    scope,
                    Subject {
                        what: what.clone(),
                        lifetime,
                        severity: option.spec.severity.unwrap_or(typed.spec.softened(scope.severity)),
                        remedy: remedy.clone(),
                        is_deprecated: option.spec.deprecation.is_some(),
                        section: scope.name,
                        item: Some(name),
                        place,
                    },
                )
            });
            if let Some(reason) = option.spec.deprecation.as_ref().filter(|_| !is_lacking) {
                let message = ["the ", &what, " is deprecated", if reason.is_empty() { "" } else { ": " }, reason];
                let severity = option.spec.softened(Severity::Warning);
                let finding = Diagnostic::new(severity, Code::Deprecated, message.concat()).with_help(remedy);
                self.findings.push(finding.of_item(scope.name.name(), name.name()).at(place));
            }
        }
    }

    /// Reports it if a target lacks it, and tells whether it did.
    fn is_lacking(&mut self, scope: &Scope<'_>, subject: Subject<'_>) -> bool {
        if self.inputs.is_conditional(subject.place) {
            return false;
        }
        let Subject { what, lifetime, .. } = &subject;
        let (severity, message, lack) = match lifetime.lack(&scope.targets) {
            Some((target, period, lack)) => {
                let version = if let Absence::Absent = lack { String::new() } else { format!(" {}", target.version()) };
                let cause = cause(lifetime, lack);
                (subject.severity, format!("{}{version} has no {what}{cause}", period.program.spelling), lack)
            }
            None if scope.targets.iter().any(|target| lifetime.is_for(target)) || subject.is_deprecated => {
                return false;
            }
            None if lifetime.0.iter().any(Period::is_covered) => {
                if subject.severity > Severity::Note {
                    self.common.add(&subject.what, lifetime, subject.place);
                }
                return false;
            }
            None => {
                let message = format!("the {what} is only in {}", lifetime.in_words());
                (subject.severity.min(Severity::Warning), message, Absence::Absent)
            }
        };
        let finding = Diagnostic::new(severity, Code::Version, message).at(subject.place);
        let finding = finding.with_help(subject.remedy.filter(|_| !matches!(lack, Absence::Added(_))));
        self.findings.push(match subject.item {
            Some(item) => finding.of_item(subject.section.name(), item.name()),
            None => finding.in_section(subject.section.name()),
        });
        true
    }
}

/// Some dialects give each element the place of the whole value.
fn narrowed(span: Span, word: &str, text: &str) -> Span {
    const LONGEST: usize = 4096;
    let whole = Some(span.of(text)).filter(|whole| whole.len() <= LONGEST).unwrap_or_default();
    let mut words = whole.split([',', ' ', '\t', '\n', '\r', '"', '\'']);
    words.find(|own| *own == word).map_or(span, |own| Span::within(text, own))
}

fn cause(lifetime: &Lifetime, lack: Absence<'_>) -> String {
    let others = Vec::from_iter(lifetime.0.iter().filter(|it| !it.is_absent).map(|it| it.program.spelling.as_str()));
    match lack {
        Absence::Added(version) => format!(": it was added in {version}"),
        Absence::Removed(version) => format!(": it was removed in {version}"),
        Absence::Absent if others.is_empty() => String::new(),
        Absence::Absent => format!(": it belongs to {}", listed(others.into_iter(), "and").replace('`', "")),
    }
}

fn instead(spec: &EntrySpec) -> Option<String> {
    spec.about.as_ref()?.instead.clone()
}
