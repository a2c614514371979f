//! Runs the recipes: once, in order, each on the result of those before it.

use std::sync::Arc;

use foldhash::HashSet;
use inicheck_core::internal::Elements;
use inicheck_core::master::Word;
use inicheck_core::master::recipe::{Action, Condition, RecipeEdit, Trigger};
use inicheck_core::text::is_none;
use inicheck_core::wording::shown;
use inicheck_core::{Code, Diagnostic, Identifier, Value};
use smallvec::{SmallVec, smallvec};

use super::inputs::Inputs;
use super::limits::Budget;
use super::state::{SectionState, Slot, Source, State};
use crate::schema::cast::{cast, words_of};
use crate::schema::section::ItemId;
use crate::schema::typed_entry::TypedEntry;

/// The positions of a section and, unless the condition is `has_section`, of an item.
type Match = (usize, Option<usize>);
type Matches = SmallVec<[Match; 16]>;

struct Run<'a> {
    inputs: Inputs<'a>,
    state: &'a mut State,
    /// The position of the recipe that is running.
    recipe: u32,
    /// The one occurrence of a repeated section that its name stands for at present.
    scope: Option<usize>,
    has_repeats: bool,
    /// Once it is spent nothing more is done, and the config is refused.
    budget: &'a Budget,
}

pub(super) fn run(inputs: Inputs<'_>, state: &mut State, fills: &HashSet<Identifier>, budget: &Budget) {
    let has_repeats = state.sections.values().any(|section| section.repeats);
    let mut run = Run { inputs, state, recipe: 0, scope: None, has_repeats, budget };
    let fills_all = inputs.master.settings.all_defaults == Some(true);
    let completes = inputs.master.completes_any();
    for section in 0..run.state.sections.len() {
        let fills_all = fills_all || fills.contains(&run.state.sections.keys()[section].name);
        if !run.state.sections[section].is_removed && (fills_all || completes) {
            run.counting_items(section, |run| {
                run.apply_defaults(section, |typed| fills_all || inputs.master.completes(typed))
            });
        }
    }
    for (position, recipe) in inputs.master.recipes.iter().enumerate() {
        run.recipe = position as u32;
        let fired = recipe
            .spec
            .triggers
            .iter()
            .filter(|trigger| run.fire_in_each_occurrence(trigger, &recipe.spec.edits))
            .count();
        run.state.fired.extend((fired > 0).then_some(position as u32));
    }
}

impl<'a> Run<'a> {
    /// A trigger that names a repeated section holds, and edits, in each occurrence on its own.
    fn fire_in_each_occurrence(&mut self, trigger: &Trigger, edits: &[RecipeEdit]) -> bool {
        let mut occurrences = Vec::new();
        for name in
            trigger.conditions.iter().filter_map(|condition| condition.section.as_ref()).filter(|_| self.has_repeats)
        {
            self.for_each_section(Some(name), |position, _, section| {
                occurrences.extend(section.repeats.then_some(position))
            });
            if !occurrences.is_empty() {
                break;
            }
        }
        if occurrences.is_empty() {
            return self.fire(trigger, edits);
        }
        let mut has_fired = false;
        for position in occurrences {
            self.scope = Some(position);
            has_fired |= self.fire(trigger, edits);
        }
        self.scope = None;
        has_fired
    }

    /// `any` in an edit stands for the matches of the last condition that has an `any`, or else of the last one.
    fn fire(&mut self, trigger: &Trigger, edits: &[RecipeEdit]) -> bool {
        let is_open =
            |condition: &Condition| condition.section.is_none() || !condition.section_only && condition.item.is_none();
        let mut chosen: Option<(&Condition, Matches)> = None;
        for condition in &trigger.conditions {
            let matches = self.matches(condition);
            if matches.is_empty() {
                return false;
            }
            if is_open(condition) || chosen.as_ref().is_none_or(|(earlier, _)| !is_open(earlier)) {
                chosen = Some((condition, matches));
            }
        }
        let Some((condition, matches)) = chosen else { return false };
        for (position, &matched) in matches.iter().enumerate() {
            let is_new_section = position == 0 || matches[position - 1].0 != matched.0;
            for edit in edits {
                if !self.budget.allows_steps(1) {
                    return true;
                }
                if position == 0 || edit.section.is_none() && is_new_section || uses_matched_item(edit) {
                    self.edit(edit, condition, matched);
                }
            }
        }
        true
    }

    fn matches(&self, condition: &Condition) -> Matches {
        let mut matches = Matches::new();
        self.for_each_section(condition.section.as_ref(), |position, name, section| {
            if condition.section_only {
                return matches.extend(section.section_id.filter(|_| !section.is_implied).map(|_| (position, None)));
            }
            let holds = |&slot: &usize| {
                let Some((item, slot)) = section.slots.get_index(slot) else { return false };
                slot.entry_id.is_some_and(|id| {
                    condition.value.as_ref().is_none_or(|value| self.has_value((name, item), id, &slot.source, value))
                })
            };
            let found = |slot| (position, Some(slot));
            match &condition.item {
                Some(item) => matches.extend(section.position(item).filter(holds).map(found)),
                None if self.budget.allows_steps(section.slots.len()) => {
                    matches.extend(section.present().map(|(slot, ..)| slot).filter(holds).map(found))
                }
                None => {}
            }
        });
        matches
    }

    /// The sections that are present and have this name or label; all of them for `None`.
    #[inline]
    fn for_each_section(&self, name: Option<&Identifier>, mut visit: impl FnMut(usize, &Identifier, &SectionState)) {
        let (state, master) = (&*self.state, self.inputs.master);
        if self.budget.is_spent() {
            return;
        }
        let mut visit_at = |position: usize| {
            self.budget.count_steps(1);
            if let Some((key, section)) = state.sections.get_index(position).filter(|(_, section)| !section.is_removed)
            {
                visit(position, key, section);
            }
        };
        let Some(name) = name else { return (0..state.sections.len()).for_each(visit_at) };
        let is_labelled = |position: usize| {
            state.sections[position].section_id.is_some_and(|id| master.sections[id as usize].name == *name)
        };
        match (self.scope, state.position(name, 0)) {
            (Some(scope), _) if is_labelled(scope) || state.sections.keys()[scope].name == *name => visit_at(scope),
            (_, Some(only)) if !state.sections[only].repeats => visit_at(only),
            (_, Some(_)) => state.occurrences(name).for_each(visit_at),
            (_, None) if master.labelled_section(name).is_some() && self.budget.allows_steps(state.sections.len()) => {
                (0..state.sections.len()).filter(|&position| is_labelled(position)).for_each(visit_at)
            }
            _ => {}
        }
    }

    /// Whether the item, or one element of it, is `wanted` as its type.
    fn has_value(
        &self,
        (section, item): (&Identifier, &Identifier),
        id: ItemId,
        source: &Source,
        wanted: &Word,
    ) -> bool {
        let typed = self.inputs.master.typed_entry(id);
        let context = self.inputs.context(section, item, typed);
        let written = self.inputs.elements(source, Some(typed), Some(&context));
        if written.parts.iter().any(|element| element.text.eq_ignore_ascii_case(&wanted.text)) {
            return true;
        }
        let is_plain_text = !typed.traits.is_number && !typed.traits.is_flag && typed.entry.type_name() == "string";
        if is_plain_text && wanted.text.is_ascii() && !written.parts.is_empty() {
            return false;
        }
        let wanted = if is_none(&wanted.text) && !typed.traits.has_none_option {
            Some(Value::None)
        } else {
            typed.rule.judge(&wanted.text, &context).value
        };
        wanted.is_some_and(|wanted| {
            cast(typed, &written, &context, drop).value.elements().iter().any(|value| Value::is_same(value, &wanted))
        })
    }

    fn edit(&mut self, edit: &RecipeEdit, condition: &Condition, matched: Match) {
        let mut sections = SmallVec::<[usize; 1]>::new();
        match &edit.section {
            Some(name) => self.for_each_section(Some(name), |position, _, _| sections.push(position)),
            None => sections.push(matched.0),
        }
        for (action, _) in &edit.actions {
            if let (Action::ApplyDefaults | Action::ApplyDefault(_), Some(name), true) =
                (action, &edit.section, sections.is_empty())
            {
                sections.extend(self.create(name));
            }
            for &section in &sections {
                if !self.state.sections[section].is_removed && self.budget.allows_steps(1) {
                    self.counting_items(section, |run| run.act(section, action, condition, matched));
                }
            }
        }
    }

    fn counting_items(&mut self, section: usize, change: impl FnOnce(&mut Self)) {
        let before = self.state.sections[section].slots.len();
        change(self);
        self.budget.count_items(self.state.sections[section].slots.len() - before);
    }

    fn create(&mut self, name: &Identifier) -> Option<usize> {
        let section_id = Some(self.inputs.master.find_section(name)?);
        let is_scope = |position: &usize| self.state.sections[*position].section_id == section_id;
        let position =
            self.scope.filter(is_scope).unwrap_or_else(|| self.state.open(self.inputs.master, section_id, name, 0));
        self.state.sections[position].is_removed = false;
        Some(position)
    }

    fn act(&mut self, section: usize, action: &Action, condition: &Condition, matched: Match) {
        let item = |item: &Option<Identifier>| match item {
            Some(item) => Some(item.clone()),
            None => self.state.sections[matched.0].slots.get_index(matched.1?).map(|(name, _)| name.clone()),
        };
        match action {
            Action::ApplyDefaults => self.apply_defaults(section, |_| true),
            Action::ApplyDefault(name) | Action::Default(name) => {
                if let Some((name, entry_id @ Some(_))) = item(name).map(|name| self.look_up(section, &name)) {
                    fill(&mut self.state.sections[section], name, entry_id);
                }
            }
            Action::Set(name, words) => {
                let copies_secret = words.is_none() && self.is_secret(matched);
                let words = words.as_deref().map(Arc::from).or_else(|| self.matched_words(condition, matched));
                if let Some((name, words)) = item(name).zip(words) {
                    self.set(section, name, Source::Recipe { position: self.recipe, words, copies_secret });
                }
            }
            Action::RemoveItem(name) => {
                if let Some(slot) = item(name).and_then(|name| self.state.sections[section].position(&name)) {
                    self.replace(section, slot, Source::Removed, "removes it");
                }
            }
            Action::RemoveSection => self.remove_section(section),
        }
    }

    fn is_secret(&self, (section, slot): Match) -> bool {
        slot.map(|slot| &self.state.sections[section].slots[slot]).is_some_and(|slot| {
            matches!(slot.source, Source::Recipe { copies_secret: true, .. })
                || slot.entry_id.is_some_and(|id| self.inputs.master.typed_entry(id).entry.is_secret())
        })
    }

    fn matched_words(&self, condition: &Condition, (section, slot): Match) -> Option<Arc<[Word]>> {
        if let Some(value) = &condition.value {
            return Some(Arc::from([value.clone()]));
        }
        let (name, state) = self.state.sections.get_index(section)?;
        let (item, slot) = state.slots.get_index(slot?)?;
        let typed = self.inputs.master.typed_entry(slot.entry_id?);
        Some(
            words_of(&self.inputs.elements(&slot.source, Some(typed), Some(&self.inputs.context(name, item, typed))))
                .into(),
        )
    }

    /// The name that a resolved config has for an item, and its entry.
    fn look_up(&self, section: usize, name: &Identifier) -> (Identifier, Option<ItemId>) {
        let id = self.inputs.master.find_item(self.state.sections[section].section_id, name);
        (self.inputs.master.item_name(id, name), id)
    }

    /// Of `[@any]`, only the entries that have a default are applied: the others would be None in every section.
    fn apply_defaults(&mut self, section: usize, applies: impl Fn(&TypedEntry) -> bool) {
        let (master, state) = (self.inputs.master, &mut self.state.sections[section]);
        for (id, scope) in master.scopes(state.section_id) {
            if !self.budget.allows_steps(scope.items.len() + state.slots.len()) {
                return;
            }
            let is_own = Some(id) == state.section_id;
            if is_own {
                state.slots.reserve(scope.items.len().saturating_sub(state.slots.len()));
            }
            // Marking what is there spares a lookup by name for each entry.
            let mut is_there: SmallVec<[bool; 64]> = smallvec![false; scope.items.len()];
            for entry_id in state
                .slots
                .values()
                .filter(|slot| slot.is_present())
                .filter_map(|slot| slot.entry_id)
                .filter(|entry_id| entry_id.section == id)
            {
                is_there[entry_id.index as usize] = true;
            }
            for (index, typed) in scope.items.iter().enumerate() {
                if !is_there[index]
                    && typed.is_named()
                    && (is_own || typed.entry.default().len() > 0 || typed.spec.has_empty_default())
                    && applies(typed)
                {
                    fill(state, typed.name.clone(), Some(ItemId { section: id, index: index as u32 }));
                }
            }
        }
    }

    fn set(&mut self, section: usize, name: Identifier, source: Source) {
        let (name, entry_id) = self.look_up(section, &name);

        let entry = self.state.sections[section].slots.entry(name);
        let position = entry.index();
        entry.or_insert(Slot { entry_id, source: Source::Removed });
        if !self.already_has(section, position, &source) {
            self.replace(section, position, source, "changes its value");
        }
    }

    /// Whether the user wrote the very value that a recipe sets.
    fn already_has(&self, section: usize, position: usize, new: &Source) -> bool {
        let Some((name, state)) = self.state.sections.get_index(section) else { return false };
        let Some((item, slot)) = state.slots.get_index(position).filter(|(_, slot)| slot.source.is_the_users()) else {
            return false;
        };
        let Some(typed) = slot.entry_id.map(|id| self.inputs.master.typed_entry(id)) else { return false };
        let context = self.inputs.context(name, item, typed);
        let value = |written: Elements<'_>| cast(typed, &written, &context, drop).value;
        let [old, new] =
            [&slot.source, new].map(|source| value(self.inputs.elements(source, Some(typed), Some(&context))));
        Value::is_same(&old, &new)
    }

    fn replace(&mut self, section: usize, position: usize, source: Source, what: &str) {
        let Some((name, state)) = self.state.sections.get_index_mut(section) else { return };
        let Some((item, slot)) = state.slots.get_index_mut(position) else { return };
        let old = std::mem::replace(&mut slot.source, source);
        if old.is_the_users() {
            let message = [
                &shown(item.spelling()),
                " has no effect: the recipe ",
                &recipe_name(self.inputs, self.recipe),
                " ",
                what,
            ]
            .concat();
            let place = old.raw().map(|raw| raw.name).or(state.place);
            self.state
                .findings
                .push(Diagnostic::note(Code::Overridden, message).of_item(name.name(), item.name()).at(place));
        }
    }

    fn remove_section(&mut self, section: usize) {
        let Some((name, state)) = self.state.sections.get_index_mut(section) else { return };
        if std::mem::take(&mut state.has_header) {
            let message = format!(
                "[{}] has no effect: the recipe {} removes it",
                name.name,
                recipe_name(self.inputs, self.recipe)
            );
            self.state
                .findings
                .push(Diagnostic::note(Code::Overridden, message).in_section(name.name()).at(state.place));
        }
        state.slots.values_mut().for_each(|slot| slot.source = Source::Removed);
        state.is_removed = true;
    }
}

/// Gives an item its default, if it is missing.
#[inline]
fn fill(section: &mut SectionState, name: Identifier, entry_id: Option<ItemId>) {
    let slot = section.slots.entry(name).or_insert(Slot { entry_id, source: Source::Removed });
    if !slot.is_present() {
        *slot = Slot { entry_id, source: Source::Default };
    }
}

fn uses_matched_item(edit: &RecipeEdit) -> bool {
    edit.actions.iter().any(|(action, _)| {
        matches!(
            action,
            Action::ApplyDefault(None)
                | Action::Default(None)
                | Action::RemoveItem(None)
                | Action::Set(None, _)
                | Action::Set(_, None)
        )
    })
}

fn recipe_name(inputs: Inputs<'_>, recipe: u32) -> String {
    shown(inputs.master.recipes[recipe as usize].spelling())
}
