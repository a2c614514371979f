//! The type and the checks of an item, from its schema.

use inicheck::Error;
use serde_json::Value;

use super::bounds;
use super::importer::Importer;
use super::node::{Node, is_null};
use crate::draft::outline::{Declaration, identifier};
use crate::names::exact_pattern;

impl<'a> Importer<'a> {
    /// Sets the type of an entry and what narrows it. `is_element` says that it describes one element of a list.
    pub(super) fn value(
        &mut self,
        node: &mut Node<'a>,
        entry: &mut Declaration,
        is_element: bool,
    ) -> Result<(), Error> {
        let mut types = node.types();
        node.take_where("type", |name| (!types.is_empty() || name == "null").then_some(()));
        if types.is_empty() {
            if let Some(keyword) =
                ["anyOf", "oneOf"].into_iter().find(|keyword| node.peek(keyword).is_some_and(Value::is_array))
            {
                return self.alternatives(node, keyword, entry, is_element);
            }
            types = implied_types(node);
        }
        match types[..] {
            [only] => self.one_type(node, only, entry, is_element)?,
            _ => {
                let mut forms = Vec::new();
                for own in types {
                    let mut form = Declaration::new(&entry.name, entry.place.clone());
                    self.one_type(node, own, &mut form, is_element)?;
                    forms.push(form);
                }
                self.set_forms(forms, entry);
            }
        }
        if !entry.is_list() {
            set_options(node, entry);
        }
        Ok(())
    }

    fn one_type(
        &mut self,
        node: &mut Node<'a>,
        own: &str,
        entry: &mut Declaration,
        is_element: bool,
    ) -> Result<(), Error> {
        match own {
            "boolean" => entry.set("type", "bool"),
            "integer" => bounds::of_integer(node, entry),
            "number" => bounds::of_float(node, entry),
            "string" => bounds::of_text(node, entry),
            "array" if !is_element => self.list(node, entry)?,
            _ => {
                entry.set("type", "string");
                self.note(
                    &node.pointer,
                    format!("any text is accepted here, because one value of an INI file cannot be an {own}"),
                );
            }
        }
        Ok(())
    }

    fn list(&mut self, node: &mut Node<'a>, entry: &mut Declaration) -> Result<(), Error> {
        let mut element = Declaration::new(&entry.name, entry.place.clone());
        if let Some(parts) = node.elements() {
            node.take_all("items");
            let mut inner = self.resolver.node(&parts)?;
            self.value(&mut inner, &mut element, true)?;
            self.name_the_rest(&inner);
        }
        // The lengths of an entry count its elements, so those of an element need a type of their own.
        let type_name = if element.has("min_length") || element.has("max_length") {
            self.named_type(element)
        } else {
            let type_name = element.type_name().to_owned();
            entry.properties.extend(element.properties);
            type_name
        };
        entry.set("type", format!("{type_name} list"));
        bounds::lengths(node, ["minItems", "maxItems"], ["min_length", "max_length"], entry);
        node.take("uniqueItems", |flag| (flag == false).then_some(()));
        Ok(())
    }

    fn alternatives(
        &mut self,
        node: &mut Node<'a>,
        keyword: &str,
        entry: &mut Declaration,
        is_element: bool,
    ) -> Result<(), Error> {
        let mut forms = Vec::new();
        for (_, branch) in
            node.take_first(keyword).iter().flat_map(|part| part.members()).filter(|(_, branch)| !is_null(branch.value))
        {
            let (mut inner, mut form) =
                (self.resolver.node(&[branch])?, Declaration::new(&entry.name, entry.place.clone()));
            self.value(&mut inner, &mut form, is_element)?;
            self.name_the_rest(&inner);
            node.is_nullable |= inner.is_nullable;
            forms.push(form);
        }
        self.set_forms(forms, entry);
        Ok(())
    }

    /// Gives an entry several forms, of which a value must have one.
    fn set_forms(&mut self, forms: Vec<Declaration>, entry: &mut Declaration) {
        let is_choice = |form: &Declaration| {
            let has_only_options =
                form.properties.keys().all(|property| ["type", "options", "exact_case"].contains(property));
            has_only_options && form.has("options") && !form.is_list() && form.type_name() == forms[0].type_name()
        };
        if forms.iter().all(is_choice) {
            entry.properties.extend(forms.first().into_iter().flat_map(|first| first.properties.clone()));
            return entry.set_list("options", forms.iter().flat_map(|form| form.words("options")));
        }
        let mut names = indexmap::IndexSet::new();
        for form in forms {
            let is_bare = form.properties.len() == 1 && !form.is_list();
            names.insert(if is_bare { form.type_name().to_owned() } else { self.named_type(form) });
        }
        // The first form that fits decides the value, and any value is a text.
        names.sort_by_key(|name| (name == "string", name == "bool"));
        entry.set("type", Vec::from_iter(names).join(" | "));
    }

    fn named_type(&mut self, mut form: Declaration) -> String {
        // The words around the item's name keep a `list` in it from being read as part of the type.
        form.name = format!("form_of_{}_{}", identifier(&form.name).to_lowercase(), self.outline.types.len() + 1);
        let name = form.name.clone();
        self.outline.types.insert(name.clone(), form);
        name
    }
}

/// The types of a schema that names none.
fn implied_types(node: &Node<'_>) -> Vec<&'static str> {
    let choices =
        node.peek("enum").and_then(Value::as_array).map(Vec::as_slice).or(node.peek("const").map(std::slice::from_ref));
    let all = |fits: fn(&Value) -> bool| {
        choices.is_some_and(|choices| choices.iter().all(|choice| fits(choice) || choice.is_null()))
    };
    vec![match () {
        () if all(Value::is_i64) => "integer",
        () if all(Value::is_number) || node.has("minimum") || node.has("maximum") => "number",
        () if all(Value::is_boolean) => "boolean",
        () if node.has("items") => "array",
        () => "string",
    }]
}

fn set_options(node: &mut Node<'_>, entry: &mut Declaration) {
    let only = |value: &Value| Some(vec![text_of(value)?]);
    // An enumeration may also be a `oneOf` of constants, each with its own description.
    let constants = |branches: &Value| {
        branches.as_array()?.iter().filter(|branch| !is_null(branch)).map(choices_of).collect::<Option<Vec<_>>>()
    };
    let options = (node.take("const", only).or_else(|| node.take("enum", texts_of))).or_else(|| {
        ["oneOf", "anyOf"].into_iter().find_map(|keyword| node.take(keyword, constants)).map(|lists| lists.concat())
    });
    let has_letters = |words: &[String]| words.iter().any(|word| word.contains(char::is_alphabetic));
    let forbidden = node
        .take_where("not", |not| choices_of(not).filter(|_| not.as_object().is_some_and(|not| not.len() == 1)))
        .concat();
    if entry.type_name() != "bool" && options.as_deref().is_some_and(has_letters) {
        entry.set("exact_case", true);
    }
    options.into_iter().for_each(|options| entry.set_list("options", options));
    if entry.type_name() == "string" && !forbidden.is_empty() {
        // Unlike `not_options`, a pattern minds the case.
        entry.set("not_pattern", Vec::from_iter(forbidden.iter().map(|word| exact_pattern(word))).join("|"));
    } else if !forbidden.is_empty() {
        entry.set_list("not_options", [entry.words("not_options"), &forbidden].concat());
    }
}

fn choices_of(schema: &Value) -> Option<Vec<String>> {
    schema.get("const").map_or_else(|| texts_of(schema.get("enum")?), |only| Some(vec![text_of(only)?]))
}

/// The elements of an array as a config writes them, without `null`.
pub(super) fn texts_of(array: &Value) -> Option<Vec<String>> {
    array.as_array()?.iter().filter(|value| !value.is_null()).map(text_of).collect()
}

pub(super) fn text_of(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Number(_) | Value::Bool(_) => Some(value.to_string()),
        _ => None,
    }
}
