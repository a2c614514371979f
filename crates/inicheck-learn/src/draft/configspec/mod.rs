//! An outline from a configspec, which is how the Python package ConfigObj describes a config.

mod check;
mod entry;

use std::cmp::Reverse;

use inicheck::text::unquote;
use inicheck::wording::shown;
use inicheck::{Dialect, Error, GLOBAL_SECTION, is_master};

use super::line::Comment;
use super::outline::{Declaration, Outline, refusal};
use crate::names::exact_pattern;
use check::Check;

/// The dialect `configobj` reads no deeper.
const MOST_DEPTH: usize = 16;

/// The names that match any other name. There are two, so that a section can have one for items and one for sections.
const MANY: [&str; 2] = ["__many__", "___many___"];

/// Whether most items of a text call the functions of ConfigObj.
pub(super) fn is_configspec(text: &str) -> bool {
    let items = || text.lines().filter(|line| !line.trim_start().starts_with(['#', ';'])).filter_map(item);
    let is_call = |value: &str| {
        value.contains('(') && Check::parse(value).is_some_and(|check| entry::is_built_in(&check.function))
    };
    let is_check = |value: &str| is_call(value) || entry::is_built_in(value);
    items().any(|(_, value)| is_call(value))
        && 2 * items().filter(|(_, value)| is_check(value)).count() > items().count()
}

pub(super) fn outline(file: &str, text: &str) -> Result<Outline, Error> {
    let not_a_spec = |cause: &str| refusal(format!("{file} is not a configspec: {cause}"));
    if is_master(text) {
        return Err(not_a_spec("it is already a master"));
    }
    let mut outline = Outline::new(format!("This master was made from the configspec {file}."), Dialect::ConfigObj);
    // ConfigObj ignores what a configspec does not name.
    outline.set("unknown_sections", "warning");
    let (mut path, mut section, mut prose) = (Vec::new(), GLOBAL_SECTION.to_owned(), Vec::new());
    let (mut calls, mut others, mut ranks) = (0, 0, foldhash::HashMap::default());
    let line_end = if text.contains('\n') { '\n' } else { '\r' };
    let mut lines = (1..).zip(text.trim_start_matches('\u{feff}').split(line_end).map(str::trim));
    while let Some((number, line)) = lines.next() {
        let place = format!("{file}:{number}");
        if line.starts_with('#') {
            prose.extend(Some(Comment::of(line)).filter(|comment| !comment.is_banner()).map(|comment| comment.prose()));
            continue;
        } else if line.starts_with('[') {
            enter(&mut path, line).map_err(|cause| not_a_spec(&format!("the header in line {number} {cause}")))?;
            section = add_section(&mut outline, &path, &place, &prose.join("\n"));
            ranks.insert(section.clone(), rank(&path));
        } else if !line.is_empty() {
            let (name, value) = item(line)
                .ok_or_else(|| not_a_spec(&format!("line {number} is neither a header nor `name = check`")))?;
            let value = whole_value(value, &mut lines);
            let mut entry = Declaration::new(name, place);
            entry.set_text("description", &prose.join("\n"));
            if MANY.contains(&name) {
                entry.name = "any other name".to_owned();
                entry.set("match", ".+");
            }
            let check = Check::parse(&value).filter(|_| path != ["DEFAULT"]);
            calls += usize::from(
                check.as_ref().is_some_and(|check| entry::is_built_in(&check.function) || value.contains('(')),
            );
            others += usize::from(check.is_none() && path != ["DEFAULT"]);
            match check {
                Some(check) => entry::add(check, entry, &section, &mut outline),
                None => {
                    outline.note(&entry.place, format!("{} is left out, because its value is no check", shown(name)))
                }
            }
        }
        prose.clear();
    }
    if calls <= others {
        return Err(not_a_spec("its values are not checks such as `integer(0, 9, default=5)`"));
    }
    finish(&mut outline, &ranks);
    Ok(outline)
}

/// The name and the value of an item.
fn item(line: &str) -> Option<(&str, &str)> {
    let line = line.trim();
    let quoted = line.chars().next().filter(|c| matches!(c, '"' | '\'')).and_then(|quote| line[1..].find(quote));
    let equals = quoted.unwrap_or(0) + line.get(quoted.unwrap_or(0)..)?.find('=')?;
    let name = line[..equals].trim_end();
    (!name.is_empty()).then(|| (unquote(name).unwrap_or(name), line[equals + 1..].trim_start()))
}

/// A value in triple quotes continues to the closing ones.
fn whole_value<'a>(first: &str, lines: &mut impl Iterator<Item = (usize, &'a str)>) -> String {
    let Some(quotes) = ["\"\"\"", "'''"].into_iter().find(|quotes| first.starts_with(quotes)) else {
        return first.to_owned();
    };
    let (mut value, mut line) = (String::new(), &first[3..]);
    loop {
        if let Some((last, _)) = line.split_once(quotes) {
            return (value + last).trim().to_owned();
        }
        value.extend([line, " "]);
        let Some((_, next)) = lines.next() else { return value };
        line = next;
    }
}

/// Moves the path of nested sections to a header.
fn enter(path: &mut Vec<String>, line: &str) -> Result<(), &'static str> {
    let name = line.trim_start_matches(['[', ' ', '\t']);
    let depth = line[..line.len() - name.len()].matches('[').count();
    let end = match name.chars().next() {
        Some(quote @ ('"' | '\'')) => name[1..].find(quote).map(|at| at + 2),
        _ => name.find(']'),
    };
    let (name, after) = name.split_at(end.ok_or("is not closed")?);
    let brackets = after.split('#').next().unwrap_or_default().replace([' ', '\t'], "");
    match () {
        () if brackets != "]".repeat(depth) || name.trim().is_empty() => Err("is not well formed"),
        () if depth > path.len() + 1 => Err("is nested deeper than the one above allows"),
        () if depth > MOST_DEPTH || name.len() > 1000 => Err("is past the limit of 16 levels, or of 1,000 bytes"),
        () => {
            path.truncate(depth - 1);
            path.push(unquote(name.trim()).unwrap_or(name.trim()).to_owned());
            Ok(())
        }
    }
}

fn is_many(name: &str) -> bool {
    MANY.contains(&name)
}

/// Returns the name under which the outline has the section.
fn add_section(outline: &mut Outline, path: &[String], place: &str, description: &str) -> String {
    let joined = |many: &str, own: fn(&str) -> String, joint: &str| {
        Vec::from_iter(path.iter().map(|name| if is_many(name) { many.to_owned() } else { own(name) })).join(joint)
    };
    let name = joined("*", str::to_owned, ".");
    if outline.sections.contains_key(&name) {
        outline.note(place, format!("[{name}] is merged with an earlier section, which has the same name in a master"));
    }
    let own = &mut outline.section(&name, place).own;
    if path.iter().any(|name| is_many(name)) {
        own.set("match", joined(".+", exact_pattern, "\\."));
    }
    own.set_text("description", description);
    name
}

/// The depth of a pattern of sections, and which of its names are wildcards.
type Rank = (Reverse<usize>, Vec<bool>);

/// A wildcard matches dots too, since names may have them. So the closer of two patterns must come first, as an earlier one wins.
fn rank(path: &[String]) -> Option<Rank> {
    path.iter()
        .any(|name| is_many(name))
        .then(|| (Reverse(path.len()), path.iter().map(|name| is_many(name)).collect()))
}

fn finish(outline: &mut Outline, ranks: &foldhash::HashMap<String, Option<Rank>>) {
    let rank_of = |name: &str| ranks.get(name).and_then(Option::as_ref);
    outline.sections.sort_by(|a, _, b, _| rank_of(a).cmp(&rank_of(b)));
    let mut notes = Vec::new();
    for (name, section) in &mut outline.sections {
        // A section with no entries is one whose items the user names.
        if section.entries.is_empty() {
            section.own.set("unknown_items", "allow");
        }
        let is_named_below_many = rank_of(name).is_some_and(|(_, many)| many.last() == Some(&false));
        if is_named_below_many && section.entries.values().any(|entry| entry.has("required")) {
            notes.push((
                section.own.place.clone(),
                format!("the items of [{name}] are required only where a config has that header"),
            ));
        }
    }
    notes.into_iter().for_each(|(place, message)| outline.note(&place, message));
}
