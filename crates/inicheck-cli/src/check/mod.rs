//! `inicheck`.

mod explain;
mod file;
mod fix;
mod inputs;
mod layers;
mod plain;
mod ready;
mod sarif_log;
mod stream;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{Parser, ValueEnum};
use inicheck::{Document, Error, ErrorKind, Format, MasterConfig, Printer, ReadOptions};
use inicheck_project::Exclusions;

use crate::arguments::{Call, Command, usage};
use crate::console::{Console, Status};
use crate::files;
use crate::master::{FindFlags, MasterFlags, ReadFlags};
use crate::signals;
use file::Job;
pub(crate) use file::failure_report;
use inputs::{Input, Inputs};
use stream::Stream;

const EXAMPLES: &str = "\
Examples:
  inicheck                                       check all known files in this folder and below
  inicheck my.cnf app.service                    check these, with the masters that are found
  inicheck --fix                                 mend what is certain, and report the rest
  inicheck -f config.ini -c master.ini           check a file
  inicheck -c master.ini sites/                  check all configs in a folder
  inicheck -c master.ini                         lint the master itself
  inicheck -c master.ini -d time time_step       look an item up
  inicheck -f config.ini -m smrf awsm -w         write config_full.ini, with all defaults
  inicheck -f old.ini -c master.ini --change --in-place
  inicheck -f site.cfg --golden example.cfg      check against a known-good file

Exit code: 0 if there is no error, 1 if there is, 2 if the check could not run.";

/// Checks INI files against their master configs
#[derive(Parser, Default)]
#[cfg_attr(test, derive(Debug, PartialEq))]
#[command(name = "inicheck", override_usage = "inicheck [PATH]... [OPTIONS]", after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// Files, folders to search, or - for standard input [default: the working folder]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The same as a PATH; repeatable
    #[arg(short = 'f', long = "config_file", value_name = "FILE")]
    config_file: Vec<PathBuf>,
    /// The same, as other linters spell the flag for their own settings
    #[arg(long, alias = "config-file", value_name = "FILE", hide = true)]
    config: Vec<PathBuf>,
    /// Leave these files and folders out of a search; repeatable
    #[arg(long, value_name = "GLOB")]
    exclude: Vec<String>,
    /// Pass over the named files that a search would pass over; for commit hooks
    #[arg(long)]
    skip_unclaimed: bool,

    #[command(flatten)]
    master: MasterFlags,
    /// Check against a known-good file
    #[arg(long, value_name = "FILE")]
    golden: Option<PathBuf>,
    /// Check only the syntax; no master is needed
    #[arg(long, conflicts_with_all = ["golden", "details", "change", "in_place"])]
    syntax_only: bool,
    /// List the ready masters, or print one
    #[arg(long, value_name = "NAME", num_args = 0..=1, default_missing_value = "", exclusive = true)]
    ready: Option<String>,
    #[command(flatten)]
    finding: FindFlags,

    #[command(flatten)]
    reading: ReadFlags,
    #[command(flatten)]
    layers: layers::LayerFlags,

    /// How to print the findings
    #[arg(long, value_enum, default_value = "human", help_heading = "The report")]
    format: FormatName,
    /// Print errors only
    #[arg(short, long, help_heading = "The report")]
    quiet: bool,
    /// Exit with 1 on warnings too
    #[arg(long, help_heading = "The report")]
    strict: bool,
    /// Exit with 0 whatever a check finds
    #[arg(long, help_heading = "The report")]
    exit_zero: bool,
    /// Request each URL
    #[arg(long, help_heading = "The report")]
    check_urls: bool,
    /// Explain the code of a finding, with examples, or list the codes
    #[arg(long, value_name = "CODE", num_args = 0..=1, default_missing_value = "", exclusive = true, help_heading = "The report")]
    explain: Option<String>,
    /// Show what the master says about a section or an item
    #[arg(short, long, num_args = 1..=2, value_names = ["SECTION", "ITEM"], action = clap::ArgAction::Set, help_heading = "The report")]
    details: Vec<String>,
    /// Show the recipes that fired
    #[arg(short, long, help_heading = "The report")]
    recipes: bool,
    /// Show the values that differ from their defaults (also -nd)
    #[arg(long, alias = "non_defaults", help_heading = "The report")]
    non_defaults: bool,

    /// Make the safe fixes in the files themselves, and report what remains
    #[arg(long, help_heading = "Writing")]
    fix: bool,
    /// The same, with the fixes that are guesses too
    #[arg(long, help_heading = "Writing")]
    unsafe_fixes: bool,
    /// Write the complete config to ./NAME_full.ini
    #[arg(short, long, help_heading = "Writing")]
    write: bool,
    /// Write the complete config to this file
    #[arg(short, long, value_name = "FILE", help_heading = "Writing")]
    output: Option<PathBuf>,
    /// Apply the changelog; with -w, --in-place or --diff
    #[arg(long, alias = "changes", help_heading = "Writing")]
    change: bool,
    /// Apply the changelog to the file itself, keeping its comments
    #[arg(long, help_heading = "Writing")]
    in_place: bool,
    /// Only show the edit that --fix, or else the changelog, would make
    #[arg(long, conflicts_with_all = ["in_place", "write", "output"], help_heading = "Writing")]
    diff: bool,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
#[cfg_attr(test, derive(Debug))]
enum FormatName {
    #[default]
    Human,
    Table,
    Short,
    Json,
    Github,
    Sarif,
}

impl Command for Arguments {
    const HAS_CHANGE: bool = true;

    fn without_clap(words: &[OsString]) -> Option<Self> {
        plain::arguments(words)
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
        self.take_config_flags(&call)?;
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
        // A shell's pattern or a commit hook may name the master among its configs.
        let master_files: Vec<&Path> = master.iter().flat_map(MasterConfig::file_names).map(Path::new).collect();
        let configs = self.paths.iter().filter(|path| !files::is_among(path, &master_files));
        let paths: Vec<PathBuf> = self.config_file.iter().chain(configs).cloned().collect();

        let printer = Printer::new(self.format()).color(call.console.has_color).errors_only(self.quiet);
        let job = Job { arguments: &self, finder: &finder, printer };
        if let Some(master) = master.as_ref().filter(|_| paths.is_empty() || !self.details.is_empty()) {
            let details = self.details(master)?;
            if paths.is_empty() {
                return Ok(match details {
                    Some(details) => {
                        call.console.print(&details);
                        Status::Clean
                    }
                    None => Stream::new(&job, call.console).lint(master),
                });
            }
            details.into_iter().for_each(|details| self.print_extras(call.console, &(details + "\n")));
        }
        let own_files: Vec<&Path> = master_files.iter().copied().chain(self.golden.as_deref()).collect();
        let inputs = Inputs {
            finder: &finder,
            exclusions: Exclusions::new(&self.exclude)?,
            by_ending: (master.is_some() || self.reading.dialect.is_some()).then_some(&own_files),
            skips_unclaimed: self.skip_unclaimed,
        };
        let inputs = inputs.of(&paths).inspect_err(|error| self.report_failure(call.console, Path::new("."), error))?;
        let status = self.check(&job, &inputs, call.console);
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
                    self.report_failure(console, path, &error);
                    return Err(error);
                }
            },
            _ if self.writes() => return Err(usage("-w and -o take one config, not several or a folder")),
            _ if !self.details.is_empty() && !self.has_master() => {
                return Err(usage("with no master named, -d takes the master of one config; name it with `-f FILE`"));
            }
            _ => stream.check_all(inputs),
        }
        Ok(stream.finish())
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
                "--config names a file to check, but {name} holds inicheck's own settings. inicheck finds the nearest \
                 inicheck.ini by itself, so leave the flag out; to check that file itself, write `-f {name}`"
            )));
        }
        let mut files = Vec::from_iter(call.in_order("config_file", self.config_file.drain(..)));
        files.extend(call.in_order("config", self.config.drain(..)));
        files.sort_unstable();
        self.config_file.extend(files.into_iter().map(|(_, path)| path));
        Ok(())
    }

    fn details(&self, master: &MasterConfig) -> Result<Option<String>, Error> {
        let [section, item @ ..] = &self.details[..] else { return Ok(None) };
        master.details(section, item.first().map(String::as_str)).map(Some)
    }

    fn has_master(&self) -> bool {
        self.master.names_a_master() || self.golden.is_some()
    }

    fn check_usage(&self, paths: &[PathBuf]) -> Result<(), Error> {
        let needs_a_file = self.syntax_only
            || self.reading.dialect.is_some() && !self.has_master()
            || self.golden.is_some()
            || self.recipes
            || self.non_defaults
            || self.writes()
            || self.changes()
            || (self.fixes() || self.layers.are_given()) && self.has_master();
        if paths.is_empty() && self.details.is_empty() && needs_a_file {
            return Err(usage("name a config with `-f FILE`"));
        }
        files::check_one_standard_input(paths)?;
        if self.syntax_only && self.changes() {
            return Err(usage("--syntax-only has no changelog to apply; for the fixes of the syntax, add --fix"));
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

    fn format(&self) -> Format {
        match self.format {
            FormatName::Human => Format::Human,
            FormatName::Table => Format::Table,
            FormatName::Short => Format::Short,
            FormatName::Json => Format::Json,
            FormatName::Github => Format::Github,
            FormatName::Sarif => Format::Sarif,
        }
    }

    /// Standard output then holds the report and nothing else.
    fn is_for_machines(&self) -> bool {
        matches!(self.format, FormatName::Json | FormatName::Github | FormatName::Sarif)
    }

    /// GitHub's format is made of commands, in which a user's text is escaped already.
    fn print_report(&self, console: &mut Console, report: &str) {
        if self.format == FormatName::Github { console.print_exactly(report) } else { console.print(report) }
    }

    fn print_extras(&self, console: &mut Console, extras: &str) {
        if self.is_for_machines() { console.aside(extras) } else { console.print(extras) }
    }

    fn writes(&self) -> bool {
        self.write || self.output.is_some()
    }

    fn changes(&self) -> bool {
        self.change || self.in_place || self.diff && !self.fixes()
    }

    fn fixes(&self) -> bool {
        self.fix || self.unsafe_fixes
    }

    fn edits_in_place(&self) -> bool {
        self.in_place || self.fixes() && !self.diff
    }
}
