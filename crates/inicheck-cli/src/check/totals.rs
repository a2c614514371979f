//! What the outcomes of all files come to, in words.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use inicheck::wording::{counted, leading_name};
use inicheck::{Code, Severity};
use inicheck_project::Skip;

use super::outcome::Outcome;
use crate::console::Status;

#[derive(Default)]
pub(super) struct Totals {
    pub files: usize,
    last_file: String,
    invalid: usize,
    pub unchecked: usize,
    pub errors: usize,
    warnings: usize,
    notes: usize,
    without_master: usize,
    templates: usize,
    /// The findings that a baseline has.
    pub known: usize,
    /// The entries of baselines that no finding has matched.
    pub stale: usize,
    /// What was skipped although it has the name of a config.
    skipped: BTreeMap<Skip, usize>,
    by_code: HashMap<(Code, Severity), usize>,
    pub fixable: [usize; 2],
}

impl Totals {
    pub fn add(&mut self, outcome: Outcome) {
        if let Some(skip) = outcome.skip.filter(|skip| noun_of(*skip).is_some()) {
            *self.skipped.entry(skip).or_default() += 1;
        }
        if outcome.is_skipped {
            return;
        }
        self.files += 1;
        self.invalid += usize::from(outcome.errors > 0);
        self.unchecked += usize::from(outcome.status == Status::CouldNotRun);
        self.errors += outcome.errors;
        self.warnings += outcome.warnings;
        self.notes += outcome.notes;
        self.without_master += usize::from(outcome.lacks_master);
        self.templates += usize::from(outcome.is_unnoted_template);
        self.known += outcome.known;
        self.fixable = [0, 1].map(|kind| self.fixable[kind] + outcome.fixable[kind]);
        outcome.by_code.into_iter().for_each(|(kind, count)| *self.by_code.entry(kind).or_default() += count);
        self.last_file = outcome.file;
    }

    /// Whether the summary says what no finding does.
    pub fn has_news(&self) -> bool {
        self.templates > 0 || self.stale > 0 || !self.skipped.is_empty()
    }

    pub fn summary(&self) -> String {
        let Totals { files, invalid, unchecked, errors, warnings, notes, .. } = *self;
        let mut parts = Vec::new();
        parts.extend((errors > 0).then(|| {
            counted(errors, "error")
                + &if files > 1 { format!(" in {}", counted(invalid, "file")) } else { String::new() }
        }));
        parts.extend((warnings > 0).then(|| counted(warnings, "warning")));
        parts.extend((unchecked > 0).then(|| format!("{unchecked} could not be checked")));
        if parts.is_empty() {
            // A bare "ok" below a finding would read as a contradiction.
            parts.push("ok".to_owned());
            parts.extend((notes > 0).then(|| counted(notes, "note")));
        }
        let subject = if files == 1 && unchecked == 0 {
            leading_name(&self.last_file).into_owned()
        } else {
            counted(files, "file")
        };
        format!("{subject}: {}{}\n", parts.join(", "), self.caveats())
    }

    /// In brackets, after a space.
    pub fn caveats(&self) -> String {
        let Totals { files, without_master, templates, known, stale, .. } = *self;
        let mut caveats = Vec::new();
        caveats.extend((without_master > 0).then(|| match files {
            1 => "no master: syntax only".to_owned(),
            _ => format!("{without_master} with no master: syntax only"),
        }));
        caveats.extend((templates > 0).then(|| match (files, templates) {
            (1, _) => "read as a template".to_owned(),
            (_, 1) => "1 read as a template".to_owned(),
            _ => format!("{templates} read as templates"),
        }));
        caveats.extend((known > 0).then(|| format!("{} in the baseline", counted(known, "finding"))));
        caveats.extend(
            (stale > 0)
                .then(|| format!("{stale} stale {} in the baseline", if stale == 1 { "entry" } else { "entries" })),
        );
        let skipped =
            Vec::from_iter(self.skipped.iter().filter_map(|(skip, count)| Some(counted(*count, noun_of(*skip)?))));
        caveats.extend((!skipped.is_empty()).then(|| format!("skipped {}", skipped.join(", "))));
        if caveats.is_empty() { String::new() } else { format!(" ({})", caveats.join("; ")) }
    }

    /// A line for each code and severity, the most common first.
    pub fn statistics(&self) -> String {
        let mut rows = Vec::from_iter(self.by_code.iter().map(|((code, severity), count)| (*count, *code, *severity)));
        rows.sort_unstable_by_key(|(count, code, severity)| (Reverse(*count), code.as_str(), Reverse(*severity)));
        let digits = rows.first().map_or(0, |(count, ..)| count.to_string().len());
        let width = rows.iter().map(|(_, code, _)| code.as_str().len()).max().unwrap_or(0);
        let line = |(count, code, severity): (usize, Code, Severity)| {
            format!("{count:digits$}  {severity:7}  {code:width$}  {}\n", code.summary())
        };
        rows.into_iter().map(line).collect()
    }
}

/// `None` for what nobody expects to be checked.
fn noun_of(skip: Skip) -> Option<&'static str> {
    match skip {
        Skip::Encrypted => Some("encrypted file"),
        Skip::LfsPointer => Some("Git LFS pointer"),
        Skip::Vendored => Some("vendor folder"),
        _ => None,
    }
}
