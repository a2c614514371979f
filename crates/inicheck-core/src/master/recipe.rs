//! A recipe as it is declared. Its names get their final keys when the master is compiled.

use compact_str::CompactString;

use crate::name::{Identifier, Naming};
use crate::word::{Site, Word};

#[derive(Clone)]
pub struct RecipeSpec {
    pub name: Identifier,
    pub site: Site,
    pub triggers: Vec<Trigger>,
    pub edits: Vec<RecipeEdit>,
}

#[derive(Clone)]
pub struct Trigger {
    pub name: CompactString,
    pub conditions: Vec<Condition>,
}

/// `None` stands for `any`.
#[derive(Clone)]
pub struct Condition {
    pub section: Option<Identifier>,
    pub item: Option<Identifier>,
    pub value: Option<Word>,
    /// It was written with `has_section`, and so holds for an empty section too.
    pub section_only: bool,
    pub site: Site,
}

#[derive(Clone)]
pub struct RecipeEdit {
    /// `None` stands for the section that the trigger matched.
    pub section: Option<Identifier>,
    pub actions: Vec<(Action, Site)>,
    pub site: Site,
}

/// An item of `None` stands for the one that the trigger matched.
#[derive(Clone)]
pub enum Action {
    ApplyDefaults,
    /// `apply_defaults = [items]`, which creates its section.
    ApplyDefault(Option<Identifier>),
    Default(Option<Identifier>),
    /// A value of `None` stands for the one that the trigger matched.
    Set(Option<Identifier>, Option<Vec<Word>>),
    RemoveItem(Option<Identifier>),
    RemoveSection,
}

impl RecipeSpec {
    /// Gives its names the keys of `naming`.
    pub fn rekey(&mut self, naming: Naming) {
        for condition in self.triggers.iter_mut().flat_map(|trigger| &mut trigger.conditions) {
            condition.section.iter_mut().for_each(|name| *name = naming.section(name.spelling()));
            condition.item.iter_mut().for_each(|name| *name = naming.item(name.spelling()));
        }
        for edit in &mut self.edits {
            edit.section.iter_mut().for_each(|name| *name = naming.section(name.spelling()));
            for (action, _) in &mut edit.actions {
                if let Action::ApplyDefault(Some(name))
                | Action::Default(Some(name))
                | Action::Set(Some(name), _)
                | Action::RemoveItem(Some(name)) = action
                {
                    *name = naming.item(name.spelling());
                }
            }
        }
    }
}
