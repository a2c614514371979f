//! A recipe of a compiled master.

use std::fmt;

use inicheck_core::internal::Mask;
use inicheck_core::master::Word;
use inicheck_core::master::recipe::{Action, Condition, RecipeEdit, RecipeSpec};
use inicheck_core::wording::{MASK, looks_secret};
use inicheck_core::{Identifier, Naming};

use super::name_table::{NameTable, Spelled};
use super::section::Section;

/// A rule that edits a config when one of its triggers is true.
#[derive(Clone)]
pub struct Recipe {
    pub(crate) spec: RecipeSpec,
    /// The names of items whose values must not be shown.
    secrets: Vec<Identifier>,
}

impl Recipe {
    pub(crate) fn new(spec: &RecipeSpec, naming: Naming, sections: &[Section], names: &NameTable) -> Self {
        let mut spec = spec.clone();
        if naming != Naming::default() {
            spec.rekey(naming);
        }
        let tested =
            spec.triggers.iter().flat_map(|trigger| &trigger.conditions).filter(|condition| condition.value.is_some());
        let set = spec.edits.iter().flat_map(|edit| {
            edit.actions.iter().filter_map(|(action, _)| {
                if let Action::Set(item, _) = action { Some((&edit.section, item)) } else { None }
            })
        });
        let is_secret = |section: &Option<Identifier>, item: &Identifier| {
            let position = section.as_ref().and_then(|section| names.exact(section, Spelled::Elsewhere));
            let candidates = position.map_or(sections, |position| std::slice::from_ref(&sections[position as usize]));
            let entry = |section: &Section| {
                section.names.exact(item, Spelled::Elsewhere).map(|index| section.items.get(index)).map(|typed| {
                    typed.entry.is_secret()
                        || looks_secret(item.name()) && typed.entry.options().len() == 0 && !typed.traits.is_flag
                })
            };
            candidates
                .iter()
                .take(100)
                .filter_map(entry)
                .reduce(|a, b| a || b)
                .unwrap_or_else(|| looks_secret(item.name()))
        };
        let valued = tested.map(|condition| (&condition.section, &condition.item)).chain(set);
        let secrets =
            valued.filter_map(|(section, item)| item.clone().filter(|item| is_secret(section, item))).collect();
        Recipe { spec, secrets }
    }

    /// The name of its section in the master, in lower case.
    pub fn name(&self) -> &str {
        self.spec.name.name()
    }

    /// The name as the master spells it.
    pub fn spelling(&self) -> &str {
        self.spec.name.spelling()
    }

    /// Each trigger in words. Any one of them fires the recipe.
    pub fn triggers(&self) -> Vec<String> {
        let all =
            |conditions: &[Condition]| conditions.iter().map(|condition| self.condition(condition)).collect::<Vec<_>>();
        self.spec.triggers.iter().map(|trigger| all(&trigger.conditions).join(", and ")).collect()
    }

    /// Each edit in words, in their order.
    pub fn edits(&self) -> Vec<String> {
        let describe = |edit: &RecipeEdit| {
            let section = edit.section.as_ref().map_or("that section".to_owned(), |name| format!("[{name}]"));
            let mut runs: Vec<(&str, Vec<String>)> = Vec::new();
            for (verb, object) in edit.actions.iter().map(|(action, _)| self.action(action)) {
                match runs.last_mut() {
                    Some((last, objects)) if *last == verb => objects.push(object),
                    _ => runs.push((verb, vec![object])),
                }
            }
            runs.into_iter().map(move |(verb, objects)| format!("{section}: {verb} {}", objects.join(", ")))
        };
        self.spec.edits.iter().flat_map(describe).collect()
    }

    fn condition(&self, condition: &Condition) -> String {
        let section = condition.section.as_ref().map_or("any section".to_owned(), |name| format!("[{name}]"));
        let item = condition.item.as_ref().map_or("any item", Identifier::spelling);
        match &condition.value {
            _ if condition.section_only => format!("{section} is present"),
            None => format!("{section} has {item}"),
            Some(value) => {
                format!("{section} has {item} = {}", self.value(condition.item.as_ref(), std::slice::from_ref(value)))
            }
        }
    }

    fn action(&self, action: &Action) -> (&'static str, String) {
        let name = |item: &Option<Identifier>| item.as_ref().map_or("that item", Identifier::spelling).to_owned();
        match action {
            Action::ApplyDefaults => ("apply", "all defaults".to_owned()),
            Action::ApplyDefault(item) | Action::Default(item) => ("apply the default of", name(item)),
            Action::Set(item, None) => ("set", format!("{} = that value", name(item))),
            Action::Set(item, Some(words)) => ("set", format!("{} = {}", name(item), self.value(item.as_ref(), words))),
            Action::RemoveItem(item) => ("remove", name(item)),
            Action::RemoveSection => ("remove", "the section".to_owned()),
        }
    }

    fn value(&self, item: Option<&Identifier>, words: &[Word]) -> String {
        match words {
            _ if item.is_some_and(|item| self.secrets.contains(item)) => MASK.to_owned(),
            [word] => Mask::default().value(&word.text).into_owned(),
            _ => format!(
                "[{}]",
                words.iter().map(|word| Mask::default().value(&word.text)).collect::<Vec<_>>().join(" ")
            ),
        }
    }
}

impl fmt::Debug for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recipe").field("name", &self.name()).finish_non_exhaustive()
    }
}
