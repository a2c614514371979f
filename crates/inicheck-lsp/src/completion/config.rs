//! The sections, items and values of a config or a project file.

use std::collections::HashSet;
use std::ops::Range;

use gen_lsp_types::CompletionItemKind as Kind;
use inicheck::{Declaration, GLOBAL_SECTION, ItemRef, SectionRef, Style, UserConfig};
use inicheck_project::{Choice, Claim};

use super::cursor::Cursor;
use super::offer::{Offer, Rank};
use super::paths::{self, Wanted};
use crate::hover::name_of;

struct Place<'a> {
    cursor: &'a Cursor<'a>,
    config: &'a UserConfig,
    style: Style<'a>,
    section: Option<SectionRef<'a>>,
    section_name: &'a str,
}

pub(super) fn offers<'a>(cursor: &'a Cursor<'a>, choice: &Choice, config: &'a UserConfig) -> Vec<Offer<'a>> {
    let document = config.document();
    let section =
        document.sections().rfind(|section| section.header_span().is_none_or(|it| it.start < cursor.line.start));
    let section_name = section.map_or(GLOBAL_SECTION, |section| name_of(config, section));
    let place = Place { cursor, config, style: document.style_at(cursor.line.start), section, section_name };
    if cursor.typed().starts_with('[') {
        return cursor.header().map(|range| place.sections(&range)).unwrap_or_default();
    }
    match place.value() {
        _ if place.is_in_comment() => Vec::new(),
        Some((item, from)) if choice.claim() == Claim::ProjectFile && matches!(item, "master" | "changelog") => {
            paths::masters(cursor, from, item == "master")
        }
        Some((item, from)) => {
            let declaration = config.master().declaration(section_name, Some(item));
            declaration.map(|declaration| place.values(&declaration, from)).unwrap_or_default()
        }
        None if cursor.is_unasked => Vec::new(),
        None => place.items(),
    }
}

impl<'a> Place<'a> {
    fn sections(&self, range: &Range<usize>) -> Vec<Offer<'a>> {
        let (document, naming) = (self.config.document(), self.config.document().naming());
        let others = document.sections().filter(|it| it.header_span().is_some_and(|it| !self.is_on_the_line(it.start)));
        let given = HashSet::<_>::from_iter(others.map(|section| naming.section(name_of(self.config, section))));
        let vacant = self.config.master().declared_sections();
        let vacant = vacant.filter(|it| it.repeats() || !given.contains(&naming.section(it.spelling())));
        vacant.map(|it| Offer::new(Kind::Module, &self.style.header(it.spelling()), range).declared(it)).collect()
    }

    fn items(&self) -> Vec<Offer<'a>> {
        let (cursor, master) = (self.cursor, self.config.master());
        let range = cursor.start()..cursor.word(cursor.at, &['=', ':']).end;
        let has_separator = cursor.is_before(range.end, &['=', ':']);
        let written = self.headers().flat_map(|it| it.items()).filter(|it| !self.is_on_the_line(it.name_span().start));
        let given = written.filter_map(|item| master.declaration(self.section_name, Some(item.name())));
        let given = HashSet::<_>::from_iter(given.map(|declaration| declaration.spelling().to_owned()));
        let vacant =
            master.declared_items(self.section_name).filter(|it| it.repeats() || !given.contains(it.spelling()));
        let mut offers = Vec::from_iter(vacant.map(|item| {
            let offer = Offer::new(Kind::Property, &self.style.name(item.spelling()), &range);
            if has_separator { offer } else { offer.writing(self.style.item(item.spelling())) }.declared(item)
        }));
        let needs_header = offers.is_empty() && self.section_name == GLOBAL_SECTION;
        if needs_header || cursor.text[cursor.line.clone()].trim().is_empty() {
            offers
                .extend(self.sections(&range).into_iter().map(|it| Offer { rank: it.rank.max(Rank::Unlikely), ..it }));
        }
        offers
    }

    /// The headers whose items make up this section.
    fn headers(&self) -> impl Iterator<Item = SectionRef<'a>> {
        let occurrence = self.section.and_then(|section| self.config.occurrence_of(section));
        let is_alone = occurrence.is_none_or(|occurrence| occurrence.repeats());
        self.config.document().sections().filter(move |other| match is_alone {
            true => self.section.is_some_and(|own| own.position() == other.position()),
            false => name_of(self.config, *other) == self.section_name,
        })
    }

    /// Whether the cursor is in what the dialect has cut off after a value.
    fn is_in_comment(&self) -> bool {
        let Cursor { text, at, line, .. } = self.cursor;
        let last = self.section.and_then(|section| section.items().rfind(|item| item.name_span().start < *at));
        let end = last.map(|item| item.value_span().end.max(item.name_span().end)).filter(|end| *end >= line.start);
        end.and_then(|end| text.get(end..*at)).is_some_and(|after| after.trim_start().starts_with(['#', ';']))
    }

    /// The item whose value the cursor is in, and where that value starts.
    fn value(&self) -> Option<(&'a str, usize)> {
        let (cursor, typed) = (self.cursor, self.cursor.typed());
        let last =
            self.section.and_then(|section| section.items().rfind(|item| item.name_span().start < cursor.line.end));
        match last {
            Some(item) if self.is_on_the_line(item.name_span().start) => {
                item.separator_span().filter(|mark| mark.end <= cursor.at).map(|mark| (item.name(), mark.end))
            }
            Some(item) if !typed.contains('=') && self.goes_on(item) => {
                item.separator_span().map(|mark| (item.name(), mark.end))
            }
            // The dialect has refused the line, as for a quote that is still open.
            _ => typed.split_once('=').map(|(name, value)| (name.trim(), cursor.at - value.len())),
        }
    }

    /// Whether the cursor's line is meant as more of an item above. A half-typed name is often read as that too.
    fn goes_on(&self, item: ItemRef<'_>) -> bool {
        let (cursor, start) = (self.cursor, item.name_span().start);
        let above = cursor.text[start..cursor.line.start].trim_end_matches(['\n', '\r']);
        let last_line = above.rsplit(['\n', '\r']).next().unwrap_or_default();
        let is_adjacent = item.span().end > start + above.len() - last_line.len();
        let indent = start - cursor.text[..start].trim_end_matches([' ', '\t']).len();
        let is_deeper = cursor.start() - cursor.line.start > indent;
        let takes_lines =
            item.value_span().end >= cursor.start() || item.lines().count() > 1 || item.value_span().is_empty();
        is_adjacent && (last_line.trim_end().ends_with([',', '\\']) || is_deeper && takes_lines)
    }

    fn values(&self, declaration: &Declaration<'a>, from: usize) -> Vec<Offer<'a>> {
        let (cursor, options) = (self.cursor, declaration.options());
        let marks: &[char] = match declaration.entry().is_some_and(|entry| entry.is_list()) {
            true if !options.is_empty() && !options.iter().any(|option| option.contains(' ')) => &[',', ';', ' '],
            true => &[',', ';'],
            false => &[],
        };
        let mut range = cursor.word(from, marks);
        let quote = cursor.text[range.start..cursor.at].chars().next().filter(|first| matches!(first, '"' | '\''));
        let is_quoted = quote.is_some();
        range.start += usize::from(is_quoted);
        let spell = |text: &str| if is_quoted { Some(text.to_owned()) } else { self.style.value(text) };
        let earlier = HashSet::<_>::from_iter(cursor.text[from..range.start].split(marks).map(str::trim));
        let default = declaration.shown_default();
        let flags = [true, false].into_iter().filter(|_| declaration.takes_bool() && options.is_empty());
        let flags = flags.map(|flag| {
            let is_default = default.first().and_then(|text| inicheck::text::parse_bool(text)) == Some(flag);
            (Offer::new(Kind::Keyword, &self.style.flag(flag), &range), is_default)
        });
        // Where the choices are not fixed, the default is the one value that is known to fit.
        let free_default = default.iter().filter(|_| options.is_empty() && !declaration.takes_bool());
        let texts = options.iter().chain(free_default).filter(|text| !earlier.contains(*text)).filter_map(|text| {
            let is_default = default.iter().any(|default| default.eq_ignore_ascii_case(text));
            Some((Offer::new(Kind::EnumMember, text, &range).writing(spell(text)?), is_default))
        });
        let mut offers = Vec::from_iter(texts.chain(flags).map(|(offer, is_default)| Offer {
            declaration: Some(declaration.clone()),
            ..if is_default { offer.detail("default") } else { offer }
        }));
        if declaration.takes_file() || declaration.takes_folder() {
            let wanted = if declaration.takes_file() { Wanted::Files } else { Wanted::Folders };
            offers.extend(paths::offers(cursor, &range, wanted, &spell));
        }
        let is_open = |quote: &char| !cursor.text[range.end..cursor.line.end].contains(*quote);
        // A path goes on after a folder.
        let whole = offers.iter_mut().filter(|offer| offer.kind != Kind::Folder);
        whole.for_each(|offer| offer.text.extend(quote.filter(is_open)));
        if range.start == from && from > cursor.line.start && self.style.item("").ends_with(' ') {
            offers.iter_mut().for_each(|offer| offer.text.insert(0, ' '));
        }
        offers
    }

    fn is_on_the_line(&self, offset: usize) -> bool {
        self.cursor.line.contains(&offset)
    }
}
