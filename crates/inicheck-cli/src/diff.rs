//! `inidiff`.

use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use inicheck::{Code, ConfigDiff, Document, Error, ErrorKind, Format, Printer, UserConfig};
use inicheck_project::Finder;

use crate::arguments::{Call, Command};
use crate::console::Status;
use crate::master::{FindFlags, MasterFlags, ReadFlags};
use crate::usage::usage;
use crate::{files, found};

const EXAMPLES: &str = "\
Examples:
  inidiff a.ini b.ini                      Compare with the master that is found
  inidiff a.ini b.ini -c master.ini        Compare with this master
  inidiff a.ini b.ini --only-differences   Leave out the values that are equal
  inidiff my.cnf                           Compare a config with its defaults

With a master, values are compared by their type, so 1G equals 1024M. Without a master, they are compared as text.

The exit code is 0 if the configs are equal, 1 if they differ from each other, and 2 if they could not be compared.";

/// Show the values that differ between configs, or from their defaults
#[derive(Parser)]
#[command(name = "inidiff", override_usage = "inidiff [FILE]... [OPTIONS]", after_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// The configs, or - for standard input
    #[arg(value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// The same as FILE
    #[arg(short = 'f', long = "config_files", alias = "config-files", value_name = "FILE", num_args = 1..)]
    config_files: Vec<PathBuf>,
    /// Show only the values in which the configs differ from each other
    #[arg(long)]
    only_differences: bool,
    /// How to print the differences
    #[arg(long, value_enum, default_value = "table")]
    format: TableOrJson,
    #[command(flatten)]
    master: MasterFlags,
    #[command(flatten)]
    finding: FindFlags,
    #[command(flatten)]
    reading: ReadFlags,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum TableOrJson {
    Table,
    Json,
}

impl Command for Arguments {
    fn run(self, mut call: Call<'_>) -> Result<Status, Error> {
        let paths = [&*self.config_files, &self.paths].concat();
        files::check_one_standard_input(&paths)?;
        let finder = self.finding.finder(&self.master, &self.reading, &mut call)?;
        let configs = with_one_master(&finder, &paths)?;
        finder.check_targets()?;
        let has_master = configs.iter().any(has_master);
        if configs.len() + usize::from(has_master) < 2 {
            return Err(usage("name two or more configs, or one config and a master"));
        }
        // A line that was not read as its author meant would otherwise look like agreement.
        let mut is_trusted = true;
        for config in &configs {
            let misread = config.report().filtered(|finding| {
                let is_dropped =
                    matches!(finding.code(), Code::DuplicateItem | Code::DuplicateSection | Code::CommentedOut);
                is_dropped && has_master
                    || matches!(
                        finding.code(),
                        Code::Syntax | Code::Encoding | Code::Conflict | Code::AmbiguousComment | Code::Directive
                    )
            });
            call.console.aside(&Printer::new(Format::Short).report(&misread));
            is_trusted &= misread.is_valid();
        }
        if !has_master {
            call.console.tell("note: no master was found, so the values are compared as text; name a master with -c");
        }
        let diff = ConfigDiff::new(&configs);
        let diff = match (self.only_differences, configs.len()) {
            (true, 1) => {
                call.console.tell("note: --only-differences needs two configs; this one is compared with its defaults");
                diff
            }
            (true, _) => diff.only_mismatches(),
            (false, _) => diff,
        };
        call.console.print(&if self.format == TableOrJson::Json { diff.to_json() + "\n" } else { diff.to_string() });
        if diff.mismatches() == 0 && !is_trusted {
            return Err(Error::new(ErrorKind::Invalid, "the files may differ in the lines that could not be read"));
        }
        if configs.windows(2).any(|pair| directives(&pair[0]) != directives(&pair[1])) {
            let message =
                "the files may differ in what they include, because their directives or the places of those differ";
            if diff.mismatches() == 0 {
                return Err(Error::new(ErrorKind::Invalid, message));
            }
            call.console.tell(&format!("note: {message}"));
        }
        let has_statements =
            |config: &UserConfig| config.document().template().is_some_and(|it| it.has_statements() || it.is_open());
        let texts_differ =
            configs.windows(2).any(|pair| !pair[0].document().text().lines().eq(pair[1].document().text().lines()));
        if diff.mismatches() == 0 && texts_differ && configs.iter().any(has_statements) {
            let message =
                "the files may differ in the branches of a template, because only the last branch is compared";
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        Ok(Status::of_findings(diff.mismatches() > 0))
    }
}

/// Values are compared as their types, so the first master that is found holds for all: `my.cnf.old` has none by itself.
fn with_one_master(finder: &Finder, paths: &[PathBuf]) -> Result<Vec<UserConfig>, Error> {
    let configs: Vec<_> =
        paths.iter().map(|path| Ok(files::find_and_load(finder, path)?.1)).collect::<Result<_, Error>>()?;
    let Some(master) = configs.iter().find(|config| has_master(config)).map(|config| config.master().clone()) else {
        return Ok(configs);
    };
    let again = |config: UserConfig| {
        let file = config.document();
        if config.master().names().eq(master.names()) {
            return Ok(config);
        }
        master.load_document(Document::from_bytes(file.name(), file.to_bytes()?, master.read_options())?)
    };
    configs.into_iter().map(again).collect()
}

/// The words of each line such as `!includedir /a`, with the number of items above it, which the included files override.
fn directives(config: &UserConfig) -> Vec<(Vec<&str>, usize)> {
    let (text, tree) = (config.document().text(), config.document().tree());
    let places = tree.problems.iter().filter(|it| it.code() == Code::Directive).filter_map(|it| it.place());
    let items_above = |start: usize| tree.items.partition_point(|item| item.name.start() < start);
    places.map(|it| (it.span().of(text).split_whitespace().collect(), items_above(it.span().start()))).collect()
}

fn has_master(config: &UserConfig) -> bool {
    found::is_real(config.master())
}
