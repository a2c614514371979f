//! The service files of D-Bus. They look like GLib's key files, but dbus-daemon has a stricter reader of its own.

use std::borrow::Cow;

use super::desktop::Desktop;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::place::lines::LongLine;
use crate::place::span::Span;
use crate::syntax::Syntax;
use crate::syntax::order::LaterLine;
use crate::syntax::rules::{Rules, ScanOptions};
use crate::syntax::tree::{RawValue, Tree};

pub(super) struct Dbus;

impl Syntax for Dbus {
    fn rules(&self) -> &'static Rules {
        Desktop.rules()
    }

    fn scan(&self, text: &str, options: ScanOptions) -> Result<Tree, LongLine> {
        let mut tree = Desktop.scan(text, options)?;
        // dbus-broker takes these lines, so they are no errors.
        for (part, cause, help) in text.lines().filter_map(|line| mistake(line, options.has_statements)) {
            let finding = Diagnostic::warning(Code::Syntax, format!("{cause}, so dbus-daemon ignores the whole file"));
            tree.problems.push(finding.with_fixed_message().at(Span::within(text, part)).advise(help));
        }
        Ok(tree)
    }

    fn later_line(&self, _: &str) -> LaterLine {
        LaterLine::Loses
    }

    fn list<'a>(&self, value: RawValue<'a>) -> Vec<Cow<'a, str>> {
        Desktop.list(value)
    }

    fn spellings(&self, text: &str) -> Vec<String> {
        Desktop.spellings(text)
    }

    fn list_spellings(&self, elements: &[&str]) -> Vec<String> {
        Desktop.list_spellings(elements)
    }
}

/// What GLib takes in a line and dbus-daemon does not: the wrong part, the cause and the help.
fn mistake(line: &str, is_template: bool) -> Option<(&str, &'static str, &'static str)> {
    let content = line.trim_ascii();
    let name = line.split_once('=').map(|(name, _)| name.split('[').next().unwrap_or(name).trim_end_matches(' '));
    if content.is_empty() || line.starts_with('#') || is_template && content.starts_with('#') {
        None
    } else if !line.starts_with(content) {
        Some((&line[..line.len() - line.trim_ascii_start().len()], "this line is indented", "remove the white space"))
    } else if line.starts_with('[') {
        let rest = &line[content.len()..];
        (!rest.is_empty()).then_some((rest, "white space follows this header", "remove it"))
    } else {
        let is_foreign = |c: char| !c.is_ascii_alphanumeric() && c != '-';
        let character = name.filter(|_| !is_template)?.matches(is_foreign).next()?;
        Some((character, "a name has this character", "use only letters, digits and `-`"))
    }
}
