//! The flags of `inicheck`.

use std::path::{Path, PathBuf};

use clap::{Parser, ValueEnum};
use inicheck::{Code, Format};

use super::explain::code_named;
use super::layers::LayerFlags;
use crate::console::Console;
use crate::files;
use crate::master::{FindFlags, MasterFlags, ReadFlags};

const EXAMPLES: &str = "\
Examples:
  inicheck                            Check all known files here and below
  inicheck my.cnf app.service         Check these files
  inicheck --fix                      Apply the safe fixes, report the rest
  inicheck --init app.ini             Create a master from your config
  inicheck app.ini -c master.ini      Check a file against your master
  inicheck sites/ -c master.ini       Check all configs in a folder
  inicheck -c master.ini              Check the master itself
  inicheck my.cnf -d mysqld.port      Show what the master says about an item
  inicheck app.ini -w                 Write app_full.ini, with all defaults
  inicheck old.ini --in-place         Rename the items of an older version
  inicheck a.cfg --golden good.cfg    Check against a known-good file
  inicheck --write-baseline old.txt   Save today's findings for --baseline

A master is a file that describes the sections and items that a config can have. inicheck has ready masters for many \
well-known files. For other files, a comment, the project file inicheck.ini or -c names the master.

The exit code is 0 if there is no error, 1 if there is an error, and 2 if the check could not run.";

/// Check INI files for mistakes
#[derive(Parser, Default)]
#[cfg_attr(test, derive(Debug, PartialEq))]
#[command(name = "inicheck", override_usage = "inicheck [PATH]... [OPTIONS]", after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// Files to check, folders to search, or - for standard input [default: the current folder]
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// The same as PATH. Can be repeated
    #[arg(short = 'f', long = "config_file", value_name = "FILE")]
    pub config_file: Vec<PathBuf>,
    /// The same as -f. Other linters use this flag for their own settings
    #[arg(long, alias = "config-file", value_name = "FILE", hide = true)]
    pub config: Vec<PathBuf>,
    /// Skip these files and folders in a search. Can be repeated
    #[arg(long, value_name = "GLOB")]
    pub exclude: Vec<String>,
    /// Skip a named file if a search would skip it. This is useful in commit hooks
    #[arg(long)]
    pub skip_unclaimed: bool,
    /// Check standard input as if it were the file at this path
    #[arg(long, value_name = "PATH")]
    pub stdin_filename: Option<PathBuf>,
    /// Do not check, but list each file with its master or with the reason why it is skipped
    #[arg(long, conflicts_with_all = [
        "fix", "unsafe_fixes", "write", "output", "change", "in_place", "diff", "details", "statistics", "write_baseline",
    ])]
    pub list_files: bool,

    #[command(flatten)]
    pub master: MasterFlags,
    /// Check against a known-good file
    #[arg(long, value_name = "FILE")]
    pub golden: Option<PathBuf>,
    /// Check only the syntax. This needs no master
    #[arg(long, conflicts_with_all = ["golden", "details", "change", "in_place"])]
    pub syntax_only: bool,
    /// List the ready masters, or print the one with this name
    #[arg(long, value_name = "NAME", num_args = 0..=1, default_missing_value = "", exclusive = true)]
    pub ready: Option<String>,
    #[command(flatten)]
    pub finding: FindFlags,

    #[command(flatten)]
    pub reading: ReadFlags,
    #[command(flatten)]
    pub(super) layers: LayerFlags,

    /// How to print the findings
    #[arg(long, value_enum, default_value = "human", help_heading = "The report")]
    pub format: FormatName,
    /// Print only the errors
    #[arg(short, long, help_heading = "The report")]
    pub quiet: bool,
    /// Report and fix only the findings with these codes. Can be repeated
    #[arg(long, value_name = "CODE,...", value_delimiter = ',', value_parser = code_named, help_heading = "The report")]
    select: Vec<Code>,
    /// Do not report or fix the findings with these codes. Can be repeated
    #[arg(long, value_name = "CODE,...", value_delimiter = ',', value_parser = code_named, help_heading = "The report")]
    ignore: Vec<Code>,
    /// Report only the findings that are not in this baseline file
    #[arg(long, value_name = "FILE", help_heading = "The report")]
    pub baseline: Option<PathBuf>,
    /// Write the findings to this baseline file instead of reporting them
    #[arg(long, value_name = "FILE", conflicts_with_all = ["baseline", "diff"], help_heading = "The report")]
    pub write_baseline: Option<PathBuf>,
    /// Count the findings of each code instead of printing them
    #[arg(long, conflicts_with = "diff", help_heading = "The report")]
    pub statistics: bool,
    /// When to use colours. `auto` obeys NO_COLOR and FORCE_COLOR
    #[arg(long, value_enum, value_name = "WHEN", default_value = "auto", help_heading = "The report")]
    pub color: clap::ColorChoice,
    /// Exit with 1 if there is a warning, too
    #[arg(long, help_heading = "The report")]
    pub strict: bool,
    /// Exit with 0 even if there are findings
    #[arg(long, help_heading = "The report")]
    pub exit_zero: bool,
    /// Send a request to each URL, to check that it answers
    #[arg(long, help_heading = "The report")]
    pub check_urls: bool,
    /// Explain the code of a finding with examples, or list all codes
    #[arg(long, value_name = "CODE", num_args = 0..=1, default_missing_value = "", exclusive = true, help_heading = "The report")]
    pub explain: Option<String>,
    /// Show what the master says about a name: a section, an item, or SECTION.ITEM. You can also name a section and then its item
    #[arg(short, long, num_args = 1..=2, value_names = ["NAME", "ITEM"], action = clap::ArgAction::Set, help_heading = "The report")]
    pub details: Vec<String>,
    /// Show the recipes of the master that were applied
    #[arg(short, long, help_heading = "The report")]
    pub recipes: bool,
    /// Show the values that differ from their defaults (also -nd)
    #[arg(long, alias = "non_defaults", help_heading = "The report")]
    pub non_defaults: bool,

    /// Apply the safe fixes to the files, and report the remaining findings
    #[arg(long, help_heading = "Writing")]
    pub fix: bool,
    /// Like --fix, but also apply the fixes that are guesses
    #[arg(long, help_heading = "Writing")]
    pub unsafe_fixes: bool,
    /// Write the complete config, with all defaults, to ./NAME_full.ini
    #[arg(short, long, help_heading = "Writing")]
    pub write: bool,
    /// Write the complete config to this file
    #[arg(short, long, value_name = "FILE", help_heading = "Writing")]
    pub output: Option<PathBuf>,
    /// Apply the master's changelog before the check. Add -w, --in-place or --diff to save or see the result
    #[arg(long, alias = "changes", help_heading = "Writing")]
    pub change: bool,
    /// Apply the changelog to the file itself. Its comments are kept
    #[arg(long, help_heading = "Writing")]
    pub in_place: bool,
    /// Write nothing, and show the edits of --fix. Without --fix, show the edits of the changelog
    #[arg(long, conflicts_with_all = ["in_place", "write", "output"], help_heading = "Writing")]
    pub diff: bool,
    /// Start a project: write a master.ini and an inicheck.ini for the configs that you name
    #[arg(long, help_heading = "Writing")]
    pub init: bool,
    /// With --init, overwrite those two files if they exist
    #[arg(long, requires = "init", help_heading = "Writing")]
    pub force: bool,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
#[cfg_attr(test, derive(Debug))]
pub(crate) enum FormatName {
    #[default]
    Human,
    Table,
    Short,
    Json,
    Github,
    Sarif,
}

impl Arguments {
    pub fn has_master(&self) -> bool {
        self.master.names_a_master() || self.golden.is_some()
    }

    /// Whether `--select` and `--ignore` leave a code in.
    pub fn selects(&self, code: Code) -> bool {
        (self.select.is_empty() || self.select.contains(&code)) && !self.ignore.contains(&code)
    }

    /// The path that the file at `path` goes by.
    pub fn name_of<'a>(&'a self, path: &'a Path) -> &'a Path {
        self.stdin_filename.as_deref().filter(|_| files::is_standard_input(path)).unwrap_or(path)
    }

    pub fn format(&self) -> Format {
        match self.format {
            FormatName::Human => Format::Human,
            FormatName::Table => Format::Table,
            FormatName::Short => Format::Short,
            FormatName::Json => Format::Json,
            FormatName::Github => Format::Github,
            FormatName::Sarif => Format::Sarif,
        }
    }

    /// Standard output then contains the report and nothing else.
    pub fn is_for_machines(&self) -> bool {
        matches!(self.format, FormatName::Json | FormatName::Github | FormatName::Sarif)
    }

    /// GitHub's format is made of commands, in which a user's text is escaped already.
    pub fn print_report(&self, console: &mut Console, report: &str) {
        if self.format == FormatName::Github { console.print_exactly(report) } else { console.print(report) }
    }

    pub fn print_extras(&self, console: &mut Console, extras: &str) {
        if self.is_for_machines() { console.aside(extras) } else { console.print(extras) }
    }

    pub fn writes(&self) -> bool {
        self.write || self.output.is_some()
    }

    pub fn changes(&self) -> bool {
        self.change || self.in_place || self.diff && !self.fixes()
    }

    pub fn fixes(&self) -> bool {
        self.fix || self.unsafe_fixes
    }

    pub fn edits_in_place(&self) -> bool {
        self.in_place || self.fixes() && !self.diff
    }
}
