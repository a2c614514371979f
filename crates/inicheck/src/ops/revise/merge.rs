//! Takes the items of one file into another.

use foldhash::HashSet;
use inicheck_core::wording::shown;
use inicheck_core::{Document, Error, ErrorKind, Identifier, ItemRef, SectionRef, Value};

use super::lines::{Change, Spelled, spelled};
use super::scope::{Headers, Scope, Selector};

/// Each section of `other`, and where in the file it goes. One that repeats is new, unless its like is there.
pub(super) fn destinations<'a>(
    own: &Headers<'_>,
    other: &'a Headers<'a>,
) -> Result<Vec<(Scope<'a>, Selector<'a>)>, Error> {
    let content = |block: &SectionRef<'_>| {
        Vec::from_iter(block.items().map(|line| (own.config.naming().item(line.name()), spelled(&line))))
    };
    let mut pairs = Vec::new();
    for (name, blocks) in &other.by_name {
        let whole = Selector::from(blocks[0].name());
        if !own.repeats(name.spelling()) {
            pairs.push((other.scope(whole)?, whole));
            continue;
        }
        let there: HashSet<_> = own.named(whole.name).iter().map(content).collect();
        let new = blocks.iter().enumerate().filter(|(_, block)| !there.contains(&content(block)));
        for ((position, _), destination) in new.zip(own.named(whole.name).len()..) {
            pairs.push((other.scope(whole.occurrence(position))?, whole.occurrence(destination)));
        }
    }
    Ok(pairs)
}

/// What `into` needs to mean what it would with `from` read after it.
pub(super) fn changes(into: &Scope<'_>, from: &Scope<'_>) -> Vec<Change> {
    let values = |lines: &[(SectionRef<'_>, ItemRef<'_>)]| -> Vec<Spelled> {
        lines.iter().map(|(_, line)| copy(into.config.document(), line)).collect()
    };
    let change = |item: &Identifier| {
        let (old, new) = (values(into.effective(item)), values(from.effective(item)));
        let adds_up = old.len() > 1 || new.len() > 1 || into.entry(item).is_some_and(|entry| entry.repeats());
        let (replaced, values) = if from.lines(item).iter().any(|(_, line)| from.empties(line)) {
            (into.lines(item).len(), values(from.lines(item)))
        } else if adds_up || old == new {
            let old: HashSet<_> = old.into_iter().collect();
            (0, new.into_iter().filter(|value| !old.contains(value)).collect())
        } else {
            (into.replaceable(item), new)
        };
        Change { item: item.clone(), replaced, values }
    };
    from.items.keys().map(change).collect()
}

/// Fails unless `into` has each value of `from`.
pub(super) fn verify(into: &Scope<'_>, from: &Scope<'_>) -> Result<(), Error> {
    let is_lost = |item: &&Identifier| {
        let there: HashSet<_> = into.effective(item).iter().map(|(_, line)| line.value()).collect();
        from.effective(item).iter().any(|(_, line)| !there.contains(&line.value()))
    };
    let Some(item) = from.items.keys().find(is_lost) else { return Ok(()) };
    let message =
        format!("cannot merge {} in [{}]: it would not read back the same", shown(item.spelling()), from.name);
    Err(Error::new(ErrorKind::Unwritable, message))
}

/// Both files have one dialect, so a value is copied as it is written. But where the indentation of a further line is
/// part of the value, that is put on one line.
fn copy(document: &Document, line: &ItemRef<'_>) -> Spelled {
    let is_joined = line.lines().nth(1).is_some() && !document.rules().indents_values;
    let on_one_line = || document.syntax().spell(&Value::from(&*line.value()?)).ok();
    is_joined.then(on_one_line).flatten().or_else(|| spelled(line))
}
