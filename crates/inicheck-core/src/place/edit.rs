//! An edit is a list of replacements in a document's text. All that changes a file makes one.

use std::fmt;
use std::ops::Range;

/// Replacements in a [`Document`](crate::Document)'s text, for [`apply`](crate::Document::apply). Their ranges refer to
/// the text before the edit.
///
/// # Example
///
/// ```
/// # use inicheck_core::{Document, Edit};
/// let document = Document::parse("[time]\nstep = 60\n")?;
/// let edit = Edit::new().replace(14..16, "30").replace(1..5, "clock");
/// assert_eq!(document.apply(&edit)?.text(), "[clock]\nstep = 30\n");
/// # Ok::<(), inicheck_core::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Default)]
#[must_use]
pub struct Edit {
    replacements: Vec<Replacement>,
}

/// One part of an [`Edit`].
#[derive(Clone, PartialEq, Eq)]
pub struct Replacement {
    range: Range<usize>,
    text: String,
}

impl Edit {
    /// An edit that changes nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a replacement. Texts that are inserted at one place appear in the order in which they were added.
    pub fn replace(mut self, range: Range<usize>, text: impl Into<String>) -> Self {
        let position =
            self.replacements.partition_point(|other| (other.range.start, other.range.end) <= (range.start, range.end));
        self.replacements.insert(position, Replacement { range, text: text.into() });
        self
    }

    /// The replacements, in the order of their places.
    pub fn replacements(&self) -> &[Replacement] {
        &self.replacements
    }

    /// The `part` of `text` that holds all replacements, once they are made. `None` if they overlap, or are no ranges
    /// of whole characters.
    pub(crate) fn made_in(&self, text: &str, part: Range<usize>) -> Option<String> {
        let (mut edited, mut reached) = (String::with_capacity(part.len()), part.start);
        for Replacement { range, text: new } in &self.replacements {
            text.get(range.clone())?;
            edited.extend([text.get(reached..range.start)?, new]);
            reached = range.end;
        }
        Some(edited + text.get(reached..part.end)?)
    }
}

impl Replacement {
    /// The range of bytes that is replaced.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The text that replaces the range.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// Leaves the text out, because it may be a password.
impl fmt::Debug for Replacement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Replacement").field("range", &self.range).finish_non_exhaustive()
    }
}
