//! The comments that speak to inicheck.

pub(crate) mod ignores;
pub(crate) mod lines;

use inicheck::text::{split_commas, trim};
use inicheck::wording::{is_typo, shown};
use inicheck::{Code, Diagnostic, Document, Span};

use self::lines::{Line, lines, lines_of};

/// Each order, and whether it stands above the first item.
fn orders<'a>(lines: impl Iterator<Item = Line<'a>>) -> impl Iterator<Item = (&'a str, bool)> {
    let mut is_at_top = true;
    lines.filter_map(move |line| match line {
        Line::Order(order) => Some((order, is_at_top)),
        Line::Content(content) => {
            is_at_top &= content.starts_with('[');
            None
        }
        Line::Blank => None,
    })
}

/// The value of an order `name = value`.
fn setting<'a>(order: &'a str, name: &str) -> Option<&'a str> {
    Some(trim(order.strip_prefix(name)?).strip_prefix('=').map(trim)?).filter(|value| !value.is_empty())
}

/// The elements of those above the first item.
fn settings<'a>(text: &'a str, name: &'static str) -> impl Iterator<Item = &'a str> {
    let lists =
        orders(lines(text)).take_while(|(_, is_at_top)| *is_at_top).filter_map(|(order, _)| setting(order, name));
    lists.flat_map(split_commas).map(|piece| piece.text)
}

/// What the comments `inicheck: master = PATH` name.
pub(crate) fn masters(text: &str) -> impl Iterator<Item = &str> {
    settings(text, "master")
}

/// What the comments `inicheck: target = PROGRAM=VERSION` name.
pub(crate) fn targets(text: &str) -> impl Iterator<Item = &str> {
    settings(text, "target")
}

/// The comments that were meant to name a master or a target, and do not.
pub(crate) fn too_late(file: &Document) -> impl Iterator<Item = Diagnostic> {
    let text = file.text();
    orders(lines_of(file)).filter_map(move |(order, is_at_top)| {
        let word = order.split([' ', '=', ':']).next()?;
        let is_setting = trim(&order[word.len()..]).starts_with('=') && !ignores::is_meant(order);
        let (name, form) = match word == "target" || is_typo(word, "target") {
            true => ("target", "write `inicheck: target = PROGRAM=VERSION`"),
            false => ("master", "write `inicheck: master = PATH`"),
        };
        let (message, help) = match setting(order, name) {
            Some(_) if is_at_top => return None,
            Some(_) => (format!("this comment comes too late to name the {name}"), "move it above the first item"),
            None if is_setting || word == name || is_typo(word, name) => {
                (format!("{} names no {name}", shown(order)), form)
            }
            None => return None,
        };
        Some(Diagnostic::warning(Code::Master, message).at(Span::within(text, order)).advise(help))
    })
}
