//! Ansible.

#[cfg(test)]
mod tests;
mod types;

use crate::program::Evidence::HeaderAndItems;
use crate::program::{Program, Sharing, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "Ansible",
    masters: &[ready!("ansible", "Ansible", ["ansible.cfg", ".ansible.cfg"])],
    // A role may give that name to what it adds to GRUB's settings.
    sharing: Sharing::ForeignHeadersOrText(&[]),
    hints: &[hint("ansible", &["*ansible*.cfg"], HeaderAndItems(&["defaults", "ssh_connection"]))],
    types: ("ansible", types::register),
    versions: "ansible-core 2.22 with the collections of Ansible 15, and items removed since 2.9",
    checks: "inicheck checks choices, colours, and the separators of lists and paths. It finds words that Ansible \
             reads as false by mistake, items in the wrong section, renamed items and removed callbacks.",
    ..Program::PLAIN
};
