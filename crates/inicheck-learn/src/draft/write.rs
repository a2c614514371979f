//! Writes an outline as a master, and leaves out whatever the engine or its lint rejects.

use std::collections::BTreeMap;

use inicheck::host::{write_entry, write_value};
use inicheck::wording::{escape_controls, shown};
use inicheck::{Diagnostic, Dialect, Error, ErrorKind, MasterConfig};

use super::outline::{Declaration, Outline, Property};

/// Leaving out a type can make its bounds wrong in turn. A report lists only so many findings, too.
const MOST_ROUNDS: usize = 20;

/// The place of a declaration in an outline.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Address {
    Type(usize),
    Entry(usize, usize),
    Rule(usize, usize),
    Section(usize),
}

/// A declaration, and one of its properties unless the whole is meant.
type Part = (Address, Option<&'static str>);

/// The text of a master that passes the lint, and that master. What had to go is added to the notes of the outline.
pub(super) fn checked_text(outline: &mut Outline) -> Result<(String, MasterConfig), Error> {
    for _ in 0..MOST_ROUNDS {
        let Writer { text, parts, mut rejected } = Writer::of(outline);
        let built = MasterConfig::builder().text("the new master", text.clone()).build();
        let lint = built.as_ref().map(MasterConfig::lint).unwrap_or_default();
        let faults = built.as_ref().err().and_then(Error::report);
        for finding in lint.iter().chain(faults).flat_map(|report| report.diagnostics()) {
            let start = finding.place().map_or(0, |place| place.span().start());
            let part = parts[..parts.partition_point(|(offset, _)| *offset <= start)].last();
            rejected.extend(part.map(|(_, part)| (*part, cause(finding))));
        }
        if rejected.is_empty() {
            return built.map(|master| (text, master));
        }
        leave_out(outline, rejected);
    }
    let last = outline.notes.last().map(|note| format!(", such as {note}")).unwrap_or_default();
    let message = format!("too many parts of the input cannot be written as a master{last}");
    Err(Error::new(ErrorKind::Limit, message))
}

/// The cause of a bad regular expression has several lines.
fn cause(finding: &Diagnostic) -> String {
    Vec::from_iter(finding.message().split_whitespace()).join(" ")
}

fn leave_out(outline: &mut Outline, rejected: BTreeMap<Part, String>) {
    let mut removed = std::collections::BTreeSet::new();
    for ((address, property), cause) in rejected {
        let declaration = match address {
            Address::Type(position) => &mut outline.types[position],
            Address::Entry(section, position) => &mut outline.sections[section].entries[position],
            Address::Rule(section, position) => &mut outline.sections[section].rules[position],
            Address::Section(section) => &mut outline.sections[section].own,
        };
        let (name, place) = (shown(&declaration.name), declaration.place.clone());
        // A finding about an entry as a whole is about checks that contradict each other.
        let checks = ["min", "max", "min_length", "max_length", "min_count", "max_count", "repeat", "default"];
        let has_checks = checks.iter().any(|check| declaration.has(check));
        let what = match property {
            Some("default") => {
                let default = declaration.properties.shift_remove("default");
                declaration.properties.extend(default.map(|default| ("program_default", default)));
                format!("the default of {name} is only shown, and is never filled in")
            }
            Some(property) if property != "match" && !matches!(address, Address::Rule(..)) => {
                declaration.properties.shift_remove(property);
                format!("`{property}` of {name} is left out")
            }
            None if has_checks => {
                declaration.properties.retain(|property, _| !checks.contains(property));
                format!("the bounds and the default of {name} are left out")
            }
            _ => {
                removed.insert(address);
                format!("{name} is left out")
            }
        };
        outline.note(&place, format!("{what}: {cause}"));
    }
    // `retain` visits the elements in their order.
    let keeps = |address: &dyn Fn(usize) -> Address, next: &mut usize| {
        *next += 1;
        !removed.contains(&address(*next - 1))
    };
    let (mut next_type, mut next_section) = (0, 0);
    outline.types.retain(|_, _| keeps(&Address::Type, &mut next_type));
    outline.sections.retain(|_, section| {
        let (id, mut next_entry, mut next_rule) = (next_section, 0, 0);
        section.entries.retain(|_, _| keeps(&|position| Address::Entry(id, position), &mut next_entry));
        section.rules.retain(|_| keeps(&|position| Address::Rule(id, position), &mut next_rule));
        keeps(&Address::Section, &mut next_section)
    });
}

struct Writer {
    text: String,
    /// The offset at which each part starts.
    parts: Vec<(usize, Part)>,
    /// Each part that must go, with the cause.
    rejected: BTreeMap<Part, String>,
}

impl Writer {
    fn of(outline: &Outline) -> Self {
        let mut text = String::from_iter(outline.heading.lines().map(|line| format!("# {}\n", escape_controls(line))));
        text += "\n[@inicheck]\nformat: 2\n";
        if outline.dialect != Dialect::default() {
            text += &format!("dialect: {}\n", outline.dialect);
        }
        text.extend(outline.settings.iter().map(|(setting, value)| format!("{setting}: {value}\n")));
        let mut writer = Writer { text, parts: Vec::new(), rejected: BTreeMap::new() };
        if !outline.types.is_empty() {
            writer.text += "\n[@types]\n";
        }
        for (position, named) in outline.types.values().enumerate() {
            writer.declaration(&named.name, named, Address::Type(position));
        }
        for (id, section) in outline.sections.values().enumerate() {
            writer.text += "\n";
            writer.parts.push((writer.text.len(), (Address::Section(id), None)));
            writer.text += &format!("[{}]\n", section.own.name);
            if !section.own.properties.is_empty() {
                writer.declaration("@section", &section.own, Address::Section(id));
            }
            for (position, entry) in section.entries.values().enumerate() {
                writer.declaration(&entry.name, entry, Address::Entry(id, position));
            }
            for (position, rule) in section.rules.iter().enumerate() {
                writer.declaration(&rule.name, rule, Address::Rule(id, position));
            }
        }
        writer
    }

    fn declaration(&mut self, name: &str, declaration: &Declaration, address: Address) {
        let mut properties = Vec::from_iter(&declaration.properties);
        properties
            .sort_by_key(|(property, _)| (**property != "match", **property != "type", **property == "description"));
        let (mut names, mut pairs) = (Vec::new(), Vec::new());
        for (&property, value) in properties {
            match spelled(value) {
                Some(value) => {
                    names.push(property);
                    pairs.push(format!("{property} = {value}"));
                }
                None => {
                    drop(self.rejected.insert((address, Some(property)), "a master cannot quote its text".to_owned()))
                }
            }
        }
        let entry = write_entry(name, &pairs);
        // A blank line sets an entry of several lines apart from its neighbours.
        let is_long = |text: &str| text.trim_end().rsplit('\n').next().is_some_and(|line| line.starts_with(' '));
        if (is_long(&entry) || is_long(&self.text)) && !self.ends_with_header() {
            self.text += "\n";
        }
        self.parts.push((self.text.len(), (address, None)));
        let mut end = entry.len();
        let mut starts = Vec::from_iter(names.into_iter().zip(&pairs).rev().map(|(property, pair)| {
            end = entry[..end].rfind(pair.as_str()).unwrap_or(end);
            (self.text.len() + end, (address, Some(property)))
        }));
        starts.reverse();
        self.parts.extend(starts);
        self.text += &entry;
    }

    fn ends_with_header(&self) -> bool {
        self.text.trim_end().rsplit('\n').next().is_some_and(|line| line.starts_with('['))
    }
}

fn spelled(property: &Property) -> Option<String> {
    let is_one_line = |word: &String| !word.contains(|c: char| c.is_control() && c != '\t');
    match property {
        Property::Word(word) => is_one_line(word).then(|| write_value(std::slice::from_ref(word), false))?,
        Property::List(words) => words.iter().all(is_one_line).then(|| write_value(words, true))?,
        Property::Text(text) => {
            let lines = text.lines().map(|line| escape_controls(line.replace('\t', "    ").trim_end()).into_owned());
            let text = Vec::from_iter(lines).join("\n");
            write_value(std::slice::from_ref(&text), false).or_else(|| write_value(&[text.replace('"', "'")], false))
        }
    }
}
