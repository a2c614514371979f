//! A config with its fixes made.

use std::fmt;
use std::path::Path;

use inicheck_core::Error;

use crate::ops::text_diff::{masked_text, unified_diff};
use crate::resolve::config::UserConfig;

/// A config with its fixes made, from [`Fixer::fix`](crate::Fixer::fix). Nothing is written until [`write`](Self::write).
pub struct Mended {
    titles: Vec<String>,
    /// The old text with its passwords masked, if anything was changed.
    before: Option<String>,
    after: UserConfig,
}

impl Mended {
    pub(super) fn new(before: &UserConfig, after: Option<UserConfig>, titles: Vec<String>) -> Self {
        Mended {
            titles,
            before: after.as_ref().map(|_| masked_text(before)),
            after: after.unwrap_or_else(|| before.clone()),
        }
    }

    /// The title of each fix that was made.
    pub fn fixes(&self) -> &[String] {
        &self.titles
    }

    /// The config as it is now.
    pub fn config(&self) -> &UserConfig {
        &self.after
    }

    /// The same, by value.
    pub fn into_config(self) -> UserConfig {
        self.after
    }

    /// The edit as a unified diff for people to read: passwords are masked and control characters escaped.
    pub fn diff(&self) -> String {
        self.before
            .as_ref()
            .map(|before| unified_diff(self.after.document().name(), before, &masked_text(&self.after)))
            .unwrap_or_default()
    }

    /// Writes the file atomically. Its encoding, line ends, permissions and symbolic links stay.
    ///
    /// # Errors
    ///
    /// If the write fails. The old file is then untouched.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        self.after.document().write(path)
    }
}

impl fmt::Debug for Mended {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mended").field("fixes", &self.titles).finish_non_exhaustive()
    }
}
