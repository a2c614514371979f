//! Puts each item of a document under its section, by its name of today.

use std::cell::OnceCell;

use foldhash::HashMap;
use inicheck_core::internal::{Given, LaterLine, Presence, Rank, RawItem, ReadingOrder, Repeats};
use inicheck_core::wording::shown;
use inicheck_core::{Code, Diagnostic, Document, Error, GLOBAL_SECTION, Identifier, Severity, Span};

use super::findings::FilteredFindings;
use super::inputs::{Inputs, Overrides};
use super::plan::{HeaderChange, ItemChange, Plan};
use super::state::{Slot, Source, State};
use crate::schema::name_table::Spelled;
use crate::schema::section::ItemId;
use crate::schema::typed_entry::TypedEntry;

pub(crate) struct Gatherer<'a> {
    pub inputs: Inputs<'a>,
    pub plan: &'a Plan,
    pub state: State,

    /// How many nearest names were looked for.
    pub searches: usize,
    /// How many headers each repeated section has had.
    pub occurrences: HashMap<Identifier, u32>,
    /// The header and the position of the last section that holds all lines below it.
    trailing: Option<(Span, usize)>,
    pub order: OnceCell<ReadingOrder<'a>>,
}

pub(crate) fn gather(inputs: Inputs<'_>, plan: &Plan, overrides: &Overrides) -> Result<State, Error> {
    let (state, searches, occurrences, trailing, order) = Default::default();
    let mut gatherer = Gatherer { inputs, plan, state, searches, occurrences, trailing, order };
    gatherer.state.findings = FilteredFindings::new(overrides.filter.clone());
    gatherer.state.homes = vec![None; inputs.document.tree().blocks.len()];
    gatherer.state.sections.reserve(inputs.document.tree().blocks.len());
    let implied = if overrides.skips_recipes { &[][..] } else { &inputs.master.implied_sections };
    match inputs.document.rules().inherited_section {
        Some(inherited) => gatherer.blocks_with_inheritance(inherited, !overrides.skips_interpolation, implied)?,
        None => {
            gatherer.blocks();
            implied.iter().for_each(|&id| _ = gatherer.imply(id));
        }
    }
    for (section, values) in &overrides.values {
        let section =
            gatherer.state.open(inputs.master, inputs.master.find_section(section), section, section.occurrence);
        gatherer.state.sections[section].is_implied = false;
        if overrides.places_repeats && gatherer.state.sections[section].repeats {
            gatherer.state.sections[section].place = Some(Span::new(section, section));
        }
        for (item, value) in values {
            let entry_id = inputs.master.find_item(gatherer.state.sections[section].section_id, item);
            let slot = Slot { entry_id, source: Source::Program(Box::new(value.clone())) };
            gatherer.state.sections[section].slots.insert(inputs.master.item_name(entry_id, item), slot);
        }
    }
    Ok(gatherer.state)
}

impl<'a> Gatherer<'a> {
    fn blocks(&mut self) {
        let (tree, guesses) = (self.inputs.document.tree(), self.inputs.document.rules().guesses_separators);
        for (position, block) in tree.blocks.iter().enumerate() {
            let home = self.open_block(position);
            for index in block.items.clone() {
                let raw = tree.items[index as usize];
                let home = self.home_of(raw, home);
                match (self.plan.item(index), home) {
                    (None, Some(home))
                        if guesses && (raw.is_bare() || raw.is_continued() || self.has_secret_in_name(raw)) =>
                    {
                        self.place_unseparated(home, raw);
                    }
                    _ => self.place_by_plan(home, index, Source::File(raw)),
                }
            }
        }
    }

    /// The section of an item whose block has this `home`. In a template, that block's header may be in another branch.
    #[inline]
    pub fn home_of(&self, raw: RawItem, home: Option<usize>) -> Option<usize> {
        let other = self.inputs.document.template().and_then(|template| template.other_block_of(raw.name.start()));
        other.map_or(home, |block| self.state.homes[block].map(|home| home as usize))
    }

    /// Adds a section of the master that the config leaves out. `None` if the config has it.
    pub fn imply(&mut self, id: u32) -> Option<usize> {
        let (master, count) = (self.inputs.master, self.state.sections.len());
        let position = self.state.open(master, Some(id), &master.sections[id as usize].name, 0);
        self.state.sections[position].is_implied = position == count;
        (position == count).then_some(position)
    }

    /// The position of a block's section, unless the changelog removes it.
    pub fn open_block(&mut self, position: usize) -> Option<usize> {
        let (document, tree) = (self.inputs.document, self.inputs.document.tree());
        let block = &tree.blocks[position];
        let (written, place) = match block.header.is_empty() {
            true => (GLOBAL_SECTION, tree.items[block.items.start as usize].name),
            false => (document.name_at(block.name), block.name),
        };
        let home = match self.plan.block(position) {
            Some(HeaderChange::Removed) => return None,
            Some(HeaderChange::Renamed(new_name)) => self.section_of_header(new_name, Spelled::Elsewhere),
            None => {
                let name = self.inputs.master.naming.section(written);
                if let Some(home) = self.trailing_section_for(&name, place) {
                    self.state.homes[position] = Some(home as u32);
                    return Some(home);
                }
                self.section_of_header(&name, Spelled::InFile)
            }
        };
        if document.syntax().rank(written) == Rank::Trailing && self.state.sections[home].section_id.is_some() {
            self.trailing = Some((place, home));
        }
        self.state.homes[position] = Some(home as u32);
        let (name, section) = self.state.sections.get_index_mut(home)?;
        // Recipes usually add the master's other items, unless there are very many of them or of the sections.
        let declared = section.section_id.map_or(0, |id| self.inputs.master.sections[id as usize].items.len());
        let is_filled = !self.inputs.master.recipes.is_empty() && !section.has_header && home < 128;
        let expected = if is_filled { declared.min(128) } else { 0 };
        section.slots.reserve(block.items.len().max(expected));
        let is_own_header = self.plan.block(position).is_none();
        let is_new_file = section.last_header.replace(place).is_some_and(|last| self.inputs.are_apart(last, place));
        match section.place {
            // The items above the first header may be those of a section that has one later.
            Some(first) if first == tree.items.first().map_or(place, |item| item.name) && first != place => {
                section.place = Some(place)
            }
            Some(_)
                if document.rules().reopens_sections
                    || is_new_file
                    || document.is_unfilled(place)
                    || self.inputs.master.settings.ignores_headers == Some(true) && name.key() == GLOBAL_SECTION => {}
            Some(first) if section.has_header && is_own_header && self.inputs.are_together(first, place) => {
                let (severity, consequence) = repeat_outcome(document, "the two are merged");
                let message = format!("the section {} is opened again; {consequence}", shown(name.spelling()));
                let finding = Diagnostic::new(severity, Code::DuplicateSection, message).in_section(name.name());
                self.state.findings.push(finding.at(place).also_at(first, "first opened here"));
            }
            Some(_) if !is_own_header => {}
            _ => (section.place, section.has_header) = (Some(place), is_own_header),
        }
        Some(home)
    }

    /// A header that the program ignores does not end a trailing section. The end of its file does.
    fn trailing_section_for(&self, name: &Identifier, place: Span) -> Option<usize> {
        let (header, position) = self.trailing?;
        (self.inputs.master.ignores_header(name) && !self.inputs.are_apart(header, place)).then_some(position)
    }

    /// The position of a section, which is added if it is new. Of a repeated one, it is the last so far.
    pub fn section(&mut self, name: &Identifier, spelled: Spelled) -> usize {
        let master = self.inputs.master;
        let alias = master.alias_of(name);
        let name = alias.as_ref().unwrap_or(name);
        let occurrence = self.occurrences.get(name).map_or(0, |headers| headers - 1);
        self.state.open(master, master.find_section_as(name, spelled), name, occurrence)
    }

    fn section_of_header(&mut self, name: &Identifier, spelled: Spelled) -> usize {
        let last = self.section(name, spelled);
        if !self.state.sections[last].repeats {
            return last;
        }
        *self.occurrences.entry(name.clone()).or_default() += 1;
        self.section(name, spelled)
    }

    #[inline]
    pub fn place_by_plan(&mut self, home: Option<usize>, index: u32, source: Source) {
        let raw = self.inputs.document.tree().items[index as usize];
        match (self.plan.item(index), home) {
            (Some(ItemChange::Moved(to)), _) => {
                let stays = |home: &usize| self.state.sections.keys()[*home].name == to.section;
                let section = home.filter(stays).unwrap_or_else(|| self.section(&to.section, Spelled::Elsewhere));
                self.state.sections[section].place.get_or_insert(raw.name);
                let item = to.item.clone().unwrap_or_else(|| self.inputs.name_of(&raw));
                self.place(section, &item, Spelled::Elsewhere, raw, source);
            }
            (None, Some(home)) => self.place_as_written(home, raw, source),
            (Some(ItemChange::Dropped { is_secret: false }) | None, _)
                if !self.inputs.hides(&self.inputs.name_of(&raw), None) => {}
            _ => self.state.secrets.push(self.inputs.document.tree().value_span(&raw)),
        }
    }

    #[inline]
    pub fn place_as_written(&mut self, section: usize, raw: RawItem, source: Source) {
        self.place(section, &self.inputs.name_of(&raw), Spelled::InFile, raw, source);
    }

    #[inline]
    pub fn place(&mut self, section: usize, name: &Identifier, spelled: Spelled, raw: RawItem, source: Source) {
        let Inputs { master, document, .. } = self.inputs;
        let origin = self.inputs.source_at(raw.name);
        let source = match origin.and_then(|origin| origin.given.as_ref()) {
            None => source,
            Some(Given::Variable(text) | Given::Secret(text)) => Source::Expanded(Box::new((raw, text.clone()))),
            Some(Given::Value(value)) => Source::Program(Box::new(value.clone())),
        };
        let id = master.find_item_as(self.state.sections[section].section_id, name, spelled);
        let (name, typed) = (master.item_name(id, name), id.map(|id| master.typed_entry(id)));
        // The mask finds a first line by its name, but not the lines below it, or a name with a typo in it.
        let is_declared = typed.map_or_else(|| master.is_like_a_secret(&name), |typed| typed.traits.is_secret);
        let unknown = self.state.sections.get_index(section).filter(|(_, state)| state.section_id.is_none());
        let is_stray = self.inputs.is_stray_secret(unknown.map(|(key, _)| &key.name), &name, &raw);
        if is_declared || is_stray || raw.is_continued() && self.inputs.hides(&name, typed) {
            self.state.secrets.push(document.tree().value_span(&raw));
        }
        if document.template().is_some() && source.raw().is_some() {
            self.state.template_lines.entry((section, name.clone())).or_default().push(source.clone());
            self.state.sections[section].is_open |= document.is_unfilled(raw.name);
        }
        if self.inputs.is_blank(&raw)
            && !matches!(source, Source::Program(_))
            && self.is_not_given(section, &name, id, raw)
        {
            return;
        }
        if raw.is_empty() && typed.is_some_and(|typed| typed.traits.outlasts_empty_lines) {
            self.note_failed_reset(section, &name, raw);
        }
        if let Some(typed) = typed.filter(|typed| raw.is_empty() && self.inputs.resets(Some(typed))) {
            self.reset_others(section, typed, raw);
        }
        let mut earlier = match self.state.sections[section].slots.entry(name) {
            indexmap::map::Entry::Occupied(earlier) => earlier,
            indexmap::map::Entry::Vacant(vacant) => {
                vacant.insert(Slot { entry_id: id, source });
                return;
            }
        };
        let rule = document.rules().repeats;
        let repeats = typed.map_or(rule.add_up(), |typed| typed.repeats && rule != Repeats::Refused);
        let layer = origin.map(|origin| origin.layer);
        let is_of_layer = |name: Span| self.inputs.source_at(name).map(|other| other.layer) == layer;
        if let Some(first) = earlier.get().source.raw().copied().filter(|first| !repeats && !first.is_empty())
            && document.syntax().later_line(earlier.key().key()) == LaterLine::Loses
            && is_of_layer(first.name)
        {
            let position = earlier.index();
            return self.note_duplicate(section, position, Some(&first), raw, "the first one wins");
        }
        // Lines add up across included files, but not across layers. With no master, a file's own value is shown.
        let first =
            earlier.get().source.raw().map(|first| first.name).filter(|first| self.inputs.are_apart(*first, raw.name));
        let is_included = first.is_some_and(is_of_layer);
        let starts_anew = first.is_some() && !(is_included && repeats && !master.is_syntax_only());
        if starts_anew && is_included {
            self.state.shadowed.push((section, earlier.index(), earlier.get().source.clone()));
        }
        if repeats && !starts_anew && raw.is_empty() && self.inputs.resets(typed) && self.inputs.judges_overridden(id) {
            let raws = earlier.get().source.raws();
            let dropped = &raws[raws.iter().rposition(RawItem::is_empty).map_or(0, |last| last + 1)..];
            self.state.shadowed.extend(dropped.iter().map(|raw| (section, earlier.index(), Source::File(*raw))));
        }
        match (&mut earlier.get_mut().source, source) {
            (earlier, source) if starts_anew => *earlier = source,
            (Source::Repeated(raws), Source::File(_)) => raws.push(raw),
            (&mut Source::File(first), Source::File(_)) if repeats => {
                earlier.get_mut().source = Source::Repeated(vec![first, raw])
            }
            (_, source) => {
                let (position, replaced) = (earlier.index(), earlier.insert(Slot { entry_id: id, source }));
                // Emptying an item first is how a drop-in takes it over.
                let earlier =
                    replaced.source.raw().filter(|earlier| !(rule == Repeats::AddUpFromEmpty && earlier.is_empty()));
                self.note_duplicate(section, position, earlier, raw, "the last one wins");
                self.keep_overridden(section, position, replaced);
            }
        }
    }

    fn keep_overridden(&mut self, section: usize, position: usize, slot: Slot) {
        // Emptying an item first is a common way to take it over.
        if slot.source.raw().is_some_and(|raw| !raw.is_empty()) && self.inputs.judges_overridden(slot.entry_id) {
            self.state.shadowed.push((section, position, slot.source));
        }
    }

    /// Drops the lines of the items that an empty line of `typed` resets too.
    #[cold]
    fn reset_others(&mut self, section: usize, typed: &TypedEntry, raw: RawItem) {
        // In a template, other renderings still have them.
        if self.inputs.document.template().is_some_and(|it| it.presence(raw.name.start(), 0) != Presence::Always) {
            return;
        }
        let others = typed.spec.about.iter().flat_map(|about| &about.also_resets);
        for name in others.map(|word| self.inputs.master.naming.item(&word.text)).filter(|name| *name != typed.name) {
            let Some((position, _, slot)) = self.state.sections[section].slots.get_full_mut(&name) else { continue };
            let dropped = Slot { source: std::mem::replace(&mut slot.source, Source::Removed), ..*slot };
            self.keep_overridden(section, position, dropped);
        }
    }

    /// Says what there is to say about an item with an empty value, and tells whether it counts as not given.
    #[cold]
    fn is_not_given(&mut self, section: usize, name: &Identifier, id: Option<ItemId>, raw: RawItem) -> bool {
        let Some((section_name, state)) = self.state.sections.get_index(section) else { return true };
        let mut note = |severity, code, message: String, help: &str| {
            self.state.findings.push(
                Diagnostic::new(severity, code, message)
                    .of_item(section_name.name(), name.name())
                    .at(raw.name)
                    .advise(help),
            );
        };
        let is_syntax_only = self.inputs.master.is_syntax_only();
        if raw.commented {
            let message =
                format!("{} has a comment where its value would be, so it has no value", shown(name.spelling()));
            let is_error = self.inputs.master.settings.misread_values == Some(Severity::Error)
                && is_value_like(&self.inputs.document.text()[raw.name.end()..]);
            let severity = if is_error { Severity::Error } else { Severity::Note };
            note(severity, Code::CommentedOut, message, "if that is the value, put it in quotes");
        } else if id.is_none() && state.section_id.is_some() {
            note(
                Severity::Note,
                Code::UnknownItem,
                format!("unknown item {}, with no value", shown(name.spelling())),
                "remove it, or fix its name",
            );
        }
        let repeats = id.is_some_and(|id| self.inputs.master.typed_entry(id).entry.repeats());
        // What a layer does not give stays as an earlier one has it.
        let is_own = |&position: &usize| {
            self.inputs.source_at(raw.name).is_none()
                || state.slots[position]
                    .source
                    .raw()
                    .is_some_and(|earlier| !self.inputs.are_apart(earlier.name, raw.name))
        };
        let first = self.state.lines_in_template(section, name).first().and_then(Source::raw);
        let unsets =
            !is_syntax_only && !repeats && first.is_none_or(|first| !self.inputs.are_separated(first.name, raw.name));
        if let Some(position) = state.slots.get_index_of(name).filter(|_| unsets).filter(is_own) {
            let earlier = std::mem::replace(&mut self.state.sections[section].slots[position].source, Source::Removed);
            self.note_duplicate(section, position, earlier.raw(), raw, "the last one wins, and counts as not set");
        }
        !is_syntax_only
    }

    #[cold]
    fn note_failed_reset(&mut self, section: usize, name: &Identifier, raw: RawItem) {
        let Some((section_name, state)) = self.state.sections.get_index(section) else { return };
        let first = state.slots.get(name).and_then(|slot| slot.source.raws().first());
        let earlier = first.filter(|first| !first.is_empty() && self.inputs.are_together(first.name, raw.name));
        let message =
            format!("an empty {} drops nothing, because lines can only add to its list", shown(name.spelling()));
        let finding = match earlier {
            Some(earlier) => {
                Diagnostic::warning(Code::InvalidType, message).also_at(earlier.name, "this value still applies")
            }
            None => Diagnostic::note(Code::InvalidType, message),
        };
        let finding = finding.of_item(section_name.name(), name.name()).at(raw.name);
        self.state.findings.push(finding.advise("to drop a value, remove it from the file that sets it"));
    }

    pub fn span(&self, part: &str) -> Span {
        Span::within(self.inputs.document.text(), part)
    }
}

/// Whether the first comment of a text has no space after its mark, as in `#00ff00`.
fn is_value_like(text: &str) -> bool {
    text.split_once(['#', ';']).is_some_and(|(_, comment)| comment.starts_with(|c: char| !c.is_whitespace()))
}

/// How much a repeat matters, and what comes of it: `outcome`, unless the dialect refuses it.
pub(super) fn repeat_outcome(document: &Document, outcome: &str) -> (Severity, String) {
    if document.rules().repeats == Repeats::Refused {
        (Severity::Error, "the program refuses a file with a repeat".to_owned())
    } else {
        (Severity::Warning, outcome.to_owned())
    }
}
