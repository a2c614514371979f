//! What a row of the table of programs holds.

use std::fmt;

use inicheck::Registry;

/// A program whose files have ready masters.
pub struct Program {
    pub(crate) masters: &'static [Ready],
    /// A file with one of its names is the program's only if it has one of these headers. With none, the name is enough.
    pub(crate) headers: &'static [&'static str],
    /// Adds its types, whose names start with the program's. No type looks at the disk or the network.
    pub(crate) types: fn(&mut Registry),
    /// Neovim's file type for its files.
    pub file_type: &'static str,
    /// Its name in the documentation.
    pub title: &'static str,
    /// The versions that its masters cover.
    pub versions: &'static str,
    /// What is checked beside names and types, in Markdown.
    pub checks: &'static str,
}

impl Program {
    /// Its masters, without the parts and changelogs that they share.
    pub fn listed(&self) -> impl Iterator<Item = &'static Ready> + use<> {
        self.masters.iter().filter(|ready| !ready.summary.is_empty())
    }
}

/// A master for the files of a well-known program.
pub struct Ready {
    pub(crate) name: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) patterns: &'static [&'static str],
    pub(crate) text: &'static str,
}

impl Ready {
    /// Its name, without the `@`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it is for, in one line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// How the paths of its files end. `*` stands for any part of one name.
    pub fn patterns(&self) -> &'static [&'static str] {
        self.patterns
    }

    /// The master file.
    pub fn text(&self) -> &'static str {
        self.text
    }
}

impl fmt::Debug for Ready {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ready").field("name", &self.name).finish_non_exhaustive()
    }
}
