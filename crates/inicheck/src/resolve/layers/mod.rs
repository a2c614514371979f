//! One config from several files and the environment.

mod drop_ins;
pub(crate) mod files;
mod loader;
mod steps;
pub(crate) mod variables;

use std::borrow::Cow;
use std::ffi::OsString;
use std::fmt;
use std::path::Path;

use inicheck_core::{Document, Error, Value};

use super::config::UserConfig;
use super::master_config::MasterConfig;
use super::stack::{LayerStep, StackedFile, Stacking};
use crate::schema::variable::whole_prefix;

/// The files, variables and values of one config, from [`MasterConfig::layers`]. The later one wins, item by item.
/// Changelogs apply to each file; recipes, defaults, required items and rules apply once, to the whole.
///
/// `T` is what they are loaded into: a [`UserConfig`], or a struct, from `Config::layers` or `MasterConfig::layers_into`.
///
/// # Example
///
/// ```
/// let master = inicheck::MasterConfig::builder().text("master.ini", "[db]\nport: type = port\npool: type = int").build()?;
/// let config = master
///     .layers()
///     .text("defaults.ini", "[db]\nport = 5432\npool = 4")
///     .optional_file("/etc/no-such-app.ini")
///     .variables("APP", [("APP_DB__POOL", "16")]) // or .env("APP")
///     .load()?
///     .validated()?;
/// assert_eq!(config.get::<u32>("db", "pool")?, 16);
/// assert_eq!(config.item("db", "port").and_then(|port| port.file_and_line()), Some(("defaults.ini", 2)));
/// # Ok::<(), inicheck::Error>(())
/// ```
#[must_use]
pub struct Layers<T = UserConfig> {
    master: Master<T>,
    pub(crate) stacking: Stacking,
    pub(crate) finish: fn(Cow<'_, UserConfig>) -> Result<T, Error>,
}

pub(crate) enum Master<T> {
    Built(MasterConfig),
    /// That of a struct, which most configs can do without.
    #[cfg_attr(not(feature = "derive"), expect(dead_code))]
    Later {
        build: fn() -> MasterConfig,
        env_prefix: Option<&'static str>,
        read_directly: ReadDirectly<T>,
    },
}

/// Makes a `T` of files, the numbers of their steps, and all steps, unless that takes the master.
type ReadDirectly<T> = fn(&[StackedFile], &[usize], &[LayerStep]) -> Option<T>;

impl MasterConfig {
    /// Starts a config of several files and the environment.
    pub fn layers(&self) -> Layers {
        Layers::new(self.clone(), |config| Ok(config.into_owned()))
    }
}

impl<T> Layers<T> {
    pub(crate) fn new(master: MasterConfig, finish: fn(Cow<'_, UserConfig>) -> Result<T, Error>) -> Self {
        Self::of(Master::Built(master), finish)
    }

    pub(crate) fn of(master: Master<T>, finish: fn(Cow<'_, UserConfig>) -> Result<T, Error>) -> Self {
        Layers { master, stacking: Stacking::default(), finish }
    }

    pub(crate) fn master(&self) -> MasterConfig {
        match &self.master {
            Master::Built(master) => master.clone(),
            Master::Later { build, .. } => build(),
        }
    }

    /// Adds a file.
    pub fn file(self, path: impl AsRef<Path>) -> Self {
        self.step(LayerStep::File { path: path.as_ref().to_owned(), is_optional: false })
    }

    /// Adds a file if it is there. One that cannot be read is still an error.
    pub fn optional_file(self, path: impl AsRef<Path>) -> Self {
        self.step(LayerStep::File { path: path.as_ref().to_owned(), is_optional: true })
    }

    /// Adds the `.ini`, `.cfg`, `.cnf` and `.conf` files of a folder in the order of their names, except hidden files.
    /// A folder that does not exist adds no files.
    pub fn folder(self, path: impl AsRef<Path>) -> Self {
        self.step(LayerStep::Folder(path.as_ref().to_owned()))
    }

    /// Adds a text. `name` is the path that it represents.
    pub fn text(self, name: impl AsRef<Path>, text: impl Into<String>) -> Self {
        self.step(LayerStep::Text { name: name.as_ref().to_owned(), text: text.into() })
    }

    /// Adds a document whose name is its path. Read it with [`MasterConfig::read_options`].
    pub fn document(self, document: Document) -> Self {
        self.step(LayerStep::Document(document.into()))
    }

    /// Adds the environment, as it is now. `PREFIX_SECTION__ITEM` names an item; any other variable with the prefix is a
    /// warning.
    pub fn env(self, prefix: &str) -> Self {
        self.variables(prefix, std::env::vars_os())
    }

    /// Like [`env`](Self::env), with the master's [`env_prefix`](MasterConfig::env_prefix). [`load`](Self::load) fails
    /// if it has none.
    pub fn environment(self) -> Self {
        let prefix = match &self.master {
            Master::Built(master) => master.env_prefix(),
            Master::Later { env_prefix, .. } => *env_prefix,
        };
        match prefix.map(str::to_owned) {
            Some(prefix) => self.env(&prefix),
            None => self.step(LayerStep::NoPrefix),
        }
    }

    /// Like [`env`](Self::env), for these variables.
    pub fn variables(
        self,
        prefix: &str,
        variables: impl IntoIterator<Item = (impl Into<OsString>, impl Into<OsString>)>,
    ) -> Self {
        let prefix = whole_prefix(prefix);
        let named = variables.into_iter().map(|(name, value)| (name.into(), value));
        let own = named.filter(|(name, _): &(OsString, _)| name.as_encoded_bytes().starts_with(prefix.as_bytes()));
        let mut found = Vec::from_iter(own.map(|(name, value)| (name.to_string_lossy().into_owned(), value.into())));
        found.sort();
        self.step(LayerStep::Variables { prefix, found })
    }

    /// Sets one item to a value. A text is used literally, including its commas.
    pub fn value(self, section: &str, item: &str, value: impl Into<Value>) -> Self {
        self.step(LayerStep::Value { section: section.to_owned(), item: item.to_owned(), value: value.into() })
    }

    /// Like [`value`](Self::value), but does nothing for `None`. This suits an optional flag of the command line.
    pub fn optional_value(self, section: &str, item: &str, value: Option<impl Into<Value>>) -> Self {
        value.into_iter().fold(self, |layers, value| layers.value(section, item, value))
    }

    /// Sets whether a variable `NAME_FILE` may name a file that contains the value of `NAME`, as Docker and systemd
    /// pass secrets. This applies only to passwords. One line end at the end of the file is dropped.
    pub fn secret_files(mut self, are_read: bool) -> Self {
        self.stacking.reads_secret_files = are_read;
        self
    }

    /// Sets whether the files that a file includes are read too, as its dialect has it. No file can turn this on.
    pub fn follow_includes(mut self, follows_includes: bool) -> Self {
        self.stacking.follows_includes = follows_includes;
        self
    }

    /// Reads all layers, and resolves them as one config. What is wrong with it is in its
    /// [`report`](UserConfig::report). The config has the name and the path of its first file.
    ///
    /// # Errors
    ///
    /// If a file cannot be read, includes form a circle, a variable is not Unicode, a [`value`](Self::value) is for an
    /// item that the master does not have, or the whole config exceeds a limit. A struct is also refused if the config
    /// has any error, and [`Error::report`] then contains all findings.
    pub fn load(&self) -> Result<T, Error> {
        let (mut files, mut layers) = (Vec::new(), Vec::new());
        if let Master::Later { read_directly, .. } = self.master
            && self.stacking.read_plain_files(&mut files, &mut layers)?
            && let Some(settings) = read_directly(&files, &layers, &self.stacking.steps)
        {
            return Ok(settings);
        }
        (self.finish)(Cow::Owned(self.stacking.load(&self.master(), &files)?))
    }

    /// Like [`load`](Self::load), but also returns the config that the struct was made from. That config has the
    /// warnings, and knows where each value came from.
    ///
    /// # Errors
    ///
    /// As for [`load`](Self::load).
    pub fn load_with_config(&self) -> Result<(T, UserConfig), Error> {
        let config = self.stacking.load(&self.master(), &[])?;
        Ok(((self.finish)(Cow::Borrowed(&config))?, config))
    }

    fn step(mut self, step: LayerStep) -> Self {
        self.stacking.steps.push(step);
        self
    }
}

impl<T> Clone for Layers<T> {
    fn clone(&self) -> Self {
        let master = match &self.master {
            Master::Built(master) => Master::Built(master.clone()),
            &Master::Later { build, env_prefix, read_directly } => Master::Later { build, env_prefix, read_directly },
        };
        Layers { master, stacking: self.stacking.clone(), finish: self.finish }
    }
}

/// Leaves the layers out, because they may hold passwords.
impl<T> fmt::Debug for Layers<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Layers").field("layers", &self.stacking.steps.len()).finish_non_exhaustive()
    }
}
