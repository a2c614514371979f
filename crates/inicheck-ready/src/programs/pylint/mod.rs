//! pylint.

mod messages;
mod plugins;
#[cfg(test)]
mod tests;
mod types;

use crate::program::Evidence::{HeaderAndItems, Text};
use crate::program::{Program, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "pylint",
    masters: &[ready!("pylint", "pylint", [".pylintrc", "pylintrc", "*.pylintrc"]), ready!("pylint-options")],
    hints: &[
        hint("pylint", &["*pylintrc*"], Text(is_rc_file)),
        hint("pylint", &["*pylint*.rc", "*pylint*.cfg", "*pylint*.conf", "*pylint*.ini", ".pylint"], HeaderAndItems(HEADERS)),
    ],
    types: ("pylint", types::register),
    versions: "4.2, and items removed since 2.10",
    checks: "inicheck checks the names of messages and extensions, regular expressions, `msg-template` and \
             `init-hook`. It finds missing commas, and paths in items that can match only file names.",
    ..Program::PLAIN
};

const HEADERS: &[&str] = &["MAIN", "MASTER", "MESSAGES CONTROL", "FORMAT", "BASIC"];

/// The name may also be that of pylintrc.toml, or of a script that writes such a file.
fn is_rc_file(text: &str) -> bool {
    let header = crate::content::lines(text).next().and_then(|line| line.strip_prefix('[')?.strip_suffix(']'));
    header.is_some_and(|header| header.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b' '))
}
