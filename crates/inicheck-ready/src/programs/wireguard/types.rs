//! WireGuard's keys and addresses. A file in a repository seldom has its real keys, so a placeholder is only a note.

use std::net::{IpAddr, Ipv6Addr};

use inicheck::{Problem, Registry, Severity};

use crate::form::{Form, Judgement, SecretForm, doubt, expect, is_digits, register_forms};

const KEY_LENGTH: usize = 44;

pub(crate) fn register(registry: &mut Registry) {
    register_forms(
        registry,
        [
            ("wireguard_key", Form(key)),
            ("wireguard_endpoint", Form(endpoint)),
            ("wireguard_addresses", Form(addresses)),
            ("wireguard_networks", Form(networks)),
        ],
    );
    registry.insert("wireguard_secret_key", SecretForm(key));
}

fn placeholder(text: &str) -> Problem {
    doubt(text, "this looks like a placeholder, which WireGuard would refuse").severity(Severity::Note)
}

pub(crate) fn key(text: &str) -> Judgement {
    let is_base64 = |text: &str| text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+/".contains(&byte));
    // 32 bytes leave two bits of the last digit empty.
    let is_key = text.len() == KEY_LENGTH
        && text
            .strip_suffix('=')
            .is_some_and(|digits| is_base64(digits) && digits.ends_with(|c| "AEIMQUYcgkosw048".contains(c)));
    if is_key {
        return Ok(());
    }
    let problem = Problem::expected("a key of 44 characters in base64, which ends in `=`");
    let lower = text.to_ascii_lowercase();
    if has_placeholder(text) || ["key", "xxx", "...", "***", "redacted"].iter().any(|sign| lower.contains(sign)) {
        Err(placeholder(text))
    } else if text.len() < KEY_LENGTH / 2 {
        // Too short for a damaged key, so it may be a placeholder too.
        Err(problem.severity(Severity::Warning).with_value(text))
    } else {
        Err(problem)
    }
}

/// `<address>`, `${ADDRESS}`, `SERVER_IP`, `10.0.0.x` and their like.
fn has_placeholder(text: &str) -> bool {
    text.contains(['<', '{', '$', '%', '_'])
        || text.split(['.', ':', '/']).any(|part| !part.is_empty() && part.chars().all(|c| "xX".contains(c)))
}

fn endpoint(text: &str) -> Judgement {
    let is_host = |host: &str| match host.strip_prefix('[').and_then(|host| host.strip_suffix(']')) {
        Some(inside) => inside.split('%').next().is_some_and(|address| address.parse::<Ipv6Addr>().is_ok()),
        None => !host.is_empty() && !host.contains(['/', ',', '"', '[']),
    };
    let is_endpoint = text.rsplit_once(':').is_some_and(|(host, port)| is_host(host) && port.parse::<u16>().is_ok());
    expect(is_endpoint, "a host and a port, such as `vpn.example.org:51820`")
        .map_err(|problem| unless_placeholder(text, problem))
}

pub(crate) fn unless_placeholder(text: &str, problem: Problem) -> Problem {
    if has_placeholder(text) { placeholder(text) } else { problem }
}

fn is_network(text: &str) -> bool {
    let (address, length) = text.split_once('/').unwrap_or((text, "0"));
    let (Ok(address), Ok(bits)) = (address.parse::<IpAddr>(), length.parse::<u8>()) else { return false };
    is_digits(length) && bits <= if address.is_ipv4() { 32 } else { 128 }
}

/// wg-quick splits at spaces too.
fn addresses(text: &str) -> Judgement {
    let holds = text.split([',', ' ', '\t']).all(|part| part.is_empty() || is_network(part));
    expect(holds, "addresses such as `10.0.0.1/24`").map_err(|problem| unless_placeholder(text, problem))
}

/// With `+` or `-`, a network is added or taken away.
fn networks(text: &str) -> Judgement {
    let holds = text.split(',').map(str::trim).all(|part| is_network(part.strip_prefix(['+', '-']).unwrap_or(part)));
    expect(holds, "networks such as `10.0.0.0/24`, with one comma between two")
        .map_err(|problem| unless_placeholder(text, problem))?;
    match text.split(',').find_map(|part| Some((part.trim(), network_around(part.trim())?))) {
        Some((written, network)) => Err(doubt(text, format!("wg reads `{written}` as the whole network `{network}`"))
            .help("for the peer's own address alone, write `/32`, or `/128` in IPv6")),
        None => Ok(()),
    }
}

/// The network of an address with a prefix length, unless that is the address itself.
pub(crate) fn network_around(text: &str) -> Option<String> {
    let (address, length) = text.split_once('/')?;
    let (address, length) = (address.parse::<IpAddr>().ok()?, length.parse::<u32>().ok()?);
    let network = match address {
        IpAddr::V4(own) => IpAddr::V4((own.to_bits() & !u32::MAX.checked_shr(length).unwrap_or(0)).into()),
        IpAddr::V6(own) => IpAddr::V6((own.to_bits() & !u128::MAX.checked_shr(length).unwrap_or(0)).into()),
    };
    (network != address).then(|| format!("{network}/{length}"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn a_damaged_key_is_told_from_a_placeholder() {
        let whole = "AbCd".repeat(10) + "AbA=";
        let damaged = [&whole[1..], &whole[..43], &format!("\"{whole}\""), &whole.replace("A=", "B=")];
        sorts(
            key,
            &[&whole],
            &["<key>", "SERVER_PUBLIC_KEY", "xxx", "test", "PutTheKeyOfYourOwnServerHere="],
            &damaged,
        );
    }

    #[test]
    fn addresses_and_endpoints() {
        sorts(
            endpoint,
            &["a.example:51820", "[fd00::1]:1"],
            &["<host>:<port>"],
            &["192.0.2.1", "a:99999", "udp://a:1"],
        );
        sorts(addresses, &["10.0.0.1", "10.0.0.1/24 fd00::1/64,"], &["10.0.0.x/24"], &["10.0.0.1/33", "10.0.0"]);
        sorts(
            networks,
            &["0.0.0.0/0, ::/0", "10.0.0.2/32, 10.0.1.0/24, fd00::2"],
            &["${NET}", "10.0.0.2/24", "::/0, fd00::2/64"],
            &["10.0.0.0/8,", "10.0.0.2/3210.0.0.3/32", "a.example"],
        );
    }
}
