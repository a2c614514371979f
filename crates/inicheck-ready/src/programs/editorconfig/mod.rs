//! EditorConfig.

#[cfg(test)]
mod tests;
mod types;

use crate::program::{Program, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "EditorConfig",
    masters: &[ready!("editorconfig", "EditorConfig", [".editorconfig"])],
    types: ("editorconfig", types::register),
    file_type: "editorconfig",
    versions: "specification 0.17",
    checks: "inicheck reports properties above the first header, `root` below it, and globs that can match no file.",
    ..Program::PLAIN
};
