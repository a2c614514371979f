//! All findings about one file.

use std::fmt;

use crate::place::{Span, locate};
use crate::text::escape_controls;
use crate::{Diagnostic, Severity};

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
        let position = |diagnostic: &Diagnostic| diagnostic.span().map_or(u32::MAX, |span| span.start);
        if !diagnostics.is_sorted_by_key(position) {
            diagnostics.sort_by_cached_key(position);
        }
        let places = diagnostics.iter_mut().flat_map(|diagnostic| {
            diagnostic.place.iter_mut().chain(diagnostic.related.as_deref_mut().map(|(place, _)| place))
        });
        locate(text, places.collect(), secrets);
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
            if let Some(excerpt) = diagnostic.excerpt() {
                write!(f, ":{}:{}", excerpt.line, excerpt.column)?;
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
