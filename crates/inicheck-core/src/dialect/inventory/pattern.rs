//! The name of a host, with its ranges and its port. A range is never expanded.

use std::net::Ipv6Addr;

use crate::diagnostic::code::Severity::{self, Error, Warning};

/// A severity, a message and a help.
type Mistake = (Severity, &'static str, &'static str);

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const RANGE_HELP: &str = "write it as `[01:12]` or `[a:f]`, or with a step as `[0:20:5]`";

pub(super) fn mistake(pattern: &str) -> Option<Mistake> {
    let (host, port) = split_port(pattern);
    if let Some(mistake) = mistake_of_ranges(host).filter(|mistake| mistake.0 == Error || !host.ends_with(':')) {
        Some(mistake)
    } else if port.is_none() && pattern.trim().ends_with(':') || host.trim() == "---" {
        Some((
            Error,
            "this line is written as in YAML",
            "write only the host; if this file is YAML, end its name with `.yml`",
        ))
    } else if host.contains('=') {
        Some((Warning, "this variable is in a list of hosts, so it is read as a host", "move it to `[group:vars]`"))
    } else if port.is_some_and(|port| port.parse::<u16>().is_err()) {
        Some((Warning, "this port is above 65535", "correct it"))
    } else if host.contains([',', ';']) {
        Some((
            Warning,
            "the name of this host has a `,` or a `;` in it",
            "put each host on its own line, with nothing after it",
        ))
    } else if port.is_none() && without_ranges(host).is_some_and(|name| name.matches(':').count() == 1) {
        Some((
            Warning,
            "the `:` and what follows are read as part of the host's name",
            "write `host:2222`, or use `ansible_port`",
        ))
    } else {
        None
    }
}

/// A pattern that Ansible does not take for an address keeps its port.
pub(super) fn split_port(pattern: &str) -> (&str, Option<&str>) {
    let is_port = |port: &str| !port.is_empty() && port.bytes().all(|byte| byte.is_ascii_digit());
    let Some((host, port)) = pattern.rsplit_once(':').filter(|(_, port)| is_port(port)) else { return (pattern, None) };
    let is_label = |label: &str| {
        !label.starts_with('-')
            && label.ends_with(char::is_alphanumeric)
            && label.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '_'))
    };
    let in_brackets = host.strip_prefix('[').and_then(|inside| inside.strip_suffix(']'));
    let host = in_brackets.unwrap_or(host);
    let is_address =
        |name: String| name.split('.').all(is_label) || in_brackets.is_some() && name.parse::<Ipv6Addr>().is_ok();
    if without_ranges(host).is_some_and(is_address) { (host, Some(port)) } else { (pattern, None) }
}

/// With a digit for each range. `None` if one is malformed.
fn without_ranges(host: &str) -> Option<String> {
    let mut parts = host.split('[');
    let start = parts.next().unwrap_or_default().to_owned();
    parts.try_fold(start, |name, part| {
        let (range, after) = part.split_once(']')?;
        let is_bound = |bound: &str| !bound.is_empty() && bound.bytes().all(|byte| byte.is_ascii_alphanumeric());
        (range.contains(':') && range.split(':').all(is_bound)).then(|| name + "0" + after)
    })
}

fn mistake_of_ranges(host: &str) -> Option<Mistake> {
    let mut rest = host;
    while let Some((before, after)) = rest.split_once('[') {
        let Some((range, after)) = after.split_once(']').filter(|_| !before.contains(']')) else {
            return Some((Error, "this range has no closing `]`", RANGE_HELP));
        };
        if let Some(mistake) = mistake_of_range(range) {
            return Some(mistake);
        }
        rest = after;
    }
    (rest.len() < host.len() && host.contains('|')).then_some((
        Error,
        "a host with a range cannot contain `|`",
        "remove it",
    ))
}

fn mistake_of_range(range: &str) -> Option<Mistake> {
    let malformed = Some((Error, "a range is a start and an end, with `:` between them", RANGE_HELP));
    let (start, end, step) = match range.splitn(4, ':').collect::<Vec<_>>()[..] {
        [start, end] => (start, end, "1"),
        [start, end, step] => (start, end, step),
        _ => return malformed,
    };
    let number = |text: &str| text.trim().parse::<i128>().ok();
    let start = if start.is_empty() { "0" } else { start };
    let Some(step) = number(step).filter(|step| *step != 0 && !end.is_empty()) else { return malformed };
    if start.starts_with('0') && start.len() > 1 && start.len() != end.len() {
        return Some((
            Error,
            "this range starts with a 0, so its end must have as many digits",
            "write it as `[001:100]`",
        ));
    }
    let backwards = "this range starts after its end, so it has no host";
    match (LETTERS.find(start).zip(LETTERS.find(end)), number(start).zip(number(end))) {
        (Some((start, end)), _) => (start > end).then_some((Error, backwards, "swap the two")),
        (_, Some((start, end))) => (start > end && step > 0).then_some((Warning, backwards, "swap the two")),
        _ => Some((Error, "the start and the end of a range must both be numbers, or both letters", RANGE_HELP)),
    }
}
