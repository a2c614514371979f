//! All findings about one file.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;

use super::Diagnostic;
use super::code::{Code, Severity};
use super::findings::Findings;
use super::fix::Fix;
use crate::limits::FINDINGS;
use crate::mask::Mask;
use crate::mask::quotes::NearbyLines;
use crate::place::Place;
use crate::place::index::LineIndex;
use crate::place::span::Span;
use crate::wording::{escape_controls, escape_message, leading_name};

/// The findings about one file, in the order of their places. `Display` prints a line for each, and another line for
/// its help.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Report {
    file: String,
    diagnostics: Vec<Diagnostic>,
}

impl Mask<'_> {
    /// The report of `findings`, whose spans point into `text`. No excerpt, message or name in it holds a password.
    pub fn report(&self, file: &str, text: &str, findings: impl IntoIterator<Item = Diagnostic>) -> Report {
        let mut diagnostics = Vec::from_iter(Findings::from_iter(findings));
        let position = |diagnostic: &Diagnostic| diagnostic.place().map_or(usize::MAX, |place| place.span().start());
        if !diagnostics.is_sorted_by_key(position) {
            diagnostics.sort_by_cached_key(position);
        }
        if !diagnostics.is_empty() {
            self.locate(&mut diagnostics, &file.into(), text);
        }
        let mut report = Report { file: file.to_owned(), diagnostics };
        if report.omitted() > 0 {
            let message =
                format!("past the limit of {FINDINGS} for a file, {} more findings are not listed", report.omitted());
            report
                .diagnostics
                .push(Diagnostic::note(Code::Limit, message).advise("fix the findings above, and check again"));
        }
        report
    }

    /// `report` with just these fixes, each for the finding at a position.
    pub fn with_fixes(&self, mut report: Report, text: &str, fixes: Vec<(usize, Fix)>) -> Report {
        report.diagnostics.iter_mut().for_each(|finding| finding.fix = None);
        let lines = LineIndex::new(if fixes.is_empty() { "" } else { text });
        for (position, mut fix) in fixes {
            let touches_secret = |range: Range<usize>| {
                let is_within = |secret: &Span| secret.start() < range.end && range.start < secret.end();
                !range.is_empty() && self.spans(text, range.clone().into()).iter().any(is_within)
            };
            fix.locate(&lines, touches_secret);
            report.diagnostics[position].fix = Some(fix);
        }
        report
    }

    fn locate(&self, diagnostics: &mut [Diagnostic], source: &Arc<str>, text: &str) {
        /// A message quotes no more of a value than its start.
        const MOST_LINES: usize = 16;
        /// A longer line may have many findings, and is searched once for all of them.
        const LONG_LINE: usize = 256;
        let (lines, mut long_lines) = (LineIndex::new(text), HashMap::<usize, Vec<Span>>::default());
        for diagnostic in diagnostics {
            let mut nearby_lines = NearbyLines::default();
            for place in diagnostic.places_mut() {
                let (span, first) = (place.span(), lines.line(place.span().start()));
                let last = if span.end() <= lines.line_range(first).end { first } else { lines.line(span.end()) };
                for line in (first..=last).take(MOST_LINES) {
                    let Range { start, end } = lines.line_range(line);
                    let find = || self.spans(text, Span::new(start, start));
                    let secrets =
                        if end - start > LONG_LINE { &*long_lines.entry(line).or_insert_with(find) } else { &find() };
                    if line == first {
                        place.locate(source, text, &lines, secrets);
                    }
                    if !secrets.is_empty() {
                        nearby_lines.add(text, span.start().max(start), secrets);
                    }
                }
            }
            diagnostic.mask(&nearby_lines, self);
        }
    }
}

impl Report {
    /// The report of a program's own findings, whose spans point into `text`. What looks like a password is masked.
    pub fn new(file: &str, text: &str, findings: impl IntoIterator<Item = Diagnostic>) -> Self {
        Mask::default().report(file, text, findings)
    }

    /// The name of the file, as it was given.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The file or the variable that has a finding. For a config with layers, this can differ from
    /// [`file`](Self::file).
    pub fn file_of<'a>(&'a self, finding: &'a Diagnostic) -> &'a str {
        finding.place().map_or(&self.file, Place::source)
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

    /// A report that lists only the first note of each code. That note says how many such notes there are.
    #[must_use]
    pub fn with_notes_folded(&self) -> Report {
        let is_note = |finding: &Diagnostic| finding.severity == Severity::Note;
        let mut counts = HashMap::<Code, usize>::default();
        self.notes().for_each(|note| *counts.entry(note.code).or_default() += 1 + note.omitted);
        let folded = |finding: &Diagnostic| match is_note(finding).then(|| counts.remove(&finding.code)) {
            None | Some(Some(1)) => Some(finding.clone()),
            Some(count) => {
                let message = format!("{} ({} such notes in this file)", finding.message, count?);
                Some(Diagnostic { message, ..finding.clone() })
            }
        };
        Report { file: self.file.clone(), diagnostics: self.diagnostics.iter().filter_map(folded).collect() }
    }

    /// The findings that an earlier state of the file did not have. A finding that has only moved is not new.
    pub fn new_since(&self, earlier: &Report) -> Report {
        fn key(finding: &Diagnostic) -> (Severity, Code, Option<&str>, Option<&str>, &str) {
            (finding.severity(), finding.code(), finding.section(), finding.item(), finding.message())
        }
        let mut known = HashMap::<_, usize>::default();
        earlier.diagnostics.iter().for_each(|finding| *known.entry(key(finding)).or_default() += 1);
        let new = self
            .diagnostics
            .iter()
            .filter(|finding| known.get_mut(&key(finding)).filter(|left| **left > 0).map(|left| *left -= 1).is_none());
        Report { file: self.file.clone(), diagnostics: new.cloned().collect() }
    }

    /// The findings of this report and of another about the same file, in the order of their places.
    #[must_use]
    pub fn merged(mut self, other: Report) -> Report {
        self.diagnostics.extend(other.diagnostics);
        self.diagnostics.sort_by_key(|finding| finding.place().map_or(usize::MAX, |place| place.span().start()));
        self
    }

    /// `origin` gives the file and the line there, for an offset and its line.
    pub(crate) fn moved<'a>(mut self, origin: impl Fn(usize, usize) -> Option<(&'a Arc<str>, usize)>) -> Report {
        for place in self.diagnostics.iter_mut().flat_map(Diagnostic::places_mut) {
            if let Some((source, line)) = origin(place.span().start(), place.start().line()) {
                place.move_to(source, line);
            }
        }
        self
    }

    /// This report with just the fixes that `find` has, which come from other reports.
    #[doc(hidden)]
    #[must_use]
    pub fn with_located_fixes(mut self, find: impl Fn(&Diagnostic) -> Option<Fix>) -> Report {
        self.diagnostics.iter_mut().for_each(|finding| finding.fix = find(finding));
        self
    }

    fn of_severity(&self, severity: Severity) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(move |diagnostic| diagnostic.severity() == severity)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for diagnostic in &self.diagnostics {
            f.write_str(&leading_name(self.file_of(diagnostic)))?;
            if let Some((line, column)) = diagnostic.line().zip(diagnostic.column()) {
                write!(f, ":{line}:{column}")?;
            }
            writeln!(
                f,
                ": {}[{}]: {}",
                diagnostic.severity(),
                diagnostic.code(),
                escape_message(diagnostic.message())
            )?;
            if let Some(help) = diagnostic.help() {
                writeln!(f, "    help: {}", escape_controls(help))?;
            }
        }
        Ok(())
    }
}
