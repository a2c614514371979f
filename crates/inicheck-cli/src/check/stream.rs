//! Prints the outcomes of files in their order, as they come, and sums them up.

use std::collections::HashSet;

use inicheck::wording::counted;
use inicheck::{Error, MasterConfig};
use rayon::prelude::*;

use super::flags::FormatName;
use super::inputs::Input;
use super::outcome::{Job, Outcome};
use super::sarif_log::SarifLog;
use super::totals::Totals;
use crate::console::{Console, Status};
use crate::progress::Progress;

/// The most outcomes that wait to be printed, twice over.
const BATCH: usize = 128;

pub(super) struct Stream<'a> {
    job: &'a Job<'a>,
    console: &'a mut Console,
    log: SarifLog,
    /// Many files may fail for one broken master.
    failures: HashSet<String>,
    totals: Totals,
    has_strict_warnings: bool,
    status: Status,
}

impl<'a> Stream<'a> {
    pub fn new(job: &'a Job<'a>, console: &'a mut Console) -> Self {
        let (log, failures, totals, has_strict_warnings) = Default::default();
        Stream { job, console, log, failures, totals, has_strict_warnings, status: Status::Clean }
    }

    pub fn lint(mut self, master: &MasterConfig) -> Result<Status, Error> {
        master.lint().iter().for_each(|report| self.write(self.job.outcome(&self.job.selected(report), None)));
        self.finish()
    }

    /// One batch is printed while the next is checked. All are checked even if nobody reads on, for the exit code and the fixes.
    pub fn check_all(&mut self, inputs: &[Input]) {
        let (job, progress) = (self.job, Progress::new(inputs.len(), "files"));
        let check = |input: &Input| {
            let outcome = job.check(input).unwrap_or_else(|error| Outcome::of_failure(job, input.path(), &error));
            progress.step();
            outcome
        };
        let mut run = || {
            let mut waiting = Vec::new();
            for batch in inputs.chunks(BATCH).chain([&[][..]]) {
                let print = || progress.around(|| self.write_all(waiting));
                (waiting, ()) = rayon::join(|| batch.par_iter().map(check).collect(), print);
            }
        };
        // A thread that waits for a URL needs no core, so there are more of them.
        let threads = || rayon::current_num_threads().max(inicheck::limits::URLS_AT_ONCE);
        let pool = job.arguments.check_urls.then(|| rayon::ThreadPoolBuilder::new().num_threads(threads()).build());
        match pool {
            Some(Ok(pool)) => pool.install(run),
            _ => rayon::scope(|_| run()),
        }
    }

    fn write_all(&mut self, outcomes: Vec<Outcome>) {
        outcomes.into_iter().for_each(|outcome| self.write(outcome));
        self.console.flush();
    }

    pub fn write(&mut self, outcome: Outcome) {
        self.job.arguments.print_extras(self.console, &outcome.extras);
        self.job.arguments.print_report(self.console, &outcome.report);
        outcome.held.iter().for_each(|report| self.log.add(report));
        if outcome.status != Status::CouldNotRun || self.failures.insert(outcome.messages.clone()) {
            self.console.aside(&outcome.messages);
        }
        self.has_strict_warnings |= (outcome.is_strict || self.job.arguments.strict) && outcome.warnings > 0;
        self.status = self.status.max(outcome.status);
        self.totals.add(outcome);
    }

    pub fn finish(mut self) -> Result<Status, Error> {
        self.totals.stale = self.job.baselines.expected.saturating_sub(self.totals.known);
        let (arguments, totals) = (self.job.arguments, &self.totals);
        if arguments.list_files {
            return Ok(self.status);
        } else if arguments.format == FormatName::Sarif {
            self.log.print(self.console);
        }
        arguments.print_extras(self.console, &totals.statistics());
        let fails = totals.errors > 0 || self.has_strict_warnings;
        if totals.files == 0 {
            if !arguments.skip_unclaimed {
                let caveats = totals.caveats();
                self.console.tell(&format!(
                    "found no file to check{caveats}; `inicheck --ready` lists the files that need no set-up"
                ));
            }
        } else if !arguments.diff && (!arguments.quiet || fails || totals.unchecked > 0) {
            let summary = totals.summary();
            match arguments.format {
                FormatName::Human => self.console.print(&(summary + &super::fix::offer(totals.fixable))),
                _ if totals.files > 1 || totals.has_news() => self.console.aside(&summary),
                _ => {}
            }
        }
        if let Some(name) = arguments.write_baseline.as_ref().map(|path| path.display()) {
            if totals.unchecked > 0 {
                self.console.tell(&format!("{name} is not written, because a file could not be checked"));
            } else {
                self.job.baselines.write()?;
                self.console.tell(&format!("wrote {} to {name}", counted(totals.known, "finding")));
            }
        }
        Ok(match self.status.max(Status::of_findings(fails)) {
            Status::Findings if arguments.exit_zero => Status::Clean,
            status => status,
        })
    }
}
