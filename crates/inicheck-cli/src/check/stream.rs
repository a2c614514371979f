//! Prints the outcomes of files in their order, as they come, and sums them up.

use std::collections::HashSet;

use inicheck::MasterConfig;
use inicheck::wording::{counted, leading_name};
use rayon::prelude::*;

use super::flags::FormatName;
use super::inputs::Input;
use super::outcome::{Job, Outcome};
use super::sarif_log::SarifLog;
use crate::console::{Console, Status};
use crate::progress::Progress;

/// The most outcomes that wait to be printed, twice over.
const BATCH: usize = 128;

pub(super) struct Stream<'a> {
    job: &'a Job<'a>,
    console: &'a mut Console,
    log: SarifLog,
    last_file: String,
    /// Many files may fail for one broken master.
    failures: HashSet<String>,
    totals: Totals,
    status: Status,
}

#[derive(Default)]
struct Totals {
    files: usize,
    invalid: usize,
    unchecked: usize,
    errors: usize,
    warnings: usize,
    notes: usize,
    without_master: usize,
    fixable: [usize; 2],
    has_strict_warnings: bool,
}

impl<'a> Stream<'a> {
    pub fn new(job: &'a Job<'a>, console: &'a mut Console) -> Self {
        let (log, last_file, failures, totals) = Default::default();
        Stream { job, console, log, last_file, failures, totals, status: Status::Clean }
    }

    pub fn lint(mut self, master: &MasterConfig) -> Status {
        master.lint().iter().for_each(|report| self.write(self.job.outcome(report, None)));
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
        if outcome.is_passed_over {
            return;
        }
        let totals = &mut self.totals;
        totals.without_master += usize::from(outcome.lacks_master);
        totals.has_strict_warnings |= (outcome.is_strict || self.job.arguments.strict) && outcome.warnings > 0;
        totals.files += 1;
        totals.fixable = [0, 1].map(|kind| totals.fixable[kind] + outcome.fixable[kind]);
        totals.invalid += usize::from(outcome.errors > 0);
        totals.unchecked += usize::from(outcome.status == Status::CouldNotRun);
        totals.errors += outcome.errors;
        totals.warnings += outcome.warnings;
        totals.notes += outcome.notes;
        (self.status, self.last_file) = (self.status.max(outcome.status), outcome.file);
    }

    pub fn finish(self) -> Status {
        let (arguments, totals) = (self.job.arguments, &self.totals);
        if arguments.format == FormatName::Sarif {
            self.log.print(self.console);
        }
        let fails = totals.errors > 0 || totals.has_strict_warnings;
        if totals.files == 0 {
            if !arguments.skip_unclaimed {
                self.console.tell("found no file to check; `inicheck --ready` lists those that need no set-up");
            }
        } else if !arguments.diff && (!arguments.quiet || fails || totals.unchecked > 0) {
            let summary = self.summary();
            match arguments.format {
                FormatName::Human => self.console.print(&(summary + &super::fix::offer(totals.fixable))),
                _ if totals.files > 1 => self.console.aside(&summary),
                _ => {}
            }
        }
        match self.status.max(Status::of_findings(fails)) {
            Status::Findings if arguments.exit_zero => Status::Clean,
            status => status,
        }
    }

    fn summary(&self) -> String {
        let Totals { files, invalid, unchecked, errors, warnings, notes, without_master, .. } = self.totals;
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
        let caveat = match without_master {
            0 => String::new(),
            _ if files == 1 => " (no master: syntax only)".to_owned(),
            _ => format!(" ({without_master} with no master: syntax only)"),
        };
        format!("{subject}: {}{caveat}\n", parts.join(", "))
    }
}
