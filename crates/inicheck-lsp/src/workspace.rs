//! The open files, and which of them must be checked again.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use gen_lsp_types::{Diagnostic, DidChangeTextDocumentParams, TextDocumentItem, Uri};
use inicheck::file::{absolute, read_plain_file};
use inicheck::{ChangeLog, ColumnUnit, Document, Error, MasterConfig, ReadOptions, Report};
use inicheck_project::{Choice, Claim, Finder};

use crate::capabilities::DiagnosticSupport;
use crate::copies::Copies;
use crate::file::{OpenFile, Reading, uri_of};
use crate::ruler::Ruler;
use crate::{diagnostics, unclaimed};

type Findings = Vec<(Uri, Vec<Diagnostic>)>;

pub(crate) struct Workspace {
    finder: Finder,
    pub folder: PathBuf,
    pub unit: ColumnUnit,
    pub copies: Copies,
    /// By their URIs.
    files: BTreeMap<String, OpenFile>,
    /// The findings that the editor shows, as JSON, by URI. No list is empty.
    shown: BTreeMap<String, String>,
    /// The URIs whose findings may have changed.
    touched: BTreeSet<String>,
    /// Those whose text has, for which an editor waits for an answer even if it is the same.
    edited: BTreeSet<String>,
}

/// What the editor tells.
impl Workspace {
    pub fn new(finder: Finder) -> Self {
        let (copies, files, shown, touched, edited) = Default::default();
        let (folder, unit) = (absolute(Path::new("")), ColumnUnit::Utf16);
        Workspace { finder, folder, unit, copies, files, shown, touched, edited }
    }

    pub fn open(&mut self, item: TextDocumentItem) {
        let file = OpenFile::new(item, &self.folder, self.unit);
        if file.has_path {
            self.finder.set_unsaved(&file.path, Some(&file.text));
        }
        self.edited.insert(file.uri.0.clone());
        self.files.insert(file.uri.0.clone(), file);
        self.start_afresh();
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        let Some(file) = self.files.get_mut(&params.text_document.text_document_identifier.uri.0) else { return };
        params.content_changes.into_iter().for_each(|change| file.apply(change));
        (file.version, file.needs_check) = (params.text_document.version, true);
        self.edited.insert(file.uri.0.clone());
        if file.has_path {
            let concerns_others = self.finder.has_read(&file.path);
            self.finder.set_unsaved(&file.path, Some(&file.text));
            self.files.values_mut().for_each(|file| file.needs_check |= concerns_others);
        }
    }

    pub fn save(&mut self, uri: &Uri) {
        self.files.get_mut(&uri.0).into_iter().for_each(|file| file.was_recognized = false);
        self.start_afresh();
    }

    pub fn close(&mut self, uri: &Uri) {
        let Some(file) = self.files.remove(&uri.0) else { return };
        if file.has_path {
            self.finder.set_unsaved(&file.path, None);
        }
        self.touched.extend(file.findings.into_iter().map(|(uri, _)| uri.0));
        self.start_afresh();
    }

    /// Has all masters read again, and all files checked.
    pub fn start_afresh(&mut self) {
        self.finder.forget();
        self.files.values_mut().for_each(|file| file.needs_check = true);
    }

    pub fn file(&self, uri: &Uri) -> Option<&OpenFile> {
        self.files.get(&uri.0)
    }

    /// The URI of a file that the engine names, as the editor spells it if it has it open.
    pub fn uri_of(&self, name: &str) -> Option<Uri> {
        self.open_at(name).map(|file| file.uri.clone()).or_else(|| uri_of(&absolute(Path::new(name))))
    }

    pub fn open_at(&self, name: &str) -> Option<&OpenFile> {
        let path = absolute(Path::new(name));
        self.files.values().find(|file| file.has_path && file.path == path)
    }
}

/// Checking.
impl Workspace {
    /// Checks the files that need it, and returns the parameters of each `publishDiagnostics` that is due, as JSON.
    pub fn check(&mut self, support: &DiagnosticSupport) -> serde_json::Result<Vec<String>> {
        let is_stale = self.finder.refresh();
        // All masters are found first, so that each part of one is judged within the whole.
        let mut choices = BTreeMap::new();
        for (uri, file) in &mut self.files {
            if std::mem::take(&mut file.needs_check) || is_stale {
                choices.insert(uri.clone(), self.finder.choose(&file.path, &file.text));
            }
        }
        for (uri, _) in choices.iter().filter(|(_, choice)| has_claim(choice, &[Claim::MasterFile])) {
            drop(self.master_with(&self.files[uri].path));
        }
        for (uri, file) in &self.files {
            if self.finder.has_read(&file.path) != file.was_read {
                choices.entry(uri.clone()).or_insert_with(|| self.finder.choose(&file.path, &file.text));
            }
        }
        choices.into_iter().for_each(|(uri, choice)| self.check_file(&uri, choice, support));
        self.publications(support)
    }

    fn check_file(&mut self, uri: &str, choice: Result<Choice, Error>, support: &DiagnosticSupport) {
        let file = &self.files[uri];
        // A broken project file is no reason to leave a master unchecked.
        let is_a =
            |claim, test: fn(&str) -> bool| choice.as_ref().map_or_else(|_| test(&file.text), |it| it.claim() == claim);
        let is_changelog = is_a(Claim::ChangeLogFile, inicheck::is_changelog);
        let is_recognized = is_changelog || is_a(Claim::MasterFile, inicheck::is_master);
        let is_unclaimed = has_claim(&choice, &[Claim::Unclaimed, Claim::Fallback]);
        // A config stays one when another file names it as its master by mistake.
        let may_be_broken = file.was_recognized || !has_claim(&choice, &[Claim::Project, Claim::Ready]);
        let is_part = || {
            self.finder.has_read(&file.path)
                && self.finder.master_around(&file.path).is_some_and(|whole| whole.is_ok() || may_be_broken)
        };
        let (reading, master, mut findings) = if self.copies.hold(&file.path) {
            (Reading::Other, None, Vec::new())
        } else if is_recognized
            || is_unclaimed && file.was_recognized
            || !has_claim(&choice, &[Claim::ProjectFile, Claim::Comment]) && is_part()
        {
            self.as_part(file, is_changelog)
        } else if is_unclaimed && !unclaimed::is_checked(file, &self.finder) {
            (Reading::Other, None, Vec::new())
        } else {
            let (reading, findings) = self.as_config(file, choice);
            (reading, None, findings)
        };
        let reading = is_unclaimed.then(|| unclaimed::as_new_file(file, &self.finder)).flatten().unwrap_or(reading);
        for (uri, findings) in &mut findings {
            findings.iter_mut().for_each(|finding| diagnostics::fit(finding, uri, support, &self.copies));
        }
        let Some(file) = self.files.get_mut(uri) else { return };
        self.touched.extend(file.findings.iter().chain(&findings).map(|(uri, _)| uri.0.clone()));
        (file.reading, file.findings, file.was_read) = (reading, findings, self.finder.has_read(&file.path));
        file.last_master = master.or(file.last_master.take());
        file.was_recognized |= is_recognized;
    }

    fn as_config(&self, file: &OpenFile, choice: Result<Choice, Error>) -> (Reading, Findings) {
        match choice.and_then(|choice| Ok((choice.master().load_str(&file.path, &file.text)?, choice))) {
            Ok((config, choice)) => {
                let findings = diagnostics::of_report(&choice.report(&config), &file.uri, &file.ruler());
                (Reading::Config(choice, Box::new(config)), vec![(file.uri.clone(), findings)])
            }
            Err(error) => (Reading::Failed, self.failure(file, &error)),
        }
    }

    /// For a master or a changelog.
    fn as_part(&self, file: &OpenFile, is_changelog: bool) -> (Reading, Option<MasterConfig>, Findings) {
        let starts_like_one = || file.text.lines().any(|line| line.trim().eq_ignore_ascii_case("[changes]"));
        let (reading, whole) = if is_changelog || starts_like_one() && !inicheck::is_master(&file.text) {
            let alone = || ChangeLog::from_text(&file.path.to_string_lossy(), &file.text).map(|_| None);
            (Reading::ChangeLog, self.finder.master_around(&file.path).map_or_else(alone, |whole| whole.map(Some)))
        } else if file.has_path {
            (Reading::Master, self.master_with(&file.path).map(Some))
        } else {
            let builder = MasterConfig::builder().catalog(inicheck_project::ReadyMasters);
            (Reading::Master, builder.text(&file.path.to_string_lossy(), &file.text).build().map(Some))
        };
        match whole {
            Ok(master) => {
                let own = master.iter().flat_map(MasterConfig::lint).filter(|report| is_about(report, file));
                let findings = own.map(|report| diagnostics::of_report(&report, &file.uri, &file.ruler()));
                let findings = findings.map(|findings| (file.uri.clone(), findings)).collect();
                (reading, master, findings)
            }
            Err(error) => (reading, None, self.failure(file, &error)),
        }
    }

    fn master_with(&self, path: &Path) -> Result<MasterConfig, Error> {
        self.finder.master_around(path).unwrap_or_else(|| self.finder.master_at(path))
    }

    /// The faults stand in the file that has them, and any other file gets one finding.
    fn failure(&self, file: &OpenFile, error: &Error) -> Findings {
        if let Some(report) = error.report().filter(|report| is_about(report, file)) {
            return vec![(file.uri.clone(), diagnostics::of_report(report, &file.uri, &file.ruler()))];
        }
        let causes = error.report().and_then(|report| {
            let (uri, text) = (self.uri_of(report.file())?, self.text_of(report.file())?);
            Some((uri.clone(), diagnostics::of_report(report, &uri, &Ruler::new(&text, self.unit))))
        });
        let own = diagnostics::of_failure(error, causes.as_ref(), &file.uri, &file.ruler());
        causes.into_iter().chain([(file.uri.clone(), vec![own])]).collect()
    }

    fn text_of(&self, name: &str) -> Option<Cow<'_, str>> {
        let saved = || Document::from_bytes(name, read_plain_file(Path::new(name)).ok()?, ReadOptions::new()).ok();
        self.open_at(name).map(|file| (&file.text).into()).or_else(|| Some(saved()?.text().to_owned().into()))
    }

    /// The findings are written straight from where they are kept. To copy them took a tenth of a keystroke.
    fn publications(&mut self, support: &DiagnosticSupport) -> serde_json::Result<Vec<String>> {
        const NONE: &str = "[]";
        let (edited, mut cleared, mut others) = (std::mem::take(&mut self.edited), Vec::new(), Vec::new());
        for uri in std::mem::take(&mut self.touched).union(&edited) {
            let findings = serde_json::to_string(&self.findings_in(uri))?;
            if !edited.contains(uri) && self.shown.get(uri).map_or(NONE, String::as_str) == findings {
                continue;
            }
            let file = self.files.get(uri).filter(|_| support.version);
            let version = file.map(|file| format!(r#""version":{},"#, file.version)).unwrap_or_default();
            let params =
                [r#"{"uri":"#, &serde_json::to_string(uri)?, ",", &version, r#""diagnostics":"#, &findings, "}"];
            if findings == NONE {
                cleared.push(params.concat());
                self.shown.remove(uri);
            } else {
                others.push(params.concat());
                self.shown.insert(uri.clone(), findings);
            }
        }
        // Two URIs may spell one file, so what is taken away goes first.
        cleared.append(&mut others);
        Ok(cleared)
    }

    /// What the checks of all files have found in one. Many may have met the same broken master.
    fn findings_in(&self, uri: &str) -> Vec<&Diagnostic> {
        let mut found = Vec::new();
        for (_, findings) in self.files.values().flat_map(|file| &file.findings).filter(|(own, _)| own.0 == uri) {
            let known = HashSet::<_>::from_iter(found.iter().map(|it: &&Diagnostic| it.range));
            found.extend(findings.iter().filter(|finding| !known.contains(&finding.range)));
        }
        found
    }
}

fn has_claim(choice: &Result<Choice, Error>, claims: &[Claim]) -> bool {
    choice.as_ref().is_ok_and(|choice| claims.contains(&choice.claim()))
}

fn is_about(report: &Report, file: &OpenFile) -> bool {
    absolute(Path::new(report.file())) == file.path
}
