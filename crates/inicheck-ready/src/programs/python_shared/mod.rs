//! What Python's tools share: their files, and the grammars of their values.

pub(super) mod code;
pub(super) mod facts;
pub(super) mod percent;
pub(super) mod regex;
pub(super) mod requirement;
pub(super) mod scalars;
#[cfg(test)]
pub(super) mod tests;
pub(super) mod text;
pub(super) mod version;

use crate::program::Evidence::Header;
use crate::program::{Program, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "Files that Python's tools share",
    masters: &[
        ready!("setup-cfg", "setuptools and the tools that share its file", ["setup.cfg"]),
        ready!("tox-ini", "tox and the tools that share its file", ["tox.ini"]),
        ready!("python-shared"),
    ],
    hints: &[hint("tox-ini", &["*tox*.ini"], Header(&["tox", "testenv"]))],
    types: ("python", text::register),
    versions: "the same as for each tool",
    checks: "inicheck checks the sections of tox, pytest, coverage.py, flake8, pylint and isort. In `setup.cfg`, it \
             also checks the sections of setuptools and mypy. It reports a header that its tool reads only in another \
             file.",
    ..Program::PLAIN
};
