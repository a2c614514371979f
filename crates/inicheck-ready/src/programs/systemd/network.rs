//! Addresses, interfaces and the other values of sockets and firewalls.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use super::known::{NETLINK_FAMILIES, NFT_FAMILIES, SERVICE_CLASSES};
use super::names::one_of;
use super::numbers::{integer, is_between, is_unsigned_32};
use super::specifiers;
use super::words::{each_word, without_tilde};
use crate::form::{Judgement, expect, is_among, is_digits};

const LONGEST_SOCKET_PATH: usize = 107;

pub(crate) fn is_port(text: &str) -> bool {
    !text.starts_with(' ') && is_between(text, 1, 65535)
}

pub(super) fn socket_address(text: &str) -> Judgement {
    if text.starts_with(['/', '@', '%']) {
        specifiers::known(text)?;
        let fits = text.len() <= LONGEST_SOCKET_PATH || text.contains('%');
        return expect(fits, "at most 107 bytes long, as the path of a socket");
    }
    let is_host = |host: &str| match host.strip_prefix('[').and_then(|host| host.strip_suffix(']')) {
        Some(inside) => inside.parse::<Ipv6Addr>().is_ok(),
        None => host.parse::<Ipv4Addr>().is_ok(),
    };
    // A `%` starts a specifier or an interface.
    let is_address = text.starts_with("vsock")
        || text.contains('%')
        || text.rsplit_once(':').map_or(is_port(text), |(host, port)| is_host(host) && is_port(port));
    expect(is_address, "a port from 1 to 65535, an IP address with a port, or an absolute path")
}

pub(super) fn packet_address(text: &str) -> Judgement {
    expect(text.starts_with(['/', '@', '%']) || text.starts_with("vsock"), "an absolute path, or a name after `@`")?;
    socket_address(text)
}

pub(super) fn netlink_address(text: &str) -> Judgement {
    const WHAT: &str = "a netlink family and an optional group, such as `kobject-uevent 1`";
    specifiers::known(text)?;
    if specifiers::is_used_in(text) {
        return Ok(());
    }
    let (family, group) = text.split_once([' ', '\t']).unwrap_or((text, "0"));
    expect(is_unsigned_32(group), WHAT)?;
    if is_unsigned_32(family) { Ok(()) } else { one_of(family, NETLINK_FAMILIES, WHAT) }
}

pub(super) fn networks(text: &str) -> Judgement {
    let is_network = |word: &str| {
        let (address, length) = word.split_once('/').unwrap_or((word, "0"));
        address.parse::<IpAddr>().is_ok_and(|address| is_between(length, 0, if address.is_ipv4() { 32 } else { 128 }))
    };
    let is_local = |word: &str| {
        let name = word.to_ascii_lowercase();
        let name = name.strip_suffix('.').unwrap_or(&name);
        name.strip_suffix(".localdomain").unwrap_or(name).rsplit('.').next() == Some("localhost")
    };
    expect(
        text.split_whitespace()
            .all(|word| is_among(word, "any link-local multicast") || is_network(word) || is_local(word)),
        "IP addresses or networks with spaces between them, or `any`, `localhost`, `link-local` or `multicast`",
    )
}

pub(super) fn socket_rule(text: &str) -> Judgement {
    let is_ports = |part: &&str| {
        let (first, last) = part.split_once('-').unwrap_or((part, part));
        *part == "any" || [first, last].iter().all(|port| is_between(port, 0, 65535)) && integer(first) <= integer(last)
    };
    let mut parts = text.split(':').peekable();
    parts.next_if(|part| is_among(part, "ipv4 ipv6"));
    parts.next_if(|part| ["tcp", "udp"].iter().any(|protocol| protocol.eq_ignore_ascii_case(part)));
    parts.next_if(is_ports);
    expect(parts.next().is_none(), "`any`, or a family, a protocol and ports in this order, such as `ipv4:tcp:80-89`")
}

pub(crate) fn interface_of_length(name: &str, longest: usize) -> Judgement {
    let is_name = name.len() <= longest
        && name.chars().all(|c| c.is_ascii_graphic() && !":/%".contains(c))
        && !is_digits(name)
        && !is_among(name, ". .. all default");
    expect(is_name, "the name of a network interface")
}

pub(super) fn interface(name: &str) -> Judgement {
    specifiers::known(name)?;
    if specifiers::is_used_in(name) { Ok(()) } else { interface_of_length(name, 15) }
}

/// An interface may have other, longer names.
pub(super) fn long_interface(name: &str) -> Judgement {
    specifiers::known(name)?;
    if specifiers::is_used_in(name) { Ok(()) } else { interface_of_length(name, 127) }
}

pub(super) fn interfaces(text: &str) -> Judgement {
    each_word(without_tilde(text), |name| interface_of_length(name, 127))
}

pub(super) fn nft_sets(text: &str) -> Judgement {
    let is_identifier = |name: &str| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || "/\\_.-".contains(c))
    };
    each_word(text, |word| {
        let holds = matches!(Vec::from_iter(word.split(':'))[..], [source, family, table, set]
            if is_among(source, "cgroup user group") && is_among(family, NFT_FAMILIES) && [table, set].into_iter().all(is_identifier));
        expect(holds, "sets such as `cgroup:inet:filter:my_set`")
    })
}

pub(super) fn service_class(text: &str) -> Judgement {
    if is_between(text, 0, 255) {
        return Ok(());
    }
    one_of(text, SERVICE_CLASSES, "a number up to 255, `low-delay`, `throughput`, `reliability` or `low-cost`")
}

pub(super) fn descriptor_name(name: &str) -> Judgement {
    specifiers::known(name)?;
    let is_name = name.len() <= 255 && name.chars().all(|c| matches!(c, ' '..='~') && c != ':');
    expect(is_name, "a name in ASCII without a colon")
}

pub(super) fn attribute(text: &str) -> Judgement {
    specifiers::known(text)?;
    expect(
        text.starts_with('%') || text.starts_with("user.") && text.contains('='),
        "an attribute as `user.name=value`",
    )
}

pub(super) fn bus_name(name: &str) -> Judgement {
    specifiers::known(name)?;
    let (parts, is_unique) = name.strip_prefix(':').map_or((name, false), |parts| (parts, true));
    let is_part = |part: &str| {
        part.starts_with(|c: char| is_unique || !c.is_ascii_digit())
            && part.chars().all(|c| c.is_ascii_alphanumeric() || "_-".contains(c))
    };
    let holds = specifiers::is_used_in(name) || parts.contains('.') && parts.split('.').all(is_part);
    expect(holds, "a D-Bus name such as `org.example.App`")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn addresses() {
        let good = ["80", "127.0.0.1:80", "[::]:80", "/run/a", "@a", "%t/a", "vsock::22", "0x50", "[::1]:0120"];
        sorts(socket_address, &good, &[], &["0", "99999", "localhost:80", "::1:80", "a.sock", &"/a".repeat(54)]);
        sorts(packet_address, &["/run/a", "@a"], &[], &["80"]);
        sorts(netlink_address, &["kobject-uevent 1", "audit", "15 1"], &[], &["uevent 1", "route all"]);
        sorts(networks, &["any", "10.0.0.0/8 ::1 localhost"], &[], &["10.0.0.0/33", "example.org", "::1,::2"]);
        sorts(socket_rule, &["any", "ipv6", "ipv4:tcp:80-89", "udp:53"], &[], &["80/tcp", "tcp:ipv4", "9-8", "80 443"]);
    }

    #[test]
    fn names() {
        sorts(interface, &["eth0", "%i"], &[], &["eth0 eth1", "2", "a:1", "abcdefghijklmnop"]);
        sorts(long_interface, &["abcdefghijklmnop"], &[], &["a b"]);
        sorts(interfaces, &["~lo eth0", "abcdefghijklmnop"], &[], &["all", "a/b"]);
        sorts(nft_sets, &["cgroup:inet:filter:a user:ip:b:c"], &[], &["cgroup:inet:filter", "unit:inet:a:b"]);
        sorts(service_class, &["16", "low-delay"], &[], &["lowdelay", "256"]);
        sorts(descriptor_name, &["web"], &[], &["a:b"]);
        sorts(attribute, &["user.a=b"], &[], &["a=b", "user.a"]);
        sorts(bus_name, &["org.example.A-b", ":1.2", "org.a.%i"], &[], &["a", "org/a", "org..a", "org.7zip"]);
    }
}
