//! What there is to say about the name under the pointer.

use std::ops::Range;

use gen_lsp_types::{Hover, Position};
use inicheck::language::{self, Vocabulary};
use inicheck::{Code, Declaration, ItemRef, Origin, SectionRef, UserConfig, Value};

use crate::capabilities::Markup;
use crate::file::{OpenFile, Reading};
use crate::page::Page;
use crate::properties::word_at;
use crate::type_names::TypeName;

/// The header or the item of a config at one place.
pub(crate) struct Subject<'a> {
    section: SectionRef<'a>,
    item: Option<ItemRef<'a>>,
    span: Range<usize>,
    pub declaration: Declaration<'a>,
}

impl<'a> Subject<'a> {
    /// `None` if there is nothing, or the master does not know it.
    pub fn at(config: &'a UserConfig, offset: usize) -> Option<Self> {
        let holds = |span: &Range<usize>| span.start <= offset && offset <= span.end;
        let whole = |item: &ItemRef<'_>| item.name_span().start..item.value_span().end.max(item.name_span().end);
        let (section, item, span) = config.document().sections().find_map(|section| {
            let item = section.items().map(|item| (section, Some(item), whole(&item))).find(|(.., span)| holds(span));
            item.or_else(|| Some((section, None, section.header_span().filter(holds)?)))
        })?;
        let declaration = config.master().declaration(name_of(config, section), item.map(|item| item.name()))?;
        Some(Subject { section, item, span, declaration })
    }
}

/// The name under which the master knows a section, which a changelog may have changed.
pub(crate) fn name_of<'a>(config: &'a UserConfig, section: SectionRef<'a>) -> &'a str {
    config.occurrence_of(section).map_or(section.name(), |occurrence| occurrence.identifier().spelling())
}

pub(crate) fn hover(file: &OpenFile, position: Position, markup: Markup) -> Option<Hover> {
    let ruler = file.ruler();
    let (page, offset) = (Page::new(markup), ruler.offset(position));
    let (page, span) = match &file.reading {
        Reading::Config(_, config) => {
            let subject = Subject::at(config, offset)?;
            let page = match subject.item {
                Some(item) => of_item(page, config, &subject, item),
                None => of_header(page, config, &subject),
            };
            (page, subject.span)
        }
        Reading::Master => match TypeName::at(file, offset) {
            Some(name) => (name.explain(page)?, name.span),
            None => of_keyword(page, ruler.text, offset)?,
        },
        _ => return None,
    };
    Some(Hover { contents: page.finish().into(), range: Some(ruler.range(span)) })
}

fn of_item(page: Page, config: &UserConfig, subject: &Subject<'_>, written: ItemRef<'_>) -> Page {
    let declaration = &subject.declaration;
    let mut page = page.title(declaration.spelling());
    if let Some(item) = config.occurrence_of(subject.section).and_then(|section| section.item(written.name())) {
        let value = item.shown_value();
        let is_size = matches!(*value, Value::Int(_)) && item.entry().is_some_and(|entry| entry.type_name() == "size");
        let value = format!("{value}{}", if is_size { " bytes" } else { "" });
        page = match item.origin() {
            Origin::Recipe(recipe) => page.statement("Set to", &value).statement("By the recipe", recipe),
            Origin::Default => page.statement("By default", &value),
            _ if !item.is_cast() => page,
            Origin::File(span) if span.start > subject.span.end && !declaration.repeats() => {
                page.statement("A later line makes it", &value)
            }
            _ => page.statement("Read as", &value),
        };
    }
    overrides(page, config, written.name_span()).declaration(declaration)
}

fn of_header(page: Page, config: &UserConfig, subject: &Subject<'_>) -> Page {
    let page = page.title(&config.document().style_at(0).header(subject.declaration.spelling()));
    let page = overrides(page, config, subject.span.clone()).declaration(&subject.declaration);
    let items = config.occurrence_of(subject.section).into_iter().flat_map(|section| section.items());
    let given = Vec::from_iter(items.filter_map(|item| {
        let value = match item.origin() {
            Origin::Default => item.shown_value().to_string(),
            Origin::Recipe(recipe) => format!("{} (by {recipe})", item.shown_value()),
            _ => return None,
        };
        Some((item.shown_name(), value))
    }));
    if given.is_empty() { page } else { page.prose("It gets by default:").facts(given) }
}

/// What recipes have done to the name in `span`, even if a comment has silenced that.
fn overrides(page: Page, config: &UserConfig, span: Range<usize>) -> Page {
    let notes = config.report().notes().filter(|note| note.code() == Code::Overridden);
    let own = notes.filter(|note| note.place().is_some_and(|place| span.contains(&place.span().start())));
    own.fold(page, |page, note| page.prose(&note.message().replace('`', "")))
}

fn of_keyword(page: Page, text: &str, offset: usize) -> Option<(Page, Range<usize>)> {
    let word = word_at(text, offset, &['_', '@']);
    let outline = language::outline(text).ok()?;
    let section = outline.iter().rfind(|section| section.span().start <= offset)?;
    let name = &text[section.name_span()];
    let vocabulary = match section.items().iter().rfind(|item| item.span().start <= offset) {
        None if word.start == section.span().start => Vocabulary::Headers,
        Some(item) if word.start == item.span().start => section.vocabulary(name, None)?,
        Some(item) if text[word.end..].trim_start().starts_with('=') => {
            section.vocabulary(name, Some(&text[item.name_span()]))?
        }
        _ => return None,
    };
    let keyword = vocabulary.keywords().find(|keyword| keyword.name().eq_ignore_ascii_case(&text[word.clone()]))?;
    Some((page.title(keyword.name()).prose(keyword.meaning()), word))
}
