//! Tells the comments that speak to inicheck from the other lines.

use std::sync::LazyLock;

use inicheck::text::trim;
use inicheck::{Document, Span};
use memchr::memmem;

pub(crate) const PREFIX: &str = "inicheck:";

pub(super) enum Line<'a> {
    /// Blank, or a comment for people.
    Blank,
    /// What follows the prefix.
    Order(&'a str),
    /// A header, an item or more of its value.
    Content(&'a str),
}

/// There are none in a text that has no order, which is nearly every text.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    static SEARCHER: LazyLock<memmem::Finder<'_>> = LazyLock::new(|| memmem::Finder::new(PREFIX));
    let has_orders = SEARCHER.find(text.as_bytes()).is_some();
    let text = if has_orders { text.trim_start_matches('\u{feff}') } else { "" };
    text.split(['\n', '\r']).map(trim).map(|line| match line.strip_prefix(['#', ';']) {
        Some(comment) => trim(comment).strip_prefix(PREFIX).map(trim).map_or(Line::Blank, Line::Order),
        None if line.is_empty() => Line::Blank,
        None => Line::Content(line),
    })
}

/// The same for a file whose dialect is known. A line that it reads as no comment is content, whatever it looks like.
pub(super) fn lines_of(file: &Document) -> impl Iterator<Item = Line<'_>> {
    lines(file.text()).map(|line| match line {
        Line::Order(order) if !file.is_comment_line(Span::within(file.text(), order).start()) => Line::Content(order),
        line => line,
    })
}
