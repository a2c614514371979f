//! The time of day and its zone.

use chrono::NaiveTime;

use super::refusal::refusal;
use super::token::Token::{Digits, Mark, Word};
use super::token::{Token, Tokens, is_among, number};
use super::zone::Zone;
use crate::Problem;

/// The digits of an hour, a minute, a second and its fraction.
type Clock<'a> = [&'a str; 4];

/// Takes the time and the zone out of `tokens`, which leaves the day.
pub(super) fn take_time(tokens: &mut Tokens<'_>) -> Result<(NaiveTime, Zone), Problem> {
    if let Some(&Digits(digits)) =
        tokens.first().filter(|first| matches!(first, Digits(d) if matches!(d.len(), 12 | 14)))
    {
        tokens[0] = Digits(&digits[..8]);
        tokens.insert(1, Digits(&digits[8..]));
    }
    let found = (0..tokens.len()).find_map(|start| clock(tokens, start).map(|(clock, length)| (start, clock, length)));
    let Some((start, clock, length)) = found else {
        let zone = tokens.last().and_then(Zone::named);
        tokens.truncate(tokens.len() - usize::from(zone.is_some()));
        return Ok((NaiveTime::MIN, zone.unwrap_or(Zone::UTC)));
    };
    let half = half_of_day(&tokens[start + length..]);
    let end = start + length + half.map_or(0, |(_, length)| length);
    let (zone, zone_length) = zone(&tokens[end..], start > 0)?;
    let time = time_of_day(clock, half.map(|(is_afternoon, _)| is_afternoon))?;
    let has_joint =
        start > 0 && matches!(tokens[start - 1], Mark('_' | '-' | ',') | Word("T" | "t" | "at" | "At" | "AT"));
    tokens.drain(start - usize::from(has_joint)..end + zone_length);
    Ok((time, zone))
}

/// The clock at `start`, and the number of its tokens.
fn clock<'a>(tokens: &[Token<'a>], start: usize) -> Option<(Clock<'a>, usize)> {
    let follows_day = match tokens[..start] {
        [.., Word("T" | "t")] => true,
        [Digits(day)] | [Digits(day), Mark('_' | '-')] => day.len() == 8,
        [Digits(year), Mark(_), Digits(_), Mark(_), Digits(_)] => year.len() == 4,
        _ => false,
    };
    Some(match tokens[start..] {
        [Digits(h), Mark(':'), Digits(m), Mark(':'), Digits(s), Mark('.'), Digits(f), ..] => ([h, m, s, f], 7),
        [Digits(h), Mark(':'), Digits(m), Mark(':'), Digits(s), ..] => ([h, m, s, ""], 5),
        [Digits(h), Mark(':'), Digits(m), ..] => ([h, m, "", ""], 3),
        [Digits(h), ref rest @ ..] if half_of_day(rest).is_some() => ([h, "", "", ""], 1),
        [Digits(d), ..] if follows_day && matches!(d.len(), 4 | 6) => ([&d[..2], &d[2..4], &d[4..], ""], 1),
        [Digits(h), ..] if follows_day && h.len() == 2 && matches!(tokens[start - 1], Word(_)) => ([h, "", "", ""], 1),
        [Word(word), ..] if is_among(word, &["noon"]) => (["12", "", "", ""], 1),
        _ => return None,
    })
}

/// Whether `am` or `pm` starts `tokens`: true for `pm`, and the number of its tokens.
fn half_of_day(tokens: &[Token<'_>]) -> Option<(bool, usize)> {
    let (word, length) = match *tokens {
        [Word(word), ..] if is_among(word, &["am", "pm"]) => (word, 1),
        [Word(word), Mark('.'), Word("m" | "M"), ref rest @ ..] if is_among(word, &["a", "p"]) => {
            (word, 3 + usize::from(rest.first() == Some(&Mark('.'))))
        }
        _ => return None,
    };
    Some((word.starts_with(['p', 'P']), length))
}

fn time_of_day([hour, minute, second, fraction]: Clock<'_>, is_afternoon: Option<bool>) -> Result<NaiveTime, Problem> {
    let part = |digits: &str| match digits.len() {
        0 => 0,
        1 | 2 => number(digits),
        _ => u32::MAX,
    };
    let hour = match (part(hour), is_afternoon) {
        (24, None) => return Err(refusal("hours go from 0 to 23; write `00:00` of the next day")),
        (hour, None) | (hour @ 0, Some(false)) => hour,
        (hour @ 1..=12, Some(is_afternoon)) => hour % 12 + if is_afternoon { 12 } else { 0 },
        _ => return Err(refusal("with am or pm, hours go from 1 to 12")),
    };
    let nanos = fraction.bytes().chain([b'0'; 9]).take(9).fold(0, |nanos, digit| nanos * 10 + u32::from(digit - b'0'));
    NaiveTime::from_hms_nano_opt(hour, part(minute), part(second), nanos)
        .ok_or_else(|| refusal("there is no such time of day"))
}

/// The zone at the start of `tokens`, and the number of its tokens.
fn zone(tokens: &[Token<'_>], follows_day: bool) -> Result<(Zone, usize), Problem> {
    let named = tokens.first().and_then(Zone::named);
    let skipped = usize::from(named.is_some());
    let (sign, hours, minutes, length) = match tokens[skipped..] {
        [Mark(sign @ ('+' | '-')), Digits(h), Mark(':'), Digits(m), ..] => (sign, h, m, 4),
        [Mark(sign @ ('+' | '-')), Digits(d), ..] if d.len() == 4 => (sign, &d[..2], &d[2..], 2),
        [Mark(sign @ ('+' | '-')), Digits(h), ..] => (sign, h, "0", 2),
        [Word(word), ..] if follows_day && named.is_none() => {
            return Err(refusal(format!("`{word}` is not a known zone; write an offset, such as `-07:00`")));
        }
        _ => return Ok((named.unwrap_or(Zone::UTC), skipped)),
    };
    if named.is_some_and(|zone| zone.minutes_east != 0) {
        return Err(refusal("write either the name of a zone or an offset, not both"));
    }
    if number(hours) > if sign == '-' { 12 } else { 14 } || number(minutes) > 59 {
        return Err(refusal("no zone has this offset; offsets go from `-12:00` to `+14:00`"));
    }
    let offset = i64::from(number(hours) * 60 + number(minutes));
    Ok((Zone::at(if sign == '-' { -offset } else { offset }), skipped + length))
}
