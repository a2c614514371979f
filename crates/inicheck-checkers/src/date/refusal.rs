//! The problems of a text that is no date.

use crate::Problem;

pub(super) fn refusal(help: impl Into<String>) -> Problem {
    Problem::expected("a date").help(help.into())
}

pub(super) fn unreadable() -> Problem {
    refusal("write a year, a month and a day, like `2019-10-01` or `2019-10-01 15:00`")
}
