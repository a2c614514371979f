//! Turns each `renamed_from` into a line of the changelog.

use foldhash::HashMap;
use inicheck_core::master::Word;
use inicheck_core::master::files::{ChangeLine, ChangePath};
use inicheck_core::master::mistake::Mistake;
use inicheck_core::wording::shown;
use inicheck_core::{Identifier, Span};

use crate::schema::Schema;
use crate::schema::name_table::Spelled;
use crate::schema::section::Section;

pub(super) fn renames(master: &Schema, mistakes: &mut Vec<Mistake>) -> Vec<ChangeLine> {
    let of_sections = master.sections.iter().flat_map(|section| {
        section.spec.renamed_from.iter().map(move |old| (old, of_section(master, section, &old.text)))
    });
    let of_items = master.sections.iter().flat_map(|section| {
        section.items.eager().flat_map(move |typed| {
            let line = move |old: &Word| match typed.is_named() {
                true => of_item(master, section, &typed.name, &old.text),
                false => Err(NO_NAME),
            };
            typed.spec.renamed_from.iter().map(move |old| (old, line(old)))
        })
    });
    let (mut lines, mut targets) = (Vec::new(), HashMap::default());
    for (old, line) in of_sections.chain(of_items) {
        let key = |path: &ChangePath| (path.section.clone(), path.item.clone());
        let line = line.and_then(|line| {
            let target = line.new.as_ref().map(key);
            let is_only_target = *targets.entry(key(&line.old)).or_insert_with(|| target.clone()) == target;
            if is_only_target { Ok(line) } else { Err("something else has that old name too") }
        });
        match line {
            Ok(line) => lines.push(line),
            Err(cause) => mistakes
                .push(Mistake::new(old.site, format!("{} cannot be an old name here: {cause}", shown(&old.text)))),
        }
    }
    // An item leaves its section before that is renamed, and is renamed within it afterwards.
    lines.sort_by_key(|ChangeLine { old, new }| match new {
        _ if old.item.is_none() => 1,
        Some(new) if new.section != old.section => 0,
        _ => 2,
    });
    lines
}

const NO_NAME: &str = "a pattern has no name that it could be renamed to";
const IN_USE: &str = "the master still has that name";

fn of_section(master: &Schema, section: &Section, old: &str) -> Result<ChangeLine, &'static str> {
    let old = master.naming.section(old);
    match () {
        () if !section.is_named() => Err(NO_NAME),
        () if master.section_names.exact(&old, Spelled::Elsewhere).is_some() => Err(IN_USE),
        () => Ok(ChangeLine { old: path(Some(old), None), new: Some(path(Some(section.name.clone()), None)) }),
    }
}

fn of_item(master: &Schema, section: &Section, item: &Identifier, old: &str) -> Result<ChangeLine, &'static str> {
    let home = Some(section.name.clone()).filter(|_| Some(section.id) != master.any);
    let (old_home, id, old_item) = match old.split_once('/') {
        None => (home.clone(), Some(section.id), old),
        Some(_) if !section.is_named() => return Err("an item cannot move into a section that matches a pattern"),
        Some((other, item)) => {
            let other = master.naming.section(other);
            let id = master.find_section(&other);
            (Some(other), id, item)
        }
    };
    let old_item = master.naming.item(old_item);
    // Where `-` and `_` are the same, a change from one to the other is still a rename.
    let found = master.find_item(id, &old_item).map(|id| master.typed_entry(id));
    if found.is_some_and(|found| found.is_named() && found.name.name() == old_item.name()) {
        return Err(IN_USE);
    }
    Ok(ChangeLine { old: path(old_home, Some(old_item)), new: Some(path(home, Some(item.clone()))) })
}

fn path(section: Option<Identifier>, item: Option<Identifier>) -> ChangePath {
    ChangePath { section, item, default: None, span: Span::default() }
}
