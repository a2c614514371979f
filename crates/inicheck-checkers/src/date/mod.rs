//! `date`, `datetime` and `datetimeorderedpair`. Nothing here depends on the clock, the machine's zone or its locale.

mod calendar;
mod clock;
mod pair;
mod partner;
mod refusal;
mod token;
mod zone;

use calendar::Order;
use chrono::{Datelike, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Timelike, Utc, Weekday};
use inicheck_core::{Code, DateOrder, Severity, Value};
pub use partner::has_partner;
use refusal::{refusal, unreadable};
use zone::{Ambiguous, Zone};

use crate::{Checker, Context, Problem, Shape};

pub(crate) struct DateTime {
    pub is_paired: bool,
}

impl Checker for DateTime {
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        let reading = Reading::of(text, context.date_order())?;
        match reading.mistake().or_else(|| reading.doubt()) {
            Some(problem) => Err(problem.with_value(reading.moment)),
            None => Ok(Value::DateTime(reading.moment)),
        }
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

/// A `date`, which has no time of day.
pub(crate) struct Date;

impl Checker for Date {
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        if Reading::of(text, context.date_order())?.moment.time() != NaiveTime::MIN {
            return Err(Problem::expected("a date with no time"));
        }
        DateTime { is_paired: false }.cast(text, context)
    }

    fn shape(&self) -> Shape {
        Shape::Number
    }

    fn only_casts(&self) -> bool {
        true
    }
}

/// Reads a date. If the date only deserves a warning, the [`Problem`] contains its value. Unlike the checker, this
/// function does not report a date that could be day first, or a zone name that has one usual meaning among several.
pub fn parse_date(text: &str, order: Option<DateOrder>) -> Result<NaiveDateTime, Problem> {
    let reading = Reading::of(text, order)?;
    if reading.zone.ambiguous.is_some_and(Ambiguous::needs_warning) {
        return Err(refusal("its zone has several meanings; write an offset, such as `+05:30`"));
    }
    reading.mistake().map_or(Ok(reading.moment), |problem| Err(problem.with_value(reading.moment)))
}

/// A date, and how it was arrived at.
struct Reading {
    /// In UTC.
    moment: NaiveDateTime,
    /// In its own zone.
    day: NaiveDate,
    order: Order,
    weekday: Option<Weekday>,
    zone: Zone,
}

impl Reading {
    fn of(text: &str, order: Option<DateOrder>) -> Result<Self, Problem> {
        if let Some(moment) = east_asian(text) {
            return Ok(Reading { moment, day: moment.date(), order: Order::Certain, weekday: None, zone: Zone::UTC });
        }
        let mut tokens = token::split(text).ok_or_else(unreadable)?;
        let (time, zone) = clock::take_time(&mut tokens)?;
        let (day, order) = calendar::read_day(&tokens, order)?;
        let moment = day.and_time(time).checked_sub_signed(TimeDelta::minutes(zone.minutes_east));
        let moment = moment.filter(|moment| (1..=9999).contains(&moment.year())).ok_or_else(unreadable)?;
        Ok(Reading { moment, day, order, weekday: calendar::weekday(&tokens), zone })
    }

    /// What is probably a mistake.
    fn mistake(&self) -> Option<Problem> {
        let day = self.day;
        if let Some(weekday) = self.weekday.filter(|weekday| *weekday != day.weekday()) {
            return Some(Problem::warning(format!("{day} is a {}, not a {weekday}", day.weekday())));
        }
        (self.order == Order::ForcedDayFirst).then(|| {
            let message = format!(
                "this date can only be day first, so it is read as {day}; other dates of this form are read \
                    month first"
            );
            let help = format!("write it as `{day}`, or set `date_order: dmy` in the master");
            Problem::warning(message).code(Code::DayFirst).help(help)
        })
    }

    /// What its writer may have meant otherwise.
    fn doubt(&self) -> Option<Problem> {
        self.zone.ambiguous.map(Ambiguous::warning).or_else(|| self.month_first_note())
    }

    fn month_first_note(&self) -> Option<Problem> {
        let day = Some(self.day).filter(|_| self.order == Order::AssumedMonthFirst)?;
        let swapped = NaiveDate::from_ymd_opt(day.year(), day.day(), day.month())?;
        let (read, other) = (day.format("%B %-d, %Y"), swapped.format("%B %-d"));
        let message = format!("this date is read month first, as {read}; day first, it would be {other}");
        let help = format!("write it as `{day}` or `{swapped}`, or set `date_order` to `mdy` or `dmy` in the master");
        Some(Problem::error(message).severity(Severity::Note).code(Code::AmbiguousDate).help(help))
    }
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
    fn only_what_has_two_readings_is_doubted() {
        let doubt = |text: &str, order| Reading::of(text, order).unwrap().doubt().map(|problem| problem.parts().code);
        for text in ["05/03/2024", "5-3-24", "12/01/2024 15:00 MST", "05 03 2024"] {
            assert_eq!(doubt(text, None), Some(Code::AmbiguousDate), "{text}");
            assert_eq!(
                (doubt(text, Some(DateOrder::DayFirst)), doubt(text, Some(DateOrder::MonthFirst))),
                (None, None)
            );
        }
        for text in ["05/05/2024", "05/13/2024", "13.05.2024", "2024/05/03", "20240503", "3 May 2024"] {
            assert_eq!(doubt(text, None), None, "{text}");
        }
        for text in ["2024-05-03 12:00 CST", "2024-05-03 cdt", "Fri May 3 12:00:00 BST 2024", "5/3/24 1pm IST"] {
            assert_eq!(doubt(text, None), Some(Code::AmbiguousZone), "{text}");
        }
        for zone in ["UTC", "GMT", "MST", "EST", "PST", "CET", "-06:00"] {
            assert_eq!(doubt(&format!("2024-05-03 12:00 {zone}"), None), None, "{zone}");
        }
        assert_eq!(read("05/03/2024 12:00 CST"), "2024-05-03 18:00:00");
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
