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
