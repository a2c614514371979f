//! The names that a config has for fields and variants.

use std::collections::HashSet;

use heck::{ToKebabCase, ToLowerCamelCase, ToShoutyKebabCase, ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use inicheck_core::wording::listed;
use syn::Ident;
use syn::ext::IdentExt;

use crate::attribute::{Attribute, take};
use crate::mistakes::Mistakes;

pub type Case = fn(&str) -> String;

const CASES: [(&str, Case); 8] = [
    ("snake_case", ToSnakeCase::to_snake_case),
    ("kebab-case", ToKebabCase::to_kebab_case),
    ("lowercase", str::to_lowercase),
    ("UPPERCASE", str::to_uppercase),
    ("camelCase", ToLowerCamelCase::to_lower_camel_case),
    ("PascalCase", ToUpperCamelCase::to_upper_camel_case),
    ("SCREAMING_SNAKE_CASE", ToShoutySnakeCase::to_shouty_snake_case),
    ("SCREAMING-KEBAB-CASE", ToShoutyKebabCase::to_shouty_kebab_case),
];

/// Names the fields of one struct, or the variants of one enum.
pub struct Names {
    case: Case,
    taken: HashSet<String>,
}

impl Names {
    /// Takes `rename_all` from the attributes of the type.
    pub fn new(attributes: &mut Vec<Attribute>, usual: Case, mistakes: &mut Mistakes) -> Self {
        let chosen = take(attributes, "rename_all").and_then(|attribute| {
            let word = attribute.string(mistakes)?;
            let found = CASES.into_iter().find(|(name, _)| *name == word.text);
            if found.is_none() {
                mistakes
                    .add(word.span, format!("`rename_all` must be {}", listed(CASES.iter().map(|case| case.0), "or")));
            }
            found
        });
        Names { case: chosen.map_or(usual, |(_, case)| case), taken: HashSet::new() }
    }

    /// Takes `rename` from the attributes of one member.
    pub fn name(&mut self, member: &Ident, attributes: &mut Vec<Attribute>, mistakes: &mut Mistakes) -> String {
        let renamed = take(attributes, "rename");
        let renamed = renamed.as_ref().and_then(|attribute| attribute.string(mistakes));
        let usual = || ((self.case)(&member.unraw().to_string()), member.span());
        let (name, span) = renamed.map_or_else(usual, |word| (word.text.clone(), word.span));
        let is_writable = |c: char| !c.is_control() && !"[]=#;`".contains(c);
        if name.is_empty() || name.trim() != name || name.starts_with('@') || !name.chars().all(is_writable) {
            mistakes.add(span, "a config could not have this name");
        } else if !self.taken.insert(name.to_lowercase()) {
            mistakes.add(span, format!("the name `{name}` is already used, and names are not case-sensitive"));
        }
        name
    }
}
