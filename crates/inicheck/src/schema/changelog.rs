//! Changelogs: how names and defaults have changed.

use std::fmt;

use foldhash::HashMap;
use inicheck_core::Identifier;
use inicheck_core::master::files::ChangeLine;

use super::change::Change;

/// A section and an item. `None` is `any` for the first, and the whole section for the second.
pub(crate) type Key = (Option<Identifier>, Option<Identifier>);

/// The changes of one or more changelogs, oldest first. One that belongs to a master is at
/// [`MasterConfig::changelog`](crate::MasterConfig::changelog).
#[derive(Clone, Default)]
pub struct ChangeLog {
    /// Each with the position of its file among the sources. Those of `renamed_from` come after all files.
    pub(crate) lines: Vec<(usize, ChangeLine)>,
    /// The positions of the lines that start from a name, in order.
    pub(crate) by_source: HashMap<Key, Vec<u32>>,
    /// The position of the last line that leads to a name.
    pub(crate) last_to: HashMap<Key, u32>,
    /// Every item that a line names, on either side.
    pub(crate) items: foldhash::HashSet<Identifier>,

    pub(crate) info: String,
    pub(crate) date: Option<chrono::NaiveDateTime>,
}

impl ChangeLog {
    /// Each line as a change. `any` appears as the section `any`.
    pub fn changes(&self) -> impl ExactSizeIterator<Item = Change> {
        self.lines.iter().map(|(_, line)| Change::of_line(line))
    }

    /// The `info` of the newest changelog, which may be empty.
    pub fn info(&self) -> &str {
        &self.info
    }

    /// The `date` of the newest changelog.
    pub fn date(&self) -> Option<chrono::NaiveDateTime> {
        self.date
    }

    /// Whether there is no change.
    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }
}

impl fmt::Debug for ChangeLog {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ChangeLog").field("changes", &self.lines.len()).finish_non_exhaustive()
    }
}
