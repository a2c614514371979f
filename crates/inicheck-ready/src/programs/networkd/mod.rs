//! systemd-networkd, and the .link files that udev reads.

mod addresses;
mod keys;
mod names;
mod numbers;
mod signs;
#[cfg(test)]
mod tests;

use inicheck::Registry;

use super::daemons::hosts;
use crate::form::{Form, SecretForm, register_forms};
use crate::program::Evidence::{OnlyHeaders, Text};
use crate::program::{Program, Sharing, hint, ready};

const TEMPLATES: &[&str] = &["*network*.j2", "*netdev*.j2", "*systemd*.j2", "*interface*.j2", "*vlan*.j2"];

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "systemd-networkd",
    targets: &["systemd"],
    masters: &[
        ready!("systemd-network", "systemd-networkd's settings for interfaces", ["*.network", "*.network.d/*.conf"]),
        ready!("systemd-netdev", "systemd-networkd's virtual devices", ["*.netdev", "*.netdev.d/*.conf"]),
        ready!("systemd-link", "udev's settings for network devices", ["network/*.link", "*.link.d/*.conf"]),
        ready!("systemd-networkd", "systemd-networkd's own settings", ["networkd.conf", "networkd.conf.d/*.conf"]),
        ready!("systemd-networkd-values"),
    ],
    sharing: Sharing::Text(signs::may_be_own),
    hints: &[
        hint("systemd-link", &["*.link", "*link*.j2"], Text(signs::is_link)),
        hint("systemd-netdev", TEMPLATES, Text(signs::is_netdev)),
        hint("systemd-network", TEMPLATES, Text(signs::is_network)),
        hint("systemd-network", &["*.network.d/*.conf"], Text(signs::has_only_shared_items)),
        hint("systemd-networkd", &["*networkd*.conf", "networkd.conf.*", "networkd.conf.d/*.conf"],
            OnlyHeaders(&["Network", "DHCPv4", "DHCPv6"])),
    ],
    types: ("networkd", register),
    file_type: "systemd",
    versions: "247 to 262 (before 252, only the names of items)",
    checks: "inicheck checks addresses, prefix lengths, interface names and keys. It reports a file with no valid \
             `[Match]`, a section that is incomplete or is for another `Kind`, and an address on a port of a bridge \
             or a bond. It also reports a .link file whose name sorts after the default one.",
    ..Program::PLAIN
};

fn register(registry: &mut Registry) {
    register_forms(
        registry,
        [
            ("networkd_address", Form(addresses::address)),
            ("networkd_allowed_networks", Form(keys::allowed_networks)),
            ("networkd_device_types", Form(names::device_types)),
            ("networkd_dhcp_option", Form(numbers::dhcp_option)),
            ("networkd_domains", Form(|line| hosts::each(line, hosts::domain))),
            ("networkd_endpoint", Form(keys::endpoint)),
            ("networkd_gateway", Form(addresses::gateway)),
            ("networkd_hardware_address", Form(addresses::hardware)),
            ("networkd_hardware_addresses", Form(addresses::hardware_list)),
            ("networkd_host_name", Form(names::host)),
            ("networkd_interface", Form(names::interface)),
            ("networkd_interface_identifier", Form(addresses::token)),
            ("networkd_interfaces", Form(|line| hosts::each(line, names::interface))),
            ("networkd_ipv4", Form(addresses::ipv4)),
            ("networkd_ipv4_servers", Form(addresses::ipv4_servers)),
            ("networkd_ipv6", Form(addresses::ipv6)),
            ("networkd_ipv6_network", Form(addresses::ipv6_network)),
            ("networkd_ipv6_servers", Form(addresses::ipv6_servers)),
            ("networkd_long_interfaces", Form(|line| hosts::each(line, names::long_interface))),
            ("networkd_long_patterns", Form(|line| names::patterns(line, names::long_interface))),
            ("networkd_mac", Form(addresses::mac)),
            ("networkd_network", Form(addresses::network)),
            ("networkd_next_hop", Form(addresses::next_hop)),
            ("networkd_online_state", Form(names::online_state)),
            ("networkd_own_address", Form(addresses::own)),
            ("networkd_patterns", Form(|line| names::patterns(line, names::interface))),
            ("networkd_ports", Form(numbers::ports)),
            ("networkd_public_key", Form(keys::key)),
            ("networkd_table", Form(numbers::table)),
            ("networkd_vlans", Form(numbers::vlans)),
        ],
    );
    registry.insert("networkd_secret_key", SecretForm(keys::key));
    registry.insert("networkd_wake_password", SecretForm(keys::wake_password));
}
