//! Lists to which several items add, such as the triggers of a timer. An empty line of one item drops the lines of all.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use inicheck_core::wording::shown;
use inicheck_core::{Error, Identifier};

use super::effect::refusal;
use super::scope::Scope;

type Line<'a> = (Identifier, Option<Cow<'a, str>>);

/// The lines of shared lists that still count after these sections have been read.
fn remaining<'a>(scopes: &[&Scope<'a>]) -> HashSet<Line<'a>> {
    let mut lists = HashMap::<&str, Vec<Line<'a>>>::default();
    for scope in scopes {
        let (document, lines) = (scope.config.document(), scope.blocks.iter().flat_map(|block| block.items()));
        for (item, line) in lines.map(|line| (document.naming().item(line.name()), line)) {
            let Some(list) = document.syntax().shared_list(item.key()) else { continue };
            let list = lists.entry(list).or_default();
            if scope.empties(&line) { list.clear() } else { list.push((item, line.value())) }
        }
    }
    lists.into_values().flatten().collect()
}

/// Fails if an edit of `item` drops or brings back a line of another item, or if it should have a value and has none.
pub(super) fn check_edit(before: &Scope<'_>, after: &Scope<'_>, item: &Identifier) -> Result<(), Error> {
    if after.config.document().syntax().shared_list(item.key()).is_none() {
        return Ok(());
    }
    let (old, new) = (remaining(&[before]), remaining(&[after]));
    let has_value = after.lines(item).last().is_some_and(|(_, line)| !after.empties(line));
    let is_lost = has_value && new.iter().all(|(own, _)| own != item);
    let mut changed = old.symmetric_difference(&new).map(|(other, _)| other).filter(|other| *other != item);
    outcome("edit", after, changed.next().or(is_lost.then_some(item)))
}

/// Fails unless the lists are what they would be with `from` read after `before`.
pub(super) fn check_merge(before: &Scope<'_>, from: &Scope<'_>, after: &Scope<'_>) -> Result<(), Error> {
    let (wanted, got) = (remaining(&[before, from]), remaining(&[after]));
    outcome("merge", after, wanted.symmetric_difference(&got).map(|(item, _)| item).next())
}

fn outcome(verb: &str, scope: &Scope<'_>, affected: Option<&Identifier>) -> Result<(), Error> {
    affected.map_or(Ok(()), |item| {
        let cause = format!(
            "{} shares a list with other items, and an empty line of any of them drops all lines above it",
            shown(item.spelling())
        );
        Err(refusal(verb, None, scope, &cause))
    })
}
