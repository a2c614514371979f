//! `inicheck`.

mod baselines;
mod details;
mod explain;
mod file;
mod fix;
mod flags;
mod habits;
mod init;
mod inputs;
mod layers;
mod listing;
mod outcome;
mod plain;
mod ready;
mod sarif_log;
mod stream;
mod totals;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anstream::ColorChoice;
use inicheck::{Document, Error, ErrorKind, MasterConfig, Printer, ReadOptions};
use inicheck_project::Exclusions;

use crate::arguments::{Call, Command};
use crate::console::{Console, Status};
use crate::files;
use crate::signals;
use crate::usage::usage;
use baselines::Baselines;
pub(crate) use flags::Arguments;
use inputs::{Input, Inputs};
use outcome::Job;
pub(crate) use outcome::failure_report;
use stream::Stream;

impl Command for Arguments {
    const HAS_CHANGE: bool = true;

    fn without_clap(words: &[OsString]) -> Option<Self> {
        plain::arguments(words)
    }

    fn check_words(words: &[OsString]) -> Result<(), Error> {
        habits::check(words)
    }

    fn run(mut self, mut call: Call<'_>) -> Result<Status, Error> {
        if let Some(name) = &self.ready {
            call.console.print_exactly(&ready::listing_or_text(name)?);
            return Ok(Status::Clean);
        }
        if let Some(name) = &self.explain {
            call.console.print_exactly(&explain::listing_or_text(name)?);
            return Ok(Status::Clean);
        }
        match self.color {
            clap::ColorChoice::Always => *call.console = Console::with_color(ColorChoice::Always),
            clap::ColorChoice::Never => *call.console = Console::with_color(ColorChoice::Never),
            clap::ColorChoice::Auto => {}
        }
        if self.init {
            return init::run(&self, call);
        }
        self.take_config_flags(&call)?;
        if self.stdin_filename.is_some() && self.paths.is_empty() && self.config_file.is_empty() {
            self.paths.push("-".into());
        }
        self.take_config_from_details();
        if self.writes() || self.edits_in_place() {
            signals::finish_writes_first();
        }
        self.check_usage(&[&*self.config_file, &self.paths].concat())?;
        let master = self
            .given_master(&mut call)
            .inspect_err(|error| self.report_failure(call.console, self.file_at_fault(error), error))?;
        let finder = match &master {
            Some(master) => self.finding.with_master(master.clone()),
            None => self.finding.without_master(&self.master, &self.reading, self.check_urls),
        };
        let master = finder.given_master()?;
        // A shell's pattern or a commit hook may name the master among its configs.
        let master_files: Vec<&Path> = master.iter().flat_map(MasterConfig::file_names).map(Path::new).collect();
        let configs = self.paths.iter().filter(|path| !files::is_among(path, &master_files));
        let paths: Vec<PathBuf> = self.config_file.iter().chain(configs).cloned().collect();

        if master.is_none()
            && let Some(details) = self.details_without_config(&finder, &paths)?
        {
            call.console.print(&details);
            return Ok(Status::Clean);
        }
        let printer = Printer::new(self.format()).color(call.console.has_color).errors_only(self.quiet);
        let job = Job { arguments: &self, finder: &finder, printer, baselines: Baselines::default() };
        if let Some(master) = master.as_ref().filter(|_| paths.is_empty() || !self.details.is_empty()) {
            let details = self.details(master)?;
            if paths.is_empty() {
                let Some(details) = details else { return Stream::new(&job, call.console).lint(master) };
                call.console.print(&details);
                return Ok(Status::Clean);
            }
            details.into_iter().for_each(|details| self.print_extras(call.console, &(details + "\n")));
        }
        let own_files: Vec<&Path> = master_files.iter().copied().chain(self.golden.as_deref()).collect();
        let inputs = Inputs {
            finder: &finder,
            exclusions: Exclusions::new(&self.exclude)?,
            by_ending: (master.is_some() || self.reading.dialect.is_some()).then_some(&own_files),
            arguments: &self,
        };
        let inputs = inputs.of(&paths).inspect_err(|error| self.report_failure(call.console, Path::new("."), error))?;
        let at_fault = self.baseline.as_deref().unwrap_or(Path::new("."));
        let baselines = Baselines::new(&self, &finder, &paths, &inputs)
            .inspect_err(|error| self.report_failure(call.console, at_fault, error))?;
        let status = self.check(&Job { baselines, ..job }, &inputs, call.console);
        let status = status.and_then(|status| finder.check_targets().map(|()| status));
        // The process ends next, and freeing a master takes a tenth of the time that reading it does.
        std::mem::forget(finder);
        status
    }
}

impl Arguments {
    fn check(&self, job: &Job<'_>, inputs: &[Input], console: &mut Console) -> Result<Status, Error> {
        let mut stream = Stream::new(job, console);
        match inputs {
            [input @ Input::Named(path)] => match job.check(input) {
                Ok(outcome) => stream.write(outcome),
                Err(error) => {
                    self.report_failure(console, self.name_of(path), &error);
                    return Err(error);
                }
            },
            _ if self.writes() => {
                return Err(usage("-w and -o need exactly one config, and not several configs or a folder"));
            }
            _ if !self.details.is_empty() && !self.has_master() => {
                return Err(usage(
                    "with no master named, -d uses the master of one config; name that config with `-f FILE`",
                ));
            }
            _ => stream.check_all(inputs),
        }
        stream.finish()
    }

    /// Adds the files of `--config` to those of `-f`, in the order of the command line.
    fn take_config_flags(&mut self, call: &Call<'_>) -> Result<(), Error> {
        let is_project = |path: &&PathBuf| {
            let has_settings = |file: Document| file.sections().any(|section| section.name() == "inicheck");
            let has_name = path.file_name().is_some_and(|name| name == "inicheck.ini" || name == ".inicheck.ini");
            has_name && !self.has_master()
                || path.is_file() && Document::read(path, ReadOptions::new()).is_ok_and(has_settings)
        };
        if let Some(name) = self.config.iter().find(is_project).map(|path| path.display()) {
            return Err(usage(format!(
                "--config names a file to check, but {name} contains inicheck's own settings. inicheck finds the nearest \
                 inicheck.ini by itself, so leave the flag out, or write `--project {name}`; to check that file itself, write `-f {name}`"
            )));
        }
        let mut files = Vec::from_iter(call.in_order("config_file", self.config_file.drain(..)));
        files.extend(call.in_order("config", self.config.drain(..)));
        files.sort_unstable();
        self.config_file.extend(files.into_iter().map(|(_, path)| path));
        Ok(())
    }

    fn check_usage(&self, paths: &[PathBuf]) -> Result<(), Error> {
        let has_baseline = self.baseline.is_some() || self.write_baseline.is_some();
        let needs_a_file = self.syntax_only
            || self.reading.dialect.is_some() && !self.has_master()
            || self.golden.is_some()
            || self.recipes
            || self.non_defaults
            || self.writes()
            || self.changes()
            || (self.fixes() || self.layers.are_given() || has_baseline || self.list_files) && self.has_master();
        if paths.is_empty() && self.details.is_empty() && needs_a_file {
            return Err(usage("name a config with `-f FILE`"));
        }
        files::check_one_standard_input(paths)?;
        if self.baseline.iter().chain(&self.write_baseline).any(|path| files::is_standard_input(path)) {
            return Err(usage("a baseline must be a file, and cannot be `-`"));
        }
        if self.stdin_filename.is_some() && !paths.iter().any(|path| files::is_standard_input(path)) {
            return Err(usage("--stdin-filename applies to standard input; add `-` to the paths, or name no path"));
        }
        if self.syntax_only && self.changes() {
            return Err(usage(
                "--syntax-only uses no master, so there is no changelog to apply; to fix the syntax, add --fix",
            ));
        }
        if self.edits_in_place() && paths.iter().any(|path| files::is_standard_input(path)) {
            return Err(usage("standard input cannot be edited in place"));
        }
        Ok(())
    }

    /// The master for all files, if the flags name one or ask for none.
    fn given_master(&self, call: &mut Call<'_>) -> Result<Option<MasterConfig>, Error> {
        if !self.has_master() && !self.syntax_only {
            return Ok(None);
        }
        let builder = self
            .golden
            .iter()
            .fold(self.reading.builder().check_urls(self.check_urls).remember_urls(), |builder, path| {
                builder.golden(path)
            });
        self.master.build(if self.syntax_only { builder.syntax_only() } else { builder }, call).map(Some)
    }

    /// A program that reads the report must learn there why nothing was checked.
    fn report_failure(&self, console: &mut Console, path: &Path, error: &Error) {
        if self.is_for_machines() && error.kind() != ErrorKind::Usage {
            self.print_report(console, &Printer::new(self.format()).report(&failure_report(path, error)));
        }
    }

    /// The part of the master that a failure names, or else the first. The longest name wins, as one may end another.
    fn file_at_fault(&self, error: &Error) -> &Path {
        let parts = || self.master.parts().chain(self.golden.as_deref());
        let is_named = |path: &&Path| {
            let name = path.display();
            error.message().starts_with(&format!("{name} "))
                || [format!("{name}:"), format!("`{name}`")].iter().any(|form| error.message().contains(form))
        };
        let named = parts().filter(is_named).max_by_key(|path| path.as_os_str().len());
        named.or_else(|| parts().next()).unwrap_or(Path::new("."))
    }
}
