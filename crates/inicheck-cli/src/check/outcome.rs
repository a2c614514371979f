//! What the check of one file comes to. Nothing is printed here, so that files can be done side by side.

use std::path::Path;

use inicheck::{Code, Diagnostic, Error, ErrorKind, Printer, Report, Severity, UserConfig};
use inicheck_project::{Choice, Claim, Finder};

use super::flags::{Arguments, FormatName};
use crate::console::{Status, failure_text};
use crate::files;

pub(super) struct Job<'a> {
    pub arguments: &'a Arguments,
    pub finder: &'a Finder,
    pub printer: Printer,
}

#[derive(Default)]
pub(super) struct Outcome {
    pub file: String,
    /// What was asked for besides the report.
    pub extras: String,
    pub report: String,
    /// In place of `report` under SARIF, where the findings of all files share one limit.
    pub held: Option<Report>,
    /// For standard error.
    pub messages: String,
    pub errors: usize,
    pub warnings: usize,
    pub notes: usize,
    /// The findings that have a safe fix, and those that have a guess.
    pub fixable: [usize; 2],
    /// It is no file to check after all.
    pub is_passed_over: bool,
    pub lacks_master: bool,
    /// Its project wants warnings to fail.
    pub is_strict: bool,
    /// What the findings alone do not tell.
    pub status: Status,
}

impl Outcome {
    /// For one of many files. A program that reads the report must learn of the failure there.
    pub fn of_failure(job: &Job<'_>, path: &Path, error: &Error) -> Self {
        let mut outcome = Outcome { messages: failure_text(error), status: Status::CouldNotRun, ..Outcome::default() };
        if job.arguments.is_for_machines() {
            // The findings of a broken master are about the master, and would leave this file unmentioned.
            let error = Error::new(error.kind(), error.message());
            Outcome { report: outcome.report, held: outcome.held, .. } =
                job.outcome(&failure_report(path, &error), None);
        }
        outcome
    }
}

/// A failure to read a file, as a finding about it.
pub(crate) fn failure_report(path: &Path, error: &Error) -> Report {
    let code = match error.kind() {
        ErrorKind::Limit => Code::Limit,
        ErrorKind::Master => Code::Master,
        _ => Code::Unreadable,
    };
    let name = if files::is_standard_input(path) { files::STANDARD_INPUT.into() } else { path.to_string_lossy() };
    let whole = || Report::new(&name, "", [Diagnostic::error(code, error.message())]);
    error.report().cloned().unwrap_or_else(whole)
}

impl Job<'_> {
    pub fn outcome(&self, report: &Report, config: Option<&UserConfig>) -> Outcome {
        let [errors, warnings, notes] = [Severity::Error, Severity::Warning, Severity::Note].map(|of| report.count(of));
        let is_shown = |finding: &Diagnostic| !self.arguments.quiet || finding.severity() == Severity::Error;
        let held = (self.arguments.format == FormatName::Sarif).then(|| report.filtered(is_shown));
        let text = if held.is_some() { String::new() } else { self.printer.fragment(report, config) };
        Outcome {
            file: report.file().to_owned(),
            report: text,
            held,
            errors,
            warnings,
            notes,
            fixable: fixable(report),
            ..Outcome::default()
        }
    }

    /// The outcome of a config's findings, without those that are ignored.
    pub fn judged(&self, choice: &Choice, config: &UserConfig) -> Outcome {
        let is_unasked = !matches!(choice.claim(), Claim::Given | Claim::Dialect);
        let lacks_master = is_unasked && choice.master().names().next().is_none();
        // With no master nothing says which values are passwords, so JSON has them only if the flags ask for that.
        let tells_of_fixes = matches!(self.arguments.format, FormatName::Human | FormatName::Json | FormatName::Sarif);
        let report = if tells_of_fixes { choice.fixer().report(config) } else { choice.report(config) };
        let outcome = self.outcome(&report, Some(config).filter(|_| !lacks_master));
        Outcome { lacks_master, is_strict: choice.is_strict(), ..outcome }
    }
}

/// How many findings have a safe fix, and how many a guess.
fn fixable(report: &Report) -> [usize; 2] {
    [true, false].map(|is_safe| {
        report.diagnostics().iter().filter_map(Diagnostic::fix).filter(|fix| fix.is_safe() == is_safe).count()
    })
}
