//! An edit that fixes a finding.

use std::ops::Range;
use std::sync::Arc;

use crate::place::edit::{Edit, Replacement};
use crate::place::index::{LineIndex, Position};

/// An edit that fixes a finding. Its ranges refer to the text of the file that has the finding.
#[derive(Debug, Clone, PartialEq)]
pub struct Fix(Arc<Parts>);

#[derive(Debug, Clone, PartialEq)]
struct Parts {
    title: String,
    edit: Edit,
    is_safe: bool,
    holds_secret: bool,
    /// The start and the end of each replacement, once it is in a report.
    positions: Vec<[Position; 2]>,
}

impl Fix {
    /// A fix that keeps the meaning of the file, or gives the file the only meaning that it can have.
    pub fn safe(title: impl Into<String>, edit: Edit) -> Self {
        Fix(Arc::new(Parts { title: title.into(), edit, is_safe: true, holds_secret: false, positions: Vec::new() }))
    }

    /// A fix that guesses what was meant.
    pub fn guess(title: impl Into<String>, edit: Edit) -> Self {
        Fix::safe(title, edit).as_guess()
    }

    /// The same fix, as one that is not safe.
    #[must_use]
    pub fn as_guess(mut self) -> Self {
        Arc::make_mut(&mut self.0).is_safe = false;
        self
    }

    /// What it does, in a few words.
    pub fn title(&self) -> &str {
        &self.0.title
    }

    /// Whether the fix is safe, which means that it is not a guess.
    pub fn is_safe(&self) -> bool {
        self.0.is_safe
    }

    /// What it changes.
    pub fn edit(&self) -> &Edit {
        &self.0.edit
    }

    /// Whether the edit may contain a password, for example because it moves one. inicheck applies such a fix, but
    /// never prints it.
    pub fn holds_secret(&self) -> bool {
        self.0.holds_secret
    }

    /// The start, the end and the new text of each replacement. There are none until the fix is in a report.
    pub fn replacements(&self) -> impl Iterator<Item = (Position, Position, &str)> {
        self.0
            .positions
            .iter()
            .zip(self.0.edit.replacements())
            .map(|(&[start, end], replacement)| (start, end, replacement.text()))
    }

    /// `touches_secret` tells whether a range of the text holds part of a password.
    pub(super) fn locate(&mut self, lines: &LineIndex<'_>, touches_secret: impl Fn(Range<usize>) -> bool) {
        let parts = Arc::make_mut(&mut self.0);
        let ranges = || parts.edit.replacements().iter().map(Replacement::range);
        let writes = parts.edit.replacements().iter().any(|replacement| !replacement.text().is_empty());
        parts.holds_secret = writes && ranges().any(touches_secret);
        parts.positions = ranges().map(|range| [range.start, range.end].map(|offset| lines.position(offset))).collect();
    }
}
