//! Finds the items and sections that a rule names.

use inicheck_core::master::{Expression, Term};
use inicheck_core::wording::shown;
use inicheck_core::{Identifier, Unknown};

use super::{Compiler, RuleError};
use crate::schema::name_table::Spelled;
use crate::schema::relation::ItemName;
use crate::schema::section::ItemId;
use crate::schema::typed_entry::TypedEntry;

impl<'a> Compiler<'a, '_> {
    /// Its position among the rule's items, and its entry. Both names may hold dots, so the master decides where one ends.
    pub(super) fn item(&mut self, written: &'a str, parts: &[&str]) -> Result<(usize, &'a TypedEntry), RuleError<'a>> {
        let master = self.master;
        let elsewhere = |cut: usize| {
            let (section, item) =
                (master.naming.section(&parts[..cut].join(".")), master.naming.item(&parts[cut..].join(".")));
            let home = master.find_section(&section).or_else(|| master.labelled_section(&section))?;
            Some((Some((home, section)), master.find_item(Some(home), &item)?, item))
        };
        let own = master.naming.item(&parts.join("."));
        let found =
            self.own_item(&own).map(|id| (None, id, own.clone())).or_else(|| (1..parts.len()).find_map(elsewhere));
        let (section, id, item) = found.ok_or_else(|| self.unknown_item(written, parts))?;
        let is_own = |(home, name): &(u32, Identifier)| {
            Some(*home) == self.home && master.sections[*home as usize].name == *name
        };
        let section = match section.filter(|section| !is_own(section)) {
            Some((home, name)) if master.find_section(&name).is_none() || master.repeats_section(Some(home), &name) => {
                return Err(RuleError::new(
                    written,
                    format!("there may be several sections [{name}]"),
                    "put the rule in that section, where it applies to each of them".to_owned(),
                ));
            }
            other => other.map(|(home, name)| master.section_name(Some(home), &name)),
        };
        self.uses_of_section += usize::from(section.is_none());
        let name = ItemName { section, item: master.item_name(Some(id), &item) };
        let position = self.items.iter().position(|other| *other == name).unwrap_or(self.items.len());
        self.items.extend((position == self.items.len()).then_some(name));
        Ok((position, master.typed_entry(id)))
    }

    /// A rule of `[@any]` may also name what only some sections have.
    fn own_item(&self, item: &Identifier) -> Option<ItemId> {
        let (master, home) = (self.master, self.home?);
        let in_some = || master.home_of(item).filter(|_| Some(home) == master.any).map(|section| &section.name);
        let position = |name| master.find_section(name).or_else(|| master.labelled_section(name));
        master.find_item(Some(home), item).or_else(|| master.find_item(position(in_some()?), item))
    }

    fn unknown_item(&self, written: &'a str, parts: &[&str]) -> RuleError<'a> {
        let (master, whole) = (self.master, self.master.naming.item(&parts.join(".")));
        let nearest = |section, item: &Identifier| {
            master.nearest_item(section, item, self.effort).map(|id| master.typed_entry(id).name.spelling())
        };
        let in_section = || {
            let (item, section) = parts.split_last().filter(|(_, section)| !section.is_empty())?;
            let section = master.naming.section(&section.join("."));
            match master.find_section(&section) {
                Some(home) => Some(format!("{section}.{}", nearest(Some(home), &master.naming.item(item))?)),
                None => Some(format!("{}.{item}", master.nearest_section(&section, self.effort)?.spelling())),
            }
        };
        let elsewhere =
            || master.home_of(&whole).filter(|home| home.is_named()).map(|home| format!("{}.{whole}", home.spelling()));
        let meant = elsewhere().or_else(in_section).or_else(|| nearest(Some(self.home?), &whole).map(str::to_owned));
        let help = match meant {
            Some(meant) if meant.contains(['-', ' ']) => {
                format!("did you mean {}? A name with a dash or a space goes in backticks", shown(&meant))
            }
            Some(meant) => format!("did you mean {}?", shown(&meant)),
            None => "text goes in single quotes, and a name with a dash or a space in backticks".to_owned(),
        };
        RuleError::new(written, format!("the master has no item {}", shown(whole.spelling())), help)
    }

    /// The section that the argument of `has_section` names outright, unless it is a value.
    pub(super) fn named_section(&mut self, argument: &Expression<'a>) -> Result<Option<Identifier>, RuleError<'a>> {
        let master = self.master;
        let is_declared =
            |name: &Identifier| master.find_section(name).or_else(|| master.labelled_section(name)).is_some();
        let name = match &argument.term {
            Term::Text(name) => master.naming.section(name),
            Term::Name(parts) => {
                let name = master.naming.section(&parts.join("."));
                let is_section = master.section_names.exact(&name, Spelled::Elsewhere).is_some()
                    && self.own_item(&master.naming.item(name.spelling())).is_none();
                if !is_section {
                    return Ok(None);
                }
                name
            }
            _ => return Ok(None),
        };
        if !is_declared(&name) && matches!(master.settings.unknown_sections, None | Some(Unknown::Error)) {
            let help = master
                .nearest_section(&name, self.effort)
                .map(|meant| format!("did you mean {}?", shown(meant.spelling())));
            return Err(RuleError::new(argument.text, format!("the master has no section [{name}]"), help));
        }
        if !self.sections.contains(&name) {
            self.sections.push(name.clone());
        }
        Ok(Some(name))
    }
}
