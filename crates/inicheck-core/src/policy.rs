//! The choices that a master makes for all of its items.

/// How to read a date whose day and month are both numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum DateOrder {
    /// `01/02/2019` is the second of January.
    MonthFirst,
    /// `01/02/2019` is the first of February.
    DayFirst,
}

/// How to report a name that the master does not know.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unknown {
    /// An error.
    Error,
    /// A warning.
    Warning,
    /// The name is allowed, and nothing is reported.
    Allow,
    /// A warning, but only if the name is one typo away from a known one.
    Similar,
}
