//! WireGuard's keys and peers, and other secrets.

use inicheck::Problem;

use super::addresses::{is_network, mac};
use crate::form::{Judgement, doubt, expect};
use crate::programs::daemons::hosts::is_socket;
use crate::programs::systemd::network::is_port;
use crate::programs::wireguard::types::{self as wireguard, network_around, unless_placeholder};

/// A `@` starts the name of a credential.
pub(super) fn key(text: &str) -> Judgement {
    match text.as_bytes() {
        [b'@', ..] => Ok(()),
        [b'/', .., last] if *last != b'=' => {
            Err(Problem::expected("the key itself").help("for a path, add `File` to the name of the item"))
        }
        _ => wireguard::key(text),
    }
}

pub(super) fn wake_password(text: &str) -> Judgement {
    expect(text.starts_with('/') || mac(text).is_ok(), "six bytes such as `01:23:45:67:89:ab`, or an absolute path")
}

pub(super) fn endpoint(text: &str) -> Judgement {
    let is_host = |host: &str| !host.is_empty() && !host.contains(['/', ',', '"', ' ']);
    let has_port = text.rsplit_once(':').is_some_and(|(host, port)| is_host(host) && is_port(port));
    expect(
        text.starts_with('@') || has_port || text.contains(':') && is_socket(text),
        "a host and a port, such as `vpn.example.org:51820`",
    )
    .map_err(|problem| unless_placeholder(text, problem))
}

pub(super) fn allowed_networks(line: &str) -> Judgement {
    let networks = || line.split([',', ' ', '\t']).filter(|word| !word.is_empty());
    expect(networks().all(is_network), "networks such as `192.0.2.0/24`")
        .map_err(|problem| unless_placeholder(line, problem))?;
    match networks().find_map(|word| Some((word, network_around(word)?))) {
        Some((word, network)) => Err(doubt(line, format!("networkd reads `{word}` as the whole network `{network}`"))
            .help("for the peer's own address alone, write `/32`, or `/128` in IPv6")),
        None => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn keys_and_peers() {
        let whole = "/bCd".repeat(10) + "AbA=";
        sorts(key, &[&whole, "@wg0.key"], &["<key>"], &["/etc/wg0.key", &whole[1..]]);
        sorts(wake_password, &["01:23:45:67:89:ab", "/etc/a"], &[], &["hunter"]);
        sorts(endpoint, &["a.example:51820", "[::1]:1", "@peer"], &["<host>"], &["a.example", "192.0.2.1", "a:0"]);
        sorts(allowed_networks, &["0.0.0.0/0,::/0 192.0.2.1"], &["192.0.2.1/24"], &["192.0.2.0/33", "all"]);
    }
}
