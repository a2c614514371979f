//! NetworkManager.

mod addresses;
mod files;
#[cfg(test)]
mod tests;
mod types;
mod values;

use crate::program::Evidence::Text;
use crate::program::{Program, Sharing, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "NetworkManager",
    masters: &[
        ready!("networkmanager", "NetworkManager.conf and its conf.d", [
            "NetworkManager.conf", "NetworkManager/conf.d/*.conf",
        ]),
        ready!("networkmanager-connection", "NetworkManager's connection profiles", ["*.nmconnection"]),
        ready!("networkmanager-common"),
    ],
    // D-Bus, Upstart and tmpfiles have a NetworkManager.conf too.
    sharing: Sharing::Text(files::may_be_own),
    hints: &[
        hint("networkmanager-connection", &[
            "system-connections/*", "*.nmconnection.*", "*connection*.j2", "*.connection", "*.keyfile", "NM*.j2", "nm*.j2",
        ], Text(files::is_profile)),
        hint("networkmanager", &["*.conf", "NetworkManager.conf.*"], Text(files::is_configuration)),
    ],
    types: ("networkmanager", types::register),
    file_type: "confini",
    versions: "1.22 to 1.58",
    checks: "inicheck checks addresses, routes, name servers, device lists, Wi-Fi security, 802.1X, bonds and \
             bridges. It finds words where a keyfile needs numbers. It knows what each type of profile and each \
             method requires or rejects.",
    ..Program::PLAIN
};
