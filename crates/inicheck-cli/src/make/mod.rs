//! `inimake`.

mod input;
mod prompts;
mod questions;

use std::path::{Path, PathBuf};

use clap::Parser;
use indexmap::IndexSet;
use inicheck::{Code, ConfigWriter, Error, ErrorKind, Format, MasterConfig, Printer, UserConfig};
use inicheck_project::Claim;

use crate::arguments::{Call, Command, assignment};
use crate::console::Status;
use crate::master::{MasterFlags, ProjectFlags};
use crate::usage::usage;
use crate::{files, found, signals};
use input::Source;
use questions::Questions;

const DEFAULT_OUTPUT: &str = "generated_config.ini";

const EXAMPLES: &str = "\
Examples:
  inimake app.service                  Create a systemd service
  inimake -c master.ini                Ask for each item that needs a value
  inimake -m smrf --all -o basin.ini   Ask for every item
  inimake my.cnf --defaults --set mysqld.port=3307

You can also pipe the answers, one on each line. An empty line accepts the default.

The exit code is 0 if the config is valid or only names files that do not exist yet, 1 if it has other errors, and 2 if \
nothing was written.";

/// Create a config by answering questions
#[derive(Parser)]
#[command(name = "inimake", after_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// The config to create. Its master is found as inicheck finds it. If this is a master, it is the same as -c
    #[arg(value_name = "FILE")]
    path: Option<PathBuf>,
    /// The config to create [default: generated_config.ini]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Overwrite the file if it exists
    #[arg(long)]
    force: bool,
    /// Also ask for the items that have a default
    #[arg(long, conflicts_with = "defaults")]
    all: bool,
    /// Ask no questions, and use the defaults
    #[arg(long)]
    defaults: bool,
    /// Set an item without being asked for it. Can be repeated
    #[arg(long, value_name = "SECTION.ITEM=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,
    #[command(flatten)]
    master: MasterFlags,
    #[command(flatten)]
    project: ProjectFlags,
}

impl Command for Arguments {
    fn run(mut self, mut call: Call<'_>) -> Result<Status, Error> {
        let (master, output) = self.master_and_output(&mut call)?;
        files::check_not_there(&output, self.force)?;
        let folder = found::folder_of(&output);
        if !folder.is_dir() {
            return Err(usage(format!("cannot write {}: there is no folder {}", output.display(), folder.display())));
        }
        let mut questions = Questions::new(&master, &output, self.all, call.console)?;
        self.set.iter().try_for_each(|(name, value)| questions.set(name, value))?;
        let (config, unanswered) = questions.ask(Source::new(self.defaults), !self.set.is_empty())?;
        let help = IndexSet::<_>::from_iter(unanswered.iter().map(|question| prompts::how_to_set(&master, question)));

        let (writer, console) = (ConfigWriter::new().descriptions(true), call.console);
        let written = master.load_str(&output, &writer.text(&config, &output)?)?;
        let has_errors = written.report().errors().any(|error| error.code() != Code::PathNotFound);
        // Its program would read such a file at once. With the user's own master, the file is a draft to complete.
        if found::is_ready(&master) && (has_errors || is_empty(&config)) {
            if help.is_empty() {
                console.aside(&Printer::new(Format::Short).errors_only(true).report(written.report()));
            }
            help.iter().for_each(|line| console.tell(line));
            return Err(refusal(&output, has_errors || !help.is_empty()));
        }
        files::check_not_there(&output, self.force)?;
        signals::finish_writes_first();
        writer.write(&config, &output)?;
        console.print(&Printer::new(Format::Short).errors_only(true).report(written.report()));
        help.iter().for_each(|line| console.tell(line));
        console.tell(&format!("wrote {}", output.display()));
        Ok(Status::of_findings(has_errors))
    }
}

impl Arguments {
    fn master_and_output(&mut self, call: &mut Call<'_>) -> Result<(MasterConfig, PathBuf), Error> {
        self.master.master_file.extend(self.path.take_if(|path| found::is_ready_name(path)));
        let finder = self.project.finder(&self.master, |builder| builder);
        let is_source = |path: &mut PathBuf| {
            let claim = found::choice_for(&finder, path).map(|choice| choice.claim());
            path.is_dir() || matches!(claim, Ok(Claim::MasterFile | Claim::ChangeLogFile | Claim::ProjectFile))
        };
        let has_output = self.output.is_some();
        let source = self.path.take_if(|path| has_output || is_source(path));
        let is_unnamed = !has_output && self.path.is_none();
        let output = self.output.take().or(self.path.take()).unwrap_or_else(|| DEFAULT_OUTPUT.into());
        let master = match source {
            Some(path) if self.master.names_a_master() => {
                return Err(usage(format!(
                    "{} is not used; name a master with -c, and the new config with -o",
                    path.display()
                )));
            }
            None if self.master.names_a_master() => self.master.build(MasterConfig::builder(), call)?,
            None if is_unnamed && found::masters(&finder, &output)?.is_empty() => {
                found::only_master(&finder, Path::new("."))?
            }
            _ => found::only_master(&finder, source.as_ref().unwrap_or(&output))?,
        };
        if master.file_names().any(|name| files::is_same_file(Path::new(name), &output)) {
            return Err(usage(format!("the config would overwrite {}; name another file with -o", output.display())));
        }
        Ok((master, output))
    }
}

fn is_empty(config: &UserConfig) -> bool {
    config.items().all(|item| item.value().is_none())
}

fn refusal(output: &Path, is_incomplete: bool) -> Error {
    let cause = if is_incomplete { "incomplete" } else { "empty; set an item with `--set SECTION.ITEM=VALUE`" };
    Error::new(ErrorKind::Invalid, format!("{} was not written, because it would be {cause}", output.display()))
}
