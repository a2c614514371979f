//! What an interview needs to know of the recipes, worked out once.

use foldhash::{HashMap, HashSet};
use inicheck_core::Identifier;
use inicheck_core::master::recipe::{Action, RecipeEdit, RecipeSpec};

use crate::resolve::item::Item;
use crate::schema::Schema;

#[derive(Debug, Default)]
pub(super) struct RecipeIndex {
    /// Both ways: the mere presence of one of two rivals makes a recipe remove the other.
    rivals: HashMap<Identifier, HashSet<Identifier>>,
    /// The items whose values a trigger looks at. A section of `None` is any.
    watched: HashSet<(Option<Identifier>, Identifier)>,
    with_defaults: HashSet<Identifier>,
}

impl RecipeIndex {
    pub fn new(master: &Schema) -> Self {
        let mut index = RecipeIndex::default();
        master.recipes.iter().for_each(|recipe| index.add(&recipe.spec));
        index
    }

    fn add(&mut self, recipe: &RecipeSpec) {
        let sections_with = |is_wanted: fn(&Action) -> bool| {
            let has_action = move |edit: &&RecipeEdit| edit.actions.iter().any(|(action, _)| is_wanted(action));
            recipe.edits.iter().filter(has_action).filter_map(|edit| edit.section.as_ref())
        };
        let with_defaults = sections_with(|action| matches!(action, Action::ApplyDefaults | Action::ApplyDefault(_)));
        self.with_defaults.extend(with_defaults.cloned());
        let removed: Vec<_> = sections_with(|action| matches!(action, Action::RemoveSection)).collect();
        for trigger in &recipe.triggers {
            let on_values = trigger.conditions.iter().filter(|condition| condition.value.is_some());
            self.watched.extend(on_values.filter_map(|on| Some((on.section.clone(), on.item.clone()?))));
            let [only] = &trigger.conditions[..] else { continue };
            let Some(present) = only.section.as_ref().filter(|_| only.section_only) else { continue };
            for &removed in removed.iter().filter(|&&removed| removed != present) {
                self.rivals.entry(present.clone()).or_default().insert(removed.clone());
                self.rivals.entry(removed.clone()).or_default().insert(present.clone());
            }
        }
    }

    pub fn rivals(&self, section: &Identifier) -> impl Iterator<Item = &Identifier> {
        self.rivals.get(section).into_iter().flatten()
    }

    pub fn are_rivals(&self, a: &Identifier, b: &Identifier) -> bool {
        self.rivals.get(a).is_some_and(|rivals| rivals.contains(b))
    }

    /// Whether the item is a choice on which a recipe depends.
    pub fn fires_recipes(&self, item: &Item<'_>) -> bool {
        let is_watched =
            |section: Option<&Identifier>| self.watched.contains(&(section.cloned(), item.identifier().clone()));
        item.entry().is_some_and(|entry| entry.options().len() > 0 || entry.type_name() == "bool")
            && (is_watched(None) || is_watched(Some(item.section_identifier())))
    }

    /// Where recipes choose which defaults a section gets, the others do not belong in it.
    pub fn chooses_defaults(&self, section: &Identifier) -> bool {
        self.with_defaults.contains(section)
    }
}
