//! A first master, made from something that already describes the configs.

mod annotated;
mod configs;
mod configspec;
mod guess;
mod json_schema;
mod line;
mod outline;
mod sample;
mod secrets;
mod write;

use inicheck::{Dialect, Document, Error, MasterConfig};

pub use outline::Note;
use outline::Outline;

/// A master of format 2 that was made from configs, a sample or a schema, for a person to go on editing.
///
/// It passes the lint, and it has the value of no item that looks like a secret. Whatever could not be carried over is
/// named in its [notes](Self::notes).
///
/// # Example
///
/// ```
/// use inicheck::Document;
/// use inicheck_learn::Draft;
///
/// let sample = Document::parse("[server]\n# How many workers to start.\n;workers = 4\n")?;
/// let draft = Draft::from_sample(&sample)?;
/// assert!(draft.text().contains(r#"workers: type = int, default = 4, description = "How many workers to start.""#));
/// assert!(!draft.master().load_str("site.ini", "[server]\nworkers = many")?.report().is_valid());
/// # Ok::<(), inicheck::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Draft {
    text: String,
    master: MasterConfig,
    notes: Vec<Note>,
    sections: usize,
    items: usize,
    old_names: usize,
}

impl Draft {
    /// A master that these configs pass. Types are guessed from the values, and the comments above items become their
    /// descriptions. The values themselves are not copied. The master has the dialect of the first config.
    ///
    /// # Errors
    ///
    /// If a config has a syntax error or is itself a master, or if the configs have no item.
    pub fn from_configs(configs: &[Document]) -> Result<Self, Error> {
        let mut outline = configs::outline(configs)?;
        let mut draft = Self::of(&mut outline)?;
        // One round may show a repeat, the next a wrong type, and the last a list.
        for _ in 0..3 {
            if !configs::widen(&mut outline, &draft.master, configs)? {
                break;
            }
            draft = Self::of(&mut outline)?;
        }
        Ok(draft)
    }

    /// A master from an annotated sample, in which items are commented out at their defaults, below their descriptions.
    /// It understands the remarks of oslo.config and of [`MasterConfig::sample`].
    ///
    /// # Errors
    ///
    /// If the document is no sample of a config.
    pub fn from_sample(sample: &Document) -> Result<Self, Error> {
        Self::of(&mut sample::outline(sample)?)
    }

    /// A master from a configspec of the Python package ConfigObj. `name` is the name of its file.
    ///
    /// # Errors
    ///
    /// If the text is no configspec.
    pub fn from_configspec(name: &str, text: &str) -> Result<Self, Error> {
        Self::of(&mut configspec::outline(name, text)?)
    }

    /// A master for configs of `dialect`, from a JSON Schema of an object whose properties are sections. `name` is the name
    /// of its file.
    ///
    /// # Errors
    ///
    /// If the text is no such schema, or if a `$ref` points outside it or leads back to itself. Nothing is fetched.
    pub fn from_json_schema(name: &str, text: &str, dialect: Dialect) -> Result<Self, Error> {
        Self::of(&mut json_schema::outline(name, text, dialect)?)
    }

    fn of(outline: &mut Outline) -> Result<Self, Error> {
        let (text, master) = write::checked_text(outline)?;
        let entries = || outline.sections.values().flat_map(|section| section.entries.values());
        Ok(Draft {
            text,
            master,
            notes: outline.notes.iter().cloned().collect(),
            sections: outline.sections.values().filter(|section| !section.own.name.starts_with('@')).count(),
            items: entries().count(),
            old_names: entries().map(|entry| entry.words("renamed_from").len()).sum(),
        })
    }

    /// The text of the master.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The master, compiled.
    pub fn master(&self) -> &MasterConfig {
        &self.master
    }

    /// What could not be carried over, and what else its author should look at.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The number of its sections.
    pub fn sections(&self) -> usize {
        self.sections
    }

    /// The number of its entries.
    pub fn items(&self) -> usize {
        self.items
    }

    /// The number of the old names that its entries have.
    pub fn old_names(&self) -> usize {
        self.old_names
    }
}
