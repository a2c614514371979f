//! Fixes for a config that has layers. Each file is fixed on its own, and the whole must be none the worse.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use inicheck_core::{Code, Diagnostic, Report};

use super::Fixer;
use super::result::Mended;
use super::trial::Trials;
use crate::ops::file_edits::FileEdits;
use crate::resolve::config::UserConfig;
use crate::resolve::stack::Stack;

impl Fixer<'_> {
    pub(super) fn with_fixes_of_files(&self, config: &UserConfig, stack: &Stack, report: Report) -> Report {
        let key = |finding: &Diagnostic| {
            finding.place().map(|place| (place.source().to_owned(), place.start(), finding.code()))
        };
        let faulty: HashSet<&str> = report.diagnostics().iter().map(|finding| report.file_of(finding)).collect();
        let mut fixes = HashMap::default();
        for file in stack
            .files
            .iter()
            .filter(|file| faulty.contains(file.document.name()))
            .filter_map(|file| config.alone(file).ok())
        {
            let own = self.for_file(&file, &report).report(&file).into_owned();
            fixes.extend(own.diagnostics().iter().filter_map(|finding| Some((key(finding), finding.fix()?.clone()))));
        }
        report.with_located_fixes(|finding| fixes.get(&key(finding)).cloned())
    }

    pub(super) fn fix_files(&self, config: &UserConfig) -> Mended {
        let report = (self.reporter)(config);
        let attempt = |only: Option<&HashSet<String>>| {
            let mut titles = Vec::new();
            let is_chosen = |file: &UserConfig| only.is_none_or(|only| only.contains(file.document().name()));
            let edits = FileEdits::new(config, |file| {
                Ok(is_chosen(file).then(|| self.for_file(file, &report).fixed(file, &mut titles)).flatten())
            })
            .ok()?;
            let is_harmless = Trials::new(&self.reporter, config, &report, false)
                .new_mistakes(&(self.reporter)(&edits.after))
                .is_empty();
            Some((Mended { titles, edits }, is_harmless))
        };
        let mut best = Mended { titles: Vec::new(), edits: FileEdits::unchanged(config) };
        match attempt(None) {
            Some((all, true)) => return all,
            Some((all, false)) => {
                const MOST_FILES: usize = 16;
                let mut chosen = HashSet::default();
                for file in all.changed_files().take(MOST_FILES) {
                    chosen.insert(file.to_owned());
                    match attempt(Some(&chosen)) {
                        Some((fixed, true)) => best = fixed,
                        _ => drop(chosen.remove(file)),
                    }
                }
            }
            None => {}
        }
        best
    }

    /// Alone, a file may seem to have mistakes that it has not in the `whole`: an included one need not start with a header,
    /// and another may give what it lacks.
    fn for_file<'f>(&'f self, file: &UserConfig, whole: &'f Report) -> Fixer<'f> {
        let has_header = file.document().section_at(0).is_none_or(|first| first.header_span().is_some());
        let earlier: HashSet<&str> =
            whole.diagnostics().iter().filter(|_| !has_header).map(Diagnostic::message).collect();
        let is_real = move |finding: &Diagnostic| {
            let is_of_whole =
                matches!(finding.code(), Code::MissingItem | Code::MissingSection | Code::Count | Code::Relation);
            !is_of_whole && (has_header || earlier.contains(finding.message()))
        };
        Fixer::new()
            .unsafe_fixes(self.makes_guesses)
            .skip_codes(self.skipped.iter().copied())
            .findings(move |config| Cow::Owned((self.reporter)(config).filtered(&is_real)))
    }
}
