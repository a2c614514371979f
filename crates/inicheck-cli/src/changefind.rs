//! `inichangefind`.

use std::path::{Path, PathBuf};

use clap::Parser;
use ignore::WalkBuilder;
use indexmap::{IndexMap, IndexSet};
use inicheck::wording::{Table, counted};
use inicheck::{ChangeLog, Document, Error, ErrorKind, MasterConfig, OldNameFinder, ReadOptions};
use rayon::prelude::*;

use crate::arguments::{Call, Command};
use crate::console::Status;
use crate::master::{MasterFlags, ProjectFlags};
use crate::usage::usage;
use crate::{files, found};

const EXAMPLES: &str = "\
Examples:
  inichangefind src/                   Use the changelogs of the project
  inichangefind src/ --chlog log.ini   Use this changelog
  inichangefind . -m smrf              Use the changelog of a Python package

The exit code is 0 if no old name is used, 1 if an old name is used, and 2 if the search could not run.";

/// Find the lines of source code that still use the old name of a renamed or removed item
#[derive(Parser)]
#[command(name = "inichangefind", override_usage = "inichangefind <PATH>... [OPTIONS]", after_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// Folders or files to search. Hidden files and the files that .gitignore lists are skipped
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    master: MasterFlags,
    #[command(flatten)]
    project: ProjectFlags,
}

impl Command for Arguments {
    fn run(self, mut call: Call<'_>) -> Result<Status, Error> {
        let changelogs = self.changelogs(&mut call)?;
        if changelogs.iter().all(ChangeLog::is_empty) {
            return Err(usage("there is no change to look for; name a changelog with `--chlog FILE` or `-m NAME`"));
        }
        let finders = Vec::from_iter(changelogs.iter().map(OldNameFinder::new));
        let found = self
            .paths
            .iter()
            .flat_map(|path| files::walk(WalkBuilder::new(path).require_git(false), path, Path::is_file));
        let search = |found: files::Found| {
            found.map_err(|(_, error)| error).and_then(|path| Ok((uses_in(&finders, &path)?, path)))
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
                table.row([change, path.display().to_string(), Vec::from_iter(lines).join(", ")]);
            }
        }
        call.console.print(&match uses {
            0 => "No old name is used.\n".to_owned(),
            _ => format!("{table}\n{} of old names\n", counted(uses, "use")),
        });
        Ok(status.max(Status::of_findings(uses > 0)))
    }
}

impl Arguments {
    fn changelogs(&self, call: &mut Call<'_>) -> Result<Vec<ChangeLog>, Error> {
        if self.master.names_a_master() {
            return Ok(vec![self.master.build(MasterConfig::builder(), call)?.changelog().clone()]);
        } else if !self.master.chlog.is_empty() {
            return Ok(vec![ChangeLog::from_files(&self.master.chlog)?]);
        }
        let (finder, mut masters) = (self.project.finder(&self.master, |builder| builder), Vec::new());
        for path in &self.paths {
            match found::masters(&finder, path) {
                Ok(own) => masters.extend(own),
                Err(error) if error.kind() == ErrorKind::Master => return Err(error),
                // The search skips a binary file, and reports a file that cannot be read.
                Err(_) => {}
            }
            // Source code has no master, but its project has.
            masters.extend(finder.masters_in(if path.is_dir() { path } else { found::folder_of(path) })?);
        }
        Ok(found::distinct(masters).iter().map(|master| master.changelog().clone()).collect())
    }
}

/// The lines for each change. Data files, which are binary or past the limits, have none.
fn uses_in(finders: &[OldNameFinder], path: &Path) -> Result<IndexMap<String, IndexSet<String>>, Error> {
    let source = match Document::read(path, ReadOptions::new()) {
        Ok(source) => source,
        Err(error) if error.io_error().is_some() => return Err(error),
        Err(_) => return Ok(IndexMap::default()),
    };
    let mut uses: IndexMap<String, IndexSet<String>> = IndexMap::default();
    for old in finders.iter().flat_map(|finder| finder.find(source.text())) {
        uses.entry(old.change().to_string()).or_default().insert(old.line().to_string());
    }
    Ok(uses)
}
