//! One mistake, as edits to the text of a document.

use std::fmt;
use std::ops::Range;

use inicheck::{Document, Edit, Error, ErrorKind, ItemRef, SectionRef};
use smallvec::SmallVec;

/// What a fault is aimed at.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    /// A section, or its name.
    Section,
    /// An item, or its name.
    Item,
    /// An item's value.
    Value,
}

impl Target {
    /// Every target.
    pub const ALL: &[Target] = &[Target::Section, Target::Item, Target::Value];

    /// `section`, `item` or `value`.
    pub fn as_str(self) -> &'static str {
        match self {
            Target::Section => "section",
            Target::Item => "item",
            Target::Value => "value",
        }
    }
}

/// A place for faults: a section, an item or a value.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub(crate) document: &'a Document,
    pub(crate) target: Target,
    pub(crate) section: SectionRef<'a>,
    pub(crate) item: Option<ItemRef<'a>>,
}

impl<'a> Site<'a> {
    /// The document.
    pub fn document(&self) -> &'a Document {
        self.document
    }

    /// What kind of place it is.
    pub fn target(&self) -> Target {
        self.target
    }

    /// The section that it is, or is in.
    pub fn section(&self) -> SectionRef<'a> {
        self.section
    }

    /// The item, unless the target is a section.
    pub fn item(&self) -> Option<ItemRef<'a>> {
        self.item
    }

    /// The span of the name or the value, in [`Document::text`].
    pub fn span(&self) -> Range<usize> {
        match self.item {
            Some(item) if self.target == Target::Value => item.value_span(),
            Some(item) => item.name_span(),
            None => self.section.name_span().unwrap_or_default(),
        }
    }

    /// The name or the value, as it is written.
    pub fn text(&self) -> &'a str {
        &self.document.text()[self.span()]
    }

    /// A fault here, with no edits yet. `kind` is the name that a profile groups it under.
    pub fn fault(&self, kind: &'static str) -> Fault<'a> {
        Fault { site: *self, kind, edits: SmallVec::new() }
    }

    /// The fault that writes `text` in place of the name or the value.
    pub fn replaced(&self, kind: &'static str, text: &str) -> Fault<'a> {
        self.fault(kind).replace(self.span(), text)
    }
}

/// One mistake. It is made at a [`Site`], and contains only its edits, so many can be listed cheaply.
#[derive(Clone)]
#[must_use]
pub struct Fault<'a> {
    site: Site<'a>,
    kind: &'static str,
    /// In the order of their places.
    pub(crate) edits: SmallVec<[Alteration; 1]>,
}

#[derive(Clone)]
pub(crate) struct Alteration {
    pub range: Range<usize>,
    pub text: String,
    /// Text of the document that follows `text`. It is kept as a range so that a password in it stays known.
    pub copied: Range<usize>,
}

impl<'a> Fault<'a> {
    /// Adds an edit that replaces a range of [`Document::text`]. Edits must not overlap.
    pub fn replace(self, range: Range<usize>, text: &str) -> Self {
        self.edit(Alteration { range, text: text.to_owned(), copied: 0..0 })
    }

    /// Adds an edit that copies whole lines of [`Document::text`] to the start of a line, or to the end of the text.
    pub fn copy_lines(self, lines: Range<usize>, to: usize) -> Self {
        let text = self.site.document.text();
        let is_ended = |part: Option<&str>| part.is_none_or(|part| part.is_empty() || part.ends_with(['\n', '\r']));
        let line_end = if text.as_bytes().iter().find(|byte| matches!(byte, b'\n' | b'\r')) == Some(&b'\r') {
            "\r\n"
        } else {
            "\n"
        };
        let (before, is_whole) =
            (if is_ended(text.get(..to)) { "" } else { line_end }, is_ended(text.get(lines.clone())));
        let copy = self.edit(Alteration { range: to..to, text: before.to_owned(), copied: lines });
        if is_whole { copy } else { copy.replace(to..to, line_end) }
    }

    fn edit(mut self, edit: Alteration) -> Self {
        self.edits.insert(self.edits.partition_point(|other| other.range.start <= edit.range.start), edit);
        self
    }

    /// The name of its kind, such as `swap`.
    pub fn kind(&self) -> &'static str {
        self.kind
    }

    /// Where it is made.
    pub fn site(&self) -> Site<'a> {
        self.site
    }

    /// A copy of the document with the mistake in it.
    ///
    /// # Errors
    ///
    /// If the edits overlap or are not ranges of the text, or the result exceeds a limit.
    pub fn apply(&self) -> Result<Document, Error> {
        let (document, text) = (self.site.document, self.site.document.text());
        let mut whole = Edit::new();
        for Alteration { range, text: new, copied } in &self.edits {
            let copied = text.get(copied.clone()).ok_or_else(|| {
                Error::new(ErrorKind::Usage, format!("a `{}` fault copies a range that is outside the text", self.kind))
            })?;
            whole = whole.replace(range.clone(), [new, copied].concat());
        }
        document.apply(&whole)
    }
}

/// Leaves the text out, because it may be a password.
impl fmt::Debug for Site<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Site").field("target", &self.target).field("span", &self.span()).finish_non_exhaustive()
    }
}

impl fmt::Debug for Fault<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fault").field("kind", &self.kind).field("site", &self.site).finish_non_exhaustive()
    }
}
