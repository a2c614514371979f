//! A place is a source and a range. Its lines and columns come from one index.

pub(crate) mod edit;
pub(crate) mod excerpt;
pub(crate) mod index;
pub(crate) mod lines;
pub(crate) mod span;

use std::sync::Arc;

use self::excerpt::window;
use self::index::{LineIndex, Position};
use self::span::Span;
use crate::text::floor_boundary;

/// The place of a finding: a source, and a range in that source. Places are equal if they differ only in their source's
/// name.
#[derive(Debug, Clone)]
pub struct Place {
    source: Option<Arc<str>>,
    span: Span,
    start: Position,
    end: Position,
    excerpt: String,
    underlined: Span,
}

impl Place {
    /// A place that is known only by its span, until a report locates it.
    pub(crate) fn new(span: Span) -> Self {
        let (start, end) = (Position::START, Position::START);
        Place { source: None, span, start, end, excerpt: String::new(), underlined: Span::default() }
    }

    /// `secrets` must be sorted and must not overlap.
    pub(crate) fn locate(&mut self, source: &Arc<str>, text: &str, lines: &LineIndex<'_>, secrets: &[Span]) {
        let start = floor_boundary(text, self.span.start());
        let end = floor_boundary(text, self.span.end().max(start));
        (self.source, self.start, self.end) = (Some(source.clone()), lines.position(start), lines.position(end));
        (self.excerpt, self.underlined) = window(text, lines.line_range(self.start.line()).start, start..end, secrets);
    }

    pub(crate) fn move_to(&mut self, source: &Arc<str>, line: usize) {
        let last = line + self.end.line() - self.start.line();
        (self.source, self.start, self.end) = (Some(source.clone()), self.start.in_line(line), self.end.in_line(last));
    }

    /// The name of the file, or `$` and the name of a variable.
    pub fn source(&self) -> &str {
        self.source.as_deref().unwrap_or_default()
    }

    /// The bytes in the decoded text of the document. For a config with layers, that text contains all layers.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The position of the first character.
    pub fn start(&self) -> Position {
        self.start
    }

    /// The position after the last character.
    pub fn end(&self) -> Position {
        self.end
    }

    /// The first line of the place, and the range of the place within that line. A long line is shortened. Passwords
    /// are masked and control characters are escaped.
    pub fn excerpt(&self) -> (&str, Span) {
        (&self.excerpt, self.underlined)
    }
}

impl PartialEq for Place {
    fn eq(&self, other: &Place) -> bool {
        (self.span, self.start, self.end, self.excerpt()) == (other.span, other.start, other.end, other.excerpt())
    }
}
