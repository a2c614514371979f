//! What a row of the table of programs holds.

use std::fmt;
use std::path::Path;

use inicheck::Registry;

/// A program whose files have ready masters.
pub struct Program {
    pub(crate) masters: &'static [Ready],
    /// What a file with one of its names must hold to be the program's.
    pub(crate) sharing: Sharing,
    /// How its files are known under other names.
    pub(crate) hints: &'static [Hint],
    /// The files that may be only a part of a config, in a folder from which they are deployed under another name.
    pub(crate) parts: &'static [Part],
    /// What a target calls it, as the `program` setting of its masters does.
    pub(crate) targets: &'static [&'static str],
    /// The version of it that a path names.
    pub(crate) version_in_path: fn(&Path) -> Option<String>,
    /// The word with which the names of its types start, before a `_`, and what adds them. No type looks at the disk or
    /// the network.
    pub(crate) types: (&'static str, fn(&mut Registry)),
    /// Neovim's file type for its files.
    pub file_type: &'static str,
    /// Its name in the documentation.
    pub title: &'static str,
    /// The versions that its masters cover.
    pub versions: &'static str,
    /// What is checked besides names and types, as sentences in Markdown.
    pub checks: &'static str,
}

/// Whether other things have the names of a program's files.
#[derive(Clone, Copy)]
pub(crate) enum Sharing {
    /// The name is enough.
    Never,
    /// A file is another's if it has one of these headers.
    ForeignHeaders(&'static [&'static str]),
    /// The same, and also if it has no header, and text in which the master knows no item.
    ForeignHeadersOrText(&'static [&'static str]),
    /// A file is another's if it has headers, and none of these.
    OwnHeaders(&'static [&'static str]),
    /// The same, and also if it has no header, and no item that the master knows.
    OwnHeadersOrItems(&'static [&'static str]),
    /// A file is another's unless this holds for its text.
    Text(fn(&str) -> bool),
}

/// Names that many programs' files have, and what in the text shows that one is this program's.
pub(crate) struct Hint {
    /// The name of the master.
    pub master: &'static str,
    /// As in [`Ready::patterns`]. One that ends in `.j2` is for templates alone, with any of their endings.
    pub patterns: &'static [&'static str],
    pub evidence: Evidence,
}

/// No item may stand above the first header, except under `Items` and `Text`.
#[derive(Clone, Copy)]
pub(crate) enum Evidence {
    /// One of these headers.
    Header(&'static [&'static str]),
    /// The same, and the master knows half of the items or more.
    HeaderAndItems(&'static [&'static str]),
    /// No other headers but these, and the master knows half of the items.
    OnlyHeaders(&'static [&'static str]),
    /// The master knows half of the items, and one has a name of several words. A header must be how an item starts.
    Items,
    /// This holds for the text.
    Text(fn(&str) -> bool),
}

/// An Ansible role may keep the drop-in for `nginx.service` under that very name.
pub(crate) struct Part {
    /// The name of the master for a whole file, and of that for a part.
    pub masters: (&'static str, &'static str),
    /// A whole file has one of these headers or items.
    pub signs_of_whole: &'static [&'static str],
}

/// The master in the file `NAME.ini` of the program's folder, with its summary and the names of its files. With a name
/// alone it is a part or a changelog of others, and is not listed.
macro_rules! ready {
    ($name:literal) => {
        ready!($name, "", [])
    };
    ($name:literal, $summary:literal, $patterns:expr) => {
        $crate::program::Ready {
            name: $name,
            summary: $summary,
            patterns: &$patterns,
            text: include_str!(concat!($name, ".ini")),
        }
    };
}
pub(crate) use ready;

pub(crate) const fn hint(master: &'static str, patterns: &'static [&'static str], evidence: Evidence) -> Hint {
    Hint { master, patterns, evidence }
}

impl Program {
    /// What a row has where it says nothing.
    pub(crate) const PLAIN: Program = Program {
        title: "",
        masters: &[],
        sharing: Sharing::Never,
        hints: &[],
        parts: &[],
        targets: &[],
        version_in_path: |_| None,
        types: ("", |_| {}),
        file_type: "dosini",
        versions: "",
        checks: "",
    };

    /// The patterns of the other names under which a file may turn out to be the program's.
    pub fn hinted_patterns(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.hints.iter().flat_map(|hint| hint.patterns).copied()
    }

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

    /// How the paths of its files end. `*` matches any part of one name.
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
