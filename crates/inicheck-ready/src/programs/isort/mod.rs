//! isort.

mod sections;
#[cfg(test)]
mod tests;
mod types;

use crate::program::Evidence::Header;
use crate::program::{Program, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "isort",
    masters: &[ready!("isort", "isort", [".isort.cfg"]), ready!("isort-shared")],
    hints: &[hint("isort", &["*isort*.cfg", "*isort*.ini"], Header(&["settings", "isort", "tool:isort"]))],
    types: ("isort", types::register),
    versions: "9.0, and items removed since 4.3",
    checks: "inicheck checks profiles and wrapping modes, and compares `sections` with the `known_` items. It finds \
             quotes, comments and missing commas in lists.",
    ..Program::PLAIN
};
