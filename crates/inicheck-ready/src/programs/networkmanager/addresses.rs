//! The addresses, routes and name servers of a profile.

use std::net::IpAddr;

use inicheck::Problem;

use crate::form::{Judgement, doubt, expect, is_among, is_digits, unknown_word};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Family {
    V4,
    V6,
}

impl Family {
    fn has(self, text: &str) -> bool {
        text.parse::<IpAddr>().is_ok_and(|address| address.is_ipv4() == (self == Family::V4))
    }

    fn pick<T>(self, of_v4: T, of_v6: T) -> T {
        if self == Family::V4 { of_v4 } else { of_v6 }
    }
}

/// Judges `address/length,gateway`, and returns what follows. Any of three marks may end a part.
fn network_and_gateway<'t>(text: &'t str, family: Family, wrong: &'static str) -> Result<Vec<&'t str>, Problem> {
    let mut parts = text.split_terminator(['/', ',', ';']);
    let (address, length, gateway) = (parts.next().unwrap_or(text), parts.next(), parts.next().unwrap_or_default());
    let help = if text.contains(' ') {
        "remove the spaces"
    } else if !family.has(address) {
        family.pick("it must start with an IPv4 address", "it must start with an IPv6 address")
    } else if length.is_some_and(|length| !length.parse::<u8>().is_ok_and(|length| length <= family.pick(32, 128))) {
        family.pick("the prefix length must be a number up to 32", "the prefix length must be a number up to 128")
    } else if !gateway.is_empty() && !family.has(gateway) {
        "only a gateway of the same family may follow the prefix length"
    } else {
        return Ok(parts.collect());
    };
    Err(Problem::expected(wrong).help(help))
}

fn has_length(text: &str, assumed: u8) -> Judgement {
    match text.split_terminator(['/', ',', ';']).nth(1) {
        Some(_) => Ok(()),
        None => Err(doubt(text, format!("there is no prefix length, so NetworkManager assumes /{assumed}"))),
    }
}

pub(super) fn address(text: &str, family: Family) -> Judgement {
    const FORM: &str = "`address/prefix length` or `address/prefix length,gateway`";
    if !network_and_gateway(text, family, FORM)?.is_empty() {
        return Err(
            Problem::expected(FORM).help("give each address a key of its own: `address1`, `address2` and so on")
        );
    }
    has_length(text, family.pick(24, 64))
}

pub(super) fn route(text: &str, family: Family) -> Judgement {
    const FORM: &str = "`destination/prefix length,gateway,metric`, where the last two may be left out";
    let is_metric = |text: &str| text.parse::<u32>().is_ok();
    // An old form of IPv6 has its metric in the place of the gateway.
    let short =
        text.rsplit_once(',').filter(|(start, last)| family == Family::V6 && start.contains('/') && is_metric(last));
    let rest = network_and_gateway(short.map_or(text, |(start, _)| start), family, FORM)?;
    expect(rest.len() < 2 && rest.iter().all(|metric| is_metric(metric)), FORM)?;
    has_length(text, family.pick(24, 128))
}

pub(super) fn route_options(text: &str) -> Judgement {
    const NAMES: &str = "advmss cwnd from initcwnd initrwnd lock-advmss lock-cwnd lock-initcwnd lock-initrwnd lock-mtu \
                         lock-window mtu onlink quickack rto_min scope src table tos type weight window";
    text.split_terminator(',').try_for_each(|option| match option.trim_start().split_once('=') {
        Some((name, _)) if !is_among(name, NAMES) => {
            Err(unknown_word(name, NAMES, "options of a route, such as `table=100` or `onlink=true`"))
        }
        Some(("table", number)) => expect(is_digits(number), "options with a number for `table`"),
        pair => expect(pair.is_some(), "options as `name=value`, with commas between them"),
    })
}

pub(super) fn routing_rule(text: &str) -> Judgement {
    let has_priority = text.split_whitespace().any(|word| is_among(word, "priority preference pref order"));
    expect(has_priority, "a rule with a priority, such as `priority 5 from 192.0.2.0/24 table 100`")
}

pub(super) fn gateway(text: &str, family: Family) -> Judgement {
    expect(
        family.has(text),
        family.pick("an IPv4 address with no prefix length", "an IPv6 address with no prefix length"),
    )
}

pub(super) fn any(text: &str) -> Judgement {
    expect(text.parse::<IpAddr>().is_ok(), "an IP address with no prefix length")
}

fn semicolon_help(element: &str) -> Option<&'static str> {
    element.trim().contains([',', ' ']).then_some("put `;` between the elements")
}

pub(super) fn name_server(text: &str, family: Family) -> Judgement {
    // The name of a server for TLS may follow its address.
    let address = text.split_once('#').map_or(text, |(address, _)| address);
    let is_url = text.starts_with("dns+udp://") || text.starts_with("dns+tls://");
    let spaces = (text.trim() != text).then_some("remove the spaces");
    expect(is_url || family.has(address), family.pick("an IPv4 address", "an IPv6 address"))
        .map_err(|problem| problem.help_if(semicolon_help(text).or(spaces)))
}

pub(super) fn search_domain(text: &str) -> Judgement {
    expect(!text.contains([',', ' ']), "one domain, with no spaces")
        .map_err(|problem| problem.help_if(semicolon_help(text)))
}

pub(super) fn network(text: &str) -> Judgement {
    let (address, length) = text.split_once('/').unwrap_or((text, "0"));
    let longest = address.parse::<IpAddr>().map(|address| if address.is_ipv4() { 32 } else { 128 });
    let is_network = longest.is_ok_and(|longest| length.trim().parse::<u8>().is_ok_and(|length| length <= longest));
    expect(is_network, "a network such as `10.0.0.0/24`").map_err(|problem| problem.help_if(semicolon_help(text)))
}

pub(super) fn is_mac(text: &str) -> bool {
    let mark = if text.contains('-') { '-' } else { ':' };
    let is_byte = |part: &str| (1..=2).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_hexdigit());
    text.split(mark).count() == 6 && text.split(mark).all(is_byte)
}

pub(super) fn mac(text: &str) -> Judgement {
    // Old profiles list the bytes in decimal.
    let mut bytes = text.split_terminator(';');
    let is_old = bytes.clone().count() == 6 && bytes.all(|byte| byte.trim().parse::<u8>().is_ok());
    expect(is_old || is_mac(text), "a MAC address such as `02:00:5E:10:00:01`")
}

pub(super) fn cloned_mac(text: &str) -> Judgement {
    const MODES: &str = "preserve permanent random stable stable-ssid";
    if is_among(text, MODES) || mac(text).is_ok() {
        return Ok(());
    }
    Err(unknown_word(
        text,
        MODES,
        "a MAC address, `preserve`, `permanent`, `random`, `stable` or, for Wi-Fi, `stable-ssid`",
    ))
}

pub(super) fn mac_mask(text: &str) -> Judgement {
    expect(text.split_whitespace().all(is_mac), "a mask in the form of a MAC address, optionally followed by addresses")
}
