//! How a file takes in others.

use super::tree::{RawValue, Tree};
use crate::diagnostic::code::Code;
use crate::place::span::Span;

/// A line that takes in other files.
#[derive(Debug)]
pub struct Include {
    /// The directive, or the item from its name to the end of its value.
    pub span: Span,
    /// As it is written.
    pub path: String,
    /// What the path may lead to.
    pub target: IncludeTarget,
    /// Whether the program stops if the path is not there.
    pub is_required: bool,
    /// What the lines around it belong to.
    pub scope: IncludeScope,
    /// Where the program looks for the path.
    pub start: IncludeStart,
}

/// What a program takes in.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum IncludeTarget {
    /// A file. The program skips a folder.
    File,
    /// A file. The program stops at a folder, and at an empty path.
    OnlyFile,
    /// The files of a folder that have this ending. The program stops at a file.
    OnlyFolder(&'static str),
    /// A file, or those of a folder that have this ending.
    FileOrFolder(&'static str),
}

/// Where a program starts a relative path.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum IncludeStart {
    /// At the including file.
    OwnFolder,
    /// At the folder in which it runs.
    WorkingFolder,
    /// Only the running program knows what it reads, for this reason.
    Unknown(&'static str),
}

/// In which section an included file starts, and in which the including one goes on.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum IncludeScope {
    /// It starts in none, and the other goes on where it was.
    Own,
    /// It is read as if it stood in the place of the line.
    Shared,
    /// Both start in none.
    Apart,
}

impl Tree {
    /// Each directive with its word and its path.
    pub(crate) fn directives<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (Span, &'a str, &'a str)> {
        self.problems.iter().filter(|finding| finding.code() == Code::Directive).filter_map(move |directive| {
            let span = directive.place()?.span();
            let (word, path) = span.of(text).get(1..)?.trim().split_once([' ', '\t', '='])?;
            Some((span, word, path.trim().trim_start_matches('=').trim()))
        })
    }

    /// Each item with the name of its section, its own name and its value.
    pub(crate) fn named_values<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (Span, &'a str, &'a str, &'a str)> {
        self.blocks.iter().flat_map(move |block| {
            self.items[block.items.start as usize..block.items.end as usize].iter().map(move |&item| {
                let value = RawValue { text, tree: self, item, has_inline_comments: true };
                (item.name.to(value.span()), self.name(text, block.name), self.name(text, item.name), value.decoded())
            })
        })
    }
}
