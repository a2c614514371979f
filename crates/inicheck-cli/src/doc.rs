//! `inidoc`.

use std::path::{Path, PathBuf};

use clap::{Parser, ValueEnum};
use inicheck::file::{has_config_ending, write_atomically};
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
            Some(output) if has_settings(output, is_sample) => {
                return Err(usage(format!(
                    "{} contains settings, which the {} would replace; remove it, or name another file with -o",
                    output.display(),
                    if is_sample { "sample" } else { "reference" }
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

/// Prose can be read as items too, so a reference is refused only where the file looks like a config.
fn has_settings(path: &Path, is_sample: bool) -> bool {
    let Some(path) = path.canonicalize().ok().filter(|path| path.is_file()) else { return false };
    let Ok(file) = Document::read(&path, ReadOptions::new()) else { return is_sample || has_config_ending(&path) };
    let has_items = file.sections().any(|section| section.items().next().is_some());
    has_items
        && (is_sample || !is_page(&path, file.text()) && (has_config_ending(&path) || starts_as_config(file.text())))
}

/// Whether the file has the ending of a page, or a title or a fact as inidoc writes them.
fn is_page(path: &Path, text: &str) -> bool {
    let has_ending = path.extension().is_some_and(|ending| ["md", "markdown", "rst"].iter().any(|it| ending == *it));
    let mut lines = text.lines();
    let has_title = lines.next().is_some_and(|line| !line.starts_with(['#', ';', '[']))
        && lines.next().is_some_and(|line| line.starts_with("===="));
    has_ending || has_title || text.contains("\n- **Type:** ")
}

/// Whether the first line after the comments is a header or a setting.
fn starts_as_config(text: &str) -> bool {
    let mut lines = text.lines().map(|line| line.trim_start_matches('\u{feff}').trim());
    lines.find(|line| !line.is_empty() && !line.starts_with(['#', ';', '!', '{', '%'])).is_some_and(|line| {
        let is_name = |name: &str| !name.contains('<') && (1..=3).contains(&name.split_whitespace().count());
        line.starts_with('[') && !line.contains("](") || line.split_once('=').is_some_and(|(name, _)| is_name(name))
    })
}
