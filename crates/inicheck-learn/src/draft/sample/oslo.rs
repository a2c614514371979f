//! The remarks that oslo.config, the library of OpenStack, writes below the description of each item.

use inicheck::wording::shown;

use super::old_names;
use crate::draft::outline::{Declaration, Outline};

/// How it writes a default or a choice that is no value.
pub(super) const NONE: &str = "<None>";

/// Its names of types, with ours. An address is often given as a reference to another item, such as `$my_ip`.
const TYPES: [(&str, &str); 15] = [
    ("string value", "string"),
    ("boolean value", "bool"),
    ("integer value", "int"),
    ("floating point value", "float"),
    ("port value", "port"),
    ("list value", "string list"),
    ("dict value", "string list"),
    ("multi valued", "string"),
    ("uri value", "url | reference"),
    ("IP address value", "ipaddress | reference"),
    ("hostname value", "host | reference"),
    ("host address value", "host | reference"),
    ("host domain value", "host | reference"),
    ("range value", "string"),
    ("unknown value", "string"),
];

/// How the remarks start that say nothing about a config.
const ASIDES: [&str; 4] = [
    "Note: This option can be changed",
    "Its value may be silently ignored",
    "Advanced Option:",
    "This option has a sample default set",
];

pub(super) fn is_sample(text: &str) -> bool {
    let is_remark = |line: &str| {
        let name = line.trim_end().strip_suffix(')').and_then(|line| line.rsplit('(').next());
        line.starts_with("# ") && TYPES.iter().any(|(own, _)| Some(*own) == name)
    };
    let is_item = |line: &str| {
        line.strip_prefix('#').is_some_and(|rest| rest.starts_with(char::is_alphabetic) && rest.contains('='))
    };
    // A remark that is wrapped is not counted, and another sample may use such words by chance.
    let remarks = text.lines().filter(|line| is_remark(line)).count();
    remarks > 0 && 4 * remarks >= text.lines().filter(|line| is_item(line)).count()
}

pub(super) fn has_example_default(prose: &[String]) -> bool {
    prose.iter().any(|line| line.starts_with(ASIDES[3]))
}

pub(super) fn has_reference(value: &str) -> bool {
    value.split('$').skip(1).any(|after| after.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_' || c == '{'))
}

/// Gives an entry what the remarks say, and returns its description.
pub(super) fn read(prose: &[String], section: &str, entry: &mut Declaration, outline: &mut Outline) -> String {
    let Some((end, own_name, type_name)) = find_type(prose) else { return prose.join("\n") };
    entry.set("type", type_name);
    if own_name == "multi valued" {
        entry.set("repeat", true);
    }
    let help = prose[..=end].join("\n");
    let help = help.rsplit_once('(').map_or("", |(help, _)| help).trim_end().trim_start_matches("DEPRECATED:");
    let (mut choices, mut old_names, mut reason) = (Vec::<(String, String)>::new(), Vec::new(), None::<String>);
    let mut part = Part::Other;
    for line in &prose[end + 1..] {
        let after = |start: &str| line.strip_prefix(start).map(str::trim);
        if let Some(bound) = after("Minimum value:") {
            entry.set("min", bound);
        } else if let Some(bound) = after("Maximum value:") {
            entry.set("max", bound);
        } else if let Some(words) = after("Allowed values:") {
            choices.extend(words.split(", ").map(|word| (word.to_owned(), String::new())));
        } else if after("Possible values:").is_some() {
            part = Part::Choices;
        } else if let Some(old) = after("Deprecated group/name -") {
            old_names.extend(old_name(old, section, entry, outline));
            part = Part::Other;
        } else if line.starts_with("This option is deprecated for removal") {
            (reason, part) = (Some(line.replace("This option is", "It is")), Part::Other);
        } else if ASIDES.iter().any(|start| line.starts_with(start)) {
            part = Part::Other;
        } else if let Some(text) = after("Reason:").or((part == Part::Reason).then_some(line.trim())) {
            reason.get_or_insert_default().extend([" ", text]);
            part = Part::Reason;
        } else if part == Part::Choices {
            add_choice(&mut choices, line);
        }
    }
    if entry.type_name() == "int"
        && ["min", "max"].iter().flat_map(|bound| entry.words(bound)).any(|bound| bound.parse::<i64>().is_err())
    {
        entry.set("type", "bigint");
    }
    // An empty value is no value, which every item may have.
    choices.retain(|(choice, _)| choice != NONE && choice != "''");
    if !choices.is_empty() {
        entry.set_list("options", choices.iter().map(|(choice, _)| choice));
    }
    if !old_names.is_empty() {
        entry.set_list("renamed_from", old_names);
    }
    entry.set_text("deprecated", &reason.unwrap_or_default());
    let meanings = choices.iter().filter(|(_, meaning)| !meaning.is_empty() && !meaning.starts_with("<No description"));
    let lines =
        help.lines().map(str::to_owned).chain(meanings.map(|(choice, meaning)| format!("- {choice}: {meaning}")));
    Vec::from_iter(lines).join("\n")
}

/// Which remark a line continues.
#[derive(PartialEq)]
enum Part {
    Choices,
    Reason,
    Other,
}

/// The last line of the description, which ends with the type, and that type under both names. The remark may be wrapped.
fn find_type(prose: &[String]) -> Option<(usize, &'static str, &'static str)> {
    (0..prose.len()).rev().filter(|&end| prose[end].ends_with(')')).find_map(|end| {
        let tail = prose[end.saturating_sub(2)..=end].join(" ");
        let name = Vec::from_iter(tail.rsplit('(').next()?.trim_end_matches(')').split_whitespace()).join(" ");
        TYPES.iter().find(|(own, _)| *own == name).map(|(own, ours)| (end, *own, *ours))
    })
}

/// A choice is `name - meaning`, and its meaning may continue in the next lines.
fn add_choice(choices: &mut Vec<(String, String)>, line: &str) {
    let follows_whole_choice = choices.last().is_none_or(|(_, meaning)| meaning.ends_with(['.', '>']));
    let parts = line.split_once(" - ").or_else(|| Some((line.strip_suffix(" -")?, "")));
    match (parts.filter(|(choice, _)| !choice.contains(' ') || follows_whole_choice), choices.last_mut()) {
        (Some((choice, meaning)), _) => choices.push((choice.to_owned(), meaning.to_owned())),
        (None, Some((_, meaning))) => meaning.extend([if meaning.is_empty() { "" } else { " " }, line.trim()]),
        (None, None) => {}
    }
}

/// `[group]/name` as `renamed_from` writes it.
fn old_name(written: &str, section: &str, entry: &Declaration, outline: &mut Outline) -> Option<String> {
    let Some((group, name)) = written.strip_prefix('[').and_then(|rest| rest.split_once("]/")) else {
        outline.note(
            &entry.place,
            format!("the old name {} is left out, because it is not written as `[group]/name`", shown(written)),
        );
        return None;
    };
    // Sections are matched without case, so `[DATABASE]/x` may be the very name that the item has now.
    match group.eq_ignore_ascii_case(section) {
        true => (!name.eq_ignore_ascii_case(&entry.name)).then(|| name.to_owned()),
        false => Some(format!("{group}/{name}")),
    }
}

/// Adds what the entries need.
pub(super) fn finish(outline: &mut Outline) {
    let mut entries = outline.sections.values().flat_map(|section| section.entries.values());
    if entries.any(|entry| entry.type_name().ends_with("| reference")) {
        let expected = "a reference to another item, such as $my_ip";
        outline.add_type("reference", &[("type", "string"), ("pattern", r".*\$[A-Za-z_{].*"), ("expected", expected)]);
    }
    old_names::settle(outline);
}
