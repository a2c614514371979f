//! PgBouncer.

mod connection;
#[cfg(test)]
mod tests;
mod types;

use crate::program::Evidence::{Header, Text};
use crate::program::{Program, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "PgBouncer",
    masters: &[ready!("pgbouncer", "PgBouncer", ["pgbouncer.ini"])],
    hints: &[
        hint("pgbouncer", &["*.ini", "*bouncer*.conf", "*bouncer*.j2"], Header(&["pgbouncer"])),
        hint("pgbouncer", &["*bouncer*.ini", "*bouncer*/*.ini", "*bouncer*/*/*.ini"], Text(|text| text.contains("[databases]"))),
    ],
    types: ("pgbouncer", types::register),
    versions: "1.26",
    checks: "inicheck checks the connection strings of databases, users and peers, and the items that TLS and each \
             `auth_type` need. It finds switches that are not `0` or `1`, and units, quotes and comments in values. \
             It reports a second `[pgbouncer]`, which resets the first.",
    ..Program::PLAIN
};
