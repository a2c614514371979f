//! What the changelog means for one document: which headers and items change, and how.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use inicheck_core::internal::{Map, NewValue, PartSource, RawItem};
use inicheck_core::master::Word;
use inicheck_core::text::{is_none, split_commas};
use inicheck_core::wording::shown;
use inicheck_core::{Code, Diagnostic, Identifier, ItemRef, Severity, Span, Value};

use super::elements::TypeInContext;
use super::inputs::Inputs;
use crate::schema::Schema;
use crate::schema::cast::{cast, elements_of_words};
use crate::schema::change::{Change, ChangeKind, Side};
use crate::schema::changelog::Key;
use crate::schema::trace::{Address, NameHistory};
use crate::schema::typed_entry::TypedEntry;
use crate::schema::variable::variable_name;

/// So many lines of one name are compared with each old line of a template, which keeps the time linear.
const MOST_RIVALS: usize = 64;

#[derive(Default)]
pub(crate) struct Plan {
    pub(crate) blocks: BTreeMap<usize, HeaderChange>,
    pub(crate) items: BTreeMap<u32, ItemChange>,
    /// For the items that have an old default.
    pub(crate) values: BTreeMap<u32, NewValue>,
    pub(crate) changes: Vec<PlacedChange>,
}

pub(crate) struct PlacedChange {
    pub change: Change,
    place: Span,
    /// The value that a conflict is with.
    rival: Option<Span>,
}

pub(crate) enum HeaderChange {
    Renamed(Identifier),
    Removed,
}

pub(crate) enum ItemChange {
    Moved(Rc<Address>),
    Dropped { is_secret: bool },
}

/// An item of the document, by its position, and its name as written.
struct SourceItem {
    index: u32,
    from: Rc<Address>,
}

/// The header of a repeated section, and the file where there are several.
type Namespace = (Option<usize>, Option<*const PartSource>);

/// The items that end under each name, in each namespace.
type ItemsByTarget = Map<(Key, Namespace), (Rc<Address>, Vec<SourceItem>)>;

/// What becomes of one name. All lines that repeat the name share it.
struct NameChange {
    from: Rc<Address>,
    to: Option<Rc<Address>>,
    trail: NameHistory,
    change: Change,
}

impl NameChange {
    fn new(master: &Schema, from: Address) -> Self {
        let trail = master.changelog.trace(master, from.clone());
        let change = rename_or_removal(&from, trail.end());
        NameChange { from: Rc::new(from), to: trail.end().cloned().map(Rc::new), trail, change }
    }
}

impl Plan {
    pub fn new(inputs: Inputs<'_>) -> Self {
        let mut plan = Plan::default();
        if !inputs.master.changelog.is_empty() {
            let by_target = plan.follow_names(inputs);
            by_target.iter().for_each(|(_, (target, sources))| plan.settle(inputs, target, sources));
            plan.changes.sort_by_key(|placed| placed.place);
        }
        plan
    }

    pub fn block(&self, position: usize) -> Option<&HeaderChange> {
        self.blocks.get(&position)
    }

    #[inline]
    pub fn item(&self, index: u32) -> Option<&ItemChange> {
        if self.items.is_empty() { None } else { self.items.get(&index) }
    }

    /// Decides each change on its own. Returns all items that end under a name which some item moves to.
    fn follow_names(&mut self, inputs: Inputs<'_>) -> ItemsByTarget {
        let Inputs { master, document, .. } = inputs;
        let (log, mut staying, mut by_target) = (&master.changelog, Vec::new(), ItemsByTarget::default());
        let key = |name: &Address| (Some(name.section.clone()), name.item.clone());
        let sections = document.sections().map(|block| Address::new(&master.naming.section(block.name()), None));
        let homes: Vec<_> =
            sections.map(|section| (log.trace(master, section.clone()).end().cloned(), section)).collect();
        // Unless a whole section moves, an item that no line names can neither change nor be in the way.
        let moves_sections = homes.iter().any(|(home, section)| home.as_ref() != Some(section));
        let may_matter = |item: &ItemRef<'_>| moves_sections || log.items.contains(&master.naming.item(item.name()));
        for (position, (block, (home, section))) in document.sections().zip(homes).enumerate() {
            let place = document.tree().blocks[position].name;
            if home.as_ref() != Some(&section) {
                self.blocks.insert(
                    position,
                    home.as_ref().map_or(HeaderChange::Removed, |home| HeaderChange::Renamed(home.section.clone())),
                );
                self.changes.push(PlacedChange {
                    change: rename_or_removal(&section, home.as_ref()),
                    place,
                    rival: None,
                });
            }
            let is_home = |end: &Address| home.as_ref().is_some_and(|home| home.section == end.section);
            let repeats = |section: &Identifier| master.repeats_section(master.find_section(section), section);
            let occurrence = home.as_ref().filter(|home| repeats(&home.section)).map(|_| position);
            let (mut left, mut by_name) = (0, HashMap::<&str, Rc<NameChange>>::default());
            for item in block.items().filter(may_matter) {
                let name = master.naming.item(item.name());
                let trace = || Rc::new(NameChange::new(master, Address::new(&section.section, Some(&name))));
                let traced = if log.items.contains(&name) {
                    by_name.entry(item.name()).or_insert_with(trace).clone()
                } else {
                    trace()
                };
                let (index, raw) = (item.position() as u32, &document.tree().items[item.position()]);
                let file = inputs.source_at(raw.name).map(Arc::as_ptr);
                let source = SourceItem { index, from: traced.from.clone() };
                if traced.to.as_ref() != Some(&traced.from)
                    && (!inputs.is_blank(raw) || home.as_ref() != Some(&section))
                {
                    left += 1;
                    let with_section = home.as_ref().map(|home| Address::new(&home.section, Some(&name)));
                    if traced.to.as_deref() != with_section.as_ref() {
                        self.changes.push(PlacedChange { change: traced.change.clone(), place: raw.name, rival: None });
                    }
                    self.items.insert(
                        index,
                        traced.to.clone().map_or(ItemChange::Dropped { is_secret: false }, ItemChange::Moved),
                    );
                    if let Some(end) = &traced.to {
                        by_target
                            .entry((key(end), (occurrence.filter(|_| is_home(end)), file)))
                            .or_insert_with(|| (end.clone(), Vec::new()))
                            .1
                            .push(source);
                    }
                } else {
                    staying.push((source, (occurrence, file)));
                }
                self.renew_default(inputs, &traced.trail, index);
            }
            if left > 0 && left == block.items().count() && home.as_ref().is_some_and(|home| !home.is_in(master)) {
                self.blocks.insert(position, HeaderChange::Removed);
            }
        }
        for (source, namespace) in staying {
            if let Some((_, others)) = by_target.get_mut(&(key(&source.from), namespace)) {
                others.push(source);
            }
        }
        by_target
    }

    /// Where several names end as one, the value under the name of today stays, or else the last.
    fn settle(&mut self, inputs: Inputs<'_>, target: &Address, sources: &[SourceItem]) {
        let (raw, typed) =
            (|source: &SourceItem| &inputs.document.tree().items[source.index as usize], entry_of(inputs, target));
        if typed.map_or(inputs.master.rules.repeats.add_up(), |typed| typed.repeats) {
            return;
        }
        let given = Vec::from_iter(sources.iter().rev().filter(|source| !inputs.is_blank(raw(source))));
        let is_secret = target.item.as_ref().is_some_and(|item| inputs.hides(item, typed));
        let (mut seen, mut kept_values) = (HashSet::default(), HashMap::default());
        for source in sources.iter().rev() {
            // In a template, a line in another branch takes the place of none.
            let is_rival = |other: &&&SourceItem| inputs.are_together(raw(other).name, raw(source).name);
            let Some(keeper) = given.iter().take(MOST_RIVALS).find(is_rival).filter(|it| it.from != source.from) else {
                continue;
            };
            if !inputs.are_separated(raw(source).name, raw(keeper).name) {
                self.items.insert(source.index, ItemChange::Dropped { is_secret });
                self.values.remove(&source.index);
            }
            let kept = kept_values.entry(keeper.index).or_insert_with(|| value_of(inputs, target, raw(keeper)));
            let counts = !inputs.is_blank(raw(source)) && seen.insert((source.from.names(), keeper.index));
            if counts && !Value::is_same(&value_of(inputs, target, raw(source)), kept) {
                let change = Change::new(ChangeKind::Conflict, side(&source.from), Some(side(target)));
                self.changes.push(PlacedChange { change, place: raw(source).name, rival: Some(raw(keeper).name) });
            }
        }
    }

    /// Notes a value that equals an old default, under any name that the item has had.
    fn renew_default(&mut self, inputs: Inputs<'_>, trail: &NameHistory, index: u32) {
        let log = &inputs.master.changelog;
        let mut positions: Vec<u32> = trail.names.iter().flat_map(|name| log.lines_from(inputs.master, name)).collect();
        positions.retain(|&position| log.lines[position as usize].1.old.default.is_some());
        positions.sort_unstable();
        let raw = &inputs.document.tree().items[index as usize];
        let Some((end, typed)) = trail
            .end()
            .filter(|_| !positions.is_empty() && !inputs.is_blank(raw))
            .and_then(|end| Some((end, entry_of(inputs, end)?)))
        else {
            return;
        };
        let context = inputs.context(&end.section, end.item.as_ref().unwrap_or(&typed.name), typed);
        let of_words = |words: &[Word]| cast(typed, &elements_of_words(words), &context, drop).value;
        let written = inputs.elements_in_file(raw, Some(&TypeInContext(typed, &context)));
        let own = cast(typed, &written, &context, drop).value;
        let (mut current, mut renewed) = (own.clone(), None);
        for (_, line) in positions.into_iter().map(|position| &log.lines[position as usize]) {
            let Some((old, new)) =
                line.old.default.as_ref().zip(line.new.as_ref().and_then(|new| new.default.as_ref()))
            else {
                continue;
            };
            if Value::is_same(&current, &of_words(&words(old, typed))) {
                let new = words(new, typed);
                (current, renewed) = (of_words(&new), Some(new));
            }
        }
        let is_current = Value::is_same(&own, &current)
            || Value::is_same(&own, &of_words(&typed.spec.default)) && typed.entry.default().len() > 0;
        let Some(new) = renewed.filter(|_| !is_current) else { return };
        let elements = new.iter().map(|word| if word.is("none") { Value::None } else { word.text.as_str().into() });
        let value = match (&current, Vec::from_iter(elements)) {
            (Value::Bool(flag), _) if !inputs.master.rules.has_none => Value::Bool(*flag),
            (_, mut elements) if elements.len() == 1 && !typed.splits_commas => elements.remove(0),
            (_, elements) => Value::List(elements),
        };
        let Ok(spelled) = inputs.document.syntax().spell_literally(&value) else {
            return;
        };
        let shown = |text: &str| Some(inputs.master.shown_text(typed, text).into_owned());
        let (old, new) = (
            Side { default: shown(&written.text_of(None)), ..side(end) },
            Side { default: shown(&spelled), ..side(end) },
        );
        let change = Change::new(ChangeKind::NewDefault, old, Some(new));
        self.changes.push(PlacedChange { change, place: inputs.document.tree().value_span(raw), rival: None });
        // A comment directly after the old value must not become part of a new one that is plain text.
        let value = match written.before_comment.filter(|_| !raw.is_continued()) {
            Some(part) if is_none(&spelled) || typed.rule.is_whole(&spelled, &context) => NewValue::Part(part, spelled),
            Some(part) => NewValue::BeforeComment(part, spelled),
            None => NewValue::Whole(spelled),
        };
        self.values.insert(index, value);
    }

    /// A conflict stands instead of the rename that leads to it.
    pub fn changes(&self) -> impl Iterator<Item = &PlacedChange> {
        let conflicts: HashSet<Span> =
            self.changes.iter().filter(|placed| placed.rival.is_some()).map(|placed| placed.place).collect();
        self.changes.iter().filter(move |placed| placed.rival.is_some() || !conflicts.contains(&placed.place))
    }

    pub fn report(&self, inputs: Inputs<'_>, findings: &mut impl Extend<Diagnostic>) {
        if self.changes.is_empty() {
            return;
        }
        let severity = inputs.master.settings.old_names.unwrap_or(Severity::Error);
        // The users of a program that has a master of its own may have neither that nor our commands.
        let names_command = !inputs.master.sources.is_embedded && severity == Severity::Error;
        let command_for = |file: &str| format!("run `{} --change --in-place`", inputs.master.sources.command(file));
        let command = command_for(inputs.document.name());
        let finding = |PlacedChange { change, place, rival }: &PlacedChange| {
            let (old, new) = (
                in_words(&change.old, None),
                change.new.as_ref().map(|new| in_words(new, Some(&change.old))).unwrap_or_default(),
            );
            let finding = match change.kind {
                ChangeKind::Renamed => Diagnostic::new(severity, Code::Deprecated, format!("{old} is now {new}")),
                ChangeKind::Removed => Diagnostic::new(severity, Code::Deprecated, format!("{old} is no longer used")),
                ChangeKind::Conflict => Diagnostic::error(
                    Code::Conflict,
                    format!("{old} is now {new}, which is also set, with another value"),
                ),
                ChangeKind::NewDefault => {
                    let [was, is] =
                        [change.old_default(), change.new_default()].map(|default| shown(default.unwrap_or_default()));
                    Diagnostic::warning(
                        Code::OldDefault,
                        format!("{old} is {was}, its old default; the default is now {is}"),
                    )
                }
            };
            let finding = match (rival, inputs.source_at(*place)) {
                (Some(rival), _) => {
                    finding.also_at(*rival, "the other value").advise("remove the one that you do not want")
                }
                (None, Some(variable)) if variable.given.is_some() => {
                    finding.with_help(help_for_variable(change, &variable.name))
                }
                _ if !names_command => finding.advise(help_for_line(change)),
                (None, None) => finding.with_help(command.clone()),
                (None, Some(file)) => finding.with_help(command_for(&file.name)),
            };
            change
                .item()
                .map_or(finding.clone().in_section(change.section()), |item| finding.of_item(change.section(), item))
                .at(*place)
        };
        findings.extend(self.changes().map(finding));
    }
}

fn help_for_line(change: &Change) -> &'static str {
    match change.kind {
        ChangeKind::Renamed if change.item().is_some() && change.new_section() != Some(change.section()) => {
            "move it there, under that name"
        }
        ChangeKind::Renamed => "write the new name",
        ChangeKind::NewDefault => "write the new default, unless you want the old one",
        _ => "remove it",
    }
}

/// `label` is `$NAME`, or what stands for a program's value.
fn help_for_variable(change: &Change, label: &str) -> String {
    let variable = |side: &Side| Some(variable_name(side.section.spelling(), side.item.as_ref()?.spelling()));
    let renamed = || {
        let (old, new, name) = (variable(&change.old)?, variable(change.new.as_ref()?)?, label.strip_prefix('$')?);
        let start = name.to_ascii_uppercase().rfind(&old)?;
        let renamed = [&name[..start], &new, &name[start + old.len()..]].concat();
        Some(format!("give it under the new name, {}", shown(&renamed)))
    };
    match change.kind {
        ChangeKind::Renamed => renamed().unwrap_or_else(|| "give it under the new name".to_owned()),
        _ => "leave it unset".to_owned(),
    }
}

fn side(name: &Address) -> Side {
    Side::new(&name.section, name.item.as_ref())
}

/// The section is named only if it is not that of `before`.
fn in_words(side: &Side, before: Option<&Side>) -> String {
    match &side.item {
        None => format!("the section [{}]", side.section),
        Some(item) if before.is_none_or(|before| before.section == side.section) => shown(item.spelling()),
        Some(item) => format!("{} in [{}]", shown(item.spelling()), side.section),
    }
}

fn entry_of<'a>(inputs: Inputs<'a>, name: &Address) -> Option<&'a TypedEntry> {
    inputs.master.entry_of(&name.section, name.item.as_ref()?)
}

fn value_of(inputs: Inputs<'_>, name: &Address, raw: &RawItem) -> Value {
    let Some(typed) = entry_of(inputs, name) else { return inputs.document.whole_text(raw).into_owned().into() };
    let context = inputs.context(&name.section, name.item.as_ref().unwrap_or(&typed.name), typed);
    cast(typed, &inputs.elements_in_file(raw, Some(&TypeInContext(typed, &context))), &context, drop).value
}

/// A default of a changelog. A list may be written as in a master or as in a config.
fn words(default: &str, typed: &TypedEntry) -> Vec<Word> {
    let bracketed = default.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    match bracketed.filter(|_| typed.entry.is_list()) {
        Some(inner) => inner.split([' ', ',']).filter(|word| !word.is_empty()).map(Word::new).collect(),
        None if typed.entry.is_list() || split_commas(default).count() == 1 => {
            split_commas(default).map(|piece| Word { quoted: piece.quoted, ..Word::new(piece.text) }).collect()
        }
        None => Vec::from_iter((!default.is_empty()).then(|| Word::new(default))),
    }
}

fn rename_or_removal(old: &Address, new: Option<&Address>) -> Change {
    Change::new(if new.is_some() { ChangeKind::Renamed } else { ChangeKind::Removed }, side(old), new.map(side))
}
