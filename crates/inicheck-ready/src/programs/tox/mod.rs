//! tox.

mod commands;
mod conditions;
#[cfg(test)]
mod tests;
mod types;

use crate::program::{Program, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "tox",
    masters: &[ready!("tox", "tox", [])],
    types: ("tox", types::register),
    versions: "4.71, and the usual names of tox 3",
    checks: "inicheck checks the braces in `env_list`, requirements, `set_env` and `pass_env`. It finds commands that \
             need a shell or `allowlist_externals`, conflicting items, and items in the wrong section.",
    ..Program::PLAIN
};
