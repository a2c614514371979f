//! The entry for a check of a configspec.

use inicheck::wording::shown;

use super::check::{Argument, Check};
use crate::draft::outline::{Declaration, Outline};
use crate::draft::secrets::is_secret_name;

/// What the arguments `min` and `max` of a function limit.
#[derive(PartialEq, Clone, Copy)]
enum Bounds {
    None,
    Value,
    Length,
    /// The length of a list, which ConfigObj accepts only if it is written with a comma.
    CommaList,
}

/// The functions of ConfigObj, each with our type.
const FUNCTIONS: [(&str, &str, Bounds); 17] = [
    ("integer", "integer", Bounds::Value),
    ("float", "float", Bounds::Value),
    ("boolean", "bool", Bounds::None),
    ("string", "string", Bounds::Length),
    ("ip_addr", "ipv4", Bounds::None),
    ("option", "string", Bounds::None),
    ("list", "string list", Bounds::CommaList),
    ("tuple", "string list", Bounds::CommaList),
    ("int_list", "integer list", Bounds::CommaList),
    ("float_list", "float list", Bounds::CommaList),
    ("bool_list", "bool list", Bounds::CommaList),
    ("string_list", "string list", Bounds::CommaList),
    ("ip_addr_list", "ipv4 list", Bounds::CommaList),
    ("mixed_list", "string list", Bounds::None),
    ("force_list", "string list", Bounds::Length),
    ("pass", ANYTHING, Bounds::None),
    ("", ANYTHING, Bounds::None),
];

/// ConfigObj makes a list of any value with a comma, before a function sees it.
const ANYTHING: &str = "string list";

pub(super) fn is_built_in(function: &str) -> bool {
    !function.is_empty() && FUNCTIONS.iter().any(|(name, ..)| *name == function)
}

/// Adds the entry to a section. `entry` has its name, its place and its description, and a pattern if it has many names.
pub(super) fn add(mut check: Check, mut entry: Declaration, section: &str, outline: &mut Outline) {
    let name = shown(&entry.name);
    let known = FUNCTIONS.iter().find(|(function, ..)| *function == check.function);
    let (mut type_name, bounds) =
        known.map_or((ANYTHING.to_owned(), Bounds::None), |(_, name, bounds)| (name.to_string(), *bounds));
    let default = check.take("default");
    match check.function.as_str() {
        "option" => {
            entry.set_list("options", check.positional.drain(..));
            entry.set("exact_case", true);
        }
        "mixed_list" => type_name = mixed_list(&mut check, &mut entry, outline),
        function if known.is_none() => {
            // In a config that is mistaken for a configspec, the name of the check is a password.
            let function = if is_secret_name(&entry.name) { "that it has".to_owned() } else { shown(function) };
            outline.note(
                &entry.place,
                format!("{name} accepts any value, because only its program knows the check {function}"),
            );
            check = Check::default();
        }
        _ if bounds != Bounds::None => set_bounds(&mut check, bounds, &mut entry),
        _ => {}
    }
    for argument in check.positional.iter().chain(check.named.iter().map(|(argument, _)| argument)) {
        outline.note(
            &entry.place,
            format!(
                "the argument {} of {name} is left out, because `{}` has no such argument",
                shown(argument),
                check.function
            ),
        );
    }
    add_named_types(&type_name, outline);
    entry.set("type", type_name);
    match default {
        _ if entry.has("match") => {}
        None => entry.set("required", true),
        Some(Argument::None) => {}
        Some(Argument::Text(text)) if text.is_empty() && entry.is_list() => entry.set_list("default", [""; 0]),
        Some(Argument::Text(text)) => entry.set("default", text),
        Some(Argument::List(elements)) => entry.set_list("default", elements),
    }
    if bounds == Bounds::CommaList {
        demand_comma(&entry, section, outline);
    }
    outline.add_entry(section, entry);
}

fn set_bounds(check: &mut Check, bounds: Bounds, entry: &mut Declaration) {
    let properties = if bounds == Bounds::Value { ["min", "max"] } else { ["min_length", "max_length"] };
    let mut positional = check.positional.drain(..check.positional.len().min(2)).collect::<Vec<_>>().into_iter();
    for (argument, property) in ["min", "max"].into_iter().zip(properties) {
        if let Some(Argument::Text(bound)) = positional.next().map(Argument::Text).or_else(|| check.take(argument)) {
            entry.set(property, bound);
        }
    }
}

/// Its arguments are the types of its elements.
fn mixed_list(check: &mut Check, entry: &mut Declaration, outline: &mut Outline) -> String {
    let functions = std::mem::take(&mut check.positional);
    entry.set("min_length", functions.len());
    entry.set("max_length", functions.len());
    let only = functions.first().filter(|first| functions.iter().all(|other| other == *first));
    let element = FUNCTIONS[..5].iter().find(|(function, ..)| only.is_some_and(|only| only == function));
    if element.is_none() {
        outline.note(
            &entry.place,
            format!("only the length of {} is checked, because its elements have different types", shown(&entry.name)),
        );
    }
    format!("{} list", element.map_or("string", |(_, name, _)| name))
}

/// Our own types accept more forms than Python does, such as `1e3` for a whole number.
fn add_named_types(type_name: &str, outline: &mut Outline) {
    match type_name.trim_end_matches(" list") {
        "integer" => outline.add_type(
            "integer",
            &[("type", "int"), ("pattern", "[+-]?[0-9]+(_[0-9]+)*"), ("expected", "a whole number")],
        ),
        "ipv4" => outline
            .add_type("ipv4", &[("type", "ipaddress"), ("not_pattern", ".*:.*"), ("expected", "an IPv4 address")]),
        _ => {}
    }
}

fn demand_comma(entry: &Declaration, section: &str, outline: &mut Outline) {
    let Some(name) = entry.name_in_rules() else {
        let message = format!(
            "{} also accepts one value with no comma after it, because a rule cannot name it",
            shown(&entry.name)
        );
        return outline.note(&entry.place, message);
    };
    let (when, check) = (format!("has_item('{}')", entry.name), format!("contains(written({name}), ',')"));
    let message = format!("`{}` must be a list, so write a comma after a single element", entry.name);
    outline.section(section, &entry.place).add_rule(entry, Some(when), check, &message);
}
