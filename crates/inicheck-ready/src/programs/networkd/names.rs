//! The names of interfaces, hosts and states.

use inicheck::Problem;

use crate::form::{Judgement, doubt, expect, is_among, unknown_word};
use crate::programs::daemons::hosts::{each, is_host_name};
use crate::programs::systemd::network::interface_of_length;
use crate::programs::systemd::words::is_flag;

/// From the least to the most.
const STATES: &str = "missing off no-carrier dormant degraded-carrier carrier degraded enslaved routable";
/// Words that are often written for a type of device, and that type.
const NO_TYPES: [(&str, &str); 2] =
    [("ethernet Ethernet eth wired Ether", "ether"), ("wifi wi-fi wireless WLAN", "wlan")];

fn name_of_length(name: &str, longest: usize, too_long: &'static str) -> Judgement {
    interface_of_length(name, longest).map_err(|problem| match name {
        _ if name.contains([' ', '\t']) => problem,
        _ if name.len() > longest => Problem::expected(too_long),
        _ => problem.help("a name has no `:`, `/` or `%`, and is not a number"),
    })?;
    // These are legal, but they come from the lists and quotes of other languages.
    match name.chars().find(|c| ",|\"'".contains(*c)) {
        Some(mark @ (',' | '|')) => Err(doubt(name, format!("`{mark}` is part of the name, and separates nothing"))),
        Some(_) => Err(doubt(name, "the quotes are part of the name").help("remove them")),
        None => Ok(()),
    }
}

pub(super) fn interface(name: &str) -> Judgement {
    name_of_length(name, 15, "the name of an interface, of at most 15 characters")
}

/// An interface may have other, longer names.
pub(super) fn long_interface(name: &str) -> Judgement {
    name_of_length(name, 127, "the name of an interface, of at most 127 characters")
}

/// A `!` turns the list into its opposite.
pub(super) fn patterns(line: &str, judge: fn(&str) -> Judgement) -> Judgement {
    each(line.strip_prefix('!').unwrap_or(line), judge)
}

pub(super) fn device_types(line: &str) -> Judgement {
    each(line.strip_prefix('!').unwrap_or(line), |word| {
        match NO_TYPES.iter().find(|(wrong, _)| is_among(word, wrong)) {
            Some((_, right)) => {
                Err(doubt(line, format!("no device has the type `{word}`")).help(format!("write `{right}`")))
            }
            None if word.contains(',') => Err(doubt(line, "`,` is part of the type, and separates nothing")),
            None => Ok(()),
        }
    })
}

pub(super) fn host(name: &str) -> Judgement {
    expect(is_host_name(name) && name.is_ascii() && !name.contains('_') && name.len() <= 64, "the name of a host")
}

pub(super) fn online_state(text: &str) -> Judgement {
    const WHAT: &str = "`yes`, `no`, a state such as `carrier`, `degraded` or `routable`, or two as `least:most`";
    if is_flag(text) {
        return Ok(());
    }
    let (least, most) = text.split_once(':').unwrap_or((text, ""));
    let rank = |state: &str, unless_given| match STATES.split(' ').position(|known| known == state) {
        None if !state.is_empty() => Err(unknown_word(state, STATES, WHAT)),
        rank => Ok(rank.unwrap_or(unless_given)),
    };
    expect(rank(least, 0)? <= rank(most, usize::MAX)?, "two states of which the first is the lower")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn interfaces() {
        sorts(interface, &["eth0.100", "1-207"], &["\"eth0\""], &["eth0:1", "100", "enp0s31f6.10000x", "a b"]);
        let long = |line: &str| patterns(line, long_interface);
        sorts(long, &["en* eth[0-3]", "!lo", "enp0s31f6.10000x"], &["eth0,eth1", "eth0|eth1"], &["eth0 a/b"]);
        sorts(device_types, &["ether wlan", "!loopback"], &["ethernet", "!wifi", "ether,wlan"], &[]);
    }

    #[test]
    fn hosts_and_states() {
        sorts(host, &["a-1.example"], &[], &["a_b", "a b", "%H"]);
        sorts(online_state, &["no", "routable", "carrier:routable", ":degraded"], &[], &["up", "routable:carrier"]);
    }
}
