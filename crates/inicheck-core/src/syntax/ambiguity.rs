//! A part of a value that may not have been read as it was meant.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::{Code, Severity};
use crate::place::span::Span;
use crate::wording::shown;

/// A part of a value that may not have been read as it was meant.
#[derive(Debug, Clone, Copy)]
pub struct Ambiguity {
    pub(crate) span: Span,
    pub(crate) reading: &'static Reading,
}

/// One way in which a part of a value is read, in the words of a finding.
#[derive(Debug)]
pub(crate) struct Reading {
    pub weight: Weight,
    pub code: Code,
    pub message: &'static str,
    pub help: &'static str,
}

impl Ambiguity {
    /// The part of the value.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The finding about it, if it is worth one, for an item that is spelled `item`.
    pub fn finding(&self, item: &str) -> Option<Diagnostic> {
        self.finding_as(item, Severity::Warning)
    }

    /// The same, where a reading that is probably wrong has the severity `doubtful`.
    #[cold]
    pub fn finding_as(&self, item: &str, doubtful: Severity) -> Option<Diagnostic> {
        let Reading { weight, code, message, help } = *self.reading;
        let severity = if weight == Weight::Note { Severity::Note } else { doubtful };
        let finding =
            || Diagnostic::new(severity, code, format!("in {}, {message}", shown(item))).at(self.span).advise(help);
        (weight != Weight::Cause).then(finding)
    }

    /// The help for an error in the value, if this is its likely cause. It then needs no finding of its own.
    pub fn as_cause(&self) -> Option<String> {
        let Reading { weight, message, help, .. } = *self.reading;
        matches!(weight, Weight::Cause | Weight::CauseOrWarning).then(|| format!("{message}; {help}"))
    }
}

/// When a reading is worth mentioning.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Weight {
    /// Always, as a note.
    Note,
    /// Always, as a warning.
    Warning,
    /// As the cause of an error in the value, or else as a warning.
    CauseOrWarning,
    /// Only as the cause of an error in the value.
    Cause,
}
