//! What one file of a master, or one changelog, declares.

use std::sync::Arc;

use inicheck_core::internal::{Findings, Word};
use inicheck_core::text::keyword;
use inicheck_core::wording::{counted, looks_secret};
use inicheck_core::{Diagnostic, Error, ErrorKind, Identifier, Naming, Report, Severity, Span};

use super::recipe_spec::RecipeSpec;
use super::settings::SettingsSpec;
use super::spec::{EntrySpec, RuleSpec, SectionSpec};

#[derive(Clone, Default)]
pub(crate) struct ChangeLogFile {
    pub name: String,
    pub text: String,
    pub info: String,
    pub date: Option<Span>,
    pub lines: Vec<ChangeLine>,
}

#[derive(Clone)]
pub(crate) struct ChangeLine {
    pub old: ChangePath,
    /// `None` for `REMOVED`.
    pub new: Option<ChangePath>,
}

/// One side of a change.
#[derive(Clone)]
pub(crate) struct ChangePath {
    /// `None` for `any`.
    pub section: Option<Identifier>,
    /// `None` for the whole section.
    pub item: Option<Identifier>,
    pub default: Option<String>,
    pub span: Span,
}

impl ChangeLogFile {
    /// The error for `faults`, whose spans point into this file.
    pub fn refusal(&self, faults: impl IntoIterator<Item = Diagnostic>) -> Error {
        let report = Report::new(&self.name, &self.text, faults, &[]);
        let message = format!("the changelog {} has {}", self.name, counted(report.count(Severity::Error), "error"));
        Error::new(ErrorKind::ChangeLog, message).with_report(report)
    }
}

/// What one file declares.
#[derive(Clone, Default)]
pub(crate) struct MasterFile {
    pub name: String,
    pub text: String,
    pub settings: SettingsSpec,
    pub includes: Vec<Word>,
    pub changelogs: Vec<Word>,
    pub types: Vec<Arc<EntrySpec>>,
    pub sections: Vec<SectionSpec>,
    pub recipes: Vec<RecipeSpec>,
    /// The lesser faults, which only the lint shows.
    pub remarks: Findings,
}

impl MasterFile {
    /// The error for `faults`, whose spans point into this file.
    pub fn refusal(&self, faults: impl IntoIterator<Item = Diagnostic>) -> Error {
        let report = self.report(faults);
        let message = format!("the master {} has {}", self.name, counted(report.count(Severity::Error), "error"));
        Error::new(ErrorKind::Master, message).with_report(report)
    }

    /// The report of `findings`, with the defaults of passwords masked.
    pub fn report(&self, findings: impl IntoIterator<Item = Diagnostic>) -> Report {
        let entries = self.sections.iter().flat_map(|section| &section.entries);
        let is_password =
            |rule: &RuleSpec| matches!(rule, RuleSpec::Type(word) if keyword(&word.text).contains("password"));
        let secret = entries.filter(|entry| looks_secret(&entry.name) || entry.rules.iter().any(is_password));
        let mut secrets: Vec<Span> =
            secret.flat_map(|entry| &entry.default).filter_map(|word| Some(word.site?.span)).collect();
        secrets.sort_unstable();
        Report::new(&self.name, &self.text, findings, &secrets)
    }
}

impl ChangeLine {
    /// A copy whose names have the keys of `naming`.
    pub fn rekeyed(&self, naming: Naming) -> ChangeLine {
        let path = |path: &ChangePath| ChangePath {
            section: path.section.as_ref().map(|name| naming.section(name.spelling())),
            item: path.item.as_ref().map(|name| naming.item(name.spelling())),
            ..path.clone()
        };
        ChangeLine { old: path(&self.old), new: self.new.as_ref().map(path) }
    }
}
