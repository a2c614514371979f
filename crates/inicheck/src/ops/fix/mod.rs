//! Fixes findings. Each file beside this one proposes edits for some of them, and none is offered before it is tried.

pub(crate) mod changelog;
pub(crate) mod context;
pub(crate) mod layered;
pub(crate) mod lines;
pub(crate) mod names;
pub(crate) mod proposal;
pub(crate) mod required;
pub(crate) mod result;
pub(crate) mod trial;
pub(crate) mod values;
pub(crate) mod versions;

use std::borrow::Cow;
use std::fmt;

use inicheck_core::{Code, Report};

use self::proposal::{Proposal, proposals_for};
use self::result::Mended;
use self::trial::{Reporter, Trials};
use super::file_edits::FileEdits;
use crate::resolve::config::UserConfig;

/// A fix can show a mistake that was hidden, so they are made in rounds.
const MOST_ROUNDS: usize = 64;

/// Finds and applies the fixes for a config's findings. A fix that would cause a new error is left out.
///
/// # Example
///
/// ```
/// use inicheck::{Fixer, MasterConfig};
///
/// let master = MasterConfig::builder().text("master.ini", "[run]\nmode: options = [fast safe]").build()?;
/// let config = master.load_str("config.ini", "[run\nmode = fsat ; today\n")?;
/// let report = Fixer::new().report(&config);
/// assert_eq!(Vec::from_iter(report.errors().map(|error| error.fix().map(|fix| fix.is_safe()))), [Some(true), Some(false)]);
///
/// let fixed = Fixer::new().unsafe_fixes(true).fix(&config);
/// assert_eq!(fixed.config().document().text(), "[run]\nmode = fast ; today\n");
/// # Ok::<(), inicheck::Error>(())
/// ```
#[must_use]
pub struct Fixer<'a> {
    makes_guesses: bool,
    /// The codes of the findings that get no fix.
    skipped: Vec<Code>,
    reporter: Box<Reporter<'a>>,
}

impl Default for Fixer<'_> {
    fn default() -> Self {
        Fixer { makes_guesses: false, skipped: Vec::new(), reporter: Box::new(|config| Cow::Borrowed(config.report())) }
    }
}

impl<'a> Fixer<'a> {
    /// A fixer that applies the safe fixes, for all findings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets whether [`fix`](Self::fix) also applies the fixes that are guesses.
    pub fn unsafe_fixes(self, makes_guesses: bool) -> Self {
        Fixer { makes_guesses, ..self }
    }

    /// Does not fix the findings with these codes. A fix that would cause such an error is still left out.
    pub fn skip_codes(mut self, codes: impl IntoIterator<Item = Code>) -> Self {
        self.skipped.extend(codes);
        self
    }

    /// Gets the findings about a config from `reporter`, which may leave out findings, and may add findings with fixes
    /// of their own.
    pub fn findings(self, reporter: impl for<'c> Fn(&'c UserConfig) -> Cow<'c, Report> + Send + Sync + 'a) -> Self {
        Fixer { reporter: Box::new(reporter), ..self }
    }

    /// The findings about a config, each with its [`fix`](crate::Diagnostic::fix) if it has one, safe or not.
    pub fn report<'c>(&self, config: &'c UserConfig) -> Cow<'c, Report> {
        let report = (self.reporter)(config);
        if let Some(stack) = &config.stack {
            return Cow::Owned(self.with_fixes_of_files(config, stack, report.into_owned()));
        }
        let proposed = self.proposals(config, &report);
        if proposed.is_empty() {
            return report;
        }
        let (safe, mut guesses): (Vec<_>, Vec<_>) = proposed.into_iter().partition(|proposal| proposal.fix.is_safe());
        let (mut offered, doubtful) = Trials::new(&self.reporter, config, &report, false).sift(safe);
        // One that needs a guess to follow it is a guess itself.
        guesses.extend(doubtful.into_iter().map(|proposal| Proposal { fix: proposal.fix.as_guess(), ..proposal }));
        offered.extend(Trials::new(&self.reporter, config, &report, true).sift(guesses).0);
        let fixes = offered.into_iter().map(|proposal| (proposal.finding, proposal.fix)).collect();
        Cow::Owned(config.with_mask(|mask| mask.with_fixes(report.into_owned(), config.document().text(), fixes)))
    }

    /// Applies fixes to a copy of the config until there are no more. Nothing is written. For a config with layers,
    /// each fix is applied to the file that has the problem.
    pub fn fix(&self, config: &UserConfig) -> Mended {
        if config.stack.is_some() {
            return self.fix_files(config);
        }
        let mut titles = Vec::new();
        let edits = FileEdits::new(config, |file| Ok(self.fixed(file, &mut titles)))
            .unwrap_or_else(|_| FileEdits::unchanged(config));
        Mended { titles, edits }
    }

    fn proposals(&self, config: &UserConfig, report: &Report) -> Vec<Proposal> {
        proposals_for(config, report, |position| !self.skipped.contains(&report.diagnostics()[position].code()))
    }

    /// The config of one file, if any fix is made. Their titles are added to `titles`.
    fn fixed(&self, config: &UserConfig, titles: &mut Vec<String>) -> Option<UserConfig> {
        let mut latest = None::<UserConfig>;
        for _ in 0..MOST_ROUNDS {
            let current = latest.as_ref().unwrap_or(config);
            let report = (self.reporter)(current);
            let (safe, guesses): (Vec<_>, Vec<_>) =
                self.proposals(current, &report).into_iter().partition(|proposal| proposal.fix.is_safe());
            // What is certain comes first, since it may do away with a guess.
            let attempt = |proposed| Trials::new(&self.reporter, current, &report, self.makes_guesses).make(proposed);
            let Some(made) = attempt(safe).or_else(|| self.makes_guesses.then(|| attempt(guesses))?) else { break };
            titles.extend(made.titles);
            latest = Some(made.config);
        }
        latest
    }
}

impl fmt::Debug for Fixer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fixer").field("unsafe_fixes", &self.makes_guesses).finish_non_exhaustive()
    }
}
