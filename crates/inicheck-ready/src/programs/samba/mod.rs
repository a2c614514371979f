//! Samba.

mod idmap;
#[cfg(test)]
mod tests;
mod text;
mod types;

use crate::program::Evidence::HeaderAndItems;
use crate::program::{Program, Sharing, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "Samba",
    targets: &["samba"],
    masters: &[ready!("samba", "Samba", ["smb.conf", "smb4.conf"])],
    // fail2ban's filters are named after the programs that they watch.
    sharing: Sharing::ForeignHeadersOrText(&["Definition"]),
    hints: &[hint("samba", &["*smb*.conf", "*samba*.conf", "samba/*.conf"], HeaderAndItems(&["global", "homes"]))],
    types: ("samba", types::register),
    file_type: "samba",
    versions: "4.13 to 4.25",
    checks: "inicheck finds global items in a share, guests that cannot connect, and options of a module that the \
             share does not load. It checks hosts, protocols, and the settings and id ranges of domain members. It \
             knows only a few of the `module:option` items.",
    ..Program::PLAIN
};
