//! Ansible's inventories.

mod signs;
#[cfg(test)]
mod tests;
mod types;

use crate::program::Evidence::Text;
use crate::program::{Program, Sharing, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "Ansible inventories",
    masters: &[ready!("ansible-inventory", "Ansible's inventories", [
        "hosts.ini", "*inventory*.ini", "*.inventory", "inventory/*.ini", "inventories/*.ini", "inventories/*/*.ini",
    ])],
    // Games and shops have an inventory too.
    sharing: Sharing::Text(signs::may_list_hosts),
    hints: &[
        hint("ansible-inventory", &[
            "hosts", "hosts-*", "hosts_*", "hosts.*", "*-hosts", "*_hosts", "*.hosts", "*hosts*.ini", "*hosts*.j2", "*inventory*", "inventory/*", "inventory/*/*",
            "inventories/*", "inventories/*/*", "production", "staging", "multinode", "all-in-one",
        ], Text(signs::lists_groups)),
        hint("ansible-inventory", &["*.ini", "*.cfg", "*.inv"], Text(signs::has_words_of_ansible)),
    ],
    types: ("inventory", types::register),
    versions: "ansible-core 2.22 with the collections of Ansible 15",
    checks: "inicheck checks host ranges and ports, and the names and values of the `ansible_` variables. It finds \
             groups that are not declared or that contain themselves, a host with two addresses, and variables in a \
             list of hosts.",
    ..Program::PLAIN
};
