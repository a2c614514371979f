//! `inidiff`.

use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use inicheck::{Code, ConfigDiff, Error, ErrorKind, Format, Printer, UserConfig};

use crate::arguments::{Call, Command, usage};
use crate::console::Status;
use crate::files;
use crate::master::{MasterFlags, ReadFlags};

const EXAMPLES: &str = "\
Examples:
  inidiff -f a.ini b.ini -c master.ini     compare the resolved values, as their types
  inidiff a.ini b.ini                      compare the texts of the values

Exit code: 0 if the files agree, 1 if they differ from each other, 2 if they could not be compared.";

/// Shows the values that differ between configs, or from their defaults
#[derive(Parser)]
#[command(name = "inidiff", override_usage = "inidiff [FILE]... [OPTIONS]", after_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// The configs; - for standard input
    #[arg(value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// The same as FILE
    #[arg(short = 'f', long = "config_files", alias = "config-files", value_name = "FILE", num_args = 1..)]
    config_files: Vec<PathBuf>,
    /// How to print the differences
    #[arg(long, value_enum, default_value = "table")]
    format: TableOrJson,
    #[command(flatten)]
    master: MasterFlags,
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
        if paths.len() + usize::from(self.master.names_a_master()) < 2 {
            return Err(usage("name two or more configs, or one and a master"));
        }
        files::check_one_standard_input(&paths)?;
        let builder = self.reading.builder();
        let master =
            self.master.build(if self.master.names_a_master() { builder } else { builder.syntax_only() }, &mut call)?;
        let configs: Vec<UserConfig> = paths.iter().map(|path| files::load(&master, path)).collect::<Result<_, _>>()?;
        // A line that was not read as its author meant would otherwise look like agreement.
        let mut is_trusted = true;
        for config in &configs {
            let misread = config.report().filtered(|finding| {
                let is_passed_over = finding.code() == Code::DuplicateItem && self.master.names_a_master();
                is_passed_over
                    || matches!(finding.code(), Code::Syntax | Code::Encoding | Code::Conflict | Code::AmbiguousComment)
            });
            call.console.aside(&Printer::new(Format::Short).report(&misread));
            is_trusted &= misread.is_valid();
        }
        let diff = ConfigDiff::new(&configs);
        call.console.print(&if self.format == TableOrJson::Json { diff.to_json() + "\n" } else { diff.to_string() });
        if diff.mismatches() == 0 && !is_trusted {
            return Err(Error::new(ErrorKind::Invalid, "the files may differ in the lines that could not be read"));
        }
        Ok(Status::of_findings(diff.mismatches() > 0))
    }
}
