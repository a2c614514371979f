//! The order in which the parts of a config are written.

use std::iter::successors;

use foldhash::HashMap;
use inicheck_core::internal::RawItem;
use inicheck_core::{Code, Dialect, Document, GLOBAL_SECTION, Value};

use super::style::{holds_path, is_bare};
use crate::resolve::config::UserConfig;
use crate::resolve::item::{Item, Origin};
use crate::resolve::state::Source;
use crate::schema::section::ItemId;

pub(super) enum Line<'a> {
    /// It is empty for the items above the first header.
    Header {
        section: usize,
        written: String,
        is_first: bool,
    },
    Directive(&'a str),
    /// One item of the user's file that gives all or part of the value.
    AsWritten(Item<'a>, &'a RawItem),
    Spelled(Item<'a>),
}

/// With `keeps_items`, those of a section stay in the order in which a program has given them.
pub(super) fn lines_of(config: &UserConfig, keeps_items: bool) -> Vec<Line<'_>> {
    if config.document().rules().minds_order {
        return in_order_of_file(config);
    }
    let section = |section| {
        [new_header(config, section)].into_iter().chain(items_in_order(config, section, keeps_items).map(Line::Spelled))
    };
    sections_by_master(config).flat_map(section).collect()
}

fn sections_by_master(config: &UserConfig) -> impl Iterator<Item = usize> {
    let mut sections: Vec<_> = config.state.present().filter(|(position, ..)| !stays_out(config, *position)).collect();
    let last = config.document().rules().last_section;
    sections.sort_by_key(|(_, name, state)| {
        (name.key() != GLOBAL_SECTION, Some(name.key()) == last, state.section_id.unwrap_or(u32::MAX))
    });
    sections.into_iter().map(|(position, ..)| position)
}

/// Whether a section that the config leaves out must stay out, because its header would change what the file means or
/// bring a warning.
pub(super) fn stays_out(config: &UserConfig, section: usize) -> bool {
    let (master, state) = (&config.master().schema, &config.state.sections[section]);
    let is_unwanted = |id: u32| {
        let section = &master.sections[id as usize];
        section.spec.deprecation.is_some() || !config.inputs().surely_has(Some(id), section.lifetime.as_ref())
    };
    state.is_implied
        && (state.section_id.is_some_and(is_unwanted)
            || master.tests_presence_of(&config.state.sections.keys()[section].name))
}

/// Whether it is a default that comes back by itself, and whose line would bring a warning or cannot be written.
pub(super) fn is_left_out(item: &Item<'_>) -> bool {
    let config = item.config;
    let Some(typed) = item.typed_entry().filter(|typed| config.master().schema.completes(typed)) else { return false };
    let has_no_spelling = || match item.value() {
        Value::None => false,
        // A program's dialect has no `[]`, and an empty value may mean something else there.
        Value::List(elements) if elements.is_empty() => typed.dialect != Dialect::Auto,
        value => config.document().syntax().spell(value).is_err(),
    };
    let may_be_refused = || !config.inputs().surely_has(item.slot().entry_id.map(|id| id.section), typed.lifetime());
    matches!(item.slot().source, Source::Default) && (typed.is_deprecated || may_be_refused() || has_no_spelling())
}

fn items_in_order(config: &UserConfig, section: usize, keeps_order: bool) -> impl Iterator<Item = Item<'_>> {
    let mut items = Vec::from_iter(config.items_at(section).filter(|item| !is_left_out(item)));
    let own = config.state.sections[section].section_id;
    let rank = |id: ItemId| (Some(id.section) != own, id.index);
    // Below a `:` item, a bare name would be read as more of its value.
    items.sort_by_key(|item| {
        (!is_bare(item), item.slot().entry_id.filter(|_| !keeps_order).map_or((true, u32::MAX), rank))
    });
    items.into_iter()
}

fn new_header(config: &UserConfig, section: usize) -> Line<'_> {
    let (name, state) = (&config.state.sections.keys()[section].name, &config.state.sections[section]);
    let spelling = state.place.filter(|_| state.has_header).map(|place| config.document().name_at(place));
    let spelling = spelling.filter(|spelling| config.naming().section(spelling) == *name).unwrap_or(name.spelling());
    let written =
        if name.key() == GLOBAL_SECTION { String::new() } else { config.document().syntax().header(spelling) };
    Line::Header { section, written, is_first: true }
}

/// What the file has keeps its place. An item that it lacks follows the last of its section.
fn in_order_of_file(config: &UserConfig) -> Vec<Line<'_>> {
    let (document, state, keys) = (config.document(), &config.state, config.state.sections.keys());

    // Lines are sorted by twice their offset in the file, so that what follows a place can have the odd number.
    let (mut lines, mut ends, mut nested_ends) = (Vec::new(), HashMap::default(), HashMap::default());
    // A variable has no header to write, and a later file's first items must join those at the top.
    let has_place = |block: usize| {
        let header = document.tree().blocks[block].header;
        (block == 0 || !header.is_empty())
            && config.inputs().source_at(header).is_none_or(|source| source.given.is_none())
    };
    for (block, home) in document.sections().zip(&state.homes) {
        let Some(section) = home
            .map(|home| home as usize)
            .filter(|&home| !state.sections[home].is_removed && has_place(block.position()))
        else {
            continue;
        };
        let (name, end) = (&keys[section].name, block.items().next_back());
        let header = block.header_span().unwrap_or_default();
        let end = end.map_or(header.end, |last| last.value_span().end);
        let is_renamed =
            !header.is_empty() && name.key() != GLOBAL_SECTION && config.naming().section(block.name()) != *name;
        let written = if is_renamed {
            document.syntax().header(name.spelling())
        } else {
            document.text()[header.clone()].to_owned()
        };
        let is_first = ends.insert(section, end).is_none();
        lines.push((2 * header.start, Line::Header { section, written, is_first }));
        nested_ends.extend(ancestry(document, name.spelling()).map(|outer| (outer, end)));
    }
    let directives = document.tree().problems.iter().filter(|finding| finding.code() == Code::Directive);
    let directives = directives.filter_map(|directive| Some(directive.place()?.span()));
    lines.extend(directives.map(|span| (2 * span.start() + 1, Line::Directive(span.of(document.text())))));

    let stands_in = |section: usize, raw: &RawItem| {
        let after = document.tree().blocks.partition_point(|block| block.header.start() <= raw.name.start());
        after.checked_sub(1).is_some_and(|block| state.homes[block] == Some(section as u32) && has_place(block))
    };
    let (old, new): (Vec<_>, Vec<_>) = sections_by_master(config).partition(|section| ends.contains_key(section));
    for section in old.into_iter().chain(new) {
        let end = ends.get(&section).map(|end| 2 * end + 1).unwrap_or_else(|| {
            let name = &keys[section].name;
            let below_parent = ancestry(document, name.spelling()).skip(1).find_map(|outer| nested_ends.get(outer));
            let at = if name.key() == GLOBAL_SECTION { 0 } else { below_parent.map_or(usize::MAX, |end| 2 * end + 1) };
            lines.insert(if at == 0 { 0 } else { lines.len() }, (at, new_header(config, section)));
            at
        });
        let mut added = Vec::new();
        for item in items_in_order(config, section, false) {
            let raws = item.slot().source.raws();
            let place = |raw: &RawItem| if stands_in(section, raw) { 2 * raw.name.start() } else { end };
            match raws.last() {
                Some(last) if holds_path(&item) || matches!(item.origin(), Origin::Variable(_)) => {
                    added.push((place(last), Line::Spelled(item)))
                }
                Some(_) => added.extend(raws.iter().map(|raw| (place(raw), Line::AsWritten(item, raw)))),
                None => added.push((end, Line::Spelled(item))),
            }
        }
        // At the very top, they must come before a header that starts the file.
        let at = if end == 0 { 1 } else { lines.len() };
        lines.splice(at..at, added);
    }
    lines.sort_by_key(|(offset, _)| *offset);
    lines.into_iter().map(|(_, line)| line).collect()
}

/// A section, and those that it is nested in.
fn ancestry<'n>(document: &Document, section: &'n str) -> impl Iterator<Item = &'n str> + use<'n> {
    let syntax = document.syntax();
    successors(Some(section), move |name| syntax.parent_of(name))
}
