//! Finds what a single name means in a master: a section, an item of any section, or a dotted name.

use inicheck_core::internal::{Effort, Map};
use inicheck_core::wording::{did_you_mean, escape_controls, shown};
use inicheck_core::{Error, ErrorKind, GLOBAL_SECTION};

use super::facts;
use crate::resolve::master_config::MasterConfig;
use crate::schema::name_table::Spelled;

/// A section and an item.
type Names<'a> = (&'a str, &'a str);

impl MasterConfig {
    /// The [`details`](Self::details) of one name. It can be a section, a dotted name such as `user.name`, or an item
    /// without its section. If several items fit, all of them are described.
    ///
    /// # Errors
    ///
    /// If the master has nothing of this name. The message suggests the nearest name.
    pub fn look_up(&self, name: &str) -> Result<String, Error> {
        // `Peer.2` is one of the sections called `Peer`.
        let is_numbered = |(section, number): &Names<'_>| {
            number.parse::<usize>().is_ok() && self.section(section).is_some_and(|it| it.repeats())
        };
        let name = name
            .rsplit_once('.')
            .filter(|it| is_numbered(it) && self.section(name).is_none())
            .map_or(name, |(section, _)| section);
        let as_section = self.details(name, None);
        // A pattern often matches every name, so it must not hide the items.
        let is_only_matched = self.section(name).is_some_and(|it| it.name != self.schema.naming.section(name));
        if as_section.is_ok() && !is_only_matched {
            return as_section;
        }
        let (named, mut matched): (Vec<_>, Vec<_>) = self.items_called(name).partition(|(_, is_named)| *is_named);
        // The longest section that the master names wins, as `[options.extras_require]` does over `[options]`.
        let is_declared = |section: &str| self.section(section).is_some_and(|it| it.is_named());
        match matched.iter().rposition(|((section, _), _)| is_declared(section)) {
            Some(position) => matched = vec![matched.swap_remove(position)],
            None if as_section.is_ok() => matched.clear(),
            None => {}
        }
        let is_also_section = named.is_empty() && self.section(name).is_some_and(|it| it.items.len() > 0);
        let found = if named.is_empty() { matched } else { named };
        if found.is_empty() {
            return as_section.map_err(|_| self.has_no_name(name));
        }
        let items = self.details_of_all(found.into_iter().map(|(names, _)| names))?;
        Ok(as_section.into_iter().filter(|_| is_also_section).fold(items, |items, section| items + "\n" + &section))
    }

    /// Each item that the name can mean, and whether its entry has that very name and not a pattern.
    fn items_called<'a>(&'a self, name: &'a str) -> impl Iterator<Item = (Names<'a>, bool)> {
        let (master, whole) = (&self.schema, self.schema.naming.item(name));
        let homes =
            master.sections.iter().filter(move |section| section.names.exact(&whole, Spelled::Elsewhere).is_some());
        let is_whole = homes.clone().next().is_some();
        let dotted = name.match_indices('.').filter_map(move |(at, _)| {
            let (mut section, item) = (&name[..at], &name[at + 1..]);
            if master.ignores_header(&master.naming.section(section)) {
                // `PHP.memory_limit` starts with a header, but `suhosin.memory_limit` is the name of another item.
                section = (!is_whole && section.contains(char::is_uppercase)).then_some(GLOBAL_SECTION)?;
            }
            // `Peer.2.Endpoint` has the number of a section.
            let is_counted = |(number, _): &Names<'_>| {
                number.parse::<usize>().is_ok()
                    && self.section(section).is_some_and(|it| it.repeats() || *number == "1")
            };
            let without_number = item.split_once('.').filter(is_counted).map(|(_, item)| item);
            let in_section = |item| Some(((section, item), self.typed_entry(section, item)?.is_named()));
            // `remote.url` leaves out the name of the remote.
            let in_any = || {
                let kind = self
                    .section(&format!("{section}.NAME"))
                    .filter(|_| !item.contains('.') && self.section(section).is_none_or(|it| it.is_named()))?;
                self.typed_entry(kind.spelling(), item)?.is_named().then_some(((kind.spelling(), item), true))
            };
            in_section(item).or_else(|| in_section(without_number?)).or_else(in_any)
        });
        homes.map(move |section| ((section.spelling(), name), true)).chain(dotted)
    }

    /// Many sections can share an entry through a group. It is then described once.
    fn details_of_all<'a>(&self, items: impl Iterator<Item = Names<'a>>) -> Result<String, Error> {
        let mut sections = Map::<_, Vec<Names<'a>>>::default();
        for (section, item) in items {
            let Some(typed) = self.typed_entry(section, item) else { continue };
            let facts = facts::of_entry(&self.schema, &self.targets, self.section(section).map(|it| it.id), typed);
            sections
                .entry((typed.name.spelling(), typed.entry.description(), facts))
                .or_default()
                .push((section, item));
        }
        let mut blocks = Vec::new();
        for ((section, item), others) in sections.values().filter_map(|names| names.split_first()) {
            let others = Vec::from_iter(others.iter().map(|(section, _)| format!("[{}]", escape_controls(section))));
            let also = if others.is_empty() { String::new() } else { format!("    Also in {}\n", others.join(", ")) };
            blocks.push(self.details(section, Some(item))? + &also);
        }
        Ok(blocks.join("\n"))
    }

    fn has_no_name(&self, name: &str) -> Error {
        let (master, item) = (&self.schema, self.schema.naming.item(name));
        let readings = name.match_indices('.').map(|(at, _)| (Some(&name[..at]), Some(&name[at + 1..])));
        let as_old_name = |(section, item)| self.old_name(section, item);
        if let Some(error) = [(None, Some(name)), (Some(name), None)].into_iter().chain(readings).find_map(as_old_name)
        {
            return error;
        }
        if let Some((section, item)) = name.rsplit_once('.').filter(|(section, _)| self.section(section).is_some()) {
            return master.lacks(section, Some(item));
        }
        let nearest_in = |section: u32| master.nearest_item(Some(section), &item, Effort::Thorough);
        let items = self.sections().filter_map(|it| Some(master.typed_entry(nearest_in(it.id)?).name.spelling()));
        let hint = did_you_mean(name, self.sections().map(|section| section.spelling()).chain(items));
        let hint = hint.map(|hint| format!("; {hint}")).unwrap_or_default();
        Error::new(ErrorKind::Missing, format!("the master has no section or item {}{hint}", shown(name)))
    }
}
