//! All findings about one file.

use std::fmt;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Severity};
use crate::place::index::LineIndex;
use crate::place::span::Span;
use crate::text::escape_controls;

/// The findings about one file, in the order of their places. `Display` prints a line for each, and one for its help.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Report {
    file: String,
    diagnostics: Vec<Diagnostic>,
}

impl Report {
    /// Turns the spans of `diagnostics`, which point into `text`, into lines and excerpts that hide `secrets`.
    #[doc(hidden)]
    pub fn new(file: &str, text: &str, mut diagnostics: Vec<Diagnostic>, secrets: &[Span]) -> Self {
        let position = |diagnostic: &Diagnostic| diagnostic.place().map_or(usize::MAX, |place| place.span().start());
        if !diagnostics.is_sorted_by_key(position) {
            diagnostics.sort_by_cached_key(position);
        }
        if diagnostics.iter().any(|diagnostic| diagnostic.places().next().is_some()) {
            let (source, lines) = (Arc::from(file), LineIndex::new(text));
            let places = diagnostics.iter_mut().flat_map(Diagnostic::places_mut);
            places.for_each(|place| place.locate(&source, text, &lines, secrets));
        }
        Report { file: file.to_owned(), diagnostics }
    }

    /// The name of the file, as it was given.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// Every finding.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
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
