//! The year, the month and the day.

use chrono::{Month, NaiveDate, Weekday};
use inicheck_core::DateOrder;
use smallvec::SmallVec;

use super::refusal::{refusal, unreadable};
use super::token::Token::{Digits, Mark, Word};
use super::token::{Token, is_among, number};
use crate::Problem;

#[derive(Clone, Copy)]
enum Part<'a> {
    Number(&'a str),
    Month(u32),
}

/// What settled which number is the day.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    /// The form, the numbers or the master.
    Certain,
    /// It had to be read day first, in a form that is otherwise month first.
    ForcedDayFirst,
    /// It is read month first, and would be another date day first.
    AssumedMonthFirst,
}

pub(super) fn read_day(tokens: &[Token<'_>], order: Option<DateOrder>) -> Result<(NaiveDate, Order), Problem> {
    use Part::Number;
    let mut found_order = Order::Certain;
    let (year, month, day) = match parts(tokens).ok_or_else(unreadable)?[..] {
        [Number(d)] if d.len() == 8 => (&d[..4], number(&d[4..6]), number(&d[6..])),
        [Number(y), Number(m), Number(d)] if y.len() == 4 && m.len() <= 2 && d.len() <= 2 => (y, number(m), number(d)),
        [Number(y), Part::Month(m), Number(d)] if y.len() == 4 && d.len() <= 2 => (y, m, number(d)),
        [Number(d), Part::Month(m), Number(y)] | [Part::Month(m), Number(d), Number(y)] if d.len() <= 2 => {
            (y, m, number(d))
        }
        [Number(first), Number(second), Number(y)] if first.len() <= 2 && second.len() <= 2 => {
            let (first, second, is_dotted) = (number(first), number(second), tokens.contains(&Mark('.')));
            match order {
                Some(DateOrder::DayFirst) => (y, second, first),
                Some(_) => (y, first, second),
                None if first > 12 && second <= 12 => {
                    // `19-10-01` could as well start with its year.
                    if y.len() == 2 && !is_dotted && number(y) <= 31 && tokens.contains(&Mark('-')) {
                        return Err(refusal("it is ambiguous; write the year first, with four digits"));
                    }
                    found_order = if is_dotted { Order::Certain } else { Order::ForcedDayFirst };
                    (y, second, first)
                }
                None if is_dotted && first != second && second <= 12 => {
                    return Err(refusal(
                        "it is ambiguous, and could be day first or month first; write it like `2019-10-01`, or set \
                            `date_order` in the master",
                    ));
                }
                None if first != second && second <= 12 => {
                    found_order = Order::AssumedMonthFirst;
                    (y, first, second)
                }
                None => (y, first, second),
            }
        }
        [_, _, _, _, ..] => return Err(refusal("write its time with a colon, like `15:00` or `3:30 pm`")),
        _ => return Err(unreadable()),
    };
    let year = match (year.len(), number(year) as i32) {
        (4, year) => year,
        // The pivot of POSIX's strptime, which unlike a sliding window does not depend on the clock.
        (2, year) => year + if year >= 69 { 1900 } else { 2000 },
        _ => return Err(refusal("write the year with four digits")),
    };
    NaiveDate::from_ymd_opt(year, month, day).map(|date| (date, found_order)).ok_or_else(|| match (month, order) {
        (1..=12, _) => refusal(format!("month {month} of {year} has no day {day}")),
        (_, Some(DateOrder::DayFirst)) => {
            refusal(format!("there is no month {month}; the master's `date_order` is dmy"))
        }
        (_, Some(_)) => refusal(format!("there is no month {month}; the master's `date_order` is mdy")),
        (_, None) => refusal(format!("there is no month {month}")),
    })
}

/// The day of the week, if one is named.
pub(super) fn weekday(tokens: &[Token<'_>]) -> Option<Weekday> {
    tokens.iter().find_map(|token| if let Word(word) = token { word.parse().ok() } else { None })
}

/// The numbers and the month's name, without the marks and the words that only join them.
fn parts<'a>(tokens: &[Token<'a>]) -> Option<SmallVec<[Part<'a>; 4]>> {
    let mut parts = SmallVec::new();
    for (index, token) in tokens.iter().enumerate() {
        let before = index.checked_sub(1).map(|index| tokens[index]);
        let is_inside = before.is_some() && index + 1 < tokens.len();
        match (*token, before) {
            (Digits(digits), _) => parts.push(Part::Number(digits)),
            (Mark(','), _) | (Mark('-' | '/' | '.' | '_'), Some(Digits(_) | Word(_))) if is_inside => {}
            (Mark(_), _) => return None,
            (Word(word), Some(Digits(_))) if is_among(word, &["st", "nd", "rd", "th"]) => {}
            (Word(word), _)
                if is_among(word, &["of", "the", "tues", "thur", "thurs"]) || word.parse::<Weekday>().is_ok() => {}
            (Word(word), _) if is_among(word, &["sept"]) => parts.push(Part::Month(9)),
            (Word(word), _) => parts.push(Part::Month(word.parse::<Month>().ok()?.number_from_month())),
        }
    }
    Some(parts)
}
