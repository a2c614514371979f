//! Takes the items of one file into another.

use foldhash::HashSet;
use inicheck_core::internal::Editor;
use inicheck_core::wording::{shown, without_logins};
use inicheck_core::{Code, Document, Error, ErrorKind, Identifier, ItemRef, SectionRef, Value};

use super::lines::{Change, Spelled, spelled};
use super::scope::{Headers, Scope, Selector};

/// Only items are merged. Where a directive or a template's branch belongs among those of `own` cannot be told.
pub(super) fn refuse_what_is_no_item(own: &Document, other: &Document) -> Result<(), Error> {
    let there: HashSet<_> = directives(own).map(|(_, directive)| directive).collect();
    let directive = directives(other).find(|(_, directive)| !there.contains(directive));
    let (editor, mut items) = (Editor::new(other), other.sections().flat_map(|block| block.items()));
    let (at, cause) = if let Some((at, _)) = directive {
        (at, format!("is a directive, which would be lost; add it to {} first", own.name()))
    } else if let Some(item) = items.find(|item| editor.is_in_branch(item.name_span().start)) {
        (item.name_span().start, "is in a branch of a template, which would be lost".to_owned())
    } else {
        return Ok(());
    };
    let message = format!("{} is not merged: its line {} {cause}", other.name(), other.lines().line(at));
    Err(Error::new(ErrorKind::Unwritable, message))
}

/// Where each starts, and its words.
fn directives(document: &Document) -> impl Iterator<Item = (usize, Vec<&str>)> {
    let notes = document.tree().problems.iter().filter(|finding| finding.code() == Code::Directive);
    let spans = notes.filter_map(|note| Some(note.place()?.span()));
    spans.map(|span| (span.start(), span.of(document.text()).split_whitespace().collect()))
}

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
            pairs.push((other.share_of(whole)?, whole));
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
        } else if adds_up || old == new && into.overriding_synonym(item).is_none() {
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
    let (item, section) = (shown(item.spelling()), without_logins(from.name.spelling()));
    let message = format!("cannot merge {item} in [{section}]: it would not read back the same");
    Err(Error::new(ErrorKind::Unwritable, message))
}

/// Both files have one dialect, so a value is copied as it is written. But where the indentation of a further line is
/// part of the value, that is put on one line.
fn copy(document: &Document, line: &ItemRef<'_>) -> Spelled {
    let is_joined = line.lines().nth(1).is_some() && !document.rules().indents_values;
    let on_one_line = || document.syntax().spell(&Value::from(&*line.value()?)).ok();
    is_joined.then(on_one_line).flatten().or_else(|| spelled(line))
}
