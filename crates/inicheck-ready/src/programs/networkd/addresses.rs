//! IP addresses, networks and hardware addresses.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use inicheck::Problem;

use crate::form::{Judgement, doubt, expect, is_among};
use crate::programs::daemons::hosts::each;
use crate::programs::systemd::numbers::is_between;

/// The likely cause if `text` is not one address, or one network.
fn with_cause(problem: Problem, text: &str) -> Problem {
    let (start, end) = text.split_once(['/', ' ', ',']).unwrap_or((text, ""));
    let is_address = |text: &str| text.parse::<IpAddr>().is_ok();
    match text {
        "default" => problem.help("write `0.0.0.0/0` or `::/0`, or leave it out"),
        "_dhcp4" | "_ipv6ra" => problem.help("only `Gateway` in a [Route] section accepts this word"),
        _ if !is_address(start) || text.contains(['#', ';']) => problem,
        _ if end.starts_with("255.") => problem.help("write the length of the prefix, such as `/24`, and no netmask"),
        _ if text.contains([' ', ',']) => problem.help("each address needs a line of its own"),
        _ => problem,
    }
}

pub(super) fn address(text: &str) -> Judgement {
    let what = if text.contains('/') { "an IP address with no prefix length" } else { "an IP address" };
    expect(text.parse::<IpAddr>().is_ok(), what).map_err(|problem| with_cause(problem, text))
}

pub(super) fn ipv4(text: &str) -> Judgement {
    let what = if text.contains('/') { "an IPv4 address with no prefix length" } else { "an IPv4 address" };
    expect(text.parse::<Ipv4Addr>().is_ok(), what)
}

pub(super) fn ipv6(text: &str) -> Judgement {
    expect(text.parse::<Ipv6Addr>().is_ok(), "an IPv6 address")
}

pub(super) fn is_network(text: &str) -> bool {
    let (address, length) = text.split_once('/').unwrap_or((text, "0"));
    address.parse::<IpAddr>().is_ok_and(|address| is_between(length, 0, if address.is_ipv4() { 32 } else { 128 }))
}

pub(super) fn network(text: &str) -> Judgement {
    expect(is_network(text), "a network such as `192.0.2.0/24`").map_err(|problem| with_cause(problem, text))
}

pub(super) fn ipv6_network(text: &str) -> Judgement {
    expect(is_network(text) && text.contains(':'), "an IPv6 network such as `2001:db8::/64`")
}

/// One that an interface gets. The address `0.0.0.0` or `::` asks for a free network of that size.
pub(super) fn own(text: &str) -> Judgement {
    expect(is_network(text), "an IP address with its prefix length, such as `192.0.2.1/24`")
        .map_err(|problem| with_cause(problem, text))?;
    if text.contains('/') {
        return Ok(());
    }
    let help = if text.contains(':') {
        "add `/64`, or `/128` for this address alone"
    } else {
        "add `/24`, or `/32` for this address alone"
    };
    Err(doubt(text, "the prefix length is missing, so networkd has to guess it").help(help))
}

pub(super) fn gateway(text: &str) -> Judgement {
    match text {
        "_dhcp4" | "_ipv6ra" => Ok(()),
        "_dhcp" => Err(doubt(text, "`_dhcp` is deprecated").help("write `_dhcp4` or `_ipv6ra`")),
        _ => address(text),
    }
}

pub(super) fn next_hop(text: &str) -> Judgement {
    let (hop, weight) = text.split_once([' ', '\t']).unwrap_or((text, "1"));
    let (address, has_interface) = hop.split_once('@').map_or((hop, false), |(address, _)| (address, true));
    expect(
        (address.parse::<IpAddr>().is_ok() || has_interface && address.is_empty()) && is_between(weight, 1, 256),
        "a gateway, optionally with an interface and a weight up to 256, as in `192.0.2.1@eth0 10`",
    )
}

pub(super) fn token(text: &str) -> Judgement {
    let is_address = |text: &str| text.parse::<Ipv6Addr>().is_ok();
    let holds = match text.strip_prefix("prefixstable").and_then(|rest| rest.split(',').next()) {
        Some(prefix) => prefix.is_empty() || prefix.strip_prefix(':').is_some_and(is_address),
        None => text == "eui64" || is_address(text.strip_prefix("static:").unwrap_or(text)),
    };
    expect(holds, "an IPv6 suffix such as `::1` or `static:::1`, or `eui64` or `prefixstable`")
}

pub(super) fn ipv4_servers(line: &str) -> Judgement {
    each(line, |word| expect(word == "_server_address" || ipv4(word).is_ok(), "IPv4 addresses"))
}

pub(super) fn ipv6_servers(line: &str) -> Judgement {
    each(line, |word| expect(word == "_link_local" || ipv6(word).is_ok(), "IPv6 addresses, or `_link_local`"))
}

/// How many bytes a text such as `01:23`, `01-23` or `0123.4567` has.
fn hardware_length(text: &str) -> Option<usize> {
    let mark = text.chars().find(|c| !c.is_ascii_hexdigit()).filter(|mark| ":-.".contains(*mark))?;
    let bytes = if mark == '.' { 2 } else { 1 };
    let is_field = |field: &str| (1..=2 * bytes).contains(&field.len()) && field.chars().all(|c| c.is_ascii_hexdigit());
    text.split(mark).map(|field| is_field(field).then_some(bytes)).sum()
}

pub(super) fn mac(text: &str) -> Judgement {
    expect(hardware_length(text) == Some(6), "a MAC address such as `02:00:00:12:34:56`")
}

/// That of a tunnel is an IP address, and that of InfiniBand has 20 bytes.
pub(super) fn hardware(text: &str) -> Judgement {
    let is_other = text.parse::<IpAddr>().is_ok() || matches!(hardware_length(text), Some(4 | 16 | 20));
    if is_other { Ok(()) } else { mac(text) }.map_err(|problem| match text {
        _ if is_among(text, "random persistent") => problem.help("this word is for `MACAddressPolicy` in a .link file"),
        _ => problem,
    })
}

pub(super) fn hardware_list(line: &str) -> Judgement {
    each(line, |word| {
        hardware(word).map_err(|problem| match word {
            _ if word.contains(['*', '?', '!']) => problem.help("neither globs nor `!` work for addresses"),
            _ => problem,
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn addresses_and_networks() {
        let bad = ["192.0.2.1/33", "192.0.2.1/255.255.255.0", "::1/64 ::2/64", "192.0.2/24", "192.0.2.01/24"];
        sorts(own, &["192.0.2.1/24", "0.0.0.0/28", "2001:db8::1/128"], &["192.0.2.1", "::1"], &bad);
        sorts(network, &["192.0.2.1", "::/0"], &[], &["default", "192.0.2.0/"]);
        sorts(ipv6_network, &["2001:db8::/64"], &[], &["192.0.2.0/24"]);
        sorts(gateway, &["192.0.2.1", "fe80::1", "_dhcp4"], &["_dhcp"], &["192.0.2.1/24", "dhcp", "fe80::1%eth0"]);
        sorts(next_hop, &["192.0.2.1", "::1@eth0 256", "@eth0"], &[], &["192.0.2.1 0", "eth0", "::1 ::2"]);
        sorts(token, &["::1", "static:::1", "eui64", "prefixstable:2001:db8::,ab"], &[], &["1", "prefixstable1"]);
        sorts(ipv4_servers, &["192.0.2.1 _server_address"], &[], &["::1", "192.0.2.1,192.0.2.2"]);
        sorts(ipv6_servers, &["::1 _link_local"], &[], &["192.0.2.1"]);
    }

    #[test]
    fn hardware_addresses() {
        let good = ["02:00:00:00:00:0A", "2-0-0-0-0-1", "0200.0000.0001"];
        sorts(mac, &good, &[], &["02:00:00:00:00", "020000000001", "02:00-00:00:00:01", "192.0.2.1", "é"]);
        sorts(hardware_list, &["192.0.2.1 02:00:00:00:00:01"], &[], &["02:00:00:*", "random", "\"2:0:0:0:0:1\""]);
    }
}
