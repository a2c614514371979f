//! setuptools.

#[cfg(test)]
mod tests;
mod types;

use crate::program::{Program, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "setuptools",
    masters: &[ready!("setuptools", "setuptools", [])],
    types: ("setuptools", types::register),
    versions: "84, and items removed since 57",
    checks: "inicheck checks requirements, versions and version specifiers, entry points, packages and classifiers. \
             It finds items in the wrong section, `-` in item names, and a lone `%`.",
    ..Program::PLAIN
};
