//! One section of a resolved config, which may be one of several of its name.

use std::fmt;

use inicheck_core::{Error, Identifier, SectionRef};

use super::config::UserConfig;
use super::from_value::FromValue;
use super::item::Item;

/// One section of a [`UserConfig`]. A repeated section has one for each header.
///
/// # Example
///
/// ```
/// let master = inicheck::MasterConfig::builder()
///     .text("master.ini", "[peer]\n@section: repeat = true\nport: type = int")
///     .build()?;
/// let config = master.load_str("config.ini", "[peer]\nport = 1\n[peer]\nport = 2")?;
/// let ports: Result<Vec<u16>, _> = config.occurrences("peer").map(|peer| peer.get("port")).collect();
/// assert_eq!(ports?, [1, 2]);
/// # Ok::<(), inicheck::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Occurrence<'a> {
    config: &'a UserConfig,
    name: &'a Identifier,
    position: usize,
}

impl UserConfig {
    /// The sections of this name: none, one, or one for each header if it repeats.
    pub fn occurrences(&self, section: &str) -> impl Iterator<Item = Occurrence<'_>> + use<'_> {
        let first = self.state.position(&self.naming().section(section), 0);
        first.and_then(|first| self.state.sections.get_index(first)).into_iter().flat_map(move |(key, _)| {
            self.state.occurrences(key).map(move |position| Occurrence { config: self, name: key, position })
        })
    }

    /// The section that a header of its document belongs to, unless a changelog removes it.
    pub fn occurrence_of(&self, header: SectionRef<'_>) -> Option<Occurrence<'_>> {
        let position = (*self.state.homes.get(header.position())?)? as usize;
        Some(Occurrence { config: self, name: self.state.sections.get_index(position)?.0, position })
    }
}

impl<'a> Occurrence<'a> {
    /// Its current name, with the master's spelling or else the file's.
    pub fn identifier(&self) -> &'a Identifier {
        self.name
    }

    /// Whether each header of its name starts a section of its own.
    pub fn repeats(&self) -> bool {
        self.config.state.sections[self.position].repeats
    }

    /// Its items.
    pub fn items(&self) -> impl Iterator<Item = Item<'a>> + use<'a> {
        self.config.items_at(self.position)
    }

    /// One of its items, if it is there.
    pub fn item(&self, item: &str) -> Option<Item<'a>> {
        self.config.item_named(self.position, item)
    }

    /// The value of one of its items, as a Rust type.
    ///
    /// # Errors
    ///
    /// As for [`UserConfig::get`].
    pub fn get<T: FromValue>(&self, item: &str) -> Result<T, Error> {
        self.item(item).map_or_else(|| self.config.absent(self.name.spelling(), item), |found| found.get())
    }
}

impl fmt::Debug for Occurrence<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.items()).finish()
    }
}
