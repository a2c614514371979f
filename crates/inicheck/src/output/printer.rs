//! Prints a report in the format that is chosen.

use std::borrow::Cow;

use inicheck_core::{Report, Severity};

use super::{github, human, json, sarif, short, status};
use crate::ops::fix::Fixer;
use crate::resolve::config::UserConfig;

/// A way to print a report.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The source line, underlined, with what was expected and how to fix it.
    Human,
    /// The status report of Python inicheck: warnings, and then errors.
    Table,
    /// `file:line:column: severity[code]: message`.
    Short,
    /// One object on one line.
    Json,
    /// Annotations for GitHub Actions.
    Github,
    /// SARIF 2.1.0.
    Sarif,
}

/// Renders reports in a [`Format`]. Text from a user's file is escaped for wherever the format is shown.
#[derive(Debug, Clone, Copy)]
#[must_use]
pub struct Printer {
    format: Format,
    color: bool,
    errors_only: bool,
}

impl Printer {
    /// A printer of all findings, with no colour.
    pub fn new(format: Format) -> Self {
        Printer { format, color: false, errors_only: false }
    }

    /// Sets whether the human format has ANSI colours.
    pub fn color(self, color: bool) -> Self {
        Printer { color, ..self }
    }

    /// Sets whether warnings and notes are left out.
    pub fn errors_only(self, errors_only: bool) -> Self {
        Printer { errors_only, ..self }
    }

    /// The text of a report.
    #[must_use]
    pub fn report(&self, report: &Report) -> String {
        [&self.opening(), &self.fragment(report, None), self.closing()].concat()
    }

    /// The text of a config's report. In JSON it contains the values and the recipes too.
    #[must_use]
    pub fn config(&self, config: &UserConfig) -> String {
        let has_fixes = matches!(self.format, Format::Json | Format::Sarif);
        let report = if has_fixes { Fixer::new().report(config) } else { Cow::Borrowed(config.report()) };
        [&self.opening(), &self.fragment(&report, Some(config)), self.closing()].concat()
    }
}

/// For many files: the opening, then the fragments that are not empty with the joint between them, then the closing.
impl Printer {
    /// The text before all reports.
    pub fn opening(&self) -> String {
        if self.format == Format::Sarif { sarif::opening() } else { String::new() }
    }

    /// One report. With its config, JSON contains the values and the recipes too.
    pub fn fragment(&self, report: &Report, config: Option<&UserConfig>) -> String {
        let errors = self.errors_only.then(|| report.filtered(|finding| finding.severity() == Severity::Error));
        let report = errors.as_ref().unwrap_or(report);
        match self.format {
            Format::Human => human::render(report, self.color),
            Format::Table => status::render(report),
            Format::Short => short::render(report),
            Format::Json => json::render(report, config),
            Format::Github => github::render(report),
            Format::Sarif => sarif::render(report),
        }
    }

    /// The text between two reports.
    pub fn joint(&self) -> &'static str {
        if self.format == Format::Sarif { sarif::JOINT } else { "" }
    }

    /// The text after all reports.
    pub fn closing(&self) -> &'static str {
        if self.format == Format::Sarif { sarif::CLOSING } else { "" }
    }
}
