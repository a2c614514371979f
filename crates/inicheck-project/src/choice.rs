//! What was found for one file.

use std::borrow::Cow;
use std::path::PathBuf;
use std::sync::Arc;

use inicheck::{Code, Diagnostic, Dialect, Document, Fixer, MasterConfig, Report, UserConfig};

use crate::comments::ignores::Ignores;
use crate::every_dialect::certain_findings;
use crate::{comments, project};

/// Why a file has its master.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// The [`Finder`](crate::Finder) was given a master for all files.
    Given,
    /// A comment in the file names it.
    Comment,
    /// A project file names it, or asks for a check of the syntax.
    Project,
    /// The file has the name that a well-known program reads.
    Ready,
    /// The finder was given a dialect, and nothing names a master, so only the syntax is checked.
    Dialect,
    /// Nothing claims the file, so it has the finder's [`fallback`](crate::Finder::fallback).
    Fallback,
    /// Nothing claims the file, so only its syntax is checked.
    Unclaimed,
    /// The file is a project file, which has a master of its own.
    ProjectFile,
    /// The file is a master, not a config; see [`Finder::master_at`](crate::Finder::master_at).
    MasterFile,
    /// The file is a changelog, not a config.
    ChangeLogFile,
}

/// The master for a file, and what is to be ignored in it.
#[derive(Debug, Clone)]
pub struct Choice {
    pub(crate) master: MasterConfig,
    pub(crate) claim: Claim,
    pub(crate) ignored: Vec<Code>,
    pub(crate) is_strict: bool,
    pub(crate) obeys_comments: bool,
    /// A search came up with the file. It may meet hundreds of its kind, so its summary says what a note would.
    pub(crate) is_found: bool,
    /// The path and the master of the unit that the file is a part of, where a search has found one with drop-ins.
    pub(crate) unit: Option<(PathBuf, MasterConfig)>,
}

impl Choice {
    /// The master. With no [`names`](MasterConfig::names), it checks only the syntax.
    pub fn master(&self) -> &MasterConfig {
        &self.master
    }

    /// Why this master was chosen.
    pub fn claim(&self) -> Claim {
        self.claim
    }

    /// Whether the project wants warnings to fail a check.
    pub fn is_strict(&self) -> bool {
        self.is_strict
    }

    /// A fixer for the findings of [`report`](Self::report).
    pub fn fixer(&self) -> Fixer<'_> {
        Fixer::new().findings(|config| self.report(config))
    }

    /// The findings about a config of this master. The report leaves out the findings that the comments and the project
    /// ignore, and adds the findings about those comments.
    pub fn report<'a>(&self, config: &'a UserConfig) -> Cow<'a, Report> {
        let (file, mut report) = (config.document(), Cow::Borrowed(config.report()));
        if self.claim == Claim::ProjectFile {
            report = Cow::Owned(report.into_owned().merged(project::header_mistakes(config)));
        }
        if let Some((unit, master)) = self.unit.as_ref().filter(|_| !config.has_layers() && report.omitted() == 0) {
            report = config.report_in_unit(&report, unit, master).map_or(report, Cow::Owned);
        }
        let mut remarks = Vec::new();
        let is_unknown = self.claim == Claim::Unclaimed && self.is_found;
        if is_unknown && !report.diagnostics().is_empty() {
            report = Cow::Owned(certain_findings(config, &report));
        } else if self.claim == Claim::Unclaimed && !self.is_found {
            let note =
                Diagnostic::note(Code::NoMaster, "no master is known for this file, so only its syntax was checked");
            remarks.push(note.advise("name one with -c, in a comment `# inicheck: master = PATH`, or in inicheck.ini"));
        }
        if let Some(tag) = file.sign_of_template().filter(|_| !self.is_found) {
            let note = Diagnostic::note(
                Code::Template,
                "this file is read as a template, so its placeholders are not checked",
            );
            remarks.push(note.at(tag).advise("if it is deployed as it is, check it with `--no-placeholders`"));
        }
        if self.obeys_comments && self.claim != Claim::Given {
            // A layer may name its own master, for when it is checked alone.
            let is_own = |remark: &Diagnostic| {
                remark.place().is_none_or(|at| file.name_of_part(at.span().start()) == file.name())
            };
            remarks.extend(comments::too_late(file).filter(is_own));
        }
        let ignores = if self.obeys_comments { Ignores::new(file) } else { Ignores::default() };
        if remarks.is_empty() && ignores.is_empty() && self.ignored.is_empty() {
            return report;
        }
        let ignores = Arc::new(ignores);
        let is_kept = |finding: &Diagnostic| is_wanted(finding, file, &ignores, &self.ignored);
        let kept = if report.omitted() == 0 || is_unknown {
            report.filtered(is_kept)
        } else {
            let (file, ignores, ignored) = (file.clone(), ignores.clone(), self.ignored.clone());
            config.report_where(move |finding| is_wanted(finding, &file, &ignores, &ignored))
        };
        remarks.retain(is_kept);
        // Without a master, past the limit of findings, or below a layer, a comment may be for one that is not in the report.
        let sees_all = self.master.names().next().is_some() && report.omitted() == 0 && !config.has_layers();
        // Only a search sees the other files of a unit.
        let is_alone = !self.is_found && file.dialect() == Dialect::Systemd;
        let unchecked: &[Code] = if is_alone { &UserConfig::CODES_OF_UNIT } else { &[] };
        remarks.extend(
            ignores.malformed().chain(ignores.unused(file.text(), unchecked).filter(|_| sees_all)).filter(is_kept),
        );
        Cow::Owned(kept.merged(file.traced(Report::new(file.name(), file.text(), remarks))))
    }
}

fn is_wanted(finding: &Diagnostic, file: &Document, comments: &Ignores, ignored: &[Code]) -> bool {
    !comments.silences(file, finding) && !ignored.contains(&finding.code())
}
