//! Calendar events: `[weekdays] [year-month-day] [hour:minute:second] [zone]`, or a word such as `daily`.

use std::convert::identity;
use std::ops::RangeInclusive;

use inicheck::Problem;

use super::specifiers;
use crate::form::{Judgement, doubt, is_among, is_digits};
use crate::zones;

const WORDS: &str = "minutely hourly daily weekly monthly quarterly yearly annually anually \
                     semiannually semi-annually biannually bi-annually";
/// systemd takes `UTC` and the short names of the machine's own zone in any case. These are the common ones.
const SHORT_ZONES: &str =
    "utc gmt bst wet west cet cest eet eest msk ist jst kst aest aedt est edt cst cdt mst mdt pst pdt";
const YEARS: RangeInclusive<u32> = 1970..=2199;
const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

pub(super) fn event(text: &str) -> Judgement {
    let unspaced = text.split_once('@').map(|(before, seconds)| [before, "@", seconds.trim_ascii_start()].concat());
    let mut parts: Vec<&str> = unspaced.as_deref().unwrap_or(text).split_whitespace().collect();
    let zone = if parts.len() > 1 { parts.pop_if(|last| may_be_zone(last)) } else { None };
    // A specifier can stand for any part.
    specifiers::known(text)?;
    if specifiers::is_used_in(text) {
        return Ok(());
    }
    if is_event(&parts) {
        return zone.map_or(Ok(()), |zone| known_zone(text, zone));
    }
    Err(Problem::expected("a calendar event such as `daily` or `Mon..Fri *-*-* 08:30`")
        .help("the order is weekdays, year-month-day, hour:minute:second; `0/15` is every 15th, and `1..5` a range"))
}

/// The machine may have a newer list of zones, or call its own by a short name.
fn known_zone(text: &str, zone: &str) -> Judgement {
    let name = zone.strip_prefix("posix/").or_else(|| zone.strip_prefix("right/")).unwrap_or(zone);
    let is_short = (3..=5).contains(&name.len()) && name.bytes().all(|byte| byte.is_ascii_uppercase())
        || is_among(&name.to_ascii_lowercase(), SHORT_ZONES);
    if is_short || is_among(name, "localtime posixrules") || zones::find(name) == Some(name) {
        return Ok(());
    }
    let problem = doubt(text, format!("`{zone}` is not a known time zone, so systemd ignores this time"));
    Err(problem.help_if(zones::suggestion(name)))
}

fn may_be_zone(word: &str) -> bool {
    let is_named = word.starts_with(|c: char| c.is_ascii_uppercase())
        || word.starts_with("posix/")
        || word.starts_with("right/")
        || is_among(word, "localtime posixrules")
        || is_among(&word.to_ascii_lowercase(), SHORT_ZONES);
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
        return is_digits(seconds.strip_prefix('+').unwrap_or(seconds));
    }
    let Some((before, day)) = text.rsplit_once(['-', '~']) else { return false };
    let (year, month) = before.split_once('-').unwrap_or(("*", before));
    is_list(year, &YEARS, full_year, false) && is_field(month, 1..=12) && is_field(day, 1..=31)
}

fn is_time(text: &str) -> bool {
    let Some((hour, rest)) = text.split_once(':') else { return false };
    let (minute, second) = rest.split_once(':').unwrap_or((rest, "0"));
    is_field(hour, 0..=23) && is_field(minute, 0..=59) && is_list(second, &(0..=59), identity, true)
}

/// Two digits are a year from 1970 to 2069.
fn full_year(year: u32) -> u32 {
    match year {
        0..70 => year + 2000,
        70..100 => year + 1900,
        _ => year,
    }
}

fn is_field(text: &str, range: RangeInclusive<u32>) -> bool {
    is_list(text, &range, identity, false)
}

/// `*`, or a list of `first`, `first..last` and either with a `/step`. `meant` completes `first` and `last`.
fn is_list(text: &str, range: &RangeInclusive<u32>, meant: fn(u32) -> u32, has_fractions: bool) -> bool {
    let number = |text: &str| {
        let (whole, fraction) = text.split_once('.').filter(|_| has_fractions).unwrap_or((text, "0"));
        whole.parse::<u32>().ok().filter(|_| is_digits(whole) && is_digits(fraction))
    };
    let is_element = |element: &str| {
        let (span, step) = element.split_once('/').unwrap_or((element, "1"));
        let (first, last) = span.split_once("..").unwrap_or((span, span));
        let (Some(first), Some(last), Some(stride)) = (number(first), number(last), number(step)) else { return false };
        let (first, last) = (meant(first), meant(last));
        // A range ends at its last step, however long the steps are.
        let reached = last - last.saturating_sub(first) % stride.max(1);
        let is_stride =
            (stride > 0 || step.contains('.')) && (span.contains("..") || stride <= range.end() - range.start());
        range.contains(&first) && range.contains(&reached) && first <= last && is_stride
    };
    text == "*" || text.split(',').all(is_element)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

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
            "12:00 posix/Europe/Oslo",
            "daily right/UTC",
            "12:00 cet",
            "24,2025..30-1-1",
            "70..69-1-1",
            "*-1..5/100-1",
            "*:0..60/25",
            "*:*:0.5..3.5/0.25",
            "Mon @ +5",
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
            "12:00 europe/oslo",
            "*:0/0",
            "*:0.5",
        ];
        sorts(event, &good, &["12:00 Europe/Olso", "daily Europe/oslo", "9:00 UTC+2"], &bad);
    }
}
