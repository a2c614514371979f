//! Time spans, sizes, percentages and resource limits.

use inicheck::Problem;

use super::numbers::{integer, is_between};
use super::specifiers;
use crate::form::{Judgement, expect, is_among, is_digits};

const TIME_UNITS: &str = "usec us µs μs msec ms seconds second sec s minutes minute min m hours hour hr h \
                          days day d weeks week w months month M years year y";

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

fn is_span(text: &str) -> bool {
    let is_term =
        |&(number, unit): &(&str, &str)| !number.ends_with('.') && (unit.is_empty() || is_among(unit, TIME_UNITS));
    text.trim_ascii() == "infinity" || terms(text).is_some_and(|terms| terms.iter().all(is_term))
}

fn is_size(text: &str) -> bool {
    terms(text).is_some_and(|terms| terms.iter().all(|(_, unit)| unit.is_empty() || is_among(unit, "B K M G T P E")))
}

pub(super) fn span(text: &str) -> Judgement {
    expect(is_span(text), "a time span such as `90`, `5min` or `1h 30min`")
        .map_err(|problem| problem.help("the units are us, ms, s, min, h, d, w, M and y; `infinity` is no limit"))
}

/// Only in the times of a timer does systemd replace specifiers before it reads a span.
pub(super) fn timer_span(text: &str) -> Judgement {
    specifiers::known(text)?;
    if specifiers::is_used_in(text) { Ok(()) } else { span(text) }
}

pub(super) fn size(text: &str) -> Judgement {
    expect(is_size(text), "a size such as `512M`")
        .map_err(|problem| problem.help("a unit is one capital letter: K, M, G, T, P or E"))
}

pub(super) fn percent(text: &str) -> Judgement {
    let is_number = |number: &str| {
        let (whole, fraction) = number.split_once('.').unwrap_or((number, "0"));
        is_between(whole, 0, u64::MAX) && is_digits(fraction)
    };
    expect(text.strip_suffix(['%', '‰', '‱']).is_some_and(is_number), "a percentage such as `50%`")
}

pub(super) fn count_limit(text: &str) -> Judgement {
    let what = "a whole number, `infinity`, or two as `soft:hard`";
    limit(text, |part| is_between(part, 0, u64::MAX), integer, what)
}

pub(super) fn size_limit(text: &str) -> Judgement {
    limit(text, is_size, decimal, "a size such as `64M`, `infinity`, or two as `soft:hard`")
}

pub(super) fn span_limit(text: &str) -> Judgement {
    limit(text, is_span, decimal, "a time span, `infinity`, or two as `soft:hard`")
}

fn decimal(text: &str) -> Option<i128> {
    text.parse().ok()
}

/// `number` gives the amounts that can be compared.
fn limit(text: &str, is_amount: fn(&str) -> bool, number: fn(&str) -> Option<i128>, what: &'static str) -> Judgement {
    let (soft, hard) = match text.split_once(':') {
        Some((soft, hard)) => (soft, hard.strip_suffix(':').unwrap_or(hard)),
        None => (text, text),
    };
    expect([soft, hard].iter().all(|&part| part == "infinity" || is_amount(part)), what)?;
    let amount = |part: &str| if part == "infinity" { Some(i128::MAX) } else { number(part) };
    match amount(soft).zip(amount(hard)) {
        Some((soft, hard)) if soft > hard => Err(Problem::error("the soft limit is above the hard one")),
        _ => Ok(()),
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
        sorts(timer_span, &["%i", "%imin", "1h %I", "5min"], &[], &["%Q", "5%", "%%i", "5 mins"]);
    }

    #[test]
    fn sizes_and_percentages() {
        sorts(size, &["0", "512M", "1.5G", "1G 512M", "4 K"], &[], &["512m", "1GB", "1Gi", "lots", "-1"]);
        sorts(percent, &["50%", "12.5%", "200%", "0x10%", "+5‰"], &[], &["50", "%", "50 %", "-1%"]);
    }

    #[test]
    fn limits() {
        sorts(
            count_limit,
            &["1024", "1024:4096", "8:infinity", "010:8", "0b1: 0x10", "1:2:"],
            &[],
            &["unlimited", "64K", "9:8", "infinity:8", "1:2:3"],
        );
        sorts(size_limit, &["8M:16M"], &[], &["8m"]);
        sorts(span_limit, &["1s: infinity"], &[], &["9:8"]);
    }
}
