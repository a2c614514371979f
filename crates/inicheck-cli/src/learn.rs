//! `inilearn`.

use std::path::{Path, PathBuf};

use clap::Parser;
use inicheck::file::write_atomically;
use inicheck::wording::{Table, counted, to_json};
use inicheck::{Code, Diagnostic, Document, Error, MasterConfig, ReadOptions, Report};
use inicheck_learn::{Corpus, Learned, Learner};
use rayon::prelude::*;
use serde_json::json;

use crate::arguments::{Call, Command};
use crate::console::Status;
use crate::diff::TableOrJson;
use crate::files;
use crate::master::ReadFlags;
use crate::progress::Progress;
use crate::usage::usage;

const EXAMPLES: &str = "\
Examples:
  inilearn servers/ -o master.ini               learn a master, and list the files that break it
  inilearn servers/ --suggest -o master.ini     also hint at options, ranges, required items and rules
  inicheck -c master.ini new.cnf                check another file with it

Exit code: 0 if a master was learned, whatever the files break; 2 if none could be.";

/// Learns a master config from real configs, and finds the odd ones out
#[derive(Parser)]
#[command(name = "inilearn", after_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// Files, or folders (searched for .ini, .cfg, .cnf and .conf)
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// The master to write [default: none, only the report]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Overwrite the master if it is there
    #[arg(long)]
    force: bool,
    /// The share of files that must have a key for it to get a type [default: 0.01, and a loose type for rarer numbers]
    #[arg(long, value_name = "SHARE", value_parser = share)]
    support: Option<f64>,
    /// The share of those files in which the type must hold
    #[arg(long, value_name = "SHARE", value_parser = share, default_value_t = Learner::CONFIDENCE)]
    confidence: f64,
    /// Take a name for a different key in each section
    #[arg(long)]
    by_section: bool,
    /// Also hint at options, usual ranges, required items and rules between items
    #[arg(long)]
    suggest: bool,
    /// How to print what was learned
    #[arg(long, value_enum, default_value = "table")]
    format: TableOrJson,
    #[command(flatten)]
    reading: ReadFlags,
}

/// A file and why it was passed over.
type Skipped = (PathBuf, Error);

impl Command for Arguments {
    fn run(self, call: Call<'_>) -> Result<Status, Error> {
        if self.paths.iter().any(|path| files::is_standard_input(path)) {
            return Err(usage("inilearn reads each file twice, so it cannot take standard input"));
        }
        if let Some(output) = &self.output {
            files::check_not_there(output, self.force)?;
            if self.paths.iter().any(|path| files::is_same_file(path, output)) {
                return Err(usage(format!(
                    "the master would overwrite {}, which is to be learned from",
                    output.display()
                )));
            }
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
    fn count(&self, paths: &[PathBuf], options: ReadOptions, progress: &Progress) -> (Corpus, Vec<Skipped>) {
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

fn as_tables(learned: &Learned, odd: &[Report]) -> String {
    let percent = |share: f64| format!("{:.1}%", share * 100.0);
    let place = |section: Option<&str>, item: &str| {
        section.map_or(item.to_owned(), |section| format!("[{section}] {item}").trim_end().to_owned())
    };
    let mut rules = Table::new(["Item", "Type", "Support", "Confidence"]);
    for rule in learned.rules() {
        rules.row([
            &place(rule.section(), rule.item()),
            rule.type_name(),
            &percent(rule.support()),
            &percent(rule.confidence()),
        ]);
    }
    let mut hints = Table::new(["Item", "Hint", "Because"]);
    learned
        .hints()
        .iter()
        .for_each(|hint| hints.row([&place(hint.section(), hint.item()), hint.properties(), hint.reason()]));
    let mut relations = Table::new(["Section", "Rule", "Because"]);
    learned.relations().iter().for_each(|each| relations.row([each.section(), each.properties(), each.reason()]));
    let mut typos = Table::new(["Misspelt", "Meant", "Files"]);
    for typo in learned.typos() {
        let name = |name| if typo.is_section() { place(Some(name), "") } else { place(typo.section(), name) };
        typos.row([name(typo.name()), name(typo.meant()), typo.files().to_string()]);
    }
    let mut breaches = Table::new(["File", "Line", "What breaks the rules"]);
    for (report, finding) in
        odd.iter().flat_map(|report| report.diagnostics().iter().map(move |finding| (report, finding)))
    {
        breaches.row([
            report.file(),
            &finding.line().map(|line| line.to_string()).unwrap_or_default(),
            &message(finding),
        ]);
    }
    let tables: String = [rules, hints, relations, typos, breaches]
        .iter()
        .filter(|table| !table.is_empty())
        .map(|table| format!("{table}\n"))
        .collect();
    let folding = if learned.folds_dashes() { "The files use `-` and `_` alike in names.\n" } else { "" };
    let (rules, files) = (counted(learned.rules().count(), "rule"), counted(learned.files(), "file"));
    format!(
        "{tables}{folding}{rules} from {files}; broken by {} ({})\n",
        counted(odd.len(), "file"),
        percent(odd.len() as f64 / learned.files() as f64)
    )
}

fn as_json(learned: &Learned, odd: &[Report], skipped: &[Skipped]) -> String {
    let rules = learned.rules().map(|rule| json!({"section": rule.section(), "item": rule.item(), "type": rule.type_name(), "support": rule.support(), "confidence": rule.confidence()}));
    let typos = learned.typos().iter().map(|typo| {
        let kind = if typo.is_section() { "section" } else { "item" };
        json!({"kind": kind, "section": typo.section(), "name": typo.name(), "meant": typo.meant(), "files": typo.files()})
    });
    let hints = learned.hints().iter().map(|hint| json!({"section": hint.section(), "item": hint.item(), "properties": hint.properties(), "reason": hint.reason()}));
    let relations = learned
        .relations()
        .iter()
        .map(|each| json!({"section": each.section(), "properties": each.properties(), "reason": each.reason()}));
    let breaches = odd.iter().flat_map(|report| {
        report.diagnostics().iter().map(|finding| {
            json!({"file": report.file(), "line": finding.line(), "section": finding.section(), "item": finding.item(), "code": finding.code().as_str(), "message": message(finding)})
        })
    });
    let skipped =
        skipped.iter().map(|(path, error)| json!({"file": path.to_string_lossy(), "message": error.message()}));
    to_json(&json!({
        "version": 1,
        "files": learned.files(),
        "odd_files": odd.len(),
        "odd_share": odd.len() as f64 / learned.files() as f64,
        "fold_dashes": learned.folds_dashes(),
        "rules": Vec::from_iter(rules),
        "typos": Vec::from_iter(typos),
        "hints": Vec::from_iter(hints),
        "relations": Vec::from_iter(relations),
        "breaches": Vec::from_iter(breaches),
        "skipped": Vec::from_iter(skipped),
    })) + "\n"
}

/// The help of an unknown name is the name that was meant.
fn message(finding: &Diagnostic) -> String {
    let help = finding.help().filter(|_| matches!(finding.code(), Code::UnknownItem | Code::UnknownSection));
    help.map_or(finding.message().to_owned(), |help| format!("{}; {help}", finding.message()))
}
