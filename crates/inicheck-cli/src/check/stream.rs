//! Prints the outcomes of files in their order, as they come, and sums them up.

use inicheck::wording::{counted, escape_controls};
use rayon::prelude::*;

use super::FormatName;
use super::file::{Job, Outcome};
use super::sarif_log::SarifLog;
use crate::console::{Console, Status};
use crate::files::Found;
use crate::progress::Progress;

/// The most outcomes that wait to be printed, twice over.
const BATCH: usize = 128;

pub(super) struct Stream<'a> {
    job: &'a Job<'a>,
    console: &'a mut Console,
    log: SarifLog,
    last_file: String,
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
}

impl<'a> Stream<'a> {
    pub fn new(job: &'a Job<'a>, console: &'a mut Console) -> Self {
        let (log, last_file, totals) = Default::default();
        Stream { job, console, log, last_file, totals, status: Status::Clean }
    }

    /// One batch is printed while the next is checked.
    pub fn check_all(&mut self, found: &[Found]) {
        let (job, progress) = (self.job, Progress::new(found.len(), "files"));
        let check = |found: &Found| {
            let outcome = match found {
                Ok(path) => job.check(path).unwrap_or_else(|error| Outcome::of_failure(job, path, &error)),
                Err((path, error)) => Outcome::of_failure(job, path, error),
            };
            progress.step();
            outcome
        };
        let mut run = || {
            let mut waiting = Vec::new();
            for batch in found.chunks(BATCH).chain([&[][..]]) {
                let print = || progress.around(|| self.write_all(waiting));
                (waiting, ()) = rayon::join(|| batch.par_iter().map(check).collect(), print);
                if self.console.is_closed() {
                    break;
                }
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
        self.console.print(&outcome.report);
        outcome.held.iter().for_each(|report| self.log.add(report));
        self.console.aside(&outcome.messages);
        let totals = &mut self.totals;
        totals.files += 1;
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
        let fails = totals.errors > 0 || arguments.strict && totals.warnings > 0;
        if !arguments.diff && (!arguments.quiet || fails || totals.unchecked > 0) {
            let summary = self.summary();
            match arguments.format {
                FormatName::Human => self.console.print(&summary),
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
        let Totals { files, invalid, unchecked, errors, warnings, notes } = self.totals;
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
            escape_controls(&self.last_file).into_owned()
        } else {
            counted(files, "file")
        };
        format!("{subject}: {}\n", parts.join(", "))
    }
}
