//! coverage.py.

#[cfg(test)]
mod tests;
mod types;

use crate::program::Evidence::Header;
use crate::program::{Program, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "coverage.py",
    masters: &[ready!("coverage", "coverage.py", [".coveragerc"]), ready!("coverage-shared")],
    hints: &[hint("coverage", &["*coveragerc*"], Header(&["run", "report"]))],
    types: ("coverage", types::register),
    versions: "7.18, and items removed since 5.5",
    checks: "inicheck checks file patterns, regular expressions and `[paths]`. It finds conflicting items, and items \
             in the wrong section.",
    ..Program::PLAIN
};
