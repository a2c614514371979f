//! Lines for the required items that a config lacks. Only a person knows their values, so this is no fix.

use std::collections::BTreeMap;

use foldhash::HashSet;
use inicheck_core::{Code, Diagnostic, Document, Edit, Style};

use super::Fixer;
use crate::ops::reference::declaration::Declaration;
use crate::resolve::config::UserConfig;

impl Fixer<'_> {
    /// Adds each missing section and item that is required, with its default or else with no value yet. `None` if no
    /// missing section or item has a fixed name.
    pub fn add_required(&self, config: &UserConfig) -> Option<Edit> {
        let (report, document, master) = ((self.reporter)(config), config.document(), config.master());
        let (text, headers) = (document.text(), Vec::from_iter(document.sections()));
        let at_end = document.style_at(text.len());
        let (mut lines, mut new_sections) = (BTreeMap::<usize, (Style<'_>, String)>::new(), String::new());
        let implied = config.state.present().filter(|(.., section)| section.is_implied);
        let (implied, mut new_names) =
            (HashSet::from_iter(implied.map(|(_, name, _)| name.name())), HashSet::default());
        let is_implied = |section: &str| implied.contains(section);
        for finding in report.diagnostics() {
            match (finding.code(), finding.section(), finding.item()) {
                (Code::MissingItem, Some(section), Some(item)) if !is_implied(section) => {
                    let start = finding.place().map_or(0, |place| place.span().start());
                    let header = headers[..headers.partition_point(|header| header.span().start <= start)].last();
                    let is_own =
                        |header: &_| config.occurrence_of(*header).is_some_and(|it| it.identifier().name() == section);
                    let end = match header.copied().filter(is_own) {
                        Some(header) if header.items().any(|it| config.naming().item(it.name()).name() == item) => {
                            continue;
                        }
                        Some(header) => header.span().end,
                        None if section == inicheck_core::GLOBAL_SECTION => {
                            headers.first().map_or(text.len(), |it| it.span().start)
                        }
                        None => continue,
                    };
                    let is_named =
                        |it: &Declaration<'_>| it.entry().is_some_and(|entry| entry.name_pattern().is_none());
                    if let Some(item) = master.declaration(section, Some(item)).filter(is_named) {
                        let (style, lines) =
                            lines.entry(end).or_insert_with(|| (document.style_at(end), String::new()));
                        lines.push_str(&line(&item, style));
                    }
                }
                (Code::MissingSection | Code::MissingItem, Some(section), _) if new_names.insert(section) => {
                    let Some(found) = master.section(section).filter(|found| found.is_named()) else { continue };
                    let items = master.declared_items(section).filter(Declaration::is_required);
                    let items: String = items.map(|item| line(&item, &at_end)).collect();
                    if section == inicheck_core::GLOBAL_SECTION {
                        let top = headers.first().map_or(text.len(), |first| first.span().start);
                        lines.insert(top, (at_end.clone(), items));
                    } else {
                        let gap = if text.is_empty() && new_sections.is_empty() { "" } else { at_end.newline() };
                        new_sections.extend([gap, &at_end.header(found.spelling()), at_end.newline(), &items]);
                    }
                }
                _ => {}
            }
        }
        let added = lines.into_iter().map(|(at, (_, lines))| (at, lines)).chain([(text.len(), new_sections)]);
        let mut is_open = !text.is_empty() && !text.ends_with(['\n', '\r']);
        let edit = added.filter(|(_, lines)| !lines.is_empty()).fold(Edit::new(), |edit, (at, lines)| {
            let ending = if at == text.len() && std::mem::take(&mut is_open) { at_end.newline() } else { "" };
            edit.replace(at..at, [ending, &lines].concat())
        });
        Some(edit).filter(|edit| !edit.replacements().is_empty() && spares_other_lines(document, edit))
    }
}

/// Some programs refuse an empty value, so the new lines themselves may be errors until they are filled in.
fn spares_other_lines(document: &Document, insertions: &Edit) -> bool {
    let mut shift = 0;
    let added = Vec::from_iter(insertions.replacements().iter().map(|part| {
        let start = part.range().start + shift;
        shift += part.text().len();
        start..start + part.text().len()
    }));
    let is_added =
        |at| added.get(added.partition_point(|range| range.end <= at)).is_some_and(|range| range.start <= at);
    let is_elsewhere = |error: &&Diagnostic| !error.place().is_some_and(|place| is_added(place.span().start()));
    document
        .apply(insertions)
        .is_ok_and(|edited| edited.report().errors().filter(is_elsewhere).count() <= document.report().errors().count())
}

fn line(item: &Declaration<'_>, style: &Style<'_>) -> String {
    let default = if let [only] = item.shown_default()[..] { style.value(only) } else { None };
    [style.indent(), &style.item(item.spelling()), &default.unwrap_or_default(), style.newline()].concat()
}
