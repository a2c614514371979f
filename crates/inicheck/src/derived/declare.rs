//! Turns the data of a struct into the declarations of a master.

use std::sync::Arc;

use compact_str::{ToCompactString, format_compact};
use foldhash::HashSet;
use inicheck_core::master::files::MasterFile;
use inicheck_core::master::keywords::{self, EntryDraft, Field as Property, Keyword, PropertyValue, Role};
use inicheck_core::master::spec::{
    Clause, ClauseKind, Conversion, EntrySpec, Matcher, Presence, RULES_SECTION, SectionSpec,
};
use inicheck_core::master::{Format, Word};
use inicheck_core::{GLOBAL_SECTION, Severity, Unknown};

use super::model::{Attribute, Field, Struct, Type, ValueType};
use super::rules::relation;
use crate::schema::sources::Layer;

/// The settings and the sections of a whole config, or what is wrong with them.
pub(super) fn declarations(root: &'static Struct) -> Result<Vec<Layer>, String> {
    let mut file = MasterFile::default();
    // `load` returns no warning, so neither a typo nor a misread value must be only that.
    (file.settings.unknown_items, file.settings.old_names) = (Some(Unknown::Error), Some(Severity::Warning));
    file.settings.misread_values = Some(Severity::Error);
    file.settings.header = Some(root.description).filter(|text| !text.is_empty()).map(Into::into);
    set_all(&mut file, root.attributes, Role::Setting, |keyword| &keyword.setting);

    let (mut global, mut sections) = (new_section(GLOBAL_SECTION), Vec::with_capacity(root.fields.len() + 1));
    let own = root.attributes.iter().filter(|attribute| keywords::find(Role::Setting, attribute.name).is_none());
    set_all(&mut global, own, Role::Section, |keyword| &keyword.section);
    add_struct(root, &mut global, ("", &[]), &mut sections);
    if !global.entries.is_empty() {
        sections.insert(0, global);
    } else if !global.relations.is_empty() {
        sections.push(SectionSpec {
            name: RULES_SECTION.into(),
            relations: global.relations,
            ..SectionSpec::default()
        });
    }
    check_names_differ(root, &sections)?;
    let layer = |section| Layer::Section(Box::new(SectionSpec { allows_bom: file.allows_bom, ..section }));
    Ok(sections.into_iter().map(layer).chain([Layer::Settings(file.settings.clone())]).collect())
}

fn new_section(name: &str) -> SectionSpec {
    SectionSpec { name: name.into(), is_derived: true, ..SectionSpec::default() }
}

/// The name of a struct's section, which is empty for a whole config, and its old names.
type Place<'a> = (&'a str, &'a [Word]);

/// Its items and rules go into `own`, and the sections within it into `sections`.
fn add_struct(declared: &'static Struct, own: &mut SectionSpec, place: Place<'_>, sections: &mut Vec<SectionSpec>) {
    own.entries.reserve(declared.fields.len());
    for field in declared.fields {
        match &field.element {
            Type::Struct(inner) if field.is_flattened => {
                set_all(own, inner.attributes, Role::Section, |keyword| &keyword.section);
                add_struct(inner, own, place, sections);
            }
            Type::Value(value) if !field.is_section() => own.entries.push(entry(field, value).into()),
            _ => add_section(field, place, sections),
        }
    }
    for rule in declared.rules {
        own.relations.push(Arc::new(relation(rule, declared, place.0, own.relations.len() + 1)));
    }
}

fn add_section(field: &'static Field, (outer, old_outer): Place<'_>, sections: &mut Vec<SectionSpec>) {
    let name = field.section_below(outer);
    let (mut section, position) = (new_section(&name), sections.len());
    section.required = field.is_optional.then_some(Presence::Optional);
    section.repeat = (field.is_list && !field.is_map).then_some(true);
    if let Type::Struct(inner) = field.element {
        let pattern = || Word::new(&[&regex_syntax::escape(&name).replace("\\-", "-"), r"\..+"].concat());
        section.matcher = field.is_map.then(|| Matcher::Regex(pattern()));
        section.description = Some(inner.description).filter(|text| !text.is_empty()).map(Into::into);
        set_all(&mut section, inner.attributes, Role::Section, |keyword| &keyword.section);
    }
    section.description =
        Some(field.description).filter(|text| !text.is_empty()).map(Into::into).or(section.description);
    let own = field.attributes.iter().filter(|attribute| !is_for_entry(field, attribute));
    set_all(&mut section, own, Role::Section, |keyword| &keyword.section);
    section.renamed_from = old_names(field, &section.renamed_from, (outer, old_outer));
    match &field.element {
        Type::Struct(inner) => {
            let old = section.renamed_from.clone();
            add_struct(inner, &mut section, (&name, &old), sections);
        }
        Type::Value(value) => section.entries.push(entry(field, value).into()),
    }
    // A struct that only holds other sections needs no header.
    if !section.entries.is_empty() || !section.relations.is_empty() || sections.len() == position {
        sections.insert(position, section);
    }
}

/// Each name that the section has had, below each name that the one around it has had.
fn old_names(field: &Field, own: &[Word], (outer, old_outer): Place<'_>) -> Vec<Word> {
    let outers = [outer].into_iter().chain(old_outer.iter().map(|word| &*word.text));
    let below = |outer: &str, name: &str| Word::new(&[outer, if outer.is_empty() { "" } else { "." }, name].concat());
    let names = || [field.name].into_iter().chain(own.iter().map(|word| &*word.text));
    let has_old_names = !own.is_empty() || !old_outer.is_empty() && !field.is_map;
    outers.filter(|_| has_old_names).flat_map(|outer| names().map(move |name| below(outer, name))).skip(1).collect()
}

/// A map of values is both a section and an entry. What can be said of the section as a whole is said of that.
fn is_for_entry(field: &Field, attribute: &Attribute) -> bool {
    let is_about_section = matches!(attribute.name, "description" | "deprecated" | "url" | "renamed_from" | "required");
    match field.element {
        Type::Struct(_) => false,
        Type::Value(_) if field.is_section() => {
            !is_about_section && keywords::find(Role::Entry, attribute.name).is_some()
        }
        Type::Value(_) => true,
    }
}

fn entry(field: &Field, value: &ValueType) -> EntrySpec {
    let (has_default, may_be_none) = (field.attribute("default").is_some(), field.is_optional && !field.is_map);
    let own_type = value.is_parsed.then_some(value.rust_name);
    let description = if field.is_section() { "" } else { field.description };
    let joint = if description.is_empty() || value.description.is_empty() { "" } else { "\n\n" };
    let is_required = field.is_plain() && !has_default || field.attribute("required") == Some(&["true"]);
    let type_name = field.attribute("type").and_then(<[_]>::first).unwrap_or(&value.types[0]);
    let spec = EntrySpec {
        name: field.name.into(),
        format: Format::Two,
        description: [description, joint, value.description].concat(),
        matcher: field.is_map.then(|| Matcher::Regex(Word::new(".+"))),
        keeps_case: field.is_map,
        required: Presence::required_if(is_required && !field.is_section()),
        has_bracketed_default: field.is_list && !field.is_optional && !field.is_map && !is_required,
        allow_none: Some(may_be_none && !is_required).filter(|allows| *allows == has_default || !*allows),
        none_is_text: !may_be_none && value.options.is_empty() && takes_any_word(type_name),
        conversion: Some(Conversion { check: value.check, takes_none: may_be_none, own_type }),
        ..EntrySpec::default()
    };
    let mut draft = EntryDraft { spec, ..EntryDraft::default() };
    if !value.options.is_empty() {
        draft.limits().options = value.options.iter().map(|option| Word::new(option)).collect();
    }
    add_range(&mut draft, value, type_name);
    let own = field.attributes.iter().filter(|attribute| is_for_entry(field, attribute));
    let (of_type, clauses) =
        value.attributes.split_at(value.attributes.iter().take_while(|it| !starts_clause(it)).count());
    set_all(&mut draft, of_type.iter().chain(own), Role::Entry, |keyword| &keyword.entry);
    for part in clauses.chunk_by(|_, next| !starts_clause(next)) {
        let properties = part[1..].iter().map(|it| (it.name, words_of(it), it.is_list)).collect();
        let clause = Clause { kind: ClauseKind::Option, subjects: words_of(&part[0]), properties };
        Arc::make_mut(&mut draft.spec.about_mut().clauses).push(clause);
    }
    let is_list = field.is_list && !(draft.spec.repeat && takes_any_word(type_name));
    draft.type_name =
        Some(Word { text: format_compact!("{type_name}{}", if is_list { " list" } else { "" }), ..Word::default() });
    draft.finish()
}

/// What follows it is about one variant of an enum.
fn starts_clause(attribute: &Attribute) -> bool {
    attribute.name == ClauseKind::Option.name()
}

fn words_of(attribute: &Attribute) -> Vec<Word> {
    attribute.words.iter().map(|text| Word { quoted: true, ..Word::new(text) }).collect()
}

fn takes_any_word(type_name: &str) -> bool {
    matches!(type_name, "string" | "str" | "rawstring" | "lowercase" | "password" | "path" | "host")
}

/// The bounds of an integer, where they are within those of its type in the master.
fn add_range(draft: &mut EntryDraft, value: &ValueType, type_name: &str) {
    let Some((min, max)) = value.range else { return };
    let (least, greatest) = match type_name {
        "bigint" => (i128::MIN, u128::MAX),
        "port" => (0, u16::MAX.into()),
        "size" | "octal" => (0, i64::MAX as u128),
        _ => (i64::MIN.into(), i64::MAX as u128),
    };
    let word = |text| Word { text, ..Word::default() };
    if min > least {
        draft.limits().min = Some(word(min.to_compact_string()));
    }
    if max < greatest {
        let text = if type_name == "octal" { format_compact!("{max:#o}") } else { max.to_compact_string() };
        draft.limits().max = Some(word(text));
    }
}

/// Sets the attributes that are words of this role.
fn set_all<'a, T: 'static>(
    target: &mut T,
    attributes: impl IntoIterator<Item = &'a Attribute>,
    role: Role,
    property: fn(&Keyword) -> &Option<Property<T>>,
) {
    for attribute in attributes {
        if let Some(property) = keywords::find(role, attribute.name).and_then(|keyword| property(keyword).as_ref()) {
            (property.set)(target, PropertyValue { words: words_of(attribute), is_list: attribute.is_list });
        }
    }
}

/// The derive has compared the fields of each struct, but not those that `flatten` or a dotted name brings together.
fn check_names_differ(root: &Struct, sections: &[SectionSpec]) -> Result<(), String> {
    fn may_clash(declared: &Struct) -> bool {
        declared.fields.iter().any(|field| {
            field.is_flattened
                || field.name.contains('.')
                || matches!(field.element, Type::Struct(inner) if may_clash(inner))
        })
    }
    let mut seen = HashSet::default();
    for section in if may_clash(root) { sections } else { &[] } {
        for item in [""].into_iter().chain(section.entries.iter().map(|entry| &*entry.name)) {
            if !seen.insert((section.name.to_lowercase(), item.to_lowercase())) {
                let subject = if item.is_empty() { String::new() } else { format!("`{item}` in ") };
                return Err(format!("two fields represent {subject}[{}]", section.name));
            }
        }
    }
    Ok(())
}
