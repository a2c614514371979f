//! `inilearn`.

mod import;
mod report;

use std::path::{Path, PathBuf};

use clap::Parser;
use inicheck::file::write_atomically;
use inicheck::{Document, Error, MasterConfig, ReadOptions, Report};
use inicheck_learn::{Corpus, Learner};
use rayon::prelude::*;

use crate::arguments::{Call, Command};
use crate::console::Status;
use crate::diff::TableOrJson;
use crate::files::{self, Unread};
use crate::master::ReadFlags;
use crate::progress::Progress;
use crate::usage::usage;
use import::{Import, Source};
use report::{as_json, as_tables};

const EXAMPLES: &str = "\
Examples:
  inilearn servers/ -o master.ini                      learn from many configs, and list the unusual ones
  inilearn servers/ --suggest -o master.ini            also suggest options, bounds, required items and rules
  inilearn --from sample app.ini.sample -o master.ini  make a master from an annotated sample
  inilearn --from json-schema app.json -o master.ini   make a master from a JSON Schema
  inicheck -c master.ini new.cnf                       check another file with the new master

The exit code is 0 if a master was made, even if some of the configs break its rules. Otherwise it is 2.";

/// Makes a master from many configs, from an annotated sample or from a schema
#[derive(Parser)]
#[command(name = "inilearn", after_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// Configs, or folders to search for .ini, .cfg, .cnf and .conf files; with --from, one file
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Make the master from a file of this kind, and not from configs
    #[arg(long, value_enum, value_name = "KIND", conflicts_with_all = ["support", "confidence", "by_section", "suggest"])]
    from: Option<Source>,
    /// Write the master to this file [default: print only the report; with --from, print the master]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Overwrite the master if it exists
    #[arg(long)]
    force: bool,
    /// The share of the files that must have an item before it gets a type [default: 0.01; rarer numbers get a loose type]
    #[arg(long, value_name = "SHARE", value_parser = share)]
    support: Option<f64>,
    /// The share of those files in which the value must have that type
    #[arg(long, value_name = "SHARE", value_parser = share, default_value_t = Learner::CONFIDENCE)]
    confidence: f64,
    /// Treat items of the same name in different sections as different items
    #[arg(long)]
    by_section: bool,
    /// Also suggest options, bounds, required items and rules between items
    #[arg(long)]
    suggest: bool,
    /// How to print what was learned
    #[arg(long, value_enum, default_value = "table")]
    format: TableOrJson,
    #[command(flatten)]
    reading: ReadFlags,
}

impl Command for Arguments {
    fn run(self, call: Call<'_>) -> Result<Status, Error> {
        if let Some(output) = &self.output {
            files::check_not_there(output, self.force)?;
            if self.paths.iter().any(|path| files::is_same_file(path, output)) {
                return Err(usage(format!(
                    "the master would overwrite {}, which is to be learned from",
                    output.display()
                )));
            }
        }
        if let Some(source) = self.from {
            let import = Import { source, output: self.output.as_deref(), format: self.format, reading: &self.reading };
            return import.run(&self.paths, call.console);
        }
        if self.paths.iter().any(|path| files::is_standard_input(path)) {
            return Err(usage("inilearn reads each file twice, so it cannot take standard input"));
        }
        let options = self.reading.builder().placeholders(true).syntax_only().build()?.read_options();
        let (mut paths, mut skipped) = (Vec::new(), Vec::new());
        for found in files::configs(&self.paths, &Vec::from_iter(self.output.as_deref())) {
            found.map(|path| paths.push(path)).unwrap_or_else(|failure| skipped.push(failure));
        }
        let progress = Progress::new(paths.len() * 2, "readings");
        let (corpus, unread) = self.count(&paths, options, &progress);
        let unread_paths: std::collections::HashSet<PathBuf> = unread.iter().map(|(path, _)| path.clone()).collect();
        paths.retain(|path| !unread_paths.contains(path));
        skipped.extend(unread);
        progress.around(|| {
            skipped.iter().for_each(|(_, error)| call.console.tell(&format!("skipped: {}", error.message())))
        });
        if corpus.files() == 0 {
            return Err(usage("there is no file to learn from"));
        }

        let learned = corpus.learn();
        // A template breaks no rule, whether or not the master that is written lets it pass.
        let master =
            MasterConfig::builder().placeholders(true).text("the learned master", learned.master_text()).build()?;
        let breaches = |path: &PathBuf| {
            progress.step();
            let config = Document::read(path, options).and_then(|document| master.load_document(document));
            let report = config
                .map(|config| learned.breaches(&config))
                .unwrap_or_else(|error| crate::check::failure_report(path, &error));
            (!report.diagnostics().is_empty()).then_some(report)
        };
        let odd: Vec<Report> = paths.par_iter().filter_map(breaches).collect();
        drop(progress);
        crate::signals::finish_writes_first();
        self.output.iter().try_for_each(|output| write_atomically(output, learned.master_text().as_bytes()))?;
        call.console.print(&if self.format == TableOrJson::Json {
            as_json(&learned, &odd, &skipped)
        } else {
            as_tables(&learned, &odd)
        });
        call.console.tell(
            &self
                .output
                .as_deref()
                .map_or("no master was written; add `-o FILE` for one".to_owned(), |output: &Path| {
                    format!("wrote {}", output.display())
                }),
        );
        Ok(Status::Clean)
    }
}

impl Arguments {
    fn count(&self, paths: &[PathBuf], options: ReadOptions, progress: &Progress) -> (Corpus, Vec<Unread>) {
        let learner = self
            .support
            .map_or(Learner::new(), |support| Learner::new().support(support))
            .confidence(self.confidence)
            .by_section(self.by_section)
            .placeholders(self.reading.placeholders)
            .suggest(self.suggest);
        let count = |chunk: &[PathBuf]| {
            let (mut corpus, mut skipped) = (learner.corpus(), Vec::new());
            for path in chunk {
                Document::read(path, options)
                    .map(|document| corpus.add(&document))
                    .unwrap_or_else(|error| skipped.push((path.clone(), error)));
                progress.step();
            }
            (corpus, skipped)
        };
        let chunks = paths.par_chunks(paths.len() / (4 * rayon::current_num_threads()) + 1).map(count);
        chunks.reduce(
            || (learner.corpus(), Vec::new()),
            |(a, first), (b, second)| (a.merge(b), first.into_iter().chain(second).collect()),
        )
    }
}

fn share(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|share| (0.0..=1.0).contains(share)).ok_or("it must be a number from 0 to 1")
}
