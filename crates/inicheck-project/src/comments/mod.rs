//! The comments that speak to inicheck.

pub(crate) mod ignores;
mod silence;

use inicheck::text::{split_commas, trim};
use inicheck::wording::{is_typo, shown};
use inicheck::{Code, Diagnostic, Document, Span};

const PREFIX: &str = "inicheck:";

enum Line<'a> {
    /// Blank, or a comment for people.
    Idle,
    /// What follows the prefix.
    Order(&'a str),
    /// A header, an item or more of its value.
    Content(&'a str),
}

/// There are none in a text that has no order, which is nearly every text.
fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let has_orders = memchr::memmem::find(text.as_bytes(), PREFIX.as_bytes()).is_some();
    let text = if has_orders { text.trim_start_matches('\u{feff}') } else { "" };
    text.split(['\n', '\r']).map(trim).map(|line| match line.strip_prefix(['#', ';']) {
        Some(comment) => trim(comment).strip_prefix(PREFIX).map(trim).map_or(Line::Idle, Line::Order),
        None if line.is_empty() => Line::Idle,
        None => Line::Content(line),
    })
}

/// The same for a file whose dialect is known. A line that it reads as no comment is content, whatever it looks like.
fn lines_of(file: &Document) -> impl Iterator<Item = Line<'_>> {
    lines(file.text()).map(|line| match line {
        Line::Order(order) if !file.is_comment_line(Span::within(file.text(), order).start()) => Line::Content(order),
        line => line,
    })
}

/// Each order, and whether it stands above the first item.
fn orders<'a>(lines: impl Iterator<Item = Line<'a>>) -> impl Iterator<Item = (&'a str, bool)> {
    let mut is_at_top = true;
    lines.filter_map(move |line| match line {
        Line::Order(order) => Some((order, is_at_top)),
        Line::Content(content) => {
            is_at_top &= content.starts_with('[');
            None
        }
        Line::Idle => None,
    })
}

fn master_names(order: &str) -> Option<&str> {
    Some(trim(order.strip_prefix("master")?).strip_prefix('=').map(trim)?).filter(|names| !names.is_empty())
}

/// What the comments `inicheck: master = PATH` above the first item name.
pub(crate) fn masters(text: &str) -> impl Iterator<Item = &str> {
    let lists =
        orders(lines(text)).take_while(|(_, is_at_top)| *is_at_top).filter_map(|(order, _)| master_names(order));
    lists.flat_map(split_commas).map(|piece| piece.text)
}

/// The comments that were meant to name a master, and do not.
pub(crate) fn unheeded(file: &Document) -> impl Iterator<Item = Diagnostic> {
    let text = file.text();
    orders(lines_of(file)).filter_map(move |(order, is_at_top)| {
        let word = order.split([' ', '=', ':']).next()?;
        let is_setting = trim(&order[word.len()..]).starts_with('=') && !ignores::is_meant(order);
        let (message, help) = match master_names(order) {
            Some(_) if is_at_top => return None,
            Some(_) => ("this comment comes too late to name the master".to_owned(), "move it above the first item"),
            None if is_setting || word == "master" || is_typo(word, "master") => {
                (format!("{} names no master", shown(order)), "write `inicheck: master = PATH`")
            }
            None => return None,
        };
        Some(Diagnostic::warning(Code::Master, message).at(Span::within(text, order)).advise(help))
    })
}
