//! The rsync daemon.

#[cfg(test)]
mod tests;

use crate::program::{Program, Sharing, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "rsync",
    masters: &[ready!("rsync", "the rsync daemon", ["rsyncd.conf"])],
    sharing: Sharing::ForeignHeadersOrText(&["Definition"]),
    versions: "up to 3.5",
    checks: "inicheck finds global items in a module, modules with no path, and users with no secrets file.",
    ..Program::PLAIN
};
