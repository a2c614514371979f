//! pytest.

mod arguments;
#[cfg(test)]
mod tests;
mod types;

use crate::program::Evidence::Header;
use crate::program::{Program, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "pytest",
    masters: &[ready!("pytest", "pytest", ["pytest.ini", ".pytest.ini"])],
    hints: &[hint("pytest", &["*pytest*.ini"], Header(&["pytest"]))],
    types: ("pytest", types::register),
    versions: "9.2, and items removed since 6.2",
    checks: "inicheck checks `addopts`, warning filters, markers, and log formats and levels. It finds commas in \
             lists, a header that pytest does not read, and names that belong in conftest.py or on the command line.",
    ..Program::PLAIN
};
