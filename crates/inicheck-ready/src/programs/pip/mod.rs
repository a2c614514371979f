//! pip.

mod indexes;
#[cfg(test)]
mod tests;
mod types;

use crate::program::Evidence::HeaderAndItems;
use crate::program::{Program, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "pip",
    masters: &[ready!("pip", "pip", ["pip.conf", "pip.ini"])],
    hints: &[hint("pip", &["pip*.conf", "*pip.conf", "pip*.ini", "pip.conf*", "pip.cfg"], HeaderAndItems(&["global", "install"]))],
    types: ("pip", types::register),
    versions: "26.3, and items removed since 20.2",
    checks: "inicheck checks index URLs and `trusted-host`. It finds commas in lists, items of another command, \
             switches that do the opposite of what their names say, and items that exclude each other.",
    ..Program::PLAIN
};
