//! Alembic.

mod logging;
#[cfg(test)]
mod tests;
mod types;

use crate::program::Evidence::Header;
use crate::program::{Program, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "Alembic",
    masters: &[ready!("alembic", "Alembic", ["alembic.ini"])],
    hints: &[hint("alembic", &["*.ini", "alembic*.cfg", "alembic*.conf", "alembic.ini*"], Header(&["alembic"]))],
    types: ("alembic", types::register),
    versions: "1.20",
    checks: "inicheck checks percent signs, the database URL, `file_template`, time zones, path separators and hooks. \
             It reports loggers, handlers and formatters that are named but not defined.",
    ..Program::PLAIN
};
