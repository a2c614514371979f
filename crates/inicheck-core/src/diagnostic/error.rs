//! A failure to run, as opposed to a finding about a file.

use std::{fmt, io};

use super::report::Report;
use crate::place::lines::LongLine;
use crate::wording::escape_controls;

/// Why something could not be done.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read or written, or is not text.
    Io,
    /// The master config is broken or cannot be found.
    Master,
    /// A changelog is broken.
    ChangeLog,
    /// The user's file has errors; [`Error::report`] contains them.
    Invalid,
    /// The input exceeds one of the [`limits`](crate::limits).
    Limit,
    /// The section or item that was asked for is not there.
    Missing,
    /// A value does not fit the Rust type that was asked for.
    Type,
    /// A name or value cannot be written so that it reads back the same.
    Unwritable,
    /// An argument makes no sense, such as the name of an unknown encoding.
    Usage,
}

/// A failure, with a message for the person who must fix it. `Debug` prints the same as `Display`, so the error reads
/// well when `main` returns it.
#[derive(thiserror::Error)]
#[error("{0}")]
pub struct Error(Box<Details>);

struct Details {
    kind: ErrorKind,
    message: String,
    report: Option<Report>,
    io: Option<io::Error>,
}

impl Error {
    /// An error with nothing but a message.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Error(Box::new(Details { kind, message: message.into(), report: None, io: None }))
    }

    /// A failure of the operating system, where `action` is like "cannot read config.ini".
    pub fn io(action: impl fmt::Display, cause: io::Error) -> Self {
        let mut error = Error::new(ErrorKind::Io, format!("{action}: {cause}"));
        error.0.io = Some(cause);
        error
    }

    /// Adds the findings behind the failure.
    #[must_use]
    pub fn with_report(mut self, report: Report) -> Self {
        self.0.report = Some(report);
        self
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong, without the report.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The findings behind the failure, if it has places in a file.
    pub fn report(&self) -> Option<&Report> {
        self.0.report.as_ref()
    }

    /// The operating system's error, if one caused this. The message already includes it.
    pub fn io_error(&self) -> Option<&io::Error> {
        self.0.io.as_ref()
    }
}

impl fmt::Display for Details {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&escape_controls(&self.message))?;
        match &self.report {
            Some(report) => write!(f, "\n{}", report.to_string().trim_end()),
            None => Ok(()),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl LongLine {
    pub fn in_file(self, name: &str) -> Error {
        Error::new(ErrorKind::Limit, format!("{name}:{}: {self}", self.0))
    }
}
