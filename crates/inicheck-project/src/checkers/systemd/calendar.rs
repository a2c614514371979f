//! Calendar events: `[weekdays] [year-month-day] [hour:minute:second] [zone]`, or a word such as `daily`.

use std::ops::RangeInclusive;

use inicheck::Problem;

use crate::checkers::form::{Judgement, is_among, is_digits};

const WORDS: &str = "minutely hourly daily weekly monthly quarterly yearly annually anually \
                     semiannually semi-annually biannually bi-annually";
const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

pub(super) fn event(text: &str) -> Judgement {
    let mut parts: Vec<&str> = text.split_whitespace().collect();
    if parts.len() > 1 {
        parts.pop_if(|last| may_be_zone(last));
    }
    // A specifier can stand for any part.
    if text.contains('%') || is_event(&parts) {
        return Ok(());
    }
    Err(Problem::expected("a calendar event such as `daily` or `Mon..Fri *-*-* 08:30`")
        .help("the order is weekdays, year-month-day, hour:minute:second; `0/15` is every 15th, and `1..5` a range"))
}

/// Which zones there are depends on the machine.
fn may_be_zone(word: &str) -> bool {
    let is_named = word.starts_with(|c: char| c.is_ascii_uppercase()) || word.eq_ignore_ascii_case("utc");
    is_named && !is_weekdays(word) && !is_among(word, "AM PM")
}

fn is_event(parts: &[&str]) -> bool {
    if matches!(parts, [word] if is_among(&word.to_ascii_lowercase(), WORDS)) {
        return true;
    }
    let mut rest = parts.iter().peekable();
    for is_part in [is_weekdays, is_date, is_time] {
        rest.next_if(|part| is_part(part));
    }
    !parts.is_empty() && rest.next().is_none()
}

fn is_weekdays(text: &str) -> bool {
    let day =
        |name: &str| WEEKDAYS.iter().position(|day| [day, &day[..3]].iter().any(|day| day.eq_ignore_ascii_case(name)));
    text.strip_suffix(',').unwrap_or(text).split(',').all(|range| {
        let (first, last) = range.split_once("..").or_else(|| range.split_once('-')).unwrap_or((range, range));
        day(first).zip(day(last)).is_some_and(|(first, last)| first <= last)
    })
}

fn is_date(text: &str) -> bool {
    if let Some(seconds) = text.strip_prefix('@') {
        return is_digits(seconds);
    }
    let Some((before, day)) = text.rsplit_once(['-', '~']) else { return false };
    let (year, month) = before.split_once('-').unwrap_or(("*", before));
    (is_field(year, 1970..=2199) || is_field(year, 0..=99)) && is_field(month, 1..=12) && is_field(day, 1..=31)
}

fn is_time(text: &str) -> bool {
    let Some((hour, rest)) = text.split_once(':') else { return false };
    let (minute, second) = rest.split_once(':').unwrap_or((rest, "0"));
    is_field(hour, 0..=23) && is_field(minute, 0..=59) && is_list(second, &(0..=59), true)
}

fn is_field(text: &str, range: RangeInclusive<u32>) -> bool {
    is_list(text, &range, false)
}

/// `*`, or a list of `first`, `first..last` and either with a `/step`.
fn is_list(text: &str, range: &RangeInclusive<u32>, has_fractions: bool) -> bool {
    let number = |text: &str| {
        let (whole, fraction) = text.split_once('.').filter(|_| has_fractions).unwrap_or((text, "0"));
        whole.parse::<u32>().ok().filter(|_| is_digits(whole) && is_digits(fraction))
    };
    let is_element = |element: &str| {
        let (span, step) = element.split_once('/').unwrap_or((element, "1"));
        let (first, last) = span.split_once("..").unwrap_or((span, span));
        let (Some(first), Some(last), Some(stride)) = (number(first), number(last), number(step)) else { return false };
        let is_stride = (stride > 0 || step.contains('.')) && stride <= range.end() - range.start();
        range.contains(&first) && range.contains(&last) && first <= last && is_stride
    };
    text == "*" || text.split(',').all(is_element)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::checkers::form::testing::sorts;

    #[test]
    fn events() {
        let good = [
            "Daily",
            "weekly UTC",
            "Sat,Sun",
            "Mon-Fri 9:00",
            "mon..wed,Friday *-*-* 8,20:30:00.5",
            "*:0/15",
            "12-25",
            "*-02~03",
            "Mon *-05~07/1",
            "2030-1-1 Europe/Oslo",
            "0..23/2:00",
            "@1700000000",
            "Wed, 17:48",
            "%i",
        ];
        let bad = [
            "every day",
            "24:00",
            "*:*/5",
            "*:0/60",
            "0 3 * * *",
            "Fri..Mon",
            "daily 03:00",
            "*-13-01",
            "8:00 AM",
            "5min",
            "03:00 Mon",
            "",
            "*",
            "Mon, Tue 10:00",
        ];
        sorts(event, &good, &[], &bad);
    }
}
