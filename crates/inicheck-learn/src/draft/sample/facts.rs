//! The facts that our own samples state below a description, as in `Type: a whole number. Min: 1.`

use inicheck::host::type_in_words;
use inicheck::wording::shown;

use crate::draft::annotated::Header;
use crate::draft::outline::{ANY_SECTION, Declaration, Outline};

/// The labels of the facts that are one property each.
const PROPERTIES: [(&str, &str); 9] = [
    ("Min", "min"),
    ("Max", "max"),
    ("Min length", "min_length"),
    ("Max length", "max_length"),
    ("Pattern", "pattern"),
    ("Forbidden pattern", "not_pattern"),
    ("Link", "url"),
    ("Default", "program_default"),
    ("Instead", "instead"),
];
const OTHER_LABELS: [&str; 12] = [
    "Type",
    "Options",
    "Option",
    "Forbidden",
    "Rule",
    "Synonym of",
    "Names",
    "Count",
    "Deprecated",
    "Versions",
    "Renamed to",
    "Variable",
];

/// The facts that are whole sentences, with the label that each gets here. Earlier releases worded some of them differently.
const SENTENCES: [(&str, &str); 10] = [
    ("Required.", "Required"),
    ("It may be set on several lines.", "Repeats"),
    ("It may be given on several lines.", "Repeats"),
    ("Repeat this section, with its header, as often as you need it.", "Repeats"),
    ("Give this section, with its header, as often as you need it.", "Repeats"),
    ("Write this section, with its header, once for each name.", "Any name"),
    ("Give this section, with its header, once for each name.", "Any name"),
    ("To use this section, uncomment its header too.", "Optional"),
    ("These items may appear in any section.", "Anywhere"),
    ("These items may stand in any section.", "Anywhere"),
];

/// Where two types have the same words, the first is meant.
const TYPES: [&str; 22] = [
    "string",
    "int",
    "float",
    "bool",
    "port",
    "octal",
    "size",
    "duration",
    "date",
    "datetime",
    "password",
    "path",
    "filename",
    "directory",
    "criticalfilename",
    "criticaldirectory",
    "url",
    "host",
    "hostport",
    "ip",
    "ipaddress",
    "socketaddress",
];

pub(super) fn has_facts(prose: &[String]) -> bool {
    let starts_facts = |line: &String| {
        line.strip_prefix("Type: ").is_some_and(|words| words.starts_with(char::is_lowercase))
            || line.starts_with("Options: ")
    };
    prose.iter().any(starts_facts)
        && prose.last().is_some_and(|line| line.ends_with('.') || line.contains(": ") || !line.contains(' '))
}

/// Gives an entry what the facts say, and returns its description.
pub(super) fn read_item(prose: &[String], entry: &mut Declaration, outline: &mut Outline) -> String {
    let starts_facts = |line: &String| line.starts_with("Type: ") || line.starts_with("Options: ");
    let start = prose.iter().rposition(starts_facts).unwrap_or(prose.len());
    let mut text = prose[..start].join("\n");
    if entry.name == "NAME" {
        entry.set("match", ".+");
        entry.name = format!("other names {}", entry.place.rsplit(':').next().unwrap_or_default());
    }
    for (label, value) in split(&prose[start..]) {
        match label {
            "Type" => match type_named(&value) {
                Some(name) => entry.set("type", name),
                None => {
                    entry.set("type", if value.starts_with("a list") { "string list" } else { "string" });
                    outline.note(
                        &entry.place,
                        format!(
                            "{} accepts any text, because {} is no built-in type",
                            shown(&entry.name),
                            shown(&value)
                        ),
                    );
                    text += &format!("\nIt must be {value}.");
                }
            },
            "Options" => entry.set_list("options", value.split(", ")),
            "Forbidden" => entry.set_list("not_options", value.split(", ")),
            "Synonym of" => entry.set_list("synonym_of", value.split(", ")),
            _ => read_fact(label, &value, entry, outline),
        }
    }
    if entry.has("options") && !entry.has("type") {
        entry.set("type", "string");
    }
    text
}

/// Gives a section what the facts say, and returns its description.
pub(super) fn read_section(prose: &[String], own: &mut Declaration, outline: &mut Outline) -> String {
    let start = prose.iter().position(|line| label_at(line).is_some()).unwrap_or(prose.len());
    if let Some(start) = own.name.strip_suffix("NAME") {
        own.set("match", regex_syntax::escape(start) + ".+");
    }
    split(&prose[start..]).into_iter().for_each(|(label, value)| read_fact(label, &value, own, outline));
    prose[..start].join("\n")
}

fn read_fact(label: &str, value: &str, declaration: &mut Declaration, outline: &mut Outline) {
    let property = PROPERTIES.iter().find(|(own, _)| *own == label);
    match (label, value.strip_prefix("any that matches "), property) {
        (_, _, Some((_, property))) => declaration.set(property, value),
        ("Names", Some(pattern), _) => declaration.set("match", pattern),
        ("Required", ..) => declaration.set("required", true),
        ("Repeats", ..) => declaration.set("repeat", true),
        ("Deprecated", ..) => declaration.set_text("deprecated", if value == "yes" { "true" } else { value }),
        ("Any name" | "Optional" | "Anywhere" | "Variable", ..) => {}
        _ => outline.note(&declaration.place, left_out(label, value)),
    }
}

fn left_out(label: &str, value: &str) -> String {
    format!("{} is left out, because the sample states it only in words", shown(&format!("{label}: {value}")))
}

/// Moves the items that may be in any section to `[@any]`, and names the rules across sections.
pub(super) fn read_loose_prose(
    headers: &mut Vec<Header>,
    paragraphs: &[(usize, Vec<String>)],
    file: &str,
    outline: &mut Outline,
) {
    for (line, prose) in paragraphs {
        let start = prose.iter().position(|line| line.starts_with("Rule: ")).unwrap_or(prose.len());
        split(&prose[start..])
            .into_iter()
            .for_each(|(label, value)| outline.note(&format!("{file}:{line}"), left_out(label, &value)));
    }
    let anywhere = paragraphs
        .iter()
        .find(|(_, prose)| prose.iter().any(|line| label_at(line).is_some_and(|(label, _)| label == "Anywhere")));
    if let Some(((line, _), last)) = anywhere.zip(headers.last_mut()) {
        let items = last.items.split_off(last.items.partition_point(|item| item.line < *line));
        headers.push(Header {
            name: ANY_SECTION.to_owned(),
            line: *line,
            is_active: false,
            is_doubtful: false,
            prose: Vec::new(),
            items,
        });
    }
}

/// The label that a text starts with, and the length of that start.
fn label_at(text: &str) -> Option<(&'static str, usize)> {
    let labels = PROPERTIES.iter().map(|(label, _)| label).chain(&OTHER_LABELS);
    let mut labelled = labels.filter(|label| text.strip_prefix(**label).is_some_and(|rest| rest.starts_with(": ")));
    let sentence = || {
        SENTENCES
            .iter()
            .find(|(sentence, _)| text.starts_with(sentence))
            .map(|(sentence, label)| (*label, sentence.len()))
    };
    labelled.next().map(|label| (*label, label.len() + 2)).or_else(sentence)
}

/// Each fact with its label. A fact starts a line or follows a full stop, and may be wrapped.
fn split(lines: &[String]) -> Vec<(&'static str, String)> {
    let (by_lines, text) = (lines.join("\n"), lines.join(" "));
    let breaks = by_lines.match_indices('\n').chain(text.match_indices(". ")).map(|(at, mark)| at + mark.len());
    let starts = std::collections::BTreeSet::from_iter(breaks.chain([0]));
    let labels = Vec::from_iter(starts.into_iter().filter_map(|start| Some((start, label_at(&text[start..])?))));
    let ends = labels.iter().skip(1).map(|(start, _)| *start).chain([text.len()]);
    let fact = |(&(start, (label, length)), end): (&(usize, (&'static str, usize)), usize)| {
        let value = text.get(start + length..end).unwrap_or_default().trim();
        let has_full_stop = !matches!(label, "Pattern" | "Forbidden pattern" | "Names" | "Link");
        (label, value.strip_suffix('.').filter(|_| has_full_stop).unwrap_or(value).to_owned())
    };
    labels.iter().zip(ends).map(fact).collect()
}

fn type_named(words: &str) -> Option<String> {
    let (element, list) = match words.strip_prefix("a list") {
        Some("") => return Some("string list".to_owned()),
        Some(rest) => (rest.strip_prefix(", in which each element is ")?, " list"),
        None => (words, ""),
    };
    let named =
        |words: &str| TYPES.into_iter().chain(["lowercase"]).find(|name| type_in_words(name).unwrap_or(name) == words);
    Some(element.split(", or ").map(named).collect::<Option<Vec<_>>>()?.join(" | ") + list)
}
