//! Guesses the type of an item from a few values, its name and its description.

use std::net::IpAddr;

use inicheck::cast::port;

use super::annotated::Item;
use super::secrets::{is_secret_name, is_secret_number};
use crate::fit::{self, ALWAYS_LIST, BOOL, DATE, DURATION, FLOAT, INT, IP, LIST, NUMBER, SIZE, URL};
use crate::names::words;

const TIMES: [&str; 12] = [
    "timeout",
    "duration",
    "interval",
    "ttl",
    "lifetime",
    "time",
    "age",
    "delay",
    "period",
    "expiry",
    "retention",
    "wait",
];
const SIZES: [&str; 7] = ["size", "bytes", "memory", "buffer", "cache", "quota", "limit"];
const FRACTIONS: [&str; 9] =
    ["ratio", "rate", "factor", "fraction", "percent", "scale", "weight", "threshold", "probability"];
const SWITCHES: [&str; 16] = [
    "enable", "enabled", "disable", "disabled", "use", "allow", "debug", "verbose", "show", "is", "active", "skip",
    "force", "whether", "true", "false",
];

/// What the values come from.
#[derive(Clone, Copy)]
pub(super) enum Evidence {
    /// The user's own files, whose values are typical.
    Configs,
    /// A sample, whose defaults are often a special case. It says whether the sample writes its other bools as `on` and `off`,
    /// or as `yes` and `no`.
    Sample { has_switch_words: bool },
}

/// The name of a type that all the lines of one item fit. It is wide where a narrow one could give a false alarm.
pub(super) fn type_of(lines: &[&Item], evidence: Evidence) -> String {
    let Some(first) = lines.first() else { return "string".to_owned() };
    let types = lines.iter().filter_map(|line| line.fit).reduce(fit::both).unwrap_or(0);
    let name = words(&first.name);
    let is_secret = is_secret_name(&first.name)
        && (types & (BOOL | NUMBER) == 0 || is_secret_number(&first.name) && types & (BOOL | INT) != BOOL);
    let are_words = || lines.iter().flat_map(|line| &line.elements).all(|element| !element.contains(' '));
    let element = element_type(lines, types, &name, evidence);
    match types {
        _ if is_secret => "password".to_owned(),
        _ if types & ALWAYS_LIST != 0 || types & LIST != 0 && (element != "string" || are_words()) => {
            format!("{element} list")
        }
        _ => element.to_owned(),
    }
}

fn element_type(lines: &[&Item], types: fit::Fit, name: &[String], evidence: Evidence) -> &'static str {
    let is_sample = matches!(evidence, Evidence::Sample { .. });
    let values = || lines.iter().flat_map(|line| &line.elements).filter(|value| !value.is_empty());
    let prose = Vec::from_iter(lines.iter().flat_map(|line| &line.prose).flat_map(|line| words(line)));
    let is_named = |wanted: &[&str]| name.iter().any(|word| wanted.contains(&word.as_str()));
    let mentions = |wanted: &[&str]| is_named(wanted) || prose.iter().any(|word| wanted.contains(&word.as_str()));
    let ends_with = |wanted: &[&str]| name.last().is_some_and(|word| wanted.contains(&word.as_str()));
    let fits = |one: fit::Fit| types & one != 0;
    // `0` and `-1` turn a limit off, and do not show its unit.
    let is_sentinel = values().all(|value| value == "0" || value == "-1");
    let has_leading_zero = values().any(|value| value.len() > 1 && value.starts_with('0'));
    match () {
        // A lone `off` among `true` and `false` is one of several modes.
        () if fits(BOOL) && !fits(INT) => match evidence {
            Evidence::Sample { has_switch_words: false } if values().any(|value| is_switch_word(value)) => "string",
            _ => "bool",
        },
        () if fits(INT | FLOAT) && is_named(&["version"]) || fits(INT) && has_leading_zero => "string",
        () if fits(INT) && ends_with(&["port"]) && values().all(|value| port(value).is_ok()) => "port",
        () if fits(INT) && is_sentinel && (ends_with(&TIMES) || mentions(&["duration"])) => "int | duration",
        () if fits(INT) && is_sentinel && ends_with(&SIZES) => "int | size",
        () if fits(INT) && ends_with(&FRACTIONS) => "float",
        () if fits(INT) && fits(BOOL) && mentions(&SWITCHES) => "int | bool",
        () if fits(INT) => "int",
        () if fits(FLOAT) => "float",
        // `15m` is a time, and `15M` is a size, unless the name says otherwise.
        () if fits(SIZE)
            && !ends_with(&TIMES)
            && (!fits(DURATION) || is_named(&SIZES) || values().any(|value| value.ends_with('M'))) =>
        {
            "size"
        }
        () if fits(DURATION) && is_sample => "duration | int",
        () if fits(DURATION) => "duration",
        () if fits(URL) && (!is_sample || ends_with(&["url", "uri"])) => "url",
        () if is_sample => "string",
        () if fits(IP) && values().all(|value| value.parse::<IpAddr>().is_ok()) => "host",
        () if fits(IP) => "ip | hostport",
        () if fits(DATE) && values().all(|value| value.split('-').next().is_some_and(|year| year.len() == 4)) => {
            "datetime"
        }
        () => "string",
    }
}

/// Whether a value is a bool that could also be the name of a mode.
pub(super) fn is_switch_word(value: &str) -> bool {
    ["on", "off", "yes", "no", "y", "n"].iter().any(|word| value.eq_ignore_ascii_case(word))
}
