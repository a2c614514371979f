//! Reads a changelog into its lines.

use super::recipe::name_or_any;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::diagnostic::error::Error;
use crate::diagnostic::findings::Findings;
use crate::grammar::change::{change_sides, changelog_lines};
use crate::master::files::{ChangeLine, ChangeLogFile, ChangePath};
use crate::place::span::Span;
use crate::text::{keyword, trim, unquote};
use crate::wording::shown;

#[derive(PartialEq)]
enum Part {
    Start,
    Meta,
    Changes,
}

pub fn parse_changelog(name: &str, bytes: Vec<u8>) -> Result<ChangeLogFile, Error> {
    let (text, lines) = changelog_lines(name, bytes)?;
    let mut log = ChangeLogFile { name: name.to_owned(), ..ChangeLogFile::default() };
    let (mut part, mut has_changes, mut mistakes) = (Part::Start, false, Findings::default());
    let mut refuse = |line: &str, message: String, help: &str| {
        mistakes.push(Diagnostic::error(Code::ChangeLog, message).at(Span::within(&text, line)).advise(help));
    };
    const PARTS: &str = "a changelog has `[meta]` and `[changes]`";
    for line in lines.iter().map(|line| line.of(&text)) {
        if let Some(header) = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            match &*keyword(header) {
                "meta" => part = Part::Meta,
                "changes" => (part, has_changes) = (Part::Changes, true),
                _ => refuse(line, format!("unknown section {}", shown(line)), PARTS),
            }
            continue;
        }
        match part {
            Part::Start => refuse(line, "this line is above the first header".to_owned(), PARTS),
            Part::Meta => match line.split_once([':', '=']).map(|(name, value)| (keyword(name), trim(value))) {
                Some((name, date)) if name == "date" => {
                    log.date = Some(Span::within(&text, unquote(date).unwrap_or(date)))
                }
                Some((name, info)) if name == "info" => log.info.extend([" ", info]),
                _ => log.info.extend([" ", line]),
            },
            Part::Changes => match change(&text, line) {
                Ok(change) => log.lines.push(change),
                Err(message) => refuse(line, message.to_owned(), FORMS),
            },
        }
    }
    if !has_changes && mistakes.is_empty() {
        mistakes.push(Diagnostic::error(Code::ChangeLog, "there is no `[changes]` section").advise(PARTS));
    }
    let log = ChangeLogFile { info: log.info.trim_start().to_owned(), text, ..log };
    if mistakes.is_empty() { Ok(log) } else { Err(log.refusal(mistakes)) }
}

const FORMS: &str = "write `section/item -> section/item`, `section -> section`, `section/item -> REMOVED` or \
                     `section/item/default/old -> section/item/default/new`";

fn change(text: &str, line: &str) -> Result<ChangeLine, &'static str> {
    let [old, new] = change_sides(line).ok_or("this line is no change")?;
    let old = path(text, old)?;
    let new = Some(path(text, new)?).filter(|new| !new.span.of(text).eq_ignore_ascii_case("removed"));
    match &new {
        _ if old.section.is_none() && old.item.is_none() => Err("a change must name a section or an item"),
        None if old.default.is_some() => Err("a default cannot be removed; change it to `None`"),
        Some(new) if new.item.is_some() != old.item.is_some() => Err("one side is a section and the other an item"),
        Some(new) if new.default.is_some() != old.default.is_some() => Err("only one side is a default"),
        _ => Ok(ChangeLine { old, new }),
    }
}

fn path(text: &str, (whole, parts): (&str, Vec<&str>)) -> Result<ChangePath, &'static str> {
    let span = Span::within(text, whole);
    if parts.iter().any(|part| part.is_empty()) {
        return Err("a part of this change is empty");
    }
    if parts.get(2).is_some_and(|property| keyword(property) != "default") {
        return Err("only the `default` of an item can change");
    }
    let name = |index: usize| parts.get(index).and_then(|name| name_or_any(name));
    Ok(ChangePath { section: name(0), item: name(1), default: parts.get(3).map(|&value| value.to_owned()), span })
}
