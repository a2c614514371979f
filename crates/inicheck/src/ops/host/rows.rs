//! Entries and recipes as they were declared, in the tuples that the Python classes are made from.

use inicheck_core::Identifier;
use inicheck_core::master::recipe::{Action, Condition};
use inicheck_core::master::{Format, Word};

use crate::resolve::master_config::MasterConfig;
use crate::schema::recipe::Recipe;
use crate::schema::section::Section;
use crate::schema::typed_entry::TypedEntry;

const ANY: &str = "any";

/// The name, type, default, options, description, min, max, allow_none and listed; whether the default is in brackets;
/// and whether its values are secret.
pub type EntryRow<'a> =
    (&'a str, &'a str, Vec<&'a str>, Vec<&'a str>, &'a str, Option<&'a str>, Option<&'a str>, bool, bool, bool, bool);

fn entry_row(typed: &TypedEntry) -> EntryRow<'_> {
    let entry = &typed.entry;
    let (default, options, allows_none) = (
        entry.default().collect(),
        entry.options().collect(),
        typed.spec.allow_none.unwrap_or(typed.spec.format == Format::One || entry.allows_none()),
    );
    (
        entry.name(),
        entry.type_name(),
        default,
        options,
        entry.description(),
        entry.min(),
        entry.max(),
        allows_none,
        entry.is_list(),
        typed.spec.has_bracketed_default,
        entry.is_secret(),
    )
}

/// A name and what stands under it.
type Named<'a, T> = (&'a str, Vec<T>);

/// The name; each trigger with its conditions; each edited section with its keys and their words; and all of that
/// in words.
pub type RecipeRow<'a> = (&'a str, Vec<Named<'a, [&'a str; 3]>>, Vec<Named<'a, Named<'a, &'a str>>>, Vec<String>);

/// A recipe as its words.
pub fn recipe_row(recipe: &Recipe) -> RecipeRow<'_> {
    let triggers = recipe
        .spec
        .triggers
        .iter()
        .map(|trigger| (trigger.name.as_str(), trigger.conditions.iter().map(condition).collect()));
    let edits = recipe
        .spec
        .edits
        .iter()
        .map(|edit| (name_or_any(&edit.section), edit.actions.iter().map(|(each, _)| action(each)).collect()));
    let said = |start: &'static str, lines: Vec<String>| lines.into_iter().map(move |line| format!("{start} {line}"));
    (
        recipe.name(),
        triggers.collect(),
        edits.collect(),
        said("when", recipe.triggers()).chain(said("then", recipe.edits())).collect(),
    )
}

fn condition(condition: &Condition) -> [&str; 3] {
    [
        name_or_any(&condition.section),
        name_or_any(&condition.item),
        condition.value.as_ref().map_or(ANY, |word| &word.text),
    ]
}

fn action(action: &Action) -> Named<'_, &str> {
    fn texts(words: &[Word]) -> Vec<&str> {
        words.iter().map(|word| word.text.as_str()).collect()
    }
    match action {
        Action::ApplyDefaults => ("apply_defaults", vec!["true"]),
        Action::ApplyDefault(item) => ("apply_defaults", vec![name_or_any(item)]),
        Action::Default(item) => (name_or_any(item), vec!["default"]),
        Action::Set(item, words) => (name_or_any(item), words.as_deref().map_or(vec![ANY], texts)),
        Action::RemoveItem(item) => ("remove_item", vec![name_or_any(item)]),
        Action::RemoveSection => ("remove_section", vec!["true"]),
    }
}

/// The entries of a section.
pub fn entry_rows(section: &Section) -> Vec<EntryRow<'_>> {
    section.items.iter().map(entry_row).collect()
}

/// The entry that holds for an item, which may be that of a pattern.
pub fn entry_row_of<'m>(master: &'m MasterConfig, section: &str, item: &str) -> Option<EntryRow<'m>> {
    master.typed_entry(section, item).map(entry_row)
}

fn name_or_any(name: &Option<Identifier>) -> &str {
    name.as_ref().map_or(ANY, Identifier::name)
}
