//! The sections and entries for the objects of a JSON Schema.

use std::rc::Rc;

use indexmap::IndexMap;
use inicheck::wording::shown;
use inicheck::{Error, GLOBAL_SECTION};
use serde_json::Value;

use super::bounds;
use super::importer::Importer;
use super::node::{Node, Part};
use super::value::{text_of, texts_of};
use crate::draft::outline::{Declaration, Property, identifier};
use crate::names::exact_pattern;

/// The name of a section: that of each object on the way to it, with dots between them.
#[derive(Default, Clone)]
struct Path {
    name: String,
    pattern: String,
    has_wildcard: bool,
    repeats: bool,
    /// It and all objects around it are required.
    is_required: bool,
}

impl Path {
    fn section(&self) -> &str {
        if self.name.is_empty() { GLOBAL_SECTION } else { &self.name }
    }

    fn below(&self, member: &Member<'_>) -> Path {
        let joined = |start: &str, joint: &str, end: &str| {
            if self.name.is_empty() { end.to_owned() } else { [start, joint, end].concat() }
        };
        Path {
            name: joined(&self.name, ".", &member.name),
            pattern: joined(
                &self.pattern,
                "\\.",
                &member.pattern.clone().unwrap_or_else(|| exact_pattern(&member.name)),
            ),
            has_wildcard: self.has_wildcard || member.pattern.is_some(),
            repeats: self.repeats,
            is_required: member.is_required && (self.is_required || self.name.is_empty()),
        }
    }
}

/// A property of an object, or a pattern of them.
struct Member<'a> {
    name: String,
    pattern: Option<String>,
    is_required: bool,
    schemas: Vec<Rc<Part<'a>>>,
}

fn members<'a>(node: &mut Node<'a>) -> Vec<Member<'a>> {
    let required = indexmap::IndexSet::<String>::from_iter(node.take_where("required", texts_of).concat());
    let mut members = IndexMap::<String, Member<'a>>::new();
    let mut add = |name: String, pattern: Option<String>, schema: Option<Rc<Part<'a>>>| {
        let member = Member {
            name: name.clone(),
            is_required: pattern.is_none() && required.contains(&name),
            pattern,
            schemas: Vec::new(),
        };
        members.entry(name).or_insert(member).schemas.extend(schema);
    };
    for (name, schema) in node.take_all("properties").iter().flat_map(Part::members) {
        add(name.to_owned(), None, Some(schema));
    }
    required.iter().for_each(|name| add(name.clone(), None, None));
    for (number, (pattern, schema)) in (1..).zip(node.take_all("patternProperties").iter().flat_map(Part::members)) {
        add(
            format!("{}*{number}", identifier(pattern)),
            Some(format!("(?:{})", bounds::whole_pattern(pattern))),
            Some(schema),
        );
    }
    for schema in node.take_all("additionalProperties") {
        add("*".to_owned(), Some(".+".to_owned()), Some(schema));
    }
    members.into_values().collect()
}

impl<'a> Importer<'a> {
    pub(super) fn root(&mut self, node: Node<'a>) -> Result<(), Error> {
        self.object(node, &Path::default())
    }

    /// Adds the section of an object, with its items, and the sections of the objects within it.
    fn object(&mut self, mut node: Node<'a>, path: &Path) -> Result<(), Error> {
        self.resolver.count(path.name.len() + path.pattern.len())?;
        let (place, name) = (self.place(&node.pointer), path.section());
        let is_root = path.name.is_empty();
        let others = node
            .take("additionalProperties", Value::as_bool)
            .or_else(|| node.take("unevaluatedProperties", Value::as_bool));
        let unknown = others.map(|are_allowed| if are_allowed { "allow" } else { "error" });
        if is_root {
            self.outline.set("unknown_sections", unknown.unwrap_or("warning"));
        }
        if self.outline.sections.contains_key(name) {
            self.note(
                &node.pointer,
                format!("[{name}] is merged with an earlier section, which has the same name in a master"),
            );
        }
        self.outline.section(name, &place);
        // pydantic repeats the defaults of the items as that of their object.
        let defaults = node.take_all("default").first().and_then(|part| part.value.as_object());
        let sections_before = self.outline.sections.len();
        let members = members(&mut node);
        if members.iter().any(|member| member.pattern.is_some() && member.name != "*")
            && members.iter().filter(|member| member.name != "*").count() > 1
        {
            self.note(
                &node.pointer,
                "a name is checked only by its own property, or else by the first pattern that matches it".to_owned(),
            );
        }
        let mut used_defaults = 0;
        for member in members {
            let default = defaults.and_then(|defaults| defaults.get(&member.name));
            used_defaults += usize::from(default.is_some());
            self.member(&member, path, default)?;
        }
        if defaults.is_some_and(|defaults| defaults.len() > used_defaults) {
            self.note(&node.pointer, "the defaults of names that `properties` does not have are left out".to_owned());
        }
        let has_nested_objects = self.outline.sections.len() > sections_before;
        self.dependencies(&mut node, name);
        node.take_all("type");
        let section = self.outline.section(name, &place);
        let has_required_items = section.entries.values().any(|entry| entry.has("required"));
        let own = &mut section.own;
        match () {
            () if is_root => {}
            () if path.has_wildcard => own.set("match", &path.pattern),
            () if path.is_required && !path.repeats && !has_nested_objects => own.set("required", true),
            // Otherwise a config without the section would be checked as if that were empty.
            () if has_required_items && !path.is_required && !path.repeats => own.set("required", false),
            () => {}
        }
        if path.repeats {
            own.set("repeat", true);
        }
        let is_free = section.entries.is_empty() && !has_nested_objects;
        unknown.or(is_free.then_some("allow")).into_iter().for_each(|unknown| own.set("unknown_items", unknown));
        describe(&mut node, own);
        if is_root && section.entries.is_empty() {
            self.outline.sections.shift_remove(GLOBAL_SECTION);
        }
        self.name_the_rest(&node);
        Ok(())
    }

    fn member(&mut self, member: &Member<'a>, path: &Path, default: Option<&'a Value>) -> Result<(), Error> {
        let mut node = self.resolver.node(&member.schemas)?;
        let elements = node.elements().map(|parts| self.resolver.node(&parts)).transpose()?.filter(Node::is_object);
        if node.is_impossible || member.name.is_empty() {
            self.note(
                &node.pointer,
                format!("{} is left out, so a config that has it gets a warning at most", shown(&member.name)),
            );
        } else if node.is_object() {
            let below = path.below(member);
            if member.is_required && (!below.is_required || below.has_wildcard || below.repeats) {
                self.note(
                    &node.pointer,
                    format!("[{}] is not required, because the section around it may be absent", below.name),
                );
            }
            self.object(node, &below)?;
        } else if let Some(elements) = elements {
            // An array of objects is a section that repeats.
            let path = Path { repeats: true, ..path.below(member) };
            self.object(elements, &path)?;
            let own = &mut self.outline.section(path.section(), "").own;
            bounds::lengths(&mut node, ["minItems", "maxItems"], ["min_count", "max_count"], own);
            describe(&mut node, own);
            // A count would make the section required.
            if !path.is_required
                && own.properties.shift_remove("min_count").is_some_and(|least| least != Property::Word("1".to_owned()))
            {
                self.note(&node.pointer, "`minItems` is left out, because the section is not required".to_owned());
            }
            drop((
                node.take_all("type"),
                node.take_all("items"),
                node.take("default", |default| default.as_array()?.is_empty().then_some(())),
            ));
            self.name_the_rest(&node);
        } else {
            self.item(node, member, path.section(), default)?;
        }
        Ok(())
    }

    fn item(
        &mut self,
        mut node: Node<'a>,
        member: &Member<'a>,
        section: &str,
        default: Option<&'a Value>,
    ) -> Result<(), Error> {
        let mut entry = Declaration::new(&member.name, self.place(&node.pointer));
        member.pattern.iter().for_each(|pattern| entry.set("match", pattern));
        self.value(&mut node, &mut entry, false)?;
        let own_default = node.take_all("default").first().map(|part| part.value);
        // A default would satisfy `required`, which the schema does not allow.
        let property = if member.is_required || entry.has("match") { "program_default" } else { "default" };
        match default.or(own_default).filter(|default| !default.is_null()).map(|default| {
            (
                text_of(default),
                default.as_array().and_then(|values| values.iter().map(text_of).collect::<Option<Vec<_>>>()),
            )
        }) {
            Some((Some(text), _)) => entry.set(property, text),
            Some((_, Some(elements))) => entry.set_list(property, elements),
            Some(_) => self.note(
                &node.pointer,
                "the default is left out, because it is not a plain value or a list of them".to_owned(),
            ),
            None => {}
        }
        // `str` is `string`, but with `None` for null.
        if node.is_nullable && entry.type_name() == "string" {
            entry.set("type", "str");
        }
        if member.is_required {
            entry.set("required", true);
        }
        if node.is_nullable && entry.has("default")
            || !node.is_nullable && member.is_required && entry.type_name() != "string"
        {
            entry.set("allow_none", node.is_nullable);
        }
        let name = entry.name_in_rules().filter(|_| matches!(entry.type_name(), "int" | "float"));
        for step in
            name.iter().flat_map(|_| node.take_where("multipleOf", |step| step.as_u64().filter(|step| *step > 0)))
        {
            let (check, message) = (
                format!("{} % {step} == 0", name.as_deref().unwrap_or_default()),
                format!("`{}` must be a multiple of {step}", entry.name),
            );
            self.outline.section(section, "").add_rule(&entry, None, check, &message);
        }
        describe(&mut node, &mut entry);
        self.name_the_rest(&node);
        self.outline.add_entry(section, entry);
        Ok(())
    }

    /// Adds a rule for each item that needs others.
    fn dependencies(&mut self, node: &mut Node<'a>, name: &str) {
        let section = self.outline.section(name, "");
        let rules = |value: &'a Value| -> Option<Vec<_>> {
            let given = |name: &str| {
                let entry = section.entries.get(name)?;
                // `given` is true for a default too, and false for an empty list.
                let needs_line = entry.has("default") || entry.is_list();
                entry
                    .name_in_rules()
                    .map(|own| if needs_line { format!("has_item('{name}')") } else { format!("given({own})") })
            };
            let rule = |(name, needed): (&String, &Value)| {
                let checks = texts_of(needed)?.iter().map(|needed| given(needed)).collect::<Option<Vec<_>>>()?;
                Some((section.entries.get(name)?.clone(), given(name)?, checks))
            };
            value.as_object()?.iter().map(rule).collect()
        };
        let found =
            ["dependentRequired", "dependencies"].map(|keyword| node.take_where(keyword, rules).concat()).concat();
        for (entry, when, checks) in found.into_iter().filter(|(.., checks)| !checks.is_empty()) {
            section.add_rule(&entry, Some(when), checks.join(" and "), "");
        }
    }
}

/// A title that only repeats the name, as those of pydantic do, is no description.
fn describe(node: &mut Node<'_>, declaration: &mut Declaration) {
    let letters = |text: &str| identifier(text).replace('_', "").to_lowercase();
    let text = |keyword: &str| node.peek(keyword).and_then(Value::as_str);
    let is_entry = declaration.has("type");
    let title = text("title").filter(|title| is_entry && letters(title) != letters(&declaration.name));
    declaration
        .set_text("description", text("description").or(text("markdownDescription")).or(title).unwrap_or_default());
    let reason = |value: &Value| {
        value.as_bool().map(|flag| if flag { "true" } else { "" }).or(value.as_str()).map(str::to_owned)
    };
    for keyword in ["deprecated", "deprecationMessage"] {
        declaration.set_text("deprecated", &node.take(keyword, reason).unwrap_or_default());
    }
}
