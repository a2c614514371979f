//! mypy.

#[cfg(test)]
mod tests;
mod types;

use crate::program::Evidence::Header;
use crate::program::{Program, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "mypy",
    masters: &[ready!("mypy", "mypy", ["mypy.ini", ".mypy.ini"])],
    hints: &[hint("mypy", &["*mypy*.ini", "*mypy*.cfg"], Header(&["mypy"]))],
    types: ("mypy", types::register),
    versions: "2.5, and items removed since 0.910",
    checks: "inicheck checks error codes, `exclude` and module patterns. It finds lists without commas, global \
             options in the section of a module, and a `python_version` that mypy no longer supports.",
    ..Program::PLAIN
};
