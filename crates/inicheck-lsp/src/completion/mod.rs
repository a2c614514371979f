//! What can be written at the cursor. The line there is half typed, so it is read here and not by its dialect.

mod changelog;
mod config;
mod master;
mod paths;

use std::collections::HashSet;
use std::ops::Range;

use gen_lsp_types::{CompletionItem, CompletionItemKind as Kind, CompletionItemTag, CompletionList, CompletionParams};
use inicheck::Declaration;
use inicheck::wording::escape_controls;

use crate::capabilities::{CompletionSupport, Markup};
use crate::file::{OpenFile, Reading};
use crate::page::Page;
use crate::ruler::Ruler;

pub(crate) const TRIGGERS: [&str; 7] = ["[", "=", ":", ",", " ", "/", "@"];

/// With more than these, the editor is told to ask again as the word grows.
const MOST_OFFERS: usize = 2000;

pub(crate) fn complete(file: &OpenFile, params: &CompletionParams, support: &CompletionSupport) -> CompletionList {
    let ruler = file.ruler();
    let at = ruler.offset(params.text_document_position_params.position);
    let trigger = params.context.as_ref().and_then(|context| context.trigger_character.as_deref());
    let cursor =
        Cursor { file, text: ruler.text, at, line: ruler.line_at(at), is_unasked: trigger.is_some_and(|it| it != "@") };
    let offers = match &file.reading {
        _ if cursor.typed().starts_with(['#', ';']) => Vec::new(),
        Reading::Config(choice, config) => config::offers(&cursor, choice, config),
        Reading::Master => master::offers(&cursor),
        Reading::ChangeLog => changelog::offers(&cursor),
        Reading::Failed | Reading::Other => Vec::new(),
    };
    list(offers, &cursor, &ruler, support)
}

fn list(
    mut offers: Vec<Offer<'_>>,
    cursor: &Cursor<'_>,
    ruler: &Ruler<'_>,
    support: &CompletionSupport,
) -> CompletionList {
    let mut seen = HashSet::new();
    offers.retain(|offer| seen.insert(offer.label.clone()));
    let is_incomplete = offers.len() > MOST_OFFERS;
    if is_incomplete {
        let typed =
            offers.first().map(|offer| cursor.text[offer.range.start..cursor.at].to_lowercase()).unwrap_or_default();
        offers.retain(|offer| offer.text.to_lowercase().contains(&typed));
    }
    offers.sort_by_key(|offer| offer.rank);
    let items =
        offers.into_iter().take(MOST_OFFERS).enumerate().map(|(order, offer)| offer.item(order, support, ruler));
    CompletionList { is_incomplete, items: items.collect(), ..CompletionList::default() }
}

struct Cursor<'a> {
    file: &'a OpenFile,
    text: &'a str,
    at: usize,
    line: Range<usize>,
    /// A mark or a space has brought the request, so a list of names would be in the way.
    is_unasked: bool,
}

impl<'a> Cursor<'a> {
    /// The line up to the cursor, without its indentation.
    fn typed(&self) -> &'a str {
        self.text[self.line.start..self.at].trim_start()
    }

    fn start(&self) -> usize {
        self.at - self.typed().len()
    }

    /// The rest of the line.
    fn rest(&self) -> &'a str {
        &self.text[self.at..self.line.end]
    }

    /// The word at the cursor: back to `from` or one of the `marks`, and on to a space or a mark.
    fn word(&self, from: usize, marks: &[char]) -> Range<usize> {
        let before =
            self.text[from.max(self.line.start)..self.at].rsplit(marks).next().unwrap_or_default().trim_start();
        let ends = |c: char| c.is_whitespace() || marks.contains(&c) || "\"'#;".contains(c);
        self.at - before.len()..self.at + self.rest().find(ends).unwrap_or(self.rest().len())
    }

    /// What a header replaces, if the cursor is in one: with the bracket that the editor has closed.
    fn header(&self) -> Option<Range<usize>> {
        let closed = self.rest().find(']').map(|at| self.line.end - self.rest()[at..].trim_start_matches(']').len());
        let is_open = self.typed().starts_with('[') && !self.typed().contains(']');
        is_open.then(|| self.start()..closed.unwrap_or(self.word(self.at, &[]).end))
    }

    /// Whether one of these marks follows the word that ends at `end`.
    fn is_before(&self, end: usize, marks: &[char]) -> bool {
        self.text[end..self.line.end].trim_start().starts_with(marks)
    }
}

/// Earlier ones are listed first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Required,
    Usual,
    Unlikely,
    Deprecated,
}

struct Offer<'a> {
    label: String,
    kind: Kind,
    range: Range<usize>,
    text: String,
    /// What the typed text is compared with, if not the label.
    filter: Option<String>,
    detail: Option<String>,
    declaration: Option<Declaration<'a>>,
    rank: Rank,
}

impl<'a> Offer<'a> {
    fn new(kind: Kind, label: &str, range: &Range<usize>) -> Self {
        let (label, text, range) = (label.to_owned(), label.to_owned(), range.clone());
        Offer { label, kind, range, text, filter: None, detail: None, declaration: None, rank: Rank::Usual }
    }

    fn writing(self, text: String) -> Self {
        Offer { text, ..self }
    }

    fn detail(self, detail: &str) -> Self {
        Offer { detail: Some(detail.to_owned()), ..self }
    }

    fn declared(self, declaration: Declaration<'a>) -> Self {
        let rank = match (declaration.is_deprecated(), declaration.is_required()) {
            (true, _) => Rank::Deprecated,
            (_, true) => Rank::Required,
            _ => Rank::Usual,
        };
        let detail =
            declaration.entry().map(|entry| [entry.type_name(), if entry.is_list() { " list" } else { "" }].concat());
        Offer { rank, detail, declaration: Some(declaration), ..self }
    }

    #[expect(deprecated, reason = "older editors know only the flag `deprecated`")]
    fn item(self, order: usize, support: &CompletionSupport, ruler: &Ruler<'_>) -> CompletionItem {
        let is_deprecated = self.rank == Rank::Deprecated;
        let documentation = self.declaration.map(|declaration| {
            let page = Page::new(support.documentation.unwrap_or(Markup::Plain)).declaration(&declaration).finish();
            if support.documentation.is_some() { page.into() } else { page.value.into() }
        });
        CompletionItem {
            label: escape_controls(&self.label).into_owned(),
            kind: support.kinds.first_of(&[self.kind, older_kind(self.kind), Kind::Text]),
            tags: (is_deprecated && support.deprecated_tag).then(|| vec![CompletionItemTag::Deprecated]),
            deprecated: (is_deprecated && support.deprecated_flag && !support.deprecated_tag).then_some(true),
            detail: self.detail,
            documentation,
            sort_text: Some(format!("{order:04}")),
            filter_text: self.filter,
            text_edit: Some(ruler.text_edit(self.range, self.text).into()),
            ..CompletionItem::default()
        }
    }
}

/// The nearest kind in the protocol's first version.
fn older_kind(kind: Kind) -> Kind {
    match kind {
        Kind::Folder => Kind::File,
        Kind::EnumMember => Kind::Value,
        Kind::TypeParameter => Kind::Class,
        _ => kind,
    }
}

/// Each of some fixed words.
fn words<'a, 'w>(words: impl IntoIterator<Item = &'w str>, range: &Range<usize>) -> Vec<Offer<'a>> {
    words.into_iter().map(|word| Offer::new(Kind::EnumMember, word, range)).collect()
}

/// The bare names of some sections or items.
fn names<'a>(declarations: impl Iterator<Item = Declaration<'a>>, range: &Range<usize>) -> Vec<Offer<'a>> {
    declarations.map(|it| Offer::new(Kind::Reference, it.spelling(), range).declared(it)).collect()
}
