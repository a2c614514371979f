//! The state of one import, and its notes.

use inicheck::wording::shown;

use super::node::{Node, Resolver};
use crate::draft::outline::Outline;

/// The keywords that say nothing about a config, or that are used wherever they can be.
const SILENT: [&str; 13] = [
    "$schema",
    "$id",
    "id",
    "$comment",
    "$anchor",
    "$vocabulary",
    "title",
    "description",
    "markdownDescription",
    "examples",
    "readOnly",
    "writeOnly",
    "nullable",
];

pub(super) struct Importer<'a> {
    pub resolver: Resolver<'a>,
    pub outline: Outline,
}

impl<'a> Importer<'a> {
    pub fn place(&self, pointer: &str) -> String {
        [self.resolver.file, pointer].concat()
    }

    pub fn note(&mut self, pointer: &str, message: String) {
        self.outline.note(&self.place(pointer), message);
    }

    pub fn name_the_rest(&mut self, node: &Node<'a>) {
        // An `$id` below the top changes what the `$ref`s within it mean.
        let is_silent =
            |(keyword, pointer): &(&str, &str)| SILENT.contains(keyword) && (*keyword != "$id" || *pointer == "#/$id");
        for (keyword, pointer) in node.rest().filter(|rest| !is_silent(rest)) {
            self.note(
                pointer,
                format!("{} is left out, because a master cannot express it with this value", shown(keyword)),
            );
        }
    }
}
