//! A config as the user's own structs, through serde.

mod attempt;
mod failure;
mod form;
mod leaf;
mod search;
mod table;

use std::cell::RefCell;
use std::marker::PhantomData;
use std::path::Path;

use inicheck_core::{Error, ErrorKind};
use serde_core::de::DeserializeOwned;

pub(crate) use self::attempt::Names;
use self::search::Search;
use self::table::Table;
use super::config::UserConfig;
use super::layers::Layers;
use super::master_config::MasterConfig;

impl MasterConfig {
    /// Loads a file, checks it, and [deserializes](UserConfig::deserialize) it.
    ///
    /// # Errors
    ///
    /// If the file cannot be read; if it has any error, in which case [`Error::report`] contains all findings; or if it
    /// does not fit `T`, which [`check_struct`](Self::check_struct) can find in advance.
    ///
    /// # Example
    ///
    /// ```no_run
    /// #[derive(serde::Deserialize)]
    /// struct Settings { time: Time }
    /// #[derive(serde::Deserialize)]
    /// struct Time { step: u32 }
    ///
    /// let settings: Settings = inicheck::MasterConfig::from_files(["master.ini"])?.load_into("config.ini")?;
    /// # Ok::<(), inicheck::Error>(())
    /// ```
    pub fn load_into<T: DeserializeOwned>(&self, path: impl AsRef<Path>) -> Result<T, Error> {
        self.load(path)?.validated()?.deserialize()
    }

    /// Like [`load_into`](Self::load_into), for several files and the environment.
    pub fn layers_into<T: DeserializeOwned>(&self) -> Layers<T> {
        Layers::new(self.clone(), |config| config.check_is_valid().and_then(|()| config.deserialize()))
    }
}

impl UserConfig {
    /// The config as a struct with a field for each section, each a struct with a field for each item. It does not look
    /// at the report, so a value that is out of its bounds passes; [`MasterConfig::load_into`] checks first.
    ///
    /// A field matches a name whatever its case, with `_` for a space, a dash or a dot, and `global` matches `@global`.
    /// A repeated section is a `Vec`. The sections `[db.a]` and `[db.b]` are a map or a struct in the field `db`.
    ///
    /// A type may be deserialized several times, until each value has the form that its field needs.
    ///
    /// # Errors
    ///
    /// If a field has no section or item, or a value could not be cast or does not fit. The message names both.
    ///
    /// # Example
    ///
    /// ```
    /// #[derive(serde::Deserialize)]
    /// struct Settings { time: Time }
    /// #[derive(serde::Deserialize)]
    /// struct Time { step: u32, zone: Option<String> }
    ///
    /// let master = inicheck::MasterConfig::builder().text("master.ini", "[time]\nstep: type = int").build()?;
    /// let settings: Settings = master.load_str("config.ini", "[time]\nstep: 60")?.validated()?.deserialize()?;
    /// assert_eq!((settings.time.step, settings.time.zone), (60, None));
    /// # Ok::<(), inicheck::Error>(())
    /// ```
    pub fn deserialize<T: DeserializeOwned>(&self) -> Result<T, Error> {
        self.deserialize_from(None)
    }

    /// One section as a struct or a map.
    ///
    /// # Errors
    ///
    /// As for [`deserialize`](Self::deserialize).
    pub fn deserialize_section<T: DeserializeOwned>(&self, section: &str) -> Result<T, Error> {
        self.deserialize_from(Some(section))
    }

    fn deserialize_from<T: DeserializeOwned>(&self, section: Option<&str>) -> Result<T, Error> {
        let mut value = None;
        Search::new(self, section, &mut |table| table.read(PhantomData).map(|read| value = Some(read))).run()?;
        value.ok_or_else(|| Error::new(ErrorKind::Type, "nothing was deserialized"))
    }

    /// The section and the name of each item that is lost under `flatten` or a tag. `None` unless it becomes a `T`.
    pub(crate) fn unread_items<T: DeserializeOwned>(&self) -> Option<Vec<(String, String)>> {
        let mut pass = |table: Table<'_>| table.read(PhantomData::<T>).map(drop);
        let mut search = Search::new(self, None, &mut pass);
        search.names = Some(RefCell::default());
        search.run().ok()?;
        let items = search.unread().into_iter().filter_map(|key| self.item_by_key(key));
        Some(items.map(|item| (item.section().to_owned(), item.name().to_owned())).collect())
    }

    /// Whether it becomes a `T`, and the names that the two do not share.
    pub(crate) fn compare_names<T: DeserializeOwned>(&self) -> (Result<(), Error>, Names) {
        let mut pass = |table: Table<'_>| table.read(PhantomData::<T>).map(drop);
        let mut search = Search::new(self, None, &mut pass);
        search.names = Some(RefCell::default());
        let outcome = search.run();
        let mut names = search.names.take().unwrap_or_default().into_inner();
        // A pass that fails early cannot show whether a later field is an alias.
        names.lacking.retain(|(section, field)| outcome.is_ok() && !search.is_alias(section.as_deref(), field));
        (outcome, names)
    }
}
