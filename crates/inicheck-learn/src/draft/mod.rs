//! A first master, made from something that already describes the configs.

mod annotated;
mod line;
mod outline;
mod write;

use inicheck::{Dialect, Document, Error, MasterConfig};

pub use outline::Note;
use outline::Outline;

/// A master of format 2 that was made from configs, a sample or a schema, for a person to go on editing.
///
/// It passes the lint, and it has the value of no item that looks like a secret. Whatever could not be carried over is
/// named in its [notes](Self::notes).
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
