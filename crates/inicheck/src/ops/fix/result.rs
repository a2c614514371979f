//! A config with its fixes made.

use std::fmt;
use std::path::Path;

use inicheck_core::{Document, Edit, Error};

use crate::ops::file_edits::FileEdits;
use crate::ops::text_diff::line_edit;
use crate::resolve::config::UserConfig;

/// A config with its fixes applied, from [`Fixer::fix`](crate::Fixer::fix). Nothing is written until
/// [`write`](Self::write).
pub struct Mended {
    pub(super) titles: Vec<String>,
    pub(super) edits: FileEdits,
}

impl Mended {
    /// The title of each fix that was applied.
    pub fn fixes(&self) -> &[String] {
        &self.titles
    }

    /// The config as it is now.
    pub fn config(&self) -> &UserConfig {
        &self.edits.after
    }

    /// Like [`config`](Self::config), but by value.
    pub fn into_config(self) -> UserConfig {
        self.edits.after
    }

    /// The replacements of lines that turn the text of `original` into the fixed text. This is for a program, such as
    /// an editor, that keeps the file in memory.
    pub fn edit_of(&self, original: &Document) -> Edit {
        line_edit(original.text(), self.config().document().text())
    }

    /// The edit as a unified diff for people to read: passwords are masked and control characters escaped.
    pub fn diff(&self) -> String {
        self.edits.diff()
    }

    /// The names of the files that are changed.
    pub fn changed_files(&self) -> impl Iterator<Item = &str> {
        self.edits.changed_files()
    }

    /// Writes each file that is changed to its own place, atomically.
    ///
    /// # Errors
    ///
    /// If a layer is not a file on the disk, or cannot be written. That file is then unchanged.
    pub fn write_in_place(&self) -> Result<(), Error> {
        self.edits.write_in_place()
    }

    /// Writes the file atomically. Its encoding, line ends, permissions and symbolic links stay.
    ///
    /// # Errors
    ///
    /// If the write fails. The old file is then unchanged.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        self.edits.after.document().write(path)
    }
}

impl fmt::Debug for Mended {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mended").field("fixes", &self.titles).finish_non_exhaustive()
    }
}
