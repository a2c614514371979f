//! One config from several files and the environment.

pub(crate) mod files;
mod loader;
pub(crate) mod variables;

use std::ffi::OsString;
use std::fmt;
use std::path::Path;
use std::sync::Arc;

use inicheck_core::file::CONFIG_ENDINGS;
use inicheck_core::internal::Joiner;
use inicheck_core::{Document, Error, Value};

use self::files::listing;
use self::loader::Loader;
use super::config::UserConfig;
use super::master_config::MasterConfig;
use super::stack::{LayerStep, Stack, StackedFile};
use crate::schema::variable::whole_prefix;

/// The files, variables and values of one config, from [`MasterConfig::layers`]. The later one wins, item by item.
/// Changelogs apply to each file; recipes, defaults, required items and rules apply once, to the whole.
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
#[derive(Clone)]
#[must_use]
pub struct Layers {
    master: MasterConfig,
    steps: Vec<LayerStep>,
    follows_includes: bool,
}

impl MasterConfig {
    /// Starts a config of several files and the environment.
    pub fn layers(&self) -> Layers {
        Layers { master: self.clone(), steps: Vec::new(), follows_includes: false }
    }
}

impl Layers {
    /// Adds a file.
    pub fn file(self, path: impl AsRef<Path>) -> Self {
        self.step(LayerStep::File { path: path.as_ref().to_owned(), is_optional: false })
    }

    /// Adds a file if it is there. One that cannot be read is still an error.
    pub fn optional_file(self, path: impl AsRef<Path>) -> Self {
        self.step(LayerStep::File { path: path.as_ref().to_owned(), is_optional: true })
    }

    /// Adds the `.ini`, `.cfg`, `.cnf` and `.conf` files of a folder in the order of their names, but for hidden ones. A
    /// folder that is not there has none.
    pub fn folder(self, path: impl AsRef<Path>) -> Self {
        self.step(LayerStep::Folder(path.as_ref().to_owned()))
    }

    /// Adds a text. `name` is the path that it stands for.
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

    /// The same for these variables.
    pub fn variables(
        self,
        prefix: &str,
        variables: impl IntoIterator<Item = (impl Into<OsString>, impl Into<OsString>)>,
    ) -> Self {
        let prefix = whole_prefix(prefix);
        let named =
            variables.into_iter().map(|(name, value)| (name.into().to_string_lossy().into_owned(), value.into()));
        let mut found: Vec<_> = named.filter(|(name, _)| name.starts_with(&prefix)).collect();
        found.sort();
        self.step(LayerStep::Variables { prefix, found })
    }

    /// Gives one item a value. A text is literal, commas too.
    pub fn value(self, section: &str, item: &str, value: impl Into<Value>) -> Self {
        self.step(LayerStep::Value { section: section.to_owned(), item: item.to_owned(), value: value.into() })
    }

    /// Sets whether the files that a file includes are read too, as its dialect has it. No file can turn this on.
    pub fn follow_includes(self, follows_includes: bool) -> Self {
        Layers { follows_includes, ..self }
    }

    /// Reads all, and resolves it as one. What is wrong with it is in its [`report`](UserConfig::report). The config has
    /// the name and the path of its first file.
    ///
    /// # Errors
    ///
    /// If a file cannot be read, includes form a circle, a variable is not Unicode, a [`value`](Self::value) is for an
    /// item that the master lacks, or the whole is past a limit.
    pub fn load(&self) -> Result<UserConfig, Error> {
        self.load_with(&[])
    }

    /// `in_place` stand for the files of their paths.
    fn load_with(&self, in_place: &[StackedFile]) -> Result<UserConfig, Error> {
        let first = self.steps.iter().find_map(|step| match step {
            LayerStep::File { path, is_optional: false } | LayerStep::Text { name: path, .. } => Some(path.clone()),
            LayerStep::File { path, .. } => path.exists().then(|| path.clone()),
            LayerStep::Folder(path) => listing(path, CONFIG_ENDINGS).ok()?.into_iter().find(|path| path.is_file()),
            LayerStep::Document(document) => Some(document.name().into()),
            _ => None,
        });
        let (first, options) = (first.as_deref().unwrap_or(Path::new("<layers>")), self.master.read_options());
        let mut loader = Loader {
            master: &self.master.schema,
            follows_includes: self.follows_includes,
            in_place: in_place.iter().map(|file| ((&*file.path, file.given_as), file)).collect(),
            joiner: Joiner::new(&first.to_string_lossy(), options),
            files: Vec::new(),
            open: Vec::new(),
            layer: 0,
            is_flat: true,
        };
        for (number, step) in self.steps.iter().enumerate() {
            match step {
                LayerStep::File { path, is_optional: true } if path.try_exists().is_ok_and(|is_there| !is_there) => {}
                LayerStep::File { path, .. } => loader.add_layer(path, None)?,
                LayerStep::Folder(path) => listing(path, CONFIG_ENDINGS)?
                    .iter()
                    .filter(|path| path.is_file() || !path.exists())
                    .try_for_each(|path| loader.add_layer(path, None))?,
                LayerStep::Text { name, text } => loader
                    .add_layer(name, Some((number, Document::from_text(&name.to_string_lossy(), text, options)?)))?,
                LayerStep::Document(document) => {
                    loader.add_layer(Path::new(document.name()), Some((number, Document::clone(document))))?
                }
                LayerStep::Variables { prefix, found } => loader.add_variables(prefix, found)?,
                LayerStep::Value { section, item, value } => loader.add_value(section, item, value)?,
            }
        }
        let mut config = UserConfig::new(&self.master, loader.joiner.finish(), first)?;
        config.stack = Some(Arc::new(Stack {
            steps: self.steps.clone(),
            follows_includes: self.follows_includes,
            files: loader.files,
            is_flat: loader.is_flat,
        }));
        Ok(config)
    }

    fn step(mut self, step: LayerStep) -> Self {
        self.steps.push(step);
        self
    }
}

impl Stack {
    /// The whole again, with these texts for its files.
    pub fn reloaded(&self, master: &MasterConfig, files: &[StackedFile]) -> Result<UserConfig, Error> {
        Layers { master: master.clone(), steps: self.steps.clone(), follows_includes: self.follows_includes }
            .load_with(files)
    }
}

/// Leaves the layers out, because they may hold passwords.
impl fmt::Debug for Layers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Layers").field("layers", &self.steps.len()).finish_non_exhaustive()
    }
}
