//! What a checker can see besides its text.

use std::borrow::Cow;
use std::path::Path;

use inicheck_core::{DateOrder, Dialect, Entry, Value};

use crate::reach::UrlAnswers;

/// What a [`Checker`](crate::Checker) can see besides its text.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    section: &'a str,
    item: &'a str,
    entry: &'a Entry,
    surroundings: Surroundings<'a>,
    siblings: Option<&'a dyn Siblings>,
    dialect: Dialect,
    document: Option<&'a inicheck_core::Document>,
    url_answers: Option<&'a UrlAnswers>,
}

/// What is the same for all values of one config.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    /// The config's folder.
    pub folder: &'a Path,
    /// The master's `date_order`.
    pub date_order: Option<DateOrder>,
    /// Whether URLs are requested.
    pub check_urls: bool,
}

/// The items of one section.
pub trait Siblings {
    /// The text of an item.
    fn text(&self, item: &str) -> Option<Cow<'_, str>>;
    /// The value of an item, if it is cast.
    fn value(&self, item: &str) -> Option<&Value>;
    /// The items that the master knows.
    fn entries(&self) -> Box<dyn Iterator<Item = (&str, &Entry)> + '_>;

    /// The names of all sections of the config.
    fn section_names(&self) -> Box<dyn Iterator<Item = &str> + '_>;

    /// Whether the config has a section.
    fn has_section(&self, section: &str) -> bool;

    /// The text of an item of any section.
    fn text_in(&self, section: &str, item: &str) -> Option<Cow<'_, str>>;
}

#[doc(hidden)]
impl<'a> Context<'a> {
    #[inline]
    pub fn new(section: &'a str, item: &'a str, entry: &'a Entry, surroundings: Surroundings<'a>) -> Self {
        Context {
            section,
            item,
            entry,
            surroundings,
            siblings: None,
            dialect: Dialect::default(),
            document: None,
            url_answers: None,
        }
    }

    #[inline]
    pub fn of(self, document: &'a inicheck_core::Document) -> Self {
        Context { document: Some(document), ..self }
    }

    /// For a text that stands at an offset of the document.
    #[inline]
    pub fn written_at(mut self, offset: usize, dialect: Dialect) -> Self {
        if let Some(part) = self.document.and_then(|document| document.part_at(offset)) {
            self.surroundings.folder = &part.source.folder;
        }
        Context { dialect, ..self }
    }

    #[inline]
    pub fn among(self, siblings: &'a dyn Siblings) -> Self {
        Context { siblings: Some(siblings), ..self }
    }

    /// The length of the config's text.
    pub fn file_size(&self) -> usize {
        self.document.map_or(0, |document| document.text().len())
    }

    /// Whether the config is a template, whose renderings may have other sections and items.
    pub fn is_template(&self) -> bool {
        self.document.is_some_and(|document| document.is_template())
    }

    pub fn section_names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.siblings.into_iter().flat_map(|siblings| siblings.section_names())
    }

    pub fn has_section(&self, section: &str) -> bool {
        self.siblings.is_some_and(|siblings| siblings.has_section(section))
    }

    /// Like [`sibling_text`](Self::sibling_text), for any section. Of a repeated one it is the first.
    pub fn text_in(&self, section: &str, item: &str) -> Option<Cow<'a, str>> {
        self.siblings?.text_in(section, item)
    }

    pub fn asking(self, url_answers: &'a UrlAnswers) -> Self {
        Context { url_answers: Some(url_answers), ..self }
    }
}

impl<'a> Context<'a> {
    pub(crate) fn url_answers(&self) -> Option<&'a UrlAnswers> {
        self.url_answers
    }

    /// The name of the section, in lower case.
    pub fn section(&self) -> &'a str {
        self.section
    }

    /// The name of the item, in lower case.
    pub fn item(&self) -> &'a str {
        self.item
    }

    /// What the master says about the item.
    pub fn entry(&self) -> &'a Entry {
        self.entry
    }

    /// The absolute path of the folder of the file that sets the value. It is empty while a master is compiled.
    pub fn folder(&self) -> &'a Path {
        self.surroundings.folder
    }

    /// The name of the config's file, without its folder. If the config has several layers, this is the first file.
    pub fn file_name(&self) -> Option<&'a str> {
        Path::new(self.document?.name()).file_name()?.to_str().filter(|name| *name != "-")
    }

    /// The dialect that the text is written in: the dialect of the user's file, or `auto` for a value from a master or
    /// a program.
    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    /// The master's `date_order`, if it has one.
    pub fn date_order(&self) -> Option<DateOrder> {
        self.surroundings.date_order
    }

    /// Whether the user asked for URLs to be requested.
    pub fn checks_urls(&self) -> bool {
        self.surroundings.check_urls
    }

    /// The text of another item of the section, once recipes have run. An option, a bound or the value of a trigger
    /// has no siblings.
    pub fn sibling_text(&self, item: &str) -> Option<Cow<'a, str>> {
        self.siblings?.text(item)
    }

    /// The value of another item of the section, if it could be cast. Values are known only in
    /// [`Checker::check`](crate::Checker::check).
    pub fn sibling(&self, item: &str) -> Option<&'a Value> {
        self.siblings?.value(item)
    }

    /// The items of the section that the master knows, including this item.
    pub fn siblings(&self) -> impl Iterator<Item = (&'a str, &'a Entry)> + use<'a> {
        self.siblings.into_iter().flat_map(|siblings| siblings.entries())
    }
}
