//! Writes declarations as a master of format 2.

use std::sync::Arc;

use super::files::MasterFile;
use super::keywords::{self, EntryDraft, Field, Form, Keyword, PropertyValue, Role, RuleDraft};
use super::read::parse_master;
use super::spec::{Count, EntrySpec, Matcher, Presence, RULES_SECTION, RelationSpec, SectionSpec};
use crate::diagnostic::error::{Error, ErrorKind};
use crate::text::is_none;
use crate::word::Word;
use crate::wording::shown;

/// The indentation of the lines of a long text.
const INNER: &str = "        ";

/// The text of a master, without its recipes.
///
/// # Errors
///
/// If it has a rule that only code can state, or a name or a value that would not read back the same.
pub fn write_master(file: &MasterFile) -> Result<String, Error> {
    let parts = parts(file)?;
    let text = String::from_iter(parts.iter().flat_map(|part| [&*part.comment, &part.text]));
    let read = parse_master("", text.clone().into_bytes(), 0).ok().and_then(|copy| self::parts(&copy).ok());
    let again = |position: usize| read.as_ref()?.get(position).map(|part| &part.text);
    let is_lost = |(position, part): &(usize, &Part)| match read {
        Some(_) => again(*position) != Some(&part.text),
        None => {
            let header = if part.text.trim_start().starts_with(['[', '@']) { "[s]\n" } else { "[@types]\n" };
            let header = if part.is_across { "[@rules]\n" } else { header };
            parse_master("", ["[@inicheck]\nformat: 2\n", header, &part.text].concat().into_bytes(), 0).is_err()
        }
    };
    match parts.iter().enumerate().find(is_lost) {
        None if read.is_some() => Ok(text),
        lost => {
            let subject = lost.map_or("it", |(_, part)| &part.subject);
            Err(unwritable(&format!("{subject} would not read back the same")))
        }
    }
}

/// The error for a master that no file can state.
pub fn unwritable(cause: &str) -> Error {
    Error::new(ErrorKind::Unwritable, format!("cannot write the master as one file of format 2: {cause}"))
}

/// A header, an entry or a rule.
#[derive(Default)]
struct Part {
    /// What messages call it.
    subject: String,
    comment: String,
    text: String,
    /// It is a rule of `[@rules]`.
    is_across: bool,
}

fn parts(file: &MasterFile) -> Result<Vec<Part>, Error> {
    let setting = |(keyword, value): (&Keyword, PropertyValue)| {
        let value = match keyword.form {
            Form::Paths => Vec::from_iter(value.words.iter().map(spelled_word)).join(", "),
            _ => spelled(&value, "    "),
        };
        format!("{}: {value}\n", keyword.name)
    };
    let settings = String::from_iter(values(file, Role::Setting, |keyword| &keyword.setting).map(setting));
    let mut parts =
        vec![Part { subject: "a setting".into(), text: format!("[@inicheck]\n{settings}"), ..Part::default() }];
    parts.extend((!file.types.is_empty()).then(|| header("@types")));
    for named in &file.types {
        parts.push(entry(&named.name, named, format!("the type {}", shown(&named.name)))?);
    }
    for section in &file.sections {
        add_section(&mut parts, section)?;
    }
    Ok(parts)
}

fn header(section: &str) -> Part {
    Part { subject: format!("[{section}]"), text: format!("\n[{section}]\n"), ..Part::default() }
}

fn add_section(parts: &mut Vec<Part>, section: &SectionSpec) -> Result<(), Error> {
    let header = header(&section.name);
    check_names(&header.subject, section.matcher.as_ref(), &section.count, section.required)?;
    let properties = Vec::from_iter(values(section, Role::Section, |keyword| &keyword.section));
    let own = (!properties.is_empty()).then(|| Part {
        subject: header.subject.clone(),
        text: item("@section", properties),
        ..Part::default()
    });
    parts.extend([header].into_iter().chain(own));
    for named in &section.entries {
        parts.push(entry(&named.name, &named.spec, format!("{} in [{}]", shown(&named.name), section.name))?);
    }
    parts.extend(section.relations.iter().map(|spec| rule(spec, section.name == RULES_SECTION)));
    Ok(())
}

fn entry(name: &str, spec: &EntrySpec, subject: String) -> Result<Part, Error> {
    check_names(&subject, spec.matcher.as_ref(), &spec.count, Some(spec.required))?;
    let draft = EntryDraft::of(spec)
        .ok_or_else(|| unwritable(&format!("{subject} has a closure, or rules that only code can combine")))?;
    let mut properties = Vec::from_iter(values(&draft, Role::Entry, |keyword| &keyword.entry));
    properties.sort_by_key(|(keyword, _)| (keyword.name != "type", keyword.name == "description"));
    for clause in spec.clauses() {
        let start = [(clause.kind.name(), clause.subjects.clone(), clause.subjects.len() != 1)];
        properties.extend(start.into_iter().chain(clause.properties.iter().cloned()).filter_map(
            |(name, words, is_list)| Some((keywords::find(Role::Entry, name)?, PropertyValue { words, is_list })),
        ));
    }
    let own_type = spec.conversion.and_then(|conversion| conversion.own_type);
    let comment = own_type.map(|name| format!("# The program also checks that this is a valid {name}.\n"));
    Ok(Part { subject, comment: comment.unwrap_or_default(), text: item(name, properties), is_across: false })
}

fn rule(spec: &Arc<RelationSpec>, is_across: bool) -> Part {
    let draft = RuleDraft { spec: RelationSpec::clone(spec), check: Some(spec.check.clone()) };
    let name = if is_across { spec.name.to_string() } else { format!("@rule {}", spec.name) };
    let text = item(&name, values(&draft, Role::Rule, |keyword| &keyword.rule).collect());
    Part { subject: format!("the rule {}", shown(&spec.name)), text, is_across, ..Part::default() }
}

fn check_names(
    subject: &str,
    matcher: Option<&Matcher>,
    count: &Count,
    presence: Option<Presence>,
) -> Result<(), Error> {
    let cause = match matcher {
        Some(Matcher::Custom(_)) => "is matched by a closure",
        Some(Matcher::Cased(_)) => "must be written in its own case, unlike other names",
        _ if count.custom.is_some() => "is counted by a closure",
        _ if presence == Some(Presence::Expected) => "comes from a golden file",
        _ => return Ok(()),
    };
    Err(unwritable(&format!("{subject} {cause}")))
}

fn values<T: 'static>(
    declared: &T,
    role: Role,
    field: fn(&Keyword) -> &Option<Field<T>>,
) -> impl Iterator<Item = (&'static Keyword, PropertyValue)> {
    keywords::keywords(role).filter_map(move |keyword| Some((keyword, (field(keyword).as_ref()?.get)(declared)?)))
}

fn item(name: &str, properties: Vec<(&Keyword, PropertyValue)>) -> String {
    let pair = |(keyword, value): &(&Keyword, PropertyValue)| format!("{} = {}", keyword.name, spelled(value, INNER));
    write_entry(name, &Vec::from_iter(properties.iter().map(pair)))
}

/// An entry with its `property = value` pairs: on one line if that is short, and else with a line for each pair.
pub fn write_entry(name: &str, pairs: &[String]) -> String {
    const WIDTH: usize = 100;
    let name = if name.contains([':', '=', '#', ';']) { quoted(name, "") } else { name.to_owned() };
    let line = format!("{name}: {}", pairs.join(", "));
    match line.len() > WIDTH || line.contains('\n') {
        true => format!("{name}:\n    {}\n", pairs.join(",\n    ")),
        false => format!("{}\n", line.trim_end()),
    }
}

/// The value of a property of an entry. `None` if no kind of quotes can enclose it.
pub fn write_value(texts: &[String], is_list: bool) -> Option<String> {
    // The quotes keep the word `None` a text.
    let words = texts.iter().map(|text| Word { quoted: true, ..Word::new(text) }).collect();
    let value = &PropertyValue { words, is_list };
    let is_writable = |word: &Word| {
        let (text, triple) = (&word.text, triple_quotes(&word.text));
        match text.contains('\n') {
            true => !value.is_list && !text.contains(triple),
            false if text.contains('"') && text.contains('\'') => {
                !text.contains(triple) && !text.ends_with(&triple[..1])
            }
            false => true,
        }
    };
    value.words.iter().all(is_writable).then(|| spelled(value, INNER))
}

/// `indentation` is for the lines of a long text.
fn spelled(value: &PropertyValue, indentation: &str) -> String {
    match &value.words[..] {
        [only] if !value.is_list && only.text.contains('\n') => quoted(&only.text, indentation),
        [only] if !value.is_list => spelled_word(only),
        words => format!("[{}]", Vec::from_iter(words.iter().map(spelled_word)).join(" ")),
    }
}

fn spelled_word(word: &Word) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "_-+./".contains(c);
    let needs_quotes = word.text.is_empty() || !word.text.chars().all(is_plain) || word.quoted && is_none(&word.text);
    if needs_quotes { quoted(&word.text, "") } else { word.text.to_string() }
}

fn triple_quotes(text: &str) -> &'static str {
    if text.contains("\"\"\"") || text.starts_with('"') { "'''" } else { "\"\"\"" }
}

fn quoted(text: &str, indentation: &str) -> String {
    let triple = triple_quotes(text);
    if text.contains('\n') {
        let line = |line: &str| if line.is_empty() { "\n".to_owned() } else { format!("{indentation}{line}\n") };
        let closing = indentation.get(4..).unwrap_or_default();
        return format!("{triple}\n{}{closing}{triple}", String::from_iter(text.split('\n').map(line)));
    }
    let quotes = ["\"", "'"].into_iter().find(|quote| !text.contains(quote)).unwrap_or(triple);
    [quotes, text, quotes].concat()
}
