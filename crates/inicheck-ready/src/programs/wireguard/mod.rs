//! WireGuard.

#[cfg(test)]
mod tests;
pub(super) mod types;

use crate::program::Evidence::OnlyHeaders;
use crate::program::{Program, Sharing, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "WireGuard",
    masters: &[ready!("wireguard", "WireGuard", ["wg*.conf", "wireguard/*.conf"])],
    // `wg*.conf` also fits wget.conf.
    sharing: Sharing::OwnHeadersOrItems(&["Interface", "Peer"]),
    hints: &[hint("wireguard", &["*.conf"], OnlyHeaders(&["Interface", "Peer"]))],
    types: ("wireguard", types::register),
    versions: "1.0",
    checks: "inicheck checks keys, networks and endpoints. A placeholder for one of these gets only a note.",
    ..Program::PLAIN
};
