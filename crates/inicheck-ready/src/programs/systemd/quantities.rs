//! Time spans, sizes, percentages and resource limits.

use inicheck::{Code, Problem};

use super::numbers::{integer, is_between, is_unsigned_32};
use super::specifiers;
use crate::form::{Judgement, doubt, expect, is_among, is_digits};

/// Each with its length in seconds.
const TIME_UNITS: [(&str, f64); 9] = [
    ("seconds second sec s", 1.0),
    ("minutes minute min m", 60.0),
    ("msec ms", 1e-3),
    ("hours hour hr h", 3600.0),
    ("days day d", 86_400.0),
    ("weeks week w", 604_800.0),
    ("usec us µs μs", 1e-6),
    ("months month M", 2_629_800.0),
    ("years year y", 31_557_600.0),
];

/// The parts of `1h 30min` or `1.5G`, each a number and its unit. `None` if the text is no such sum.
fn terms(text: &str) -> Option<Vec<(&str, &str)>> {
    let (mut terms, mut rest) = (Vec::new(), text.trim());
    while !rest.is_empty() {
        let unsigned = rest.strip_prefix('+').unwrap_or(rest);
        let (number, after) = leading(unsigned, |c| c.is_ascii_digit() || c == '.');
        let (unit, after) = leading(after.trim_start(), char::is_alphabetic);
        if !is_digits(&number.replacen('.', "", 1)) {
            return None;
        }
        terms.push((number, unit));
        rest = after.trim_start();
    }
    Some(terms).filter(|terms| !terms.is_empty())
}

fn leading(text: &str, belongs: fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()))
}

/// The length of a time span other than `infinity`.
pub(crate) fn seconds(text: &str) -> Option<f64> {
    let length = |(number, unit): (&str, &str)| {
        let (_, factor) = TIME_UNITS.iter().find(|(names, _)| unit.is_empty() || is_among(unit, names))?;
        Some(number.parse::<f64>().ok().filter(|_| !number.ends_with('.'))? * factor)
    };
    terms(text)?.into_iter().map(length).sum()
}

fn is_span(text: &str) -> bool {
    text.trim_ascii() == "infinity" || seconds(text).is_some()
}

/// The units of a sum must get smaller. Fractions of a byte are dropped.
pub(crate) fn bytes(text: &str) -> Option<i128> {
    const UNITS: [&str; 8] = ["E", "P", "T", "G", "M", "K", "B", ""];
    let (mut units, mut sum) = (UNITS.iter().zip([60, 50, 40, 30, 20, 10, 0, 0]), 0);
    for (number, unit) in terms(text)? {
        let (_, shift) = units.find(|(known, _)| **known == unit)?;
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let fraction = format!("0.{fraction}").parse::<f64>().ok()? * 2f64.powi(shift);
        sum += (i128::from(whole.parse::<u64>().ok()?) << shift) + fraction as i128;
    }
    Some(sum).filter(|&sum| sum < u64::MAX.into())
}

fn is_size(text: &str) -> bool {
    bytes(text).is_some()
}

/// In hundredths of a percent.
fn parts_of_10000(text: &str) -> Option<i128> {
    let (number, places) = [('%', 2), ('‰', 1), ('‱', 0)]
        .into_iter()
        .find_map(|(sign, places)| Some((text.strip_suffix(sign)?, places)))?;
    let (whole, fraction) = match number.split_once('.') {
        Some((whole, fraction)) => {
            (whole, Some(fraction).filter(|digits| is_digits(digits) && digits.len() <= places)?)
        }
        None => (number, ""),
    };
    let fraction = format!("0{fraction:0<places$}").parse::<i128>().ok()?;
    Some(integer(whole).filter(|&whole| whole >= 0)? * [1, 10, 100][places] + fraction)
}

pub(crate) fn span(text: &str) -> Judgement {
    expect(is_span(text), "a time span such as `90`, `5min` or `1h 30min`")
        .map_err(|problem| problem.help("the units are us, ms, s, min, h, d, w, M and y; `infinity` means no limit"))
}

/// Only in the times of a timer does systemd replace specifiers before it reads a span.
pub(super) fn timer_span(text: &str) -> Judgement {
    specifiers::known(text)?;
    if specifiers::is_used_in(text) { Ok(()) } else { span(text) }
}

pub(crate) fn size(text: &str) -> Judgement {
    expect(is_size(text), "a size such as `512M`")
        .map_err(|problem| problem.help("a unit is one capital letter: K, M, G, T, P or E"))
}

/// Here a bare number is nanoseconds.
pub(super) fn fine_span(text: &str) -> Judgement {
    span(&text.replace("nsec", "us").replace("ns", "us")).or_else(|_| span(text))
}

pub(super) fn percent(text: &str) -> Judgement {
    expect(parts_of_10000(text).is_some(), "a percentage such as `50%`")
}

pub(super) fn share(text: &str) -> Judgement {
    expect(parts_of_10000(text).is_some_and(|parts| parts <= 10000), "a percentage up to 100%")
}

pub(super) fn cpu_quota(text: &str) -> Judgement {
    percent(text)?;
    above_zero(parts_of_10000(text), "leave the value empty for no limit")
}

fn above_zero(amount: Option<i128>, help: &'static str) -> Judgement {
    if amount == Some(0) { Err(Problem::expected("above 0").code(Code::OutOfRange).help(help)) } else { Ok(()) }
}

pub(super) fn memory(text: &str) -> Judgement {
    if text == "infinity" || share(text).is_ok() {
        return Ok(());
    }
    expect(is_size(text), "a size such as `512M`, a percentage up to 100%, or `infinity`")
        .map_err(|problem| problem.help("a unit is one capital letter: K, M, G, T, P or E"))
}

/// A limit under which the processes must be able to run.
pub(super) fn memory_cap(text: &str) -> Judgement {
    const LEAST_MEANT: u64 = 65536;
    memory(text)?;
    above_zero(bytes(text).or_else(|| parts_of_10000(text)), "write `infinity` for no limit")?;
    if is_digits(text) && text.parse().is_ok_and(|bytes: u64| bytes <= LEAST_MEANT) {
        let problem = doubt(text, "a number with no unit is in bytes, and no program can run in so little memory");
        return Err(problem.help(format!("write `{text}M` for megabytes")));
    }
    Ok(())
}

pub(super) fn quota(text: &str) -> Judgement {
    expect(
        text == "off" || is_size(text) || share(text).is_ok(),
        "a size such as `5G`, a percentage up to 100%, or `off`",
    )
}

pub(super) fn concurrency(text: &str) -> Judgement {
    expect(text == "infinity" || is_unsigned_32(text), "a whole number or `infinity`")
}

pub(super) fn nice_limit(text: &str) -> Judgement {
    let amount = |part: &str| match (part.chars().next()?, integer(part)?) {
        ('+' | '-', level) => Some(20 - level).filter(|limit| (1..=40).contains(limit)),
        (_, limit) => Some(limit).filter(|&limit| limit <= 40),
    };
    limit(text, amount, "a nice level from `-20` to `+19`, a limit from 0 to 40, or two as `soft:hard`")
}

pub(super) fn count_limit(text: &str) -> Judgement {
    let amount = |part: &str| endless(part).or_else(|| integer(part).filter(|_| is_between(part, 0, u64::MAX - 1)));
    limit(text, amount, "a whole number, `infinity`, or two as `soft:hard`")
}

pub(super) fn size_limit(text: &str) -> Judgement {
    limit(text, |part| endless(part).or_else(|| bytes(part)), "a size such as `64M`, `infinity`, or two as `soft:hard`")
}

pub(super) fn span_limit(text: &str) -> Judgement {
    const WHAT: &str = "a time span, `infinity`, or two as `soft:hard`";
    // Only bare numbers are compared.
    if text.split(':').all(|part| is_digits(part) || part == "infinity") {
        return limit(text, |part| endless(part).or_else(|| part.parse().ok()), WHAT);
    }
    limit(text, |part| is_span(part).then_some(0), WHAT)
}

fn endless(text: &str) -> Option<i128> {
    (text == "infinity").then_some(i128::MAX)
}

fn limit(text: &str, amount: impl Fn(&str) -> Option<i128>, what: &'static str) -> Judgement {
    let (soft, hard) = match text.split_once(':') {
        Some((soft, hard)) => (soft, hard.strip_suffix(':').unwrap_or(hard)),
        None => (text, text),
    };
    match amount(soft).zip(amount(hard)) {
        Some((soft, hard)) if soft > hard => Err(Problem::error("the soft limit is above the hard one")),
        amounts => expect(amounts.is_some(), what),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn spans() {
        let good = ["90", "1.5h", "1min 30s", "2h30m", "5 minutes", ".5s", "infinity", "3µs"];
        sorts(span, &good, &[], &["5 mins", "-1", "5S", "1.2.3", "3.s", "s", "", "5 # five", "1,5s", "1 infinity"]);
        sorts(span, &[], &[], &["%i"]);
        assert_eq!(["90", "1.5min", "1m 30", "infinity"].map(seconds), [Some(90.0), Some(90.0), Some(90.0), None]);
        sorts(timer_span, &["%i", "%imin", "1h %I", "5min"], &[], &["%Q", "5%", "%%i", "5 mins"]);
    }

    #[test]
    fn sizes_and_percentages() {
        sorts(size, &["0", "512M", "1.5G", "1G 512M", "4 K"], &[], &["512m", "1GB", "1Gi", "lots", "-1"]);
        sorts(percent, &["50%", "12.5%", "200%", "0x10%", "+5‰"], &[], &["50", "%", "50 %", "-1%"]);
    }

    #[test]
    fn amounts_of_control_groups() {
        sorts(size, &["15E"], &[], &["16E", "1M 1G", ".5G"]);
        sorts(share, &["100%", "0.25%"], &[], &["100.01%", "0.125%"]);
        sorts(cpu_quota, &["200%"], &[], &["0%", "2"]);
        sorts(memory, &["0", "50%", "infinity"], &[], &["150%", "2Gi"]);
        sorts(memory_cap, &["1048576", "1.5G"], &["512"], &["0", "0%", "0M"]);
        sorts(quota, &["off", "5G", "5%"], &[], &["infinity"]);
        sorts(concurrency, &["0", "infinity"], &[], &["-1"]);
    }

    #[test]
    fn limits() {
        sorts(nice_limit, &["+5", "-20", "30", "+5:-5"], &[], &["50", "+20", "-5:+5"]);
        sorts(fine_span, &["50", "50ns", "1ms"], &[], &["5 mins"]);
        sorts(
            count_limit,
            &["1024", "1024:4096", "8:infinity", "010:8", "0b1: 0x10", "1:2:"],
            &[],
            &["unlimited", "64K", "9:8", "infinity:8", "1:2:3"],
        );
        sorts(size_limit, &["8M:16M"], &[], &["8m", "2G:1M"]);
        sorts(span_limit, &["1s: infinity"], &[], &["9:8"]);
    }
}
