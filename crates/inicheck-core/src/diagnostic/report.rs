//! All findings about one file.

use std::fmt;
use std::sync::Arc;

use super::Diagnostic;
use super::code::{Code, Severity};
use super::findings::Findings;
use crate::limits::FINDINGS;
use crate::place::index::LineIndex;
use crate::place::span::Span;
use crate::wording::escape_controls;

/// The findings about one file, in the order of their places. `Display` prints a line for each, and one for its help.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Report {
    file: String,
    diagnostics: Vec<Diagnostic>,
}

impl Report {
    /// Turns the spans of `diagnostics`, which point into `text`, into lines and excerpts that hide `secrets`.
    #[doc(hidden)]
    pub fn new(file: &str, text: &str, findings: impl IntoIterator<Item = Diagnostic>, secrets: &[Span]) -> Self {
        let mut diagnostics = Vec::from_iter(Findings::from_iter(findings));
        let position = |diagnostic: &Diagnostic| diagnostic.place().map_or(usize::MAX, |place| place.span().start());
        if !diagnostics.is_sorted_by_key(position) {
            diagnostics.sort_by_cached_key(position);
        }
        if diagnostics.iter().any(|diagnostic| diagnostic.places().next().is_some()) {
            let (source, lines) = (Arc::from(file), LineIndex::new(text));
            let places = diagnostics.iter_mut().flat_map(Diagnostic::places_mut);
            places.for_each(|place| place.locate(&source, text, &lines, secrets));
        }
        let mut report = Report { file: file.to_owned(), diagnostics };
        if report.omitted() > 0 {
            let message =
                format!("past the limit of {FINDINGS} for a file, {} more findings are not listed", report.omitted());
            report.diagnostics.push(Diagnostic::note(Code::Limit, message).advise("mend those above, and check again"));
        }
        report
    }

    /// The name of the file, as it was given.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// Every finding, up to a [limit](crate::limits::FINDINGS).
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The number of findings that are past that limit, and not listed.
    pub fn omitted(&self) -> usize {
        self.diagnostics.iter().map(|diagnostic| diagnostic.omitted).sum()
    }

    /// The number of findings of a severity, listed or not.
    pub fn count(&self, severity: Severity) -> usize {
        self.of_severity(severity).map(|diagnostic| 1 + diagnostic.omitted).sum()
    }

    /// The errors.
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.of_severity(Severity::Error)
    }

    /// The warnings.
    pub fn warnings(&self) -> impl Iterator<Item = &Diagnostic> {
        self.of_severity(Severity::Warning)
    }

    /// The notes.
    pub fn notes(&self) -> impl Iterator<Item = &Diagnostic> {
        self.of_severity(Severity::Note)
    }

    /// Whether there is no error. Warnings are allowed.
    pub fn is_valid(&self) -> bool {
        self.errors().next().is_none()
    }

    /// A report of the findings that `keep` accepts.
    pub fn filtered(&self, keep: impl Fn(&Diagnostic) -> bool) -> Report {
        let diagnostics = self.diagnostics.iter().filter(|diagnostic| keep(diagnostic)).cloned().collect();
        Report { file: self.file.clone(), diagnostics }
    }

    fn of_severity(&self, severity: Severity) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(move |diagnostic| diagnostic.severity() == severity)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for diagnostic in &self.diagnostics {
            f.write_str(&escape_controls(&self.file))?;
            if let Some((line, column)) = diagnostic.line().zip(diagnostic.column()) {
                write!(f, ":{line}:{column}")?;
            }
            writeln!(
                f,
                ": {}[{}]: {}",
                diagnostic.severity(),
                diagnostic.code(),
                escape_controls(diagnostic.message())
            )?;
            if let Some(help) = diagnostic.help() {
                writeln!(f, "    help: {}", escape_controls(help))?;
            }
        }
        Ok(())
    }
}
