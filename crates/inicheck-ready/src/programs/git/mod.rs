//! git's config and its submodules.

mod commands;
mod dates;
mod lists;
mod paths;
mod refs;
#[cfg(test)]
mod tests;
mod types;

use crate::program::Evidence::Header;
use crate::program::{Program, Sharing, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "git",
    targets: &["git"],
    masters: &[
        ready!("git", "git's config", [
            "*.gitconfig", "gitconfig", ".gitconfig.local", "git/config", ".git/config",
        ]),
        ready!("gitmodules", "git's submodules", [".gitmodules"]),
    ],
    sharing: Sharing::ForeignHeadersOrText(&[]),
    hints: &[hint("git", &["*gitconfig*"], Header(&["core", "user", "alias", "color", "credential", "include"]))],
    types: ("git", types::register),
    file_type: "gitconfig",
    versions: "2.19 to 2.56",
    checks: "inicheck checks colours, dates, refspecs, URLs, sort keys and the conditions of includes. It finds \
             quotes that git removes from a command, variables in paths, and aliases that never run. Each submodule \
             must have a URL and its own path.",
    ..Program::PLAIN
};
