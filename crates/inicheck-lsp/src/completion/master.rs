//! The keywords, types and names of a master.

use std::ops::Range;

use gen_lsp_types::CompletionItemKind as Kind;
use inicheck::language::{self, Heading, Vocabulary};
use inicheck::text::keyword;
use inicheck::{Declaration, MasterConfig, Registry};

use super::cursor::Cursor;
use super::offer::{Offer, names, words};
use super::paths;
use crate::properties::pairs;

struct Place<'a, 'o> {
    cursor: &'a Cursor<'a>,
    outline: &'o [Heading],
    heading: &'o Heading,
    section: &'a str,
    master: Option<&'a MasterConfig>,
}

pub(super) fn offers<'a>(cursor: &'a Cursor<'a>) -> Vec<Offer<'a>> {
    if let Some(range) = cursor.header() {
        let header =
            |name| if matches!(name, "@group" | "@recipe") { format!("[{name} NAME]") } else { format!("[{name}]") };
        let headers = Vocabulary::Headers.keywords();
        return headers
            .map(|word| Offer::new(Kind::Module, &header(word.name()), &range).detail(word.meaning()))
            .collect();
    }
    let outline = language::outline(cursor.text).unwrap_or_default();
    let Some(section) = outline.iter().rfind(|section| section.span().start < cursor.line.start) else {
        return Vec::new();
    };
    let item = section.items().iter().rfind(|item| item.span().start < cursor.line.end);
    let body = item.and_then(|item| Some((&cursor.text[item.name_span()], body_start(cursor, item)?, item.span().end)));
    let place = Place {
        cursor,
        outline: &outline,
        heading: section,
        section: &cursor.text[section.name_span()],
        master: cursor.file.last_master.as_ref(),
    };
    match body {
        Some((item, start, end)) => match section.vocabulary(place.section, Some(item)) {
            Some(vocabulary) => place.within_item(vocabulary, item, start..end),
            None => place.setting(&keyword(item), start),
        },
        None if cursor.is_unasked => Vec::new(),
        None => place.item_names(),
    }
}

/// Where the properties of `item` start, if the cursor is among them. Indentation means nothing to a master, but it shows
/// what its writer means by a half-typed line.
fn body_start(cursor: &Cursor<'_>, item: &Heading) -> Option<usize> {
    let name = item.name_span();
    let start = name.end + cursor.text.get(name.end..cursor.at)?.find(':')? + 1;
    let Some(above) = cursor.text.get(name.end..cursor.line.start) else { return Some(start) };
    let indent = name.start - cursor.text[..name.start].trim_end_matches([' ', '\t']).len();
    let is_deeper = cursor.start() - cursor.line.start > indent;
    (is_deeper || above.trim_end().ends_with([',', ':', '=']) || cursor.typed().contains('=')).then_some(start)
}

/// The entries of a section, or of all for `any`.
pub(super) fn items_of<'a>(master: &'a MasterConfig, section: &str) -> Vec<Declaration<'a>> {
    match keyword(section) == "any" {
        true => master.sections().flat_map(|section| master.declared_items(section.spelling())).collect(),
        false => master.declared_items(section).collect(),
    }
}

impl<'a> Place<'a, '_> {
    fn item_names(&self) -> Vec<Offer<'a>> {
        let range = self.cursor.word(0, &[':']);
        let ending = |name: &str| {
            if name == "@rule" {
                " "
            } else if self.cursor.is_before(range.end, &[':']) {
                ""
            } else {
                ": "
            }
        };
        let mut offers = keywords(self.heading.vocabulary(self.section, None), &range);
        if self.heading.vocabulary(self.section, Some("trigger")) == Some(Vocabulary::Trigger) {
            offers.extend(words(["trigger"], &range).into_iter().chain(self.sections(&range)));
        }
        offers.iter_mut().for_each(|offer| offer.text += ending(&offer.label));
        offers
    }

    fn setting(&self, name: &str, start: usize) -> Vec<Offer<'a>> {
        match name {
            "include" | "changelog" => paths::masters(self.cursor, start, name == "include"),
            _ => values_of(Vocabulary::Settings, name, &self.cursor.word(start, &[])),
        }
    }

    fn within_item(&self, vocabulary: Vocabulary, item: &str, body: Range<usize>) -> Vec<Offer<'a>> {
        let cursor = self.cursor;
        let typed = pairs(&cursor.text[body.start..cursor.at]);
        let (current, earlier) = typed.split_last().map_or(("", &[][..]), |(current, earlier)| (current, earlier));
        let in_prose = earlier
            .iter()
            .rev()
            .find_map(|pair| property_of(pair))
            .is_some_and(|name| vocabulary.keywords().any(|word| word.name() == name && word.takes_text()));
        if let Some((name, value)) = current.split_once('=') {
            return self.values(vocabulary, item, &keyword(name), value);
        } else if in_prose && (cursor.is_unasked || current.trim_start().contains(' ')) {
            return Vec::new();
        }
        let range = cursor.word(cursor.at - current.len(), &['=', ',']);
        let later = pairs(cursor.text.get(range.end..body.end).unwrap_or_default());
        let given = Vec::from_iter(earlier.iter().chain(&later).filter_map(|pair| property_of(pair)));
        let mut offers = keywords(Some(vocabulary), &range);
        offers.retain(|offer| vocabulary == Vocabulary::Trigger || !given.contains(&offer.label));
        if vocabulary == Vocabulary::Edit {
            offers.extend(self.items(item, &range));
        }
        if !cursor.is_before(range.end, &['=']) {
            offers.iter_mut().for_each(|offer| offer.text += " = ");
        }
        offers
    }

    /// For the `value` of a `property`, which reaches to the cursor.
    fn values(&self, vocabulary: Vocabulary, item: &str, property: &str, value: &str) -> Vec<Offer<'a>> {
        let range = self.cursor.word(self.cursor.at - value.len(), &[' ', '[', ']', '|', ',']);
        let list = value.trim_start().strip_prefix('[');
        let mut parts = Vec::from_iter(list.unwrap_or_default().split_whitespace());
        parts.truncate(parts.len().saturating_sub(usize::from(range.start < self.cursor.at)));
        match (vocabulary, property, &parts[..]) {
            _ if value.contains(']') => Vec::new(),
            (Vocabulary::Entry, "type", _) => self.types(&range),
            (Vocabulary::Entry, "default", _) => self.options(self.section, item, &range),
            (Vocabulary::Section, "groups", _) => {
                words(self.headings().filter_map(|(name, _)| Some(name.strip_prefix("@group ")?.trim())), &range)
            }
            (Vocabulary::Trigger, "has_item", _) if list.is_none() => self.items("any", &range),
            (Vocabulary::Trigger, _, []) => self.sections(&range),
            (Vocabulary::Trigger, "has_item" | "has_value", [section]) => self.items(section, &range),
            (Vocabulary::Trigger, "has_value", [section, item]) => self.options(section, item, &range),
            (Vocabulary::Edit, "default_item" | "remove_item", _) => self.items(item, &range),
            (Vocabulary::Edit, "apply_defaults", _) if list.is_some() => self.items(item, &range),
            (Vocabulary::Edit, ..) if vocabulary.keywords().all(|word| word.name() != property) => {
                words(["default"], &range).into_iter().chain(self.options(item, property, &range)).collect()
            }
            _ => values_of(vocabulary, property, &range),
        }
    }

    /// The text's own named types count even if it has never been whole.
    fn types(&self, range: &Range<usize>) -> Vec<Offer<'a>> {
        let own = self.headings().filter(|(name, _)| keyword(name) == "@types").flat_map(|(_, types)| types.items());
        let (own, built_in) = (own.map(|named| &self.cursor.text[named.name_span()]), Registry::new());
        let all = own.chain(self.master.into_iter().flat_map(MasterConfig::type_names)).chain(built_in.names());
        let all = all.chain((self.heading.format() > 1).then_some("lowercase"));
        let offer = |name| Offer {
            detail: language::built_in_type(name).map(str::to_owned),
            ..Offer::new(Kind::TypeParameter, name, range)
        };
        all.chain(["list"]).map(offer).collect()
    }

    fn sections(&self, range: &Range<usize>) -> Vec<Offer<'a>> {
        let sections = names(self.master.into_iter().flat_map(MasterConfig::declared_sections), range);
        sections.into_iter().chain(words(["any"], range)).collect()
    }

    fn items(&self, section: &str, range: &Range<usize>) -> Vec<Offer<'a>> {
        names(self.master.into_iter().flat_map(|master| items_of(master, section)), range)
    }

    fn options(&self, section: &str, item: &str, range: &Range<usize>) -> Vec<Offer<'a>> {
        let items = self.master.into_iter().flat_map(|master| items_of(master, section));
        let named = items.filter(|found| keyword(found.spelling()) == keyword(item));
        let flags =
            |found: &Declaration<'_>| ["true", "false"].into_iter().take(if found.takes_bool() { 2 } else { 0 });
        let mut offers = words(named.flat_map(|found| found.options().into_iter().chain(flags(&found))), range);
        offers.iter_mut().filter(|it| it.text.contains([' ', ','])).for_each(|it| it.text = format!("\"{}\"", it.text));
        offers
    }

    fn headings(&self) -> impl Iterator<Item = (&str, &Heading)> {
        self.outline.iter().map(|section| (&self.cursor.text[section.name_span()], section))
    }
}

fn keywords<'a>(vocabulary: Option<Vocabulary>, range: &Range<usize>) -> Vec<Offer<'a>> {
    let keywords = vocabulary.into_iter().flat_map(Vocabulary::keywords);
    keywords.map(|word| Offer::new(Kind::Property, word.name(), range).detail(word.meaning())).collect()
}

fn values_of<'a>(vocabulary: Vocabulary, name: &str, range: &Range<usize>) -> Vec<Offer<'a>> {
    words(vocabulary.keywords().filter(|word| word.name() == name).flat_map(|word| word.values()), range)
}

fn property_of(pair: &str) -> Option<String> {
    pair.split_once('=').map(|(name, _)| keyword(name).into_owned())
}
