//! One change, of a changelog or to a user's file.

use std::fmt;
use std::sync::Arc;

use inicheck_core::master::files::{ChangeLine, ChangePath};
use inicheck_core::wording::escape_controls;
use inicheck_core::{Identifier, Naming};

/// What happens to a section or an item.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ChangeKind {
    /// It has another name, or is in another section.
    Renamed,
    /// It is gone.
    Removed,
    /// Its value is a default that has changed.
    NewDefault,
    /// It was renamed, and the file has another value under the new name.
    Conflict,
}

/// One change, of a changelog or to a user's file. Its names are in lower case, and `Display` prints it as a
/// line of a changelog, with the names as they are spelled.
#[derive(Debug, Clone, PartialEq)]
pub struct Change {
    pub(crate) kind: ChangeKind,
    pub(crate) old: Arc<Side>,
    pub(crate) new: Option<Arc<Side>>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Side {
    pub section: Identifier,
    pub item: Option<Identifier>,
    pub default: Option<String>,
}

impl Side {
    pub fn new(section: &Identifier, item: Option<&Identifier>) -> Self {
        Side { section: section.clone(), item: item.cloned(), default: None }
    }
}

impl Change {
    pub(crate) fn of_line(line: &ChangeLine) -> Self {
        let side = |path: &ChangePath| Side {
            default: path.default.clone(),
            ..Side::new(path.section.as_ref().unwrap_or(&Naming::default().section("any")), path.item.as_ref())
        };
        let kind = match (&line.new, &line.old.default) {
            (None, _) => ChangeKind::Removed,
            (Some(_), None) => ChangeKind::Renamed,
            (Some(_), Some(_)) => ChangeKind::NewDefault,
        };
        Change::new(kind, side(&line.old), line.new.as_ref().map(side))
    }

    pub(crate) fn new(kind: ChangeKind, old: Side, new: Option<Side>) -> Self {
        Change { kind, old: Arc::new(old), new: new.map(Arc::new) }
    }

    /// What happens.
    pub fn kind(&self) -> ChangeKind {
        self.kind
    }

    /// The old section.
    pub fn section(&self) -> &str {
        self.old.section.name()
    }

    /// The old item, unless the change is to a whole section.
    pub fn item(&self) -> Option<&str> {
        self.old.item.as_ref().map(Identifier::name)
    }

    /// The new section, unless it is a removal.
    pub fn new_section(&self) -> Option<&str> {
        self.new.as_ref().map(|new| new.section.name())
    }

    /// The new item, unless it is a removal or the change is to a whole section.
    pub fn new_item(&self) -> Option<&str> {
        self.new.as_ref()?.item.as_ref().map(Identifier::name)
    }

    /// The old default, if the default changes. In a change to a user's file, the default of a password is masked.
    pub fn old_default(&self) -> Option<&str> {
        self.old.default.as_deref()
    }

    /// The new default, if the default changes. In a change to a user's file, the default of a password is masked.
    pub fn new_default(&self) -> Option<&str> {
        self.new.as_ref()?.default.as_deref()
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = [
            Some(self.section.spelling()),
            self.item.as_ref().map(Identifier::spelling),
            self.default.as_ref().map(|_| "default"),
            self.default.as_deref(),
        ];
        f.write_str(&escape_controls(&parts.into_iter().flatten().collect::<Vec<_>>().join("/")))
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.new {
            Some(new) => write!(f, "{} -> {new}", self.old),
            None => write!(f, "{} -> REMOVED", self.old),
        }
    }
}
