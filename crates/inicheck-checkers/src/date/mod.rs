//! `datetime` and `datetimeorderedpair`. Nothing here depends on the clock, the machine's zone or its locale.

mod calendar;
mod clock;
mod pair;
mod token;

use chrono::{Datelike, NaiveDateTime, NaiveTime, TimeDelta, Timelike, Utc};
use inicheck_core::{Code, DateOrder, Value};

use crate::{Checker, Context, Problem, Shape};

pub(crate) struct DateTime {
    pub is_paired: bool,
}

impl Checker for DateTime {
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        parse_date(text, context.date_order()).map(Value::DateTime)
    }

    fn check(&self, value: &Value, context: &Context<'_>) -> Result<(), Problem> {
        match value {
            Value::DateTime(moment) if self.is_paired => pair::check_order(*moment, context),
            _ => Ok(()),
        }
    }

    fn shape(&self) -> Shape {
        Shape::Number
    }

    fn only_casts(&self) -> bool {
        !self.is_paired
    }
}

/// Reads a date. One that is only worth a warning is the value of its problem.
pub fn parse_date(text: &str, order: Option<DateOrder>) -> Result<NaiveDateTime, Problem> {
    if let Some(moment) = east_asian(text) {
        return Ok(moment);
    }
    let mut tokens = token::split(text).ok_or_else(unreadable)?;
    let (time, offset) = clock::take_time(&mut tokens)?;
    let (day, is_day_first) = calendar::read_day(&tokens, order)?;
    let moment = day.and_time(time).checked_sub_signed(TimeDelta::minutes(offset));
    let moment = moment.filter(|moment| (1..=9999).contains(&moment.year())).ok_or_else(unreadable)?;
    if let Some(weekday) = calendar::weekday(&tokens).filter(|weekday| *weekday != day.weekday()) {
        return Err(Problem::warning(format!("{day} is a {}, not a {weekday}", day.weekday())).with_value(moment));
    }
    if is_day_first {
        let message =
            format!("this date can only be day first, so it is read as {day}; others like it are month first");
        let help = format!("write it as `{day}`, or set `date_order: dmy` in the master");
        return Err(Problem::warning(message).code(Code::DayFirst).help(help).with_value(moment));
    }
    Ok(moment)
}

fn refusal(help: impl Into<String>) -> Problem {
    Problem::expected("a date").help(help.into())
}

fn unreadable() -> Problem {
    refusal("write a year, a month and a day, like `2019-10-01` or `2019-10-01 15:00`")
}

/// `2019年10月01日`, with or without `15时00分00秒`. Only this exact shape goes to dateparser, which in others takes
/// missing parts from the clock, reads unknown zones as UTC, and panics on large offsets.
fn east_asian(text: &str) -> Option<NaiveDateTime> {
    if text.is_ascii() {
        return None;
    }
    let shape: String = text.chars().map(|c| if c.is_ascii_digit() { '0' } else { c }).collect();
    let is_vetted =
        matches!(shape.as_str(), "0000年00月00日" | "0000年00月00日00时00分00秒") && !text.starts_with("0000");
    let moment = is_vetted.then(|| dateparser::parse_with(text, &Utc, NaiveTime::MIN).ok())??.naive_utc();
    // It takes a 60th second for a leap second, which no other form allows.
    (moment.nanosecond() == 0).then_some(moment)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> String {
        parse_date(text, None).map_or_else(|problem| format!("{problem:?}"), |moment| moment.to_string())
    }

    #[test]
    fn a_day_is_read_in_its_usual_spellings() {
        #[rustfmt::skip]
        let spellings = [
            "2019-10-01", "2019-10-1", "2019/10/01", "2019.10.01", "20191001", "10-01-2019", "10/1/19", "Oct 1 2019",
            "October 1st, 2019", "1 Oct. 2019", "01-OCT-19", "01Oct2019", "1st of October 2019", "2019 Oct 1",
            "Tuesday, October 1, 2019", "2019-10-01 UTC", "2019年10月01日", "2019\u{2011}10\u{2011}01", "10 01 2019",
        ];
        for text in spellings {
            assert_eq!(read(text), "2019-10-01 00:00:00", "{text}");
        }
    }

    #[test]
    fn a_time_is_read_and_its_zone_converted() {
        #[rustfmt::skip]
        let spellings = [
            "2019-10-01T15:00:00Z", "2019-10-01_15:00", "10/01/2019 3pm", "Oct 1, 2019 at 3:00 P.M.", "15:00 Oct 1 2019",
            "20191001T150000", "20191001 1500", "201910011500", "2019-10-01 08:00 MST", "2019-10-01 08:00 UTC-7",
            "2019-10-01 20:30+05:30", "2019-10-01 17:00:00.000 +0200", "Tue Oct 1 09:00:00 MDT 2019", "2019-10-01T15",
        ];
        for text in spellings {
            assert_eq!(read(text), "2019-10-01 15:00:00", "{text}");
        }
        assert!(read("Friday October 1 2019").contains("2019-10-01 is a Tue, not a Fri"));
        assert_eq!(read("2019-10-01 12:30 am"), "2019-10-01 00:30:00");
        assert_eq!(read("2019-10-01 15:00:01.25"), "2019-10-01 15:00:01.250");
    }

    #[test]
    fn nothing_is_guessed() {
        #[rustfmt::skip]
        let refused = [
            "04-01", "2019.10", "Oct 2019", "15:00", "2018", "1569942000", "today", "2019-02-29", "2019-13-01",
            "2019-10-01 24:00", "2019-10-01 15:60", "2019-10-01 13 pm", "2019-10-01 15:00 +2500", "2019-10-01 15:00 IST",
            "01.02.2019", "2019-10-01 15:00 16:00", "0000-01-01", "10/01/219", "2019-10-01 7", "2019年13月01日", "",
            "2019-10-01 15:00 MST+1", "2019-10-01;", "2019-10-01-", "2019-10-01 12:00-13:00", "2019年10月01日15时00分60秒",
        ];
        for text in refused {
            assert!(
                parse_date(text, None).is_err_and(|problem| problem.parts().value.is_none()),
                "{text}: {}",
                read(text)
            );
        }
    }

    #[test]
    fn the_date_order_settles_both_doubts() {
        let read = |text, order| parse_date(text, Some(order)).map(|moment| moment.date().to_string()).ok();
        assert_eq!(read("01.02.2019", DateOrder::DayFirst).as_deref(), Some("2019-02-01"));
        assert_eq!(read("01.02.2019", DateOrder::MonthFirst).as_deref(), Some("2019-01-02"));
        assert_eq!(read("13/01/2019", DateOrder::DayFirst).as_deref(), Some("2019-01-13"));
        assert_eq!(read("13/01/2019", DateOrder::MonthFirst), None);
    }
}
