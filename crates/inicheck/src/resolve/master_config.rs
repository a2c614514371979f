//! The handle on a compiled master, with which files are loaded.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use inicheck_core::wording::{did_you_mean, listed, shown};
use inicheck_core::{Document, Entry, Error, ErrorKind, ReadOptions, Target};

use super::config::UserConfig;
use crate::schema::Schema;
use crate::schema::changelog::ChangeLog;
use crate::schema::recipe::Recipe;
use crate::schema::section::Section;
use crate::schema::typed_entry::TypedEntry;

/// What a config may contain: types, defaults, recipes and changelogs. It is immutable, `Send` and `Sync`, and cheap to
/// clone, so compile it once and load many files with it.
///
/// # Example
///
/// ```
/// use inicheck::MasterConfig;
///
/// let master = MasterConfig::builder().text("master.ini", "[time]\nstep: type = int, min = 1").build()?;
/// let config = master.load_str("config.ini", "[time]\nstep: 0")?;
/// assert_eq!(config.report().errors().count(), 1);
/// # Ok::<(), inicheck::Error>(())
/// ```
#[derive(Clone)]
pub struct MasterConfig {
    pub(crate) schema: Arc<Schema>,
    /// Runs a host's own types on each config, once it is resolved.
    pub(crate) amend: Option<Amend>,
    pub(crate) targets: Arc<[Target]>,
}

pub(crate) type Amend = Arc<dyn Fn(&mut UserConfig) -> Result<(), Error> + Send + Sync>;

impl MasterConfig {
    pub(crate) fn new(schema: Schema, amend: Option<Amend>) -> Self {
        MasterConfig { schema: Arc::new(schema), amend, targets: Arc::default() }
    }

    /// The same master for configs that must suit these versions of its program. Nothing is compiled again.
    ///
    /// # Example
    ///
    /// ```
    /// let text = "[@inicheck]\nformat: 2\nprogram: relay\n[pool]\nworkers: type = int, since = 1.10";
    /// let master = inicheck::MasterConfig::builder().text("master.ini", text).build()?;
    /// let config = master.for_targets(["relay=1.9".parse()?])?.load_str("config.ini", "[pool]\nworkers = 4")?;
    /// assert_eq!(config.report().diagnostics()[0].code(), inicheck::Code::Version);
    /// # Ok::<(), inicheck::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a target names none of its [`programs`](Self::programs).
    pub fn for_targets(&self, targets: impl IntoIterator<Item = Target>) -> Result<Self, Error> {
        const MOST_TARGETS: usize = 64;
        let targets = Vec::from_iter(targets);
        if targets.len() > MOST_TARGETS {
            return Err(Error::new(ErrorKind::Usage, format!("this is past the limit of {MOST_TARGETS} targets")));
        }
        let names = Vec::from_iter(self.programs());
        let Some(unknown) = targets.iter().map(Target::program).find(|name| !names.contains(name)) else {
            return Ok(MasterConfig { targets: targets.into(), ..self.clone() });
        };
        let help = did_you_mean(unknown, names.iter().copied()).unwrap_or_else(|| match &names[..] {
            [] => "it has no `program` setting".to_owned(),
            _ => format!("it is for {}", listed(names.iter().copied(), "and")),
        });
        Err(Error::new(ErrorKind::Usage, format!("the master knows no program {}; {help}", shown(unknown))))
    }

    /// The versions that its configs must suit. If there are no targets, any version that the master covers is
    /// accepted.
    pub fn targets(&self) -> &[Target] {
        &self.targets
    }

    /// The names of the programs that a target can name, in lower case.
    pub fn programs(&self) -> impl Iterator<Item = &str> {
        indexmap::IndexSet::<&str>::from_iter(self.schema.programs.iter().map(|program| &*program.name)).into_iter()
    }

    /// Reads a user's file, runs the recipes and casts its values. What is wrong with it is in its
    /// [`report`](UserConfig::report).
    ///
    /// # Errors
    ///
    /// Only if the file cannot be read or exceeds a limit.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<UserConfig, Error> {
        let path = path.as_ref();
        UserConfig::new(self, Document::read(path, self.read_options())?, path)
    }

    /// Like [`load`](Self::load), for a text. `name` is the path that it represents: messages use it, and relative
    /// paths start at its folder.
    ///
    /// # Errors
    ///
    /// Only if the input exceeds a limit.
    pub fn load_str(&self, name: impl AsRef<Path>, text: &str) -> Result<UserConfig, Error> {
        let path = name.as_ref();
        UserConfig::new(self, Document::from_text(&path.to_string_lossy(), text, self.read_options())?, path)
    }

    /// Like [`load`](Self::load), for a document, whose name is its path. Read it with
    /// [`read_options`](Self::read_options).
    ///
    /// # Errors
    ///
    /// Only if the input exceeds a limit.
    pub fn load_document(&self, document: Document) -> Result<UserConfig, Error> {
        let path = document.name().to_owned();
        UserConfig::new(self, document, Path::new(&path))
    }

    /// How this master wants files to be read.
    pub fn read_options(&self) -> ReadOptions {
        self.schema.read_options
    }

    /// The sections in their order, `@global` and `@any` among them.
    pub fn sections(&self) -> impl ExactSizeIterator<Item = &Section> {
        self.schema.sections.iter()
    }

    /// The section that has this name or label, or whose pattern matches it.
    pub fn section(&self, name: &str) -> Option<&Section> {
        let name = self.schema.naming.section(name);
        let found = self.schema.find_section(&name).map(|id| &self.schema.sections[id as usize]);
        self.sections().find(|section| section.name == name).or(found)
    }

    /// The entry that applies to an item, which may be the entry of a pattern or of `[@any]`.
    pub fn entry(&self, section: &str, item: &str) -> Option<&Entry> {
        self.typed_entry(section, item).map(|typed| &typed.entry)
    }

    /// The link to the documentation of an item, from its entry or its section.
    pub fn url(&self, section: &str, item: &str) -> Option<String> {
        let (typed, home) =
            (self.typed_entry(section, item)?, self.schema.find_section(&self.schema.naming.section(section)));
        self.schema.url_of(home, typed, if typed.is_named() { typed.name.spelling() } else { item })
    }

    pub(crate) fn typed_entry(&self, section: &str, item: &str) -> Option<&TypedEntry> {
        let (naming, item) = (self.schema.naming, self.schema.naming.item(item));
        self.schema.entry_of(&naming.section(section), &item).or_else(|| self.section(section)?.typed_entry(&item))
    }

    /// The recipes, in the order in which they run.
    pub fn recipes(&self) -> &[Recipe] {
        &self.schema.recipes
    }

    /// The changes of all changelogs.
    pub fn changelog(&self) -> &ChangeLog {
        &self.schema.changelog
    }

    /// The text at the top of a generated config.
    pub fn header(&self) -> Option<&str> {
        self.schema.settings.header.as_deref()
    }

    /// What the program's environment variables start with, if the master says so.
    pub fn env_prefix(&self) -> Option<&str> {
        self.schema.settings.env_prefix.as_deref()
    }

    /// Notes for the user about how the master was read, for example that a type had to be replaced by another.
    pub fn notes(&self) -> &[String] {
        &self.schema.notes
    }

    /// The names of its master and changelog files.
    pub fn file_names(&self) -> impl Iterator<Item = &str> {
        let sources = &self.schema.sources;
        sources
            .files
            .iter()
            .map(|file| file.name.as_str())
            .chain(sources.changelogs.iter().map(|log| log.name.as_str()))
    }
}

impl fmt::Debug for MasterConfig {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MasterConfig").field("sections", &self.schema.sections).finish_non_exhaustive()
    }
}
