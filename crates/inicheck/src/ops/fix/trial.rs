//! Tries fixes on a copy, to see that they bring no new error and change no other item.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use foldhash::{HashMap, HashSet};
use inicheck_core::internal::Template;
use inicheck_core::{Code, Diagnostic, Document, Edit, Fix, ItemRef, Replacement, Report, Severity};

use super::proposal::{Proposal, proposals_for};
use crate::resolve::config::UserConfig;

/// How many further fixes may be needed, one after the other, for the errors that a fix lays bare.
const MOST_FOLLOW_UPS: usize = 3;

/// Each trial checks the whole file, so a larger one gets fewer.
const BYTES_TO_TRY: usize = 1 << 20;
const MOST_TRIALS: usize = 256;
/// Fixes that are asked for are worth more time than those that a report only mentions.
const FEWEST_TRIALS_TO_MAKE: usize = 16;

/// Gives the findings about a config.
pub(super) type Reporter<'a> = dyn for<'c> Fn(&'c UserConfig) -> Cow<'c, Report> + Send + Sync + 'a;

type Kind<'r> = (Code, Option<&'r str>, Option<&'r str>);

pub(super) struct Trials<'t> {
    reporter: &'t Reporter<'t>,
    config: &'t UserConfig,
    /// How often the config has each mistake before any fix.
    mistakes: HashMap<Kind<'t>, usize>,
    makes_guesses: bool,
    left: usize,
}

pub(super) struct Made {
    pub config: UserConfig,
    pub titles: Vec<String>,
}

impl<'t> Trials<'t> {
    pub fn new(reporter: &'t Reporter<'t>, config: &'t UserConfig, report: &'t Report, makes_guesses: bool) -> Self {
        let mut mistakes = HashMap::default();
        report.diagnostics().iter().filter_map(mistake).for_each(|kind| *mistakes.entry(kind).or_default() += 1);
        let left = (BYTES_TO_TRY / config.document().text().len().max(1)).clamp(1, MOST_TRIALS);
        Trials { reporter, config, mistakes, makes_guesses, left }
    }

    /// Those that do no harm, and the others.
    pub fn sift(&mut self, mut proposed: Vec<Proposal>) -> (Vec<Proposal>, Vec<Proposal>) {
        if proposed.is_empty() || self.left == 0 {
            return (Vec::new(), proposed);
        }
        self.left -= 1;
        if joined(&proposed).1.len() == distinct(&proposed).count() && self.attempt(&proposed).is_some() {
            return (proposed, Vec::new());
        } else if proposed.len() == 1 {
            return (Vec::new(), proposed);
        }
        let second_half = proposed.split_off(proposed.len() / 2);
        let ((good, bad), (more_good, more_bad)) = (self.sift(proposed), self.sift(second_half));
        ([good, more_good].concat(), [bad, more_bad].concat())
    }

    /// Makes as many as go together.
    pub fn make(mut self, proposed: Vec<Proposal>) -> Option<Made> {
        self.left = self.left.max(FEWEST_TRIALS_TO_MAKE);
        self.attempt(&proposed).or_else(|| {
            let (good, _) = self.sift(proposed);
            self.attempt(&good).or_else(|| self.attempt(good.get(..1)?))
        })
    }

    fn attempt(&self, proposed: &[Proposal]) -> Option<Made> {
        let (mut edit, mut titles) = Some(joined(proposed)).filter(|_| !proposed.is_empty())?;
        let mut document = apply_cleanly(self.config.document(), &edit)?;
        for _ in 0..=MOST_FOLLOW_UPS {
            let config = self.config.with_document(document).ok()?;
            let report = (self.reporter)(&config);
            let new = self.new_mistakes(&report);
            if new.is_empty() {
                drop(report);
                return Some(Made { config, titles });
            }
            let mut follow_ups = proposals_for(&config, &report, |finding| new.contains(&finding));
            follow_ups.retain(|proposal| self.makes_guesses || proposal.fix.is_safe());
            let (next, more) = Some(joined(&follow_ups)).filter(|_| !follow_ups.is_empty())?;
            (edit, titles) = (next, [titles, more].concat());
            document = apply_cleanly(config.document(), &edit)?;
        }
        None
    }

    pub fn new_mistakes(&self, report: &Report) -> HashSet<usize> {
        let mut seen: HashMap<Kind<'_>, usize> = HashMap::default();
        let is_new = |(position, finding)| {
            let kind = mistake(finding)?;
            let count = seen.entry(kind).or_default();
            *count += 1;
            (*count > self.mistakes.get(&kind).copied().unwrap_or(0)).then_some(position)
        };
        report.diagnostics().iter().enumerate().filter_map(is_new).collect()
    }
}

/// The edited document, unless the edit touches the syntax of a template, or an item that it does not touch is read
/// differently. A line that comes or goes can join two others, or part them.
fn apply_cleanly(document: &Document, edit: &Edit) -> Option<Document> {
    let (edited, replacements) = (document.apply(edit).ok()?, edit.replacements());
    if let Some(template) = document.template() {
        let doubtful = edited.template().map_or(0, Template::count_doubtful);
        (!template.is_touched_by(edit) && doubtful <= template.count_doubtful()).then_some(())?;
    }
    let touches = |part: Range<usize>| {
        let from = replacements.partition_point(|other| other.range().end < part.start);
        let mut near = replacements[from..].iter().map(Replacement::range).take_while(|other| other.start <= part.end);
        near.any(|other| other.is_empty() || other.start < part.end && part.start < other.end)
    };
    let is_touched = |item: &ItemRef<'_>| {
        let raw = &document.tree().items[item.position()];
        touches(raw.name.to(raw.value).range())
            || document.tree().more_lines(raw).iter().any(|line| touches(line.span.range()))
    };
    let (mut ahead, mut added, mut removed) = (replacements.iter().peekable(), 0, 0);
    let is_kept = |item: ItemRef<'_>| {
        let start = item.name_span().start;
        while let Some(passed) = ahead.next_if(|next| next.range().end <= start) {
            (added, removed) = (added + passed.text().len(), removed + passed.range().len());
        }
        let now = edited.item_around(start + added - removed);
        now.is_some_and(|now| now.name() == item.name() && now.value() == item.value())
    };
    let mut untouched = document.sections().flat_map(|block| block.items()).filter(|item| !is_touched(item));
    untouched.all(is_kept).then_some(edited)
}

/// An error, or a value that overrides another. What the disk or the network says is not a mistake in the file.
fn mistake(finding: &Diagnostic) -> Option<Kind<'_>> {
    let counts = match finding.code() {
        Code::PathNotFound | Code::Unreachable => false,
        Code::DuplicateItem | Code::DuplicateSection => true,
        _ => finding.severity() == Severity::Error,
    };
    counts.then(|| (finding.code(), finding.section(), finding.item()))
}

/// Several findings may share one fix.
fn distinct(proposed: &[Proposal]) -> impl Iterator<Item = &Fix> {
    let mut seen = HashSet::default();
    proposed
        .iter()
        .map(|proposal| &proposal.fix)
        .filter(move |fix| seen.insert((fix.title(), fix.edit().replacements().first().map(Replacement::range))))
}

/// One edit of the fixes that do not get in each other's way, and their titles.
fn joined(proposed: &[Proposal]) -> (Edit, Vec<String>) {
    let (mut taken, mut titles) = (BTreeMap::<(usize, usize), String>::new(), Vec::new());
    for fix in distinct(proposed) {
        let is_free = |Range { start, end }| {
            taken.range(..(end, end)).next_back().is_none_or(|((_, other_end), _)| *other_end <= start)
        };
        if fix.edit().replacements().iter().map(Replacement::range).all(is_free) {
            for replacement in fix.edit().replacements() {
                taken
                    .entry((replacement.range().start, replacement.range().end))
                    .or_default()
                    .push_str(replacement.text());
            }
            titles.push(fix.title().to_owned());
        }
    }
    (taken.into_iter().fold(Edit::new(), |edit, ((start, end), text)| edit.replace(start..end, text)), titles)
}
