//! `inifault`.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use clap::{Parser, ValueEnum};
use inicheck::wording::counted;
use inicheck::{Error, ErrorKind, Severity};
use inicheck_fault::{Plan, Profile, Selection};

use crate::arguments::{Call, Command};
use crate::console::{Console, Status};
use crate::master::{FindFlags, MasterFlags, ProjectFlags, ReadFlags};
use crate::progress::Progress;
use crate::usage::usage;
use crate::{files, found};

const EXAMPLES: &str = "\
Examples:
  inifault my.cnf                     See which mistakes its master misses
  inifault app.ini -c master.ini      The same, with this master
  inifault app.ini --fail-under 80    Fail in CI if it notices less than 80%
  inifault --plan plan.ini -o out/    See which mistakes a real program misses
  inifault app.ini --kind meaning --section time -o out/

A fault is a mistake that inifault puts into a copy of the config. The kinds of fault are in three families:
  spelling    omit, insert, neighbour, swap, case
  structure   delete, repeat, move, separator, bracket
  meaning     magnitude, negate, unit

The exit code is 1 if the result is below --fail-under, 2 if the faults could not be tried, and otherwise 0.";

const FAULTS_BY_DEFAULT: usize = 10_000;
const FLAGS_THAT_A_PLAN_HOLDS: [&str; 17] = [
    "path",
    "isolated",
    "project",
    "config_file",
    "kind",
    "value",
    "rewrite",
    "target",
    "section",
    "item",
    "master_file",
    "master",
    "modules",
    "chlog",
    "types",
    "dialect",
    "encoding",
];

/// Inject typical mistakes into a config, and report which of them are not noticed
#[derive(Parser)]
#[command(name = "inifault", after_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// The config to inject faults into. Its master is found as inicheck finds it
    #[arg(value_name = "FILE", conflicts_with = "config_file")]
    path: Option<PathBuf>,
    /// The same as FILE
    #[arg(short = 'f', long = "config_file", alias = "config-file", value_name = "FILE")]
    config_file: Option<PathBuf>,
    /// Test a real program instead of a master. This file describes how to run the program
    #[arg(long, value_name = "FILE", requires = "output", conflicts_with_all = FLAGS_THAT_A_PLAN_HOLDS)]
    plan: Option<PathBuf>,
    /// A folder for the results as JSON, XML and HTML, and for the logs of a plan
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Replace the results of an earlier run in that folder
    #[arg(long)]
    force: bool,
    /// How to print the results
    #[arg(long, value_enum, default_value = "table")]
    format: FormatName,
    /// Exit with 1 if less than this percentage of the faults is noticed
    #[arg(long, value_name = "PERCENT", value_parser = percent)]
    fail_under: Option<f64>,

    /// The kinds or families of fault, separated by commas [default: all]
    #[arg(long, value_name = "KIND", value_delimiter = ',', help_heading = "The faults")]
    kind: Vec<String>,
    /// Replace the target with this text. Can be repeated
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, help_heading = "The faults")]
    value: Vec<String>,
    /// Replace the first match of a regular expression in the target
    #[arg(long, value_names = ["REGEX", "TEXT"], num_args = 2, action = clap::ArgAction::Set, allow_hyphen_values = true, help_heading = "The faults")]
    rewrite: Vec<String>,
    /// The parts to change, separated by commas [default: all, but only values for --value and --rewrite]
    #[arg(long, value_delimiter = ',', value_parser = ["section", "item", "value"], help_heading = "The faults")]
    target: Vec<String>,
    /// Inject faults only into this section. Can be repeated
    #[arg(long, value_name = "NAME", help_heading = "The faults")]
    section: Vec<String>,
    /// Inject faults only into this item. Can be repeated
    #[arg(long, value_name = "NAME", help_heading = "The faults")]
    item: Vec<String>,
    /// Try at most this many faults, chosen at random [default: 10000, or the plan's count]
    #[arg(short = 'n', long, value_name = "N", help_heading = "The faults")]
    count: Option<usize>,
    /// The seed for that random choice [default: 0, or the plan's seed]
    #[arg(long, value_name = "N", help_heading = "The faults")]
    seed: Option<u64>,

    #[command(flatten)]
    master: MasterFlags,
    #[command(flatten)]
    project: ProjectFlags,
    #[command(flatten)]
    reading: ReadFlags,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum FormatName {
    Table,
    Json,
    Xml,
    Html,
}

impl Command for Arguments {
    fn run(self, mut call: Call<'_>) -> Result<Status, Error> {
        self.output.iter().try_for_each(|folder| files::check_not_there(&folder.join("profile.json"), self.force))?;
        let profile = match (&self.plan, self.path.as_ref().or(self.config_file.as_ref()), &self.output) {
            (Some(plan), _, Some(folder)) => self.try_program(plan, folder, call.console)?,
            (_, Some(config), _) => self.try_master(config, &mut call)?,
            _ => return Err(usage("name a config, or a plan with `--plan FILE`")),
        };
        call.console.print(&match self.format {
            FormatName::Table => profile.to_string(),
            FormatName::Json => profile.to_json() + "\n",
            FormatName::Xml => profile.to_xml(),
            FormatName::Html => profile.to_html(),
        });
        self.output
            .iter()
            .for_each(|folder| call.console.tell(&format!("wrote {}", folder.join("profile.html").display())));
        if !profile.is_complete() {
            return Ok(Status::Interrupted);
        }
        let missed_gate =
            self.fail_under.filter(|least| profile.share_noticed().is_none_or(|share| share * 100.0 + 1e-9 < *least));
        missed_gate.iter().for_each(|least| {
            call.console
                .tell(&format!("the share of noticed faults does not reach the {least}% that --fail-under requires"))
        });
        Ok(Status::of_findings(missed_gate.is_some()))
    }
}

impl Arguments {
    fn try_master(&self, config: &Path, call: &mut Call<'_>) -> Result<Profile, Error> {
        let finder = FindFlags::from(self.project.clone()).finder(&self.master, &self.reading, call)?;
        let (choice, config) = files::find_and_load(&finder, config)?;
        if !found::is_real(config.master()) {
            return Err(found::no_master_for(choice.claim(), config.document().name()));
        }
        let selection = Selection {
            kinds: self.kind.clone(),
            values: self.value.clone(),
            rewrite: self.rewrite.first().cloned().zip(self.rewrite.get(1).cloned()),
            targets: self.target.clone(),
            sections: self.section.clone(),
            items: self.item.clone(),
            count: Some(self.count.unwrap_or(FAULTS_BY_DEFAULT)),
        };
        let errors = config.report().count(Severity::Error);
        if errors > 0 {
            call.console
                .tell(&format!("note: the config already has {}; only new findings count", counted(errors, "error")));
        }
        let profile = Profile::of_master(&config, &selection.generator(&[config.document()])?, self.seed.unwrap_or(0))?;
        if profile.records().is_empty() {
            return Err(usage(format!(
                "no fault of the chosen kinds can be injected into {}",
                config.document().name()
            )));
        }
        crate::signals::finish_writes_first();
        self.output.iter().try_for_each(|folder| profile.export(folder)).map(|()| profile)
    }

    fn try_program(&self, plan: &Path, folder: &Path, console: &mut Console) -> Result<Profile, Error> {
        static STOP: AtomicBool = AtomicBool::new(false);
        let mut plan = self.seed.into_iter().fold(Plan::load(plan)?, Plan::with_seed);
        if let Some(count) = self.count {
            let generator = plan.generator().clone().sample(count);
            plan = plan.with_generator(generator);
        }
        let handled = ctrlc::set_handler(|| STOP.store(true, Ordering::Relaxed));
        handled.map_err(|cause| Error::new(ErrorKind::Io, format!("cannot set up the handler for Ctrl-C: {cause}")))?;
        let mut run = plan.run(folder, &STOP)?;
        let progress = Progress::new(run.faults(), "faults");
        let failure = loop {
            let line = match run.next_fault() {
                Ok(Some(record)) => format!("{record}\n"),
                ended => break ended.err(),
            };
            progress.around(|| {
                if self.format == FormatName::Table {
                    console.print(&line)
                } else {
                    console.aside(&line)
                }
                console.flush();
            });
            progress.step();
        };
        drop(progress);
        console.print(if self.format == FormatName::Table { "\n" } else { "" });
        let profile = run.finish()?;
        failure.map_or(Ok(profile), Err)
    }
}

fn percent(text: &str) -> Result<f64, &'static str> {
    text.trim_end_matches('%')
        .parse()
        .ok()
        .filter(|percent| (0.0..=100.0).contains(percent))
        .ok_or("it must be a number from 0 to 100")
}
