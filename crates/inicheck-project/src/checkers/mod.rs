//! The value forms of the programs that have ready masters. None looks at the disk or the network.

mod desktop;
mod editorconfig;
mod form;
mod git;
mod mysql;
mod php;
mod python_tools;
mod samba;
mod systemd;
mod wireguard;

use inicheck::Registry;

/// Each adds the types of one program, whose names start with the program's.
const FAMILIES: &[fn(&mut Registry)] = &[
    desktop::register,
    editorconfig::register,
    git::register,
    mysql::register,
    php::register,
    python_tools::register,
    samba::register,
    systemd::register,
    wireguard::register,
];

pub(crate) fn registry() -> Registry {
    let mut registry = Registry::new();
    FAMILIES.iter().for_each(|register| register(&mut registry));
    registry
}
