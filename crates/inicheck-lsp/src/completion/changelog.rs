//! The headers and the names of a changelog.

use gen_lsp_types::CompletionItemKind as Kind;

use super::cursor::Cursor;
use super::offer::{Offer, names, words};

pub(super) fn offers<'a>(cursor: &Cursor<'a>) -> Vec<Offer<'a>> {
    if cursor.typed().starts_with('[') {
        return cursor.header().map(|range| words(["[meta]", "[changes]"], &range)).unwrap_or_default();
    }
    let header = cursor.text[..cursor.line.start].lines().map(str::trim).rfind(|line| line.starts_with('['));
    if header.is_some_and(|header| header.to_lowercase().starts_with("[changes]")) {
        return change(cursor);
    }
    let range = cursor.word(0, &[':', '=']);
    let is_name = header.is_some() && range.start == cursor.start() && !cursor.is_unasked;
    let items = [
        ("info", "Why the names were changed."),
        ("date", "The date of the changes. Changelogs are applied in the order of their dates."),
    ];
    let offer = |(name, meaning)| Offer::new(Kind::Keyword, name, &range).writing(format!("{name}: ")).detail(meaning);
    items.into_iter().filter(|_| is_name).map(offer).collect()
}

fn change<'a>(cursor: &Cursor<'a>) -> Vec<Offer<'a>> {
    let new = cursor.typed().split_once("->").map(|(_, new)| new);
    let side = new.unwrap_or(cursor.typed());
    let (range, master) = (cursor.word(cursor.at - side.len(), &['/']), cursor.file.last_master.iter());
    match Vec::from_iter(side.split('/').map(str::trim))[..] {
        [_] if cursor.is_unasked && new.is_none() => Vec::new(),
        [_] => {
            let mut offers = names(master.flat_map(|master| master.declared_sections()), &range);
            offers.extend(words(["any"].into_iter().chain(new.map(|_| "REMOVED")), &range));
            offers
        }
        [section, _] => names(master.flat_map(|master| super::master::items_of(master, section)), &range),
        [_, _, _] => words(["default"], &range),
        _ => Vec::new(),
    }
}
