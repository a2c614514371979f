//! `inicheck`.

mod file;
mod sarif_log;
mod stream;

use std::path::{Path, PathBuf};

use clap::{Parser, ValueEnum};
use inicheck::{Error, ErrorKind, Format, MasterConfig, Printer};

use crate::arguments::{Call, Command, usage};
use crate::console::{Console, Status};
use crate::files;
use crate::master::{MasterFlags, ReadFlags};
use file::Job;
pub(crate) use file::failure_report;
use stream::Stream;

const EXAMPLES: &str = "\
Examples:
  inicheck -f config.ini -c master.ini           check a file
  inicheck -c master.ini sites/                  check all configs in a folder
  inicheck -c master.ini                         lint the master itself
  inicheck -c master.ini -d time time_step       look an item up
  inicheck -f config.ini -m smrf awsm -w         write config_full.ini, with all defaults
  inicheck -f old.ini -c master.ini --change --in-place
  inicheck -f site.cfg --golden example.cfg      check against a known-good file

Exit code: 0 if there is no error, 1 if there is, 2 if the check could not run.";

/// Checks INI files against a master config
#[derive(Parser)]
#[command(name = "inicheck", override_usage = "inicheck [PATH]... [OPTIONS]", after_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// Files, folders (searched for .ini, .cfg, .cnf and .conf), or - for standard input
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The same as a PATH; repeatable
    #[arg(short = 'f', long = "config_file", aliases = ["config-file", "config"], value_name = "FILE")]
    config_file: Vec<PathBuf>,

    #[command(flatten)]
    master: MasterFlags,
    /// Check against a known-good file
    #[arg(long, value_name = "FILE")]
    golden: Option<PathBuf>,
    /// Check only the syntax; no master is needed
    #[arg(long, conflicts_with_all = ["golden", "details", "change", "in_place", "diff"])]
    syntax_only: bool,

    #[command(flatten)]
    reading: ReadFlags,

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
    /// Show what the master says about a section or an item
    #[arg(short, long, num_args = 1..=2, value_names = ["SECTION", "ITEM"], action = clap::ArgAction::Set, help_heading = "The report")]
    details: Vec<String>,
    /// Show the recipes that fired
    #[arg(short, long, help_heading = "The report")]
    recipes: bool,
    /// Show the values that differ from their defaults (also -nd)
    #[arg(long, alias = "non_defaults", help_heading = "The report")]
    non_defaults: bool,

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
    /// Only show the edit that the changelog would make
    #[arg(long, conflicts_with_all = ["in_place", "write", "output"], help_heading = "Writing")]
    diff: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum FormatName {
    Human,
    Table,
    Short,
    Json,
    Github,
    Sarif,
}

impl Command for Arguments {
    const HAS_CHANGE: bool = true;

    fn run(self, mut call: Call<'_>) -> Result<Status, Error> {
        let printer = Printer::new(self.format()).color(call.console.has_color).errors_only(self.quiet);
        let master = self
            .master(&[&*self.config_file, &self.paths].concat(), &mut call)
            .inspect_err(|error| self.report_failure(call.console, self.file_at_fault(error), error))?;
        // A shell's pattern or a commit hook may name the master among its configs.
        let master_files: Vec<&Path> = master.file_names().map(Path::new).collect();
        let configs = self.paths.iter().filter(|path| !files::is_among(path, &master_files));
        let paths: Vec<PathBuf> = self.config_file.iter().chain(configs).cloned().collect();
        if let [section, item @ ..] = &self.details[..] {
            let details = master.details(section, item.first().map(String::as_str))?;
            if paths.is_empty() {
                call.console.print(&details);
                return Ok(Status::Clean);
            }
            self.print_extras(call.console, &(details + "\n"));
        }
        let job = Job { arguments: &self, master: &master, printer };
        let mut stream = Stream::new(&job, call.console);
        if paths.is_empty() {
            master.lint().iter().for_each(|report| stream.write(job.outcome(report, None)));
            return Ok(stream.finish());
        }
        let own_files: Vec<&Path> = master_files.iter().copied().chain(self.golden.as_deref()).collect();
        let mut found = files::configs(&paths, &own_files);
        match &mut found[..] {
            [Ok(path)] if path == &paths[0] => match job.check(path) {
                Ok(outcome) => stream.write(outcome),
                Err(error) => {
                    self.report_failure(call.console, path, &error);
                    return Err(error);
                }
            },
            _ if self.writes() => return Err(usage("-w and -o take one config, not several or a folder")),
            _ => stream.check_all(&found),
        }
        let status = stream.finish();
        // The process ends next, and freeing a master takes a tenth of the time that reading it does.
        std::mem::forget(master);
        Ok(status)
    }
}

impl Arguments {
    fn master(&self, paths: &[PathBuf], call: &mut Call<'_>) -> Result<MasterConfig, Error> {
        let has_master = self.master.names_a_master() || self.golden.is_some();
        let is_syntax_only = self.syntax_only || !has_master && self.reading.dialect.is_some();
        if !has_master && !is_syntax_only {
            return Err(usage("name a master with `-c FILE` or `-m NAME`, or add `--golden FILE` or `--syntax-only`"));
        }
        let needs_a_file = is_syntax_only
            || self.golden.is_some()
            || self.recipes
            || self.non_defaults
            || self.writes()
            || self.changes();
        if paths.is_empty() && self.details.is_empty() && needs_a_file {
            return Err(usage("name a config with `-f FILE`"));
        }
        files::check_one_standard_input(paths)?;
        if self.in_place && paths.iter().any(|path| files::is_standard_input(path)) {
            return Err(usage("standard input cannot be edited in place"));
        }
        let builder = self
            .golden
            .iter()
            .fold(self.reading.builder().check_urls(self.check_urls).remember_urls(), |builder, path| {
                builder.golden(path)
            });
        self.master.build(if is_syntax_only { builder.syntax_only() } else { builder }, call)
    }

    /// A program that reads the report must learn there why nothing was checked.
    fn report_failure(&self, console: &mut Console, path: &Path, error: &Error) {
        if self.is_for_machines() && error.kind() != ErrorKind::Usage {
            console.print(&Printer::new(self.format()).report(&failure_report(path, error)));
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

    fn print_extras(&self, console: &mut Console, extras: &str) {
        if self.is_for_machines() { console.aside(extras) } else { console.print(extras) }
    }

    fn writes(&self) -> bool {
        self.write || self.output.is_some()
    }

    fn changes(&self) -> bool {
        self.change || self.in_place || self.diff
    }
}
