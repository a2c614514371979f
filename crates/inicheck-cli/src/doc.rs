//! `inidoc`.

use std::path::{Path, PathBuf};

use clap::{Parser, ValueEnum};
use inicheck::file::write_atomically;
use inicheck::{Document, Documentation, Error, Markup, MasterConfig, ReadOptions};

use crate::arguments::{Call, Command, assignment};
use crate::console::Status;
use crate::files;
use crate::master::MasterFlags;
use crate::signals;
use crate::usage::usage;

const EXAMPLES: &str = "\
Examples:
  inidoc -c master.ini --format markdown
  inidoc -m smrf -o docs/config.rst --intro time=docs/time_intro.rst";

/// Writes the reference of a master: every section, item and recipe
#[derive(Parser)]
#[command(name = "inidoc", after_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// The markup [default: markdown if the output ends in .md, else rst]
    #[arg(long, value_enum)]
    format: Option<MarkupName>,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The title of the page
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// A file of markup to put under the heading of a section; repeatable
    #[arg(long, value_name = "SECTION=FILE", value_parser = assignment)]
    intro: Vec<(String, String)>,
    #[command(flatten)]
    master: MasterFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum MarkupName {
    Rst,
    #[value(alias = "md")]
    Markdown,
}

impl Command for Arguments {
    fn run(self, mut call: Call<'_>) -> Result<Status, Error> {
        let master = self.master.required(MasterConfig::builder(), &mut call)?;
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
        let text = documentation.text(&master)?;
        match &self.output {
            Some(output) if master.file_names().any(|input| files::is_same_file(Path::new(input), output)) => {
                return Err(usage(format!(
                    "the reference would overwrite {}; name another file with -o",
                    output.display()
                )));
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
