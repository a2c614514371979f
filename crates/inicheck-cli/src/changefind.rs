//! `inichangefind`.

use std::path::{Path, PathBuf};

use clap::Parser;
use ignore::WalkBuilder;
use indexmap::IndexMap;
use inicheck::wording::{Table, counted};
use inicheck::{ChangeLog, Document, Error, MasterConfig, OldNameFinder, ReadOptions};
use rayon::prelude::*;

use crate::arguments::{Call, Command};
use crate::console::Status;
use crate::files;
use crate::master::MasterFlags;
use crate::usage::usage;

const EXAMPLES: &str = "\
Examples:
  inichangefind src/ --chlog changelog.ini
  inichangefind . -m smrf

Exit code: 0 if no old name is used, 1 if one is, 2 if the search could not run.";

/// Finds the lines of source code that still use the old names of a changelog
#[derive(Parser)]
#[command(name = "inichangefind", override_usage = "inichangefind <PATH>... [OPTIONS]", after_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// Folders or files to search; hidden files and what .gitignore lists are passed over
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    master: MasterFlags,
}

impl Command for Arguments {
    fn run(self, mut call: Call<'_>) -> Result<Status, Error> {
        let changelog = match self.master.names_a_master() {
            true => self.master.build(MasterConfig::builder(), &mut call)?.changelog().clone(),
            false => ChangeLog::from_files(&self.master.chlog)?,
        };
        if changelog.is_empty() {
            return Err(usage("there is no change to look for; name a changelog with `--chlog FILE` or `-m NAME`"));
        }
        let finder = OldNameFinder::new(&changelog);
        let found = self
            .paths
            .iter()
            .flat_map(|path| files::walk(WalkBuilder::new(path).require_git(false), path, Path::is_file));
        let search = |found: files::Found| {
            found.map_err(|(_, error)| error).and_then(|path| Ok((uses_in(&finder, &path)?, path)))
        };
        let results: Vec<_> = found.collect::<Vec<_>>().into_par_iter().map(search).collect();

        let (mut table, mut uses, mut status) = (Table::new(["Change", "File", "Lines"]), 0, Status::Clean);
        for result in results {
            let (changes, path) = result.unwrap_or_else(|error| {
                call.console.fail(&error);
                status = Status::CouldNotRun;
                Default::default()
            });
            for (change, lines) in changes {
                uses += lines.len();
                table.row([change, path.display().to_string(), lines.join(", ")]);
            }
        }
        call.console.print(&match uses {
            0 => "No old name is used.\n".to_owned(),
            _ => format!("{table}\n{} of old names\n", counted(uses, "use")),
        });
        Ok(status.max(Status::of_findings(uses > 0)))
    }
}

/// The lines for each change. Data files, which are binary or past the limits, have none.
fn uses_in(finder: &OldNameFinder, path: &Path) -> Result<IndexMap<String, Vec<String>>, Error> {
    let source = match Document::read(path, ReadOptions::new()) {
        Ok(source) => source,
        Err(error) if error.io_error().is_some() => return Err(error),
        Err(_) => return Ok(IndexMap::default()),
    };
    let mut uses: IndexMap<String, Vec<String>> = IndexMap::default();
    for old in finder.find(source.text()) {
        uses.entry(old.change().to_string()).or_default().push(old.line().to_string());
    }
    Ok(uses)
}
