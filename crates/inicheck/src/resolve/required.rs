//! Reports the sections and items that are missing, and those of which there are too few or too many.

use foldhash::HashMap;
use inicheck_core::master::spec::{Count, Presence};
use inicheck_core::wording::{counted, shown};
use inicheck_core::{Code, Diagnostic, GLOBAL_SECTION, Identifier, Span};

use super::findings::FilteredFindings;
use super::inputs::Inputs;
use super::state::{SectionState, Source, State};
use crate::schema::section::ItemId;

pub(super) fn check_items(
    inputs: Inputs<'_>,
    findings: &mut FilteredFindings,
    name: &Identifier,
    section: &SectionState,
) {
    let master = inputs.master;

    let scopes =
        master.scopes(section.section_id).filter(|(id, _)| !inputs.is_special(name) || Some(*id) != master.any);
    let mut demands =
        scopes.flat_map(|(id, scope)| scope.demands.iter().map(move |&index| ItemId { section: id, index })).peekable();
    if demands.peek().is_none() || section.is_open {
        return;
    }
    let mut counts: HashMap<ItemId, usize> = HashMap::default();
    for (position, _, slot) in section.present() {
        let lines = slot.source.raws().len().max(1);
        // A default of None only stands in the place of a value.
        let is_given = !matches!(slot.source, Source::Default) || !section.values[position].value.is_none();
        if let Some(id) = slot.entry_id.filter(|_| is_given) {
            *counts.entry(id).or_default() += lines;
        }
    }
    for id in demands {
        let (typed, count) = (master.typed_entry(id), counts.get(&id).copied().unwrap_or(0));
        let (spec, item) = (&typed.spec, &typed.name);
        // A field of a struct needs its value in every version.
        let is_needed = || spec.conversion.is_some() || inputs.surely_has(section.section_id, typed.lifetime());
        if count > 0 && spec.count.allows(count) || count == 0 && !is_needed() {
            continue;
        }
        let what = describe("item", typed.name.spelling(), typed.is_named(), typed.entry.name_pattern());
        let finding = match spec.required.severity() {
            _ if typed.is_named() && master.find_item(section.section_id, item) != Some(id) => continue,
            Some(severity) if count == 0 => {
                let help = Some(typed.entry.description())
                    .filter(|text| !text.is_empty())
                    .map(|text| format!("add it: {}", first_sentence(text)));
                let message = match name.key() {
                    GLOBAL_SECTION => format!("the file lacks {what} above its first header"),
                    _ if section.is_implied => format!("the file lacks [{name}] with {what}"),
                    _ => format!("[{name}] lacks {what}"),
                };
                Diagnostic::new(spec.softened(severity), Code::MissingItem, message).with_help(help)
            }
            _ if !spec.count.allows(count) => miscount(&spec.count, count, &what),
            _ => continue,
        };
        findings.push(finding.of_item(name.name(), item.name()).at(section.place));
    }
}

pub(super) fn check_sections(inputs: Inputs<'_>, findings: &mut FilteredFindings, state: &State) {
    let sections = inputs.master.sections.iter().enumerate();
    let mut demands = sections
        .filter(|(_, section)| {
            section.spec.required.and_then(Presence::severity).is_some() || section.spec.count.is_set()
        })
        .peekable();
    if demands.peek().is_none() {
        return;
    }
    let mut found: HashMap<Option<u32>, (usize, Option<Span>)> = HashMap::default();
    for (_, _, section) in state.present().filter(|(.., section)| !section.is_implied) {
        let (count, last) = found.entry(section.section_id).or_default();
        (*count, *last) = (*count + 1, section.place);
    }
    for (id, section) in demands.filter(|(id, _)| Some(*id as u32) != inputs.master.any) {
        let (count, last) = found.get(&Some(id as u32)).copied().unwrap_or_default();
        if count == 0 && !inputs.surely_has(Some(section.id), section.lifetime.as_ref()) {
            continue;
        }
        let what = describe("section", section.spelling(), section.is_named(), section.name_pattern());
        let finding = match section.spec.required.and_then(Presence::severity) {
            Some(severity) if count == 0 => {
                Diagnostic::new(severity, Code::MissingSection, format!("the file lacks {what}"))
            }
            _ if !section.spec.count.allows(count) => miscount(&section.spec.count, count, &what),
            _ => continue,
        };
        findings.push(finding.in_section(section.name()).at(last));
    }
}

fn describe(kind: &str, name: &str, is_named: bool, pattern: Option<&str>) -> String {
    match pattern {
        _ if is_named => format!("the {kind} {}", shown(name)),
        Some(pattern) => format!("a {} {kind}, with a name that matches {}", shown(name), shown(pattern)),
        None => format!("a {} {kind}", shown(name)),
    }
}

fn miscount(expected: &Count, count: usize, what: &str) -> Diagnostic {
    Diagnostic::error(
        Code::Count,
        format!("{what} appears {}; expected {}", counted(count, "time"), expected.describe()),
    )
}

fn first_sentence(text: &str) -> String {
    let paragraph = text.split("\n\n").next().unwrap_or(text).replace('\n', " ");
    paragraph.split(". ").next().unwrap_or_default().chars().take(200).collect()
}
