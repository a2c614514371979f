//! flake8.

#[cfg(test)]
mod tests;
mod types;

use crate::program::Evidence::Header;
use crate::program::{Program, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "flake8",
    masters: &[ready!("flake8", "flake8", [".flake8"])],
    hints: &[hint("flake8", &["*flake8*.ini", "*flake8*.cfg"], Header(&["flake8"]))],
    types: ("flake8", types::register),
    versions: "7.5, and items removed since 3.9",
    checks: "inicheck checks codes and `per-file-ignores`. It finds quotes and comments inside lists.",
    ..Program::PLAIN
};
