//! `inilearn --from`.

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use inicheck::file::write_atomically;
use inicheck::wording::to_json;
use inicheck::{Dialect, Document, Error};
use inicheck_learn::Draft;
use serde_json::json;

use crate::console::{Console, Status};
use crate::diff::TableOrJson;
use crate::draft::contents;
use crate::files;
use crate::master::ReadFlags;
use crate::usage::usage;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Source {
    /// A config whose items are commented out at their defaults, below their descriptions
    Sample,
    /// A configspec of the Python package ConfigObj
    Configspec,
    /// A JSON Schema of an object whose properties are sections
    JsonSchema,
}

pub(super) struct Import<'a> {
    pub source: Source,
    pub output: Option<&'a Path>,
    pub format: TableOrJson,
    pub reading: &'a ReadFlags,
}

impl Import<'_> {
    pub fn run(&self, paths: &[PathBuf], console: &mut Console) -> Result<Status, Error> {
        let [path] = paths else { return Err(usage("--from reads one file, so name only one")) };
        let draft = self.draft(path)?;
        if let Some(output) = self.output {
            crate::signals::finish_writes_first();
            write_atomically(output, draft.text().as_bytes())?;
        }
        if self.format == TableOrJson::Json {
            console.print_exactly(&as_json(&draft));
            return Ok(Status::Clean);
        }
        if self.output.is_none() {
            console.print_exactly(draft.text());
        }
        draft.notes().iter().for_each(|note| console.tell(&format!("note: {note}")));
        self.output
            .into_iter()
            .for_each(|output| console.print(&format!("wrote {}: {}\n", output.display(), contents(&draft))));
        Ok(Status::Clean)
    }

    fn draft(&self, path: &Path) -> Result<Draft, Error> {
        if self.source == Source::Configspec
            && self.reading.dialect.is_some_and(|dialect| dialect != Dialect::ConfigObj)
        {
            return Err(usage("a configspec describes files of the dialect configobj, so leave out --dialect"));
        } else if self.reading.placeholders && self.source != Source::Sample {
            return Err(usage(
                "--placeholders applies only to configs and samples; add `placeholders: true` to the new master",
            ));
        }
        let (name, bytes) = files::read(path)?;
        // A schema on one line may be longer than a line of a config may be.
        let is_plain_json = self.source == Source::JsonSchema && self.reading.encoding.is_none() && !bytes.contains(&0);
        let dialect = self.reading.dialect.unwrap_or_default();
        if let Some(text) = std::str::from_utf8(&bytes).ok().filter(|_| is_plain_json) {
            return Draft::from_json_schema(&name, text, dialect);
        }
        let document =
            Document::from_bytes(&name, bytes, self.reading.builder().syntax_only().build()?.read_options())?;
        match self.source {
            Source::Sample => Draft::from_sample(&document),
            Source::Configspec => Draft::from_configspec(&name, document.text()),
            Source::JsonSchema => Draft::from_json_schema(&name, document.text(), dialect),
        }
    }
}

fn as_json(draft: &Draft) -> String {
    let notes = draft.notes().iter().map(|note| json!({"place": note.place(), "message": note.message()}));
    to_json(&json!({
        "version": 1,
        "sections": draft.sections(),
        "items": draft.items(),
        "old_names": draft.old_names(),
        "notes": Vec::from_iter(notes),
        "master": draft.text(),
    })) + "\n"
}
