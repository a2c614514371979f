//! One section or item of a master, as plain text.

use inicheck_core::master::spec::RULES_SECTION;
use inicheck_core::text::keyword;
use inicheck_core::wording::{escape_controls, shown};
use inicheck_core::{Error, ErrorKind, Identifier};

use super::facts::{self, Facts};
use crate::resolve::master_config::MasterConfig;
use crate::schema::change::{ChangeKind, Side};
use crate::schema::section::Section;
use crate::schema::typed_entry::TypedEntry;

impl MasterConfig {
    /// The type, default, options, bounds and description of an item, or of all items of a section, as plain text.
    ///
    /// # Errors
    ///
    /// If the master has no such section or item. The message suggests the nearest.
    pub fn details(&self, section: &str, item: Option<&str>) -> Result<String, Error> {
        let (master, found) = (&self.schema, self.section(section));
        let missing = || self.old_name(Some(section), item).unwrap_or_else(|| master.lacks(section, item));
        let id = found
            .and_then(|found| master.sections.iter().position(|other| other.name == found.name))
            .map(|id| id as u32);
        let entry = |typed: &TypedEntry, rules: Facts| {
            block(
                &format!(
                    "[{}] {}",
                    found.filter(|found| found.is_named()).map_or(section, Section::spelling),
                    typed.name.spelling()
                ),
                typed.entry.description(),
                &[facts::of_entry(master, &self.targets, id, typed), rules].concat(),
            )
        };
        if keyword(section) == RULES_SECTION && !master.relations.is_empty() {
            return Ok(block("[@rules]", "", &master.relations.iter().map(facts::of_relation).collect()));
        }
        let Some(item) = item else {
            let found = found.ok_or_else(missing)?;
            let about = [found.title().unwrap_or_default(), found.description()].join(" ");
            let blocks = found.items.iter().map(|typed| entry(typed, Facts::new()));
            return Ok([block(&format!("[{}]", found.spelling()), &about, &facts::of_section_in(master, found))]
                .into_iter()
                .chain(blocks)
                .collect::<Vec<_>>()
                .join("\n"));
        };
        let name = master.naming.item(item);
        let by_label = found.and_then(|found| found.typed_entry(&name));
        by_label
            .or_else(|| master.entry_of(&master.naming.section(section), &name))
            .map(|typed| entry(typed, facts::rules_naming(master, id, &name)))
            .ok_or_else(missing)
    }

    /// Says what has become of a name that a changelog renames or removes. With no section, any section fits.
    pub(super) fn old_name(&self, section: Option<&str>, item: Option<&str>) -> Option<Error> {
        let naming = self.schema.naming;
        let (section, item) = (section.map(|it| naming.section(it)), item.map(|it| naming.item(it)));
        let change = self.changelog().changes().find(|change| {
            let is_here = |section: &Identifier| {
                change.section() == "any" || naming.section(change.old.section.spelling()) == *section
            };
            change.kind() != ChangeKind::NewDefault
                && change.old.item.as_ref().map(|it| naming.item(it.spelling())) == item
                && section.as_ref().is_none_or(is_here)
        })?;
        let old = shown(item.or(section)?.spelling());
        let message = match change.new.as_deref() {
            None => format!("the master has no {old}, because it was removed"),
            Some(Side { section, item: None, .. }) => {
                format!("the master has no {old}, because it is now [{}]", section.spelling())
            }
            Some(Side { section, item: Some(item), .. }) => {
                let place =
                    if section.name() == "any" { String::new() } else { format!(" in [{}]", section.spelling()) };
                format!("the master has no {old}, because it is now {}{place}", shown(item.spelling()))
            }
        };
        Some(Error::new(ErrorKind::Missing, message))
    }
}

fn block(heading: &str, description: &str, facts: &Facts) -> String {
    let width = facts.iter().map(|(label, _)| label.len() + 1).max().unwrap_or(0);
    let description = description.trim().lines().map(|line| format!("    {line}").trim_end().to_owned());
    let facts = facts.iter().map(|(label, text)| format!("    {:width$} {text}", format!("{label}:")));
    [heading.to_owned()]
        .into_iter()
        .chain(description)
        .chain(facts)
        .map(|line| escape_controls(&line).into_owned() + "\n")
        .collect()
}
