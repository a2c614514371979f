//! `inidoc`.

use std::path::{Path, PathBuf};

use clap::{Parser, ValueEnum};
use inicheck::file::write_atomically;
use inicheck::{Document, Documentation, Error, Markup, MasterBuilder, MasterConfig, ReadOptions};

use crate::arguments::{Call, Command, assignment};
use crate::console::Status;
use crate::master::{MasterFlags, ProjectFlags};
use crate::usage::usage;
use crate::{files, found, signals};

const EXAMPLES: &str = "\
Examples:
  inidoc master.ini --format markdown   Print the reference as Markdown
  inidoc my.cnf -o mysql.md             Document the master of a config
  inidoc master.ini --format sample     Print a sample config
  inidoc -m smrf -o config.rst --intro time=time_intro.rst";

/// Write the documentation of a master, or a sample config in which every item is commented out
#[derive(Parser)]
#[command(name = "inidoc", after_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// A master, a ready master as @NAME, or a config or a project folder whose master is used
    #[arg(value_name = "PATH", conflicts_with_all = ["master_file", "master", "modules"])]
    path: Option<PathBuf>,
    /// What to write [default: markdown if the output ends in .md, and otherwise rst]
    #[arg(long, value_enum)]
    format: Option<MarkupName>,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The title of the page
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// Put the markup of this file under the heading of a section. Can be repeated
    #[arg(long, value_name = "SECTION=FILE", value_parser = assignment)]
    intro: Vec<(String, String)>,
    /// In a sample, show the environment variable of each item, with this prefix [default: the master's env_prefix]
    #[arg(long, value_name = "PREFIX")]
    env: Option<String>,
    #[command(flatten)]
    master: MasterFlags,
    #[command(flatten)]
    project: ProjectFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum MarkupName {
    Rst,
    #[value(alias = "md")]
    Markdown,
    Sample,
}

impl Arguments {
    fn find_master(&mut self, call: &mut Call<'_>) -> Result<MasterConfig, Error> {
        let (prefix, title) = (self.env.clone(), self.title.clone());
        let settings = move |builder: MasterBuilder| {
            let builder = prefix.iter().fold(builder, |builder, prefix| builder.env_prefix(prefix));
            title.iter().fold(builder, |builder, title| builder.header(title))
        };
        self.master.master_file.extend(self.path.take_if(|path| found::is_ready_name(path)));
        if self.master.names_a_master() {
            return self.master.build(settings(MasterConfig::builder()), call);
        }
        let path = self.path.as_deref().unwrap_or(Path::new("."));
        // A name such as my.cnf leads to a master even if there is no such file.
        found::only_master(&self.project.finder(&self.master, settings), path).map_err(|error| match path.metadata() {
            Ok(_) => error,
            Err(cause) => Error::io(format!("cannot read {}", path.display()), cause),
        })
    }

    fn text(&self, master: &MasterConfig) -> Result<String, Error> {
        match self.format {
            Some(MarkupName::Sample) if !self.intro.is_empty() => {
                return Err(usage("--intro cannot be used with --format sample"));
            }
            Some(MarkupName::Sample) => return Ok(master.sample()),
            _ if self.env.is_some() => return Err(usage("--env needs --format sample")),
            _ => {}
        }
        let markup = match self.format {
            Some(MarkupName::Markdown) => Markup::Markdown,
            None if self
                .output
                .as_ref()
                .is_some_and(|output| output.extension().is_some_and(|extension| extension == "md")) =>
            {
                Markup::Markdown
            }
            _ => Markup::Rst,
        };
        let mut documentation = self.title.iter().fold(Documentation::new(markup), |page, title| page.title(title));
        for (section, path) in &self.intro {
            documentation = documentation.introduction(section, Document::read(path, ReadOptions::new())?.text());
        }
        documentation.text(master)
    }
}

impl Command for Arguments {
    fn run(mut self, mut call: Call<'_>) -> Result<Status, Error> {
        let master = self.find_master(&mut call)?;
        let is_sample = matches!(self.format, Some(MarkupName::Sample));
        // A sample is refused below if it would replace any settings.
        let mut inputs = master.file_names().map(Path::new).chain(self.path.as_deref().filter(|_| !is_sample));
        let text = self.text(&master)?;
        match &self.output {
            Some(output) if inputs.any(|input| files::is_same_file(input, output)) => {
                return Err(usage(format!(
                    "the reference would overwrite {}; name another file with -o",
                    output.display()
                )));
            }
            // A sample has the name of a config, and has none of its values.
            Some(output) if is_sample && has_items(output) => {
                let cause =
                    "contains settings, which the sample would replace; remove it, or name another file with -o";
                return Err(usage(format!("{} {cause}", output.display())));
            }
            Some(output) => {
                signals::finish_writes_first();
                write_atomically(output, text.as_bytes())?
            }
            None => call.console.print_exactly(&text),
        }
        Ok(Status::Clean)
    }
}

fn has_items(path: &Path) -> bool {
    let is_empty = |document: Document| document.sections().all(|section| section.items().next().is_none());
    path.is_file() && !Document::read(path, ReadOptions::new()).is_ok_and(is_empty)
}
