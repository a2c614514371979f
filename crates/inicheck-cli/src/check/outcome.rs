//! What the check of one file comes to. Nothing is printed here, so that files can be done side by side.

use std::borrow::Cow;
use std::path::Path;

use indexmap::IndexSet;
use inicheck::{Code, Diagnostic, Error, ErrorKind, Fixer, Printer, Report, Severity, UserConfig};
use inicheck_project::{Choice, Claim, Finder, Skip};

use super::baselines::Baselines;
use super::flags::{Arguments, FormatName};
use super::inputs::Input;
use crate::console::{Status, failure_text};
use crate::files;

pub(super) struct Job<'a> {
    pub arguments: &'a Arguments,
    pub finder: &'a Finder,
    pub printer: Printer,
    pub baselines: Baselines,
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
    pub is_skipped: bool,
    /// Why a search has left it out.
    pub skip: Option<Skip>,
    pub lacks_master: bool,
    /// It is read as a template although no flag says so, and no note tells of that.
    pub is_unnoted_template: bool,
    /// How many of its findings a baseline has.
    pub known: usize,
    /// The numbers of its findings, for `--statistics`.
    pub by_code: Vec<((Code, Severity), usize)>,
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
                job.outcome(&failure_report(job.arguments.name_of(path), &error), None);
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
        self.outcome_showing(report, report, config)
    }

    /// All of `report` counts, and only `shown` is printed.
    fn outcome_showing(&self, report: &Report, shown: &Report, config: Option<&UserConfig>) -> Outcome {
        let arguments = self.arguments;
        let [errors, warnings, notes] = [Severity::Error, Severity::Warning, Severity::Note].map(|of| report.count(of));
        let is_shown = |finding: &Diagnostic| !arguments.quiet || finding.severity() == Severity::Error;
        let held = (arguments.format == FormatName::Sarif).then(|| shown.filtered(is_shown));
        let is_printed = held.is_none() && (!arguments.statistics || arguments.is_for_machines());
        Outcome {
            file: report.file().to_owned(),
            report: if is_printed { self.printer.fragment(shown, config) } else { String::new() },
            held,
            errors,
            warnings,
            notes,
            fixable: fixable(report),
            by_code: if arguments.statistics { by_code(&report.filtered(is_shown)) } else { Vec::new() },
            ..Outcome::default()
        }
    }

    /// The outcome of a config's findings, without those that are ignored or known.
    pub fn judged(&self, input: &Input, choice: &Choice, config: &UserConfig) -> Outcome {
        let is_unasked = !matches!(choice.claim(), Claim::Given | Claim::Dialect);
        let lacks_master = is_unasked && choice.master().names().next().is_none();
        let tells_of_fixes = matches!(self.arguments.format, FormatName::Human | FormatName::Json | FormatName::Sarif);
        let all = if tells_of_fixes { self.fixer(choice).report(config) } else { choice.report(config) };
        let selected = self.selected(&all);
        let new = self.baselines.new_findings(self.finder, config.path(), &selected);
        let report = new.as_ref().unwrap_or(&selected);
        let is_searched = matches!(input, Input::Found(_)) && !self.arguments.syntax_only;
        let shown = if is_searched { self.without_repeated_notes(report) } else { Cow::Borrowed(report) };
        let is_unnoted_template = config.document().is_template()
            && choice.claim() != Claim::Given
            && !self.arguments.reading.placeholders
            && all.notes().all(|note| note.code() != Code::Template);
        Outcome {
            lacks_master,
            is_unnoted_template,
            known: selected.diagnostics().len() - report.diagnostics().len(),
            is_strict: choice.is_strict(),
            // With no master nothing says which values are passwords, so JSON has them only if the flags ask for that.
            ..self.outcome_showing(report, &shown, Some(config).filter(|_| !lacks_master))
        }
    }

    pub fn fixer<'c>(&self, choice: &'c Choice) -> Fixer<'c> {
        choice.fixer().skip_codes(Code::ALL.iter().copied().filter(|code| !self.arguments.selects(*code)))
    }

    /// The findings that `--select` and `--ignore` leave in.
    pub fn selected<'r>(&self, report: &'r Report) -> Cow<'r, Report> {
        let is_selected = |finding: &Diagnostic| self.arguments.selects(finding.code());
        if report.diagnostics().iter().all(is_selected) {
            Cow::Borrowed(report)
        } else {
            Cow::Owned(report.filtered(is_selected))
        }
    }

    /// Many notes of one code would bury the errors of a search. A program that reads JSON gets them all.
    fn without_repeated_notes<'r>(&self, report: &'r Report) -> Cow<'r, Report> {
        match self.arguments.format {
            _ if report.notes().nth(1).is_none() => Cow::Borrowed(report),
            FormatName::Json => Cow::Borrowed(report),
            FormatName::Github | FormatName::Sarif => {
                let repeated =
                    Vec::from_iter(by_code(report).into_iter().filter(|(_, count)| *count > 1).map(|(kind, _)| kind));
                let is_repeated = |finding: &Diagnostic| repeated.contains(&(finding.code(), Severity::Note));
                Cow::Owned(report.filtered(|finding| finding.severity() > Severity::Note || !is_repeated(finding)))
            }
            _ => Cow::Owned(report.with_notes_folded()),
        }
    }
}

/// Those past the limit of findings count too.
fn by_code(report: &Report) -> Vec<((Code, Severity), usize)> {
    let kinds =
        IndexSet::<_>::from_iter(report.diagnostics().iter().map(|finding| (finding.code(), finding.severity())));
    let count = |(code, severity)| report.filtered(|finding| finding.code() == code).count(severity);
    kinds.into_iter().map(|kind| (kind, count(kind))).collect()
}

/// How many findings have a safe fix, and how many a guess.
fn fixable(report: &Report) -> [usize; 2] {
    [true, false].map(|is_safe| {
        report.diagnostics().iter().filter_map(Diagnostic::fix).filter(|fix| fix.is_safe() == is_safe).count()
    })
}
