//! Reads a recipe: its triggers, and its edits.

use super::DeclarationReader;
use super::properties::Property;
use crate::grammar::outline::{OutlineItem, OutlineSection};
use crate::grammar::pairs::Owner;
use crate::master::keywords::{Form, Role};
use crate::master::recipe::{Action, Condition, RecipeEdit, RecipeSpec, Trigger};
use crate::name::{Identifier, Map, Naming};
use crate::text::{is_space, keyword, parse_bool, trim, unquote};

const CONDITIONS: &[&str] = &["has_section", "has_item", "has_value"];

/// `None` for `any`.
pub(super) fn name_or_any(spelling: &str) -> Option<Identifier> {
    Some(Naming::default().item(unquote(spelling).filter(|inside| inside.contains(':')).unwrap_or(spelling)))
        .filter(|name| name.key() != "any")
}

impl DeclarationReader<'_> {
    pub(super) fn recipe(&mut self, outline: &OutlineSection) -> RecipeSpec {
        let header = outline.name.of(self.text);
        let name =
            header.split_once(is_space).filter(|_| header.starts_with('@')).map_or(header, |(_, name)| trim(name));
        let name = Naming::default().section(name);
        let mut recipe = RecipeSpec { name, site: self.site(outline.name), triggers: Vec::new(), edits: Vec::new() };
        // A repeated name keeps its first position and takes its last content.
        let items: Map<_, _> = outline.items.iter().map(|item| (keyword(item.name.of(self.clean)), *item)).collect();
        for (name, item) in items {
            if name.contains("trigger") {
                let conditions =
                    self.properties(item, Owner::Recipe).into_iter().filter_map(|p| self.condition(p)).collect();
                recipe.triggers.push(Trigger { name: name.into(), conditions });
            } else {
                recipe.edits.push(self.edit(item));
            }
        }
        recipe
    }

    fn condition(&mut self, property: Property) -> Option<Condition> {
        let Some(position) = CONDITIONS.iter().position(|keyword| *keyword == property.name) else {
            self.refuse_unknown(&property, Role::Trigger);
            return None;
        };
        if !(1..=3).contains(&property.value.words.len()) {
            let help = "write `[section item value]`, with quotes around a part that contains spaces".to_owned();
            self.refuse(property.value_span, format!("`{}` takes one to three parts", property.name), Some(help));
            return None;
        }
        // Without brackets, the one word is what the keyword names.
        let skipped = if property.value.is_list { 0 } else { position };
        let part = |index: usize| index.checked_sub(skipped).and_then(|index| property.value.words.get(index));
        let name = |index: usize| part(index).and_then(|word| name_or_any(&word.text));
        let site = self.site(property.value_span);
        if position == 0 {
            let words: Vec<&str> = property.value.words.iter().map(|word| word.text.as_str()).collect();
            return Some(Condition {
                section: name_or_any(&words.join(" ")),
                item: None,
                value: None,
                section_only: true,
                site,
            });
        }
        let value = part(2).filter(|word| !word.is("any")).cloned();
        Some(Condition { section: name(0), item: name(1), value, section_only: false, site })
    }

    fn edit(&mut self, item: OutlineItem) -> RecipeEdit {
        let properties = self.properties(item, Owner::Recipe);
        self.note_repeated_properties(&properties);
        let properties: Map<_, _> = properties.into_iter().map(|p| (p.name.clone(), p)).collect();
        let mut actions = Vec::new();
        for (name, property) in properties {
            let (site, spelling) = (self.site(property.name_span), property.name_span.of(self.text));
            let named = |action: fn(Option<Identifier>) -> Action| {
                property
                    .value
                    .words
                    .iter()
                    .map(move |word| (action(name_or_any(&word.text)), word.site.unwrap_or(site)))
            };
            let only_word = property.value.words.first().filter(|_| !property.value.is_list);
            match name.as_str() {
                "apply_defaults" => match only_word.and_then(|word| parse_bool(&word.text)) {
                    Some(apply) => actions.extend(apply.then_some((Action::ApplyDefaults, site))),
                    None => actions.extend(named(Action::ApplyDefault)),
                },
                "default_item" => actions.extend(named(Action::Default)),
                "remove_item" => actions.extend(named(Action::RemoveItem)),
                "remove_section" => actions.extend(
                    (self.value(property, Form::Flag).is_some_and(|value| value.is_true()))
                        .then_some((Action::RemoveSection, site)),
                ),
                _ if only_word.is_some_and(|word| word.is("default")) => {
                    actions.push((Action::Default(name_or_any(spelling)), site))
                }
                _ if only_word.is_some_and(|word| word.is("any")) => {
                    actions.push((Action::Set(name_or_any(spelling), None), site))
                }
                _ => actions.push((Action::Set(name_or_any(spelling), Some(property.value.words)), site)),
            }
        }
        RecipeEdit { section: name_or_any(item.name.of(self.text)), actions, site: self.site(item.name) }
    }
}
