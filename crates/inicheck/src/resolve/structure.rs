//! Checks the names of a config against the master, and reports the unknown and the deprecated names.

use foldhash::HashSet;
use inicheck_core::internal::{Effort, Variables};
use inicheck_core::wording::{listed, shown};
use inicheck_core::{Code, Diagnostic, GLOBAL_SECTION, Identifier, Severity, Span, Unknown};

use super::findings::FilteredFindings;
use super::inputs::Inputs;
use super::required;
use super::state::{SectionState, Slot, Source, State};
use super::subscripts::{self, Subscript};
use crate::schema::name_table::Spelled;
use crate::schema::section::Section;
use crate::schema::{MOST_PREFIXES, is_misspelling};

struct NameCheck<'a> {
    inputs: Inputs<'a>,
    findings: &'a mut FilteredFindings,
    searches: usize,
    /// The blocks of `[DEFAULT]`, in order. Their items may be there only to be interpolated, so just old names and
    /// typos are reported, and each once.
    inherited: Vec<Span>,
    reported: HashSet<Span>,
    /// The names that the file uses as variables. They are looked for at the first unknown or deprecated item.
    variables: Option<Variables<'a>>,
}

pub(crate) fn check_names(inputs: Inputs<'_>, state: &mut State) {
    if inputs.master.is_syntax_only() {
        return;
    }
    let defaults =
        inputs.document.sections().filter(|section| inputs.document.rules().inherited_section == Some(section.name()));
    let inherited = defaults.map(|section| section.span().into()).collect();
    let mut findings = std::mem::take(&mut state.findings);
    let mut check = NameCheck {
        inputs,
        findings: &mut findings,
        searches: 0,
        inherited,
        reported: HashSet::default(),
        variables: None,
    };
    for (_, name, section) in state.present() {
        let is_unfilled = section.place.is_some_and(|place| inputs.document.is_unfilled(place));
        let is_accepted = section.section_id.is_some()
            || (is_unfilled || !check.unknown_section(name, section)) && inputs.master.any.is_some();
        if is_accepted {
            check.unknown_items(name, section);
            required::check_items(inputs, check.findings, name, section);
            check.deprecated(name, section);
        }
    }
    required::check_sections(inputs, check.findings, state);
    state.findings = findings;
}

impl<'a> NameCheck<'a> {
    /// Whether it is reported.
    fn unknown_section(&mut self, name: &Identifier, section: &SectionState) -> bool {
        let master = self.inputs.master;
        let policy = master.settings.unknown_sections.unwrap_or(Unknown::Error);
        let meant = (policy != Unknown::Allow).then(|| master.nearest_section(name, self.effort())).flatten();
        let typo_of = meant.filter(|meant| is_misspelling(name, &meant.name));
        let Some(severity) = severity(policy, typo_of.is_some()) else { return false };
        // The program drops all that was meant for it. Another tool's section with a like name has other items.
        let is_dropped = |meant: &Section| {
            let id = master.find_section(&meant.name);
            let is_meant = |item| master.find_item(id, item).is_some_and(|id| master.typed_entry(id).is_named());
            name.key().eq_ignore_ascii_case(meant.name.key()) || section.present().any(|(_, item, _)| is_meant(item))
        };
        let severity =
            if typo_of.is_some_and(is_dropped) && master.sources.is_all_ready() { Severity::Error } else { severity };
        let home =
            section.present().next().and_then(|(_, first, _)| master.home_of(first)).filter(|home| home.is_named());
        let label = master.naming.section(name.spelling().split([' ', ':']).next().unwrap_or_default());
        let labelled = master.labelled_section(&label).map(|id| &master.sections[id as usize]);
        let labelled = labelled.filter(|section| section.spec.is_derived && section.name_start().is_some());
        let (message, help) = match (meant, home) {
            _ if master.sections.is_empty() && !master.sources.files.is_empty() => {
                let names = listed(master.sources.files.iter().map(|file| file.name.as_str()), "and");
                let cause = format!("the master is empty: there is no section in {names}");
                (unknown("section", name.spelling()), cause)
            }
            _ if name.key() == GLOBAL_SECTION => {
                let header = home.map_or("a section's header".to_owned(), |home| format!("`[{}]`", home.spelling()));
                ("these items are above the first header, in no section".to_owned(), format!("put {header} above them"))
            }
            _ if labelled.is_some() => {
                let header =
                    self.inputs.document.syntax().header(&labelled.map(Section::example_name).unwrap_or_default());
                (unknown("section", name.spelling()), format!("give it a name, as in `{header}`"))
            }
            (Some(meant), _) | (None, Some(meant)) if meant.name() == GLOBAL_SECTION => {
                (unknown("section", name.spelling()), "its items belong above the first header".to_owned())
            }
            (Some(meant), _) | (None, Some(meant)) => {
                let header = self.inputs.document.syntax().header(meant.spelling());
                (unknown("section", name.spelling()), format!("did you mean `{header}`?"))
            }
            (None, None) if master.is_derived() => {
                let sections = master.sections.iter().filter(|section| !section.name().starts_with('@')).take(100);
                let help = match &Vec::from_iter(sections.map(Section::example_name))[..] {
                    [] => "this config has no sections; remove the header".to_owned(),
                    names => format!("expected {}", listed(names.iter().map(String::as_str), "or")),
                };
                (unknown("section", name.spelling()), help)
            }
            (None, None) => {
                let patterns = master
                    .sections
                    .iter()
                    .take(100)
                    .filter_map(Section::name_pattern)
                    .map(|pattern| format!("; a name may match {}", shown(pattern)));
                let names: Vec<&str> = master
                    .sections
                    .iter()
                    .take(100)
                    .filter(|section| section.is_named() && section.name() != GLOBAL_SECTION)
                    .map(Section::spelling)
                    .collect();
                let help = if names.is_empty() {
                    "remove it".to_owned()
                } else {
                    format!("the master has {}", listed(names.into_iter(), "and"))
                };
                (unknown("section", name.spelling()), help + &patterns.take(5).collect::<String>())
            }
        };
        self.findings.push(
            Diagnostic::new(severity, Code::UnknownSection, message)
                .in_section(name.name())
                .at(section.place)
                .with_help(help),
        );
        true
    }

    fn unknown_items(&mut self, name: &Identifier, section: &SectionState) {
        let master = self.inputs.master;
        let own_policy = master.scopes(section.section_id).find_map(|(_, scope)| scope.spec.unknown_items);
        let policy = own_policy.or(master.settings.unknown_items).unwrap_or(Unknown::Warning);
        let is_unknown = |slot: &Slot| slot.entry_id.is_none_or(|id| master.typed_entry(id).is_fallback);
        for (_, whole, slot) in section.present().filter(|(_, _, slot)| is_unknown(slot) && policy != Unknown::Allow) {
            let place = slot.source.raw().map(|raw| raw.name);
            let Some(item) = &self
                .without_prefixes(section, whole)
                .filter(|_| !place.is_some_and(|place| self.inputs.document.is_unfilled(place)))
            else {
                continue;
            };
            let variables = self.variables();
            if variables.used.contains(whole.spelling()) {
                continue;
            }
            let policy = if variables.are_shared { Unknown::Similar } else { policy };
            let prefix = &whole.spelling()[..whole.spelling().len() - item.spelling().len()];
            let inherited = place.filter(|place| self.is_inherited(*place));
            if inherited.is_some_and(|place| self.reported.contains(&place) || master.home_of(item).is_some()) {
                continue;
            }
            if let Some(place) = inherited.filter(|_| master.changelog.retires(master, name, item)) {
                let finding = Diagnostic::error(
                    Code::Deprecated,
                    format!("{} is an old name, which [{name}] inherits", shown(item.spelling())),
                );
                self.findings.push(
                    finding
                        .of_item(name.name(), item.name())
                        .at(place)
                        .advise("see the changelog, and change it by hand"),
                );
                self.reported.insert(place);
                continue;
            }
            let effort = master.subscripted.map(|_| self.effort());
            if let Some(verdict) = effort.and_then(|effort| subscripts::judge(master, section.section_id, item, effort))
            {
                if let (Subscript::Mistaken(most, help), Some(severity)) = (verdict, severity(policy, true)) {
                    let finding =
                        Diagnostic::new(severity.min(most), Code::UnknownItem, unknown("item", whole.spelling()));
                    self.findings
                        .push(finding.of_item(name.name(), whole.name()).at(place.or(section.place)).with_help(help));
                }
                continue;
            }
            let policy = if inherited.is_some() { Unknown::Similar } else { policy };
            // A finding that is only counted needs no hint.
            let needs_search = policy == Unknown::Similar || !self.findings.is_full();
            let meant = needs_search.then(|| master.nearest_item(section.section_id, item, self.effort())).flatten();
            let meant = meant.map(|id| master.typed_entry(id));
            let is_near = meant.is_some_and(|meant| is_misspelling(item, &meant.name));
            // Without a `fallback` entry, a section may hand any name on to another, as [mysqld_safe] does.
            let needs_sibling = policy == Unknown::Similar && slot.entry_id.is_some() && inherited.is_none();
            let sibling = needs_sibling.then(|| self.sibling_with(section, item)).flatten();
            let Some(severity) = severity(policy, is_near || sibling.is_some()) else {
                continue;
            };
            self.reported.extend(inherited);
            let help = match (
                meant,
                needs_search.then(|| sibling.or_else(|| master.home_of(item))).flatten().filter(|_| {
                    !is_near || meant.is_some_and(|meant| meant.name.key().len().abs_diff(item.key().len()) > 1)
                }),
            ) {
                (_, Some(home)) if Some(home.id) == master.subscripted => {
                    Some("it belongs in the brackets of a name, in another section".to_owned())
                }
                (_, Some(home)) => Some(format!("it belongs {}", home.place_in_words(self.inputs.document))),
                (meant, None) => meant.map(|meant| {
                    let cause = if meant.name.key().eq_ignore_ascii_case(item.key()) { " Case counts" } else { "" };
                    ["did you mean ", &shown(&[prefix, meant.name.spelling()].concat()), "?", cause].concat()
                }),
            };
            let lost = master.item_before_space(section.section_id, item);
            let help = lost.map(|meant| format!("put `=` after {}", shown(meant.name.spelling()))).or(help);
            let mut message = unknown("item", whole.spelling());
            if let Source::Recipe { position: recipe, .. } = slot.source {
                message += &format!(", which the recipe {} sets", shown(master.recipes[recipe as usize].spelling()));
            }
            let finding = Diagnostic::new(severity, Code::UnknownItem, message).of_item(name.name(), whole.name());
            self.findings.push(finding.at(place.or(section.place)).with_help(help));
        }
    }

    fn variables(&mut self) -> &Variables<'a> {
        let document = self.inputs.document;
        self.variables.get_or_insert_with(|| document.syntax().variables(document.text(), document.tree()))
    }

    /// Another section of the same ready master that has the item. Plugins add names, but not the program's own.
    /// Several programs may share a config, and each has a file of its own among the masters.
    fn sibling_with(&self, section: &SectionState, item: &Identifier) -> Option<&'a Section> {
        let master = self.inputs.master;
        let file_of = |section: &Section| section.spec.site.map(|site| site.file);
        let file = file_of(&master.sections[section.section_id.filter(|_| master.sources.is_all_ready())? as usize]);
        let has_item = |other: &&Section| {
            let position = other.names.exact(item, Spelled::InFile);
            position.is_some_and(|position| !other.items.get(position).is_deprecated)
        };
        master.sections.iter().filter(|other| other.is_named() && file_of(other) == file).find(has_item)
    }

    /// The name without the section's `prefixes`, or `None` if that makes it a known one.
    fn without_prefixes(&self, section: &SectionState, item: &Identifier) -> Option<Identifier> {
        let (master, mut rest) = (self.inputs.master, item.clone());
        for _ in 0..MOST_PREFIXES {
            let prefixes = master.scopes(section.section_id).flat_map(|(_, scope)| &scope.spec.prefixes);
            let Some(shorter) = master.after_prefix(&rest, prefixes) else { break };
            master.find_item(section.section_id, &shorter).is_none().then_some(())?;
            // A known name may start with a prefix itself.
            if master
                .nearest_item(section.section_id, &rest, Effort::Quick)
                .is_some_and(|id| is_misspelling(&rest, &master.typed_entry(id).name))
            {
                break;
            }
            rest = shorter;
        }
        Some(rest)
    }

    fn deprecated(&mut self, name: &Identifier, section: &SectionState) {
        let master = self.inputs.master;
        let message = |subject: String, reason: &str| {
            [&*subject, " is deprecated", if reason.is_empty() { "" } else { ": " }, reason].concat()
        };
        if let Some(reason) = section
            .section_id
            .filter(|_| section.has_header)
            .map(|id| &master.sections[id as usize])
            .filter(|own| {
                own.lifetime.as_ref().is_none_or(|it| it.lack(&self.inputs.targets_of(Some(own.id))).is_none())
            })
            .and_then(|own| own.spec.deprecation.as_ref())
        {
            let finding = Diagnostic::warning(Code::Deprecated, message(format!("[{name}]"), reason));
            self.findings.push(finding.in_section(name.name()).at(section.place));
        }
        for (_, item, slot) in section.present().filter(|(_, _, slot)| slot.source.is_the_users()) {
            let typed =
                slot.entry_id.and_then(|id| self.inputs.deprecation_of(master.typed_entry(id), section.section_id));
            let Some((typed, reason)) = typed.and_then(|typed| Some((typed, typed.spec.deprecation.as_ref()?))) else {
                continue;
            };
            let variables = self.variables();
            if variables.are_shared || variables.used.contains(item.spelling()) {
                continue;
            }
            let severity = typed.spec.severity.unwrap_or(Severity::Warning);
            // A ready master also marks names that never worked here, so its reason is the whole message, unless the
            // reason only gives advice.
            let message =
                match master.is_from_ready_master(typed) && !reason.is_empty() && !reason.starts_with("write ") {
                    true => format!("{}: {reason}", shown(item.spelling())),
                    false => message(shown(item.spelling()), reason),
                };
            let finding = Diagnostic::new(severity, Code::Deprecated, message)
                .with_help(self.inputs.remedy(section.section_id, typed).filter(|remedy| !reason.contains(remedy)));
            self.findings.push(
                finding.of_item(name.name(), item.name()).at(slot.source.raw().map(|raw| raw.name).or(section.place)),
            );
        }
    }

    fn is_inherited(&self, place: Span) -> bool {
        let after = self.inherited.partition_point(|block| block.start() <= place.start());
        after > 0 && place.start() < self.inherited[after - 1].end()
    }

    fn effort(&mut self) -> Effort {
        self.searches += 1;
        Effort::after(self.searches)
    }
}

fn severity(policy: Unknown, is_near: bool) -> Option<Severity> {
    match policy {
        Unknown::Error => Some(Severity::Error),
        Unknown::Warning => Some(Severity::Warning),
        Unknown::Similar => is_near.then_some(Severity::Warning),
        _ => None,
    }
}

fn unknown(kind: &str, name: &str) -> String {
    ["unknown ", kind, " ", &shown(name)].concat()
}
