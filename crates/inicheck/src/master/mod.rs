//! A master config, compiled once.

pub(crate) mod builder;
pub(crate) mod code;
pub(crate) mod compile;
pub(crate) mod golden;
pub(crate) mod lint;
pub(crate) mod module;
pub(crate) mod names;
pub(crate) mod narrowing;
pub(crate) mod pattern;
pub(crate) mod recipe;
pub(crate) mod rule;
pub(crate) mod section;
pub(crate) mod sources;
pub(crate) mod types;

use std::fmt;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use compact_str::CompactString;
use foldhash::HashMap;
use inicheck_checkers::internal::Surroundings;
use inicheck_core::internal::{Effort, NameIndex, SettingsSpec, is_typo, key, shown};
use inicheck_core::{Document, Entry, Error, ErrorKind, ReadOptions, Report};

use self::names::{Names, folded};
use self::section::{ItemId, Known};
use self::sources::Sources;
use crate::changelog::ChangeLog;
use crate::config::UserConfig;

pub use builder::MasterBuilder;
pub use code::{ItemRule, Name, SectionRule, ValueRule};
pub use module::Module;
pub use recipe::Recipe;
pub use section::Section;

/// The section whose items are known in every section.
pub(crate) const ANY_SECTION: &str = "@any";

/// What a config may hold: types, defaults, recipes and changelogs. It is immutable, `Send` and `Sync`, and cheap to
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
pub struct MasterConfig(pub(crate) Arc<Compiled>);

pub(crate) struct Compiled {
    pub sources: Sources,
    pub settings: SettingsSpec,
    pub read_options: ReadOptions,
    pub sections: Vec<Section>,
    section_names: Names,
    pub any: Option<u32>,
    pub recipes: Vec<Recipe>,
    pub changelog: ChangeLog,
    /// Lesser faults that compiling came across, for the lint.
    remarks: Vec<types::Fault>,
    notes: Vec<String>,
    stand_ins: Vec<String>,
    secret_names: Option<NameIndex>,
    homes: OnceLock<HashMap<CompactString, u32>>,
}

impl MasterConfig {
    /// Starts a master from files, texts, modules or code.
    pub fn builder() -> MasterBuilder {
        MasterBuilder::default()
    }

    /// Reads and merges master files. The later one wins, item by item.
    ///
    /// # Errors
    ///
    /// If a file cannot be read or is broken.
    pub fn from_files(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Self, Error> {
        paths.into_iter().fold(Self::builder(), MasterBuilder::file).build()
    }

    /// A master that expects the sections and items of a known-good file. See [`MasterBuilder::golden`].
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or has syntax errors.
    pub fn from_golden(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::builder().golden(path).build()
    }

    /// This master and then `later`, which wins item by item.
    ///
    /// # Errors
    ///
    /// If the two do not fit together, as when a changelog's target is gone.
    pub fn merge(&self, later: &MasterConfig) -> Result<Self, Error> {
        Self::builder().master(self).master(later).build()
    }

    /// Reads a user's file, runs the recipes and casts its values. What is wrong with it is in its
    /// [`report`](UserConfig::report).
    ///
    /// # Errors
    ///
    /// Only if the file cannot be read or is past a limit.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<UserConfig, Error> {
        let path = path.as_ref();
        UserConfig::new(self, Document::read(path, self.read_options())?, path)
    }

    /// The same for a text. `name` is the path that it stands for: messages use it, and relative paths start at its
    /// folder.
    ///
    /// # Errors
    ///
    /// Only past a limit.
    pub fn load_str(&self, name: impl AsRef<Path>, text: &str) -> Result<UserConfig, Error> {
        let path = name.as_ref();
        UserConfig::new(self, Document::from_text(&path.to_string_lossy(), text, self.read_options())?, path)
    }

    /// The same for a document, whose name is its path. Read it with [`read_options`](Self::read_options).
    ///
    /// # Errors
    ///
    /// Only past a limit.
    pub fn load_document(&self, document: Document) -> Result<UserConfig, Error> {
        let path = document.name().to_owned();
        UserConfig::new(self, document, Path::new(&path))
    }

    /// How this master wants files to be read.
    pub fn read_options(&self) -> ReadOptions {
        self.0.read_options
    }

    /// The sections in their order, `@global` and `@any` among them.
    pub fn sections(&self) -> impl ExactSizeIterator<Item = &Section> {
        self.0.sections.iter()
    }

    /// The section that has this name or label, or whose pattern matches it.
    pub fn section(&self, name: &str) -> Option<&Section> {
        let name = key(name);
        let found = self.0.find_section(&name, None).map(|id| &self.0.sections[id as usize]);
        self.sections().find(|section| section.name() == name).or(found)
    }

    /// The entry that holds for an item, which may be that of a pattern or of `[@any]`.
    pub fn entry(&self, section: &str, item: &str) -> Option<&Entry> {
        let found = self.0.find_item(self.0.find_section(&key(section), None), &key(item), None);
        found.map(|id| &self.0.known(id).entry).or_else(|| self.section(section)?.entry(item))
    }

    /// The recipes, in the order in which they run.
    pub fn recipes(&self) -> &[Recipe] {
        &self.0.recipes
    }

    /// The changes of all changelogs.
    pub fn changelog(&self) -> &ChangeLog {
        &self.0.changelog
    }

    /// The text at the top of a generated config.
    pub fn header(&self) -> Option<&str> {
        self.0.settings.header.as_deref()
    }

    /// What a user should be told about how the master was read, such as a type that had to be stood in for.
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    /// The names of the types for which `rawstring` stands in.
    #[doc(hidden)]
    pub fn stand_ins(&self) -> &[String] {
        &self.0.stand_ins
    }

    /// The names of its master and changelog files.
    #[doc(hidden)]
    pub fn file_names(&self) -> impl Iterator<Item = &str> {
        let sources = &self.0.sources;
        sources
            .files
            .iter()
            .map(|file| file.name.as_str())
            .chain(sources.changelogs.iter().map(|log| log.name.as_str()))
    }

    /// The lesser faults of the master itself: a report for each of its files.
    pub fn lint(&self) -> Vec<Report> {
        lint::lint(&self.0)
    }
}

impl fmt::Debug for MasterConfig {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MasterConfig").field("sections", &self.0.sections).finish_non_exhaustive()
    }
}

impl Compiled {
    /// `written` is the name as a file spells it, for the entries that care about case.
    #[inline]
    pub fn find_section(&self, key: &str, written: Option<&str>) -> Option<u32> {
        self.section_names.exact(key, written).or_else(|| self.section_names.matching(key, written))
    }

    /// The section that matches names by pattern and has this label.
    pub fn labelled_section(&self, label: &str) -> Option<u32> {
        self.section_names.patterned().find(|&id| self.sections[id as usize].name() == label)
    }

    /// Exact names win over patterns, and a section's own entries over those of `[@any]`.
    #[inline]
    pub fn find_item(&self, section: Option<u32>, key: &str, written: Option<&str>) -> Option<ItemId> {
        let search = |find: fn(&Names, &str, Option<&str>) -> Option<u32>| {
            self.scopes(section)
                .find_map(|(section, found)| Some(ItemId { section, index: find(&found.names, key, written)? }))
        };
        search(Names::exact).or_else(|| search(Names::matching))
    }

    /// The sections whose entries hold in `section`.
    #[inline]
    pub fn scopes(&self, section: Option<u32>) -> impl Iterator<Item = (u32, &Section)> {
        section.into_iter().chain(self.any).map(|id| (id, &self.sections[id as usize]))
    }

    #[inline]
    pub fn known(&self, id: ItemId) -> &Known {
        &self.sections[id.section as usize].items[id.index as usize]
    }

    pub fn knows(&self, section: &str, item: &str) -> bool {
        self.find_item(self.find_section(section, None), item, None).is_some()
    }

    pub fn nearest_section(&self, key: &str, effort: Effort) -> Option<&Section> {
        self.section_names.nearest(key, effort).map(|id| &self.sections[id as usize])
    }

    pub fn nearest_item(&self, section: Option<u32>, key: &str, effort: Effort) -> Option<ItemId> {
        let nearest =
            |(section, found): (u32, &Section)| Some(ItemId { section, index: found.names.nearest(key, effort)? });
        self.scopes(section).filter_map(nearest).min_by_key(|&id| !self.is_slip(key, self.known(id).entry.name()))
    }

    /// Whether `key` is a slip of the finger away from `known`, or differs in a way that only a cased name minds.
    pub fn is_slip(&self, key: &str, known: &str) -> bool {
        let folds = self.folds_dashes();
        key == known || is_typo(&folded(key, folds), &folded(known, folds))
    }

    /// The first section that has an item of this name.
    pub fn home_of(&self, key: &str) -> Option<&Section> {
        let homes = self.homes.get_or_init(|| {
            let sections = self.sections.iter().enumerate().rev();
            sections.flat_map(|(id, section)| section.names.keys().map(move |name| (name.into(), id as u32))).collect()
        });
        homes.get(&*folded(key, self.folds_dashes())).map(|&id| &self.sections[id as usize])
    }

    /// Whether an unknown item is probably a password that is mistyped or in the wrong section.
    pub fn is_like_a_secret(&self, key: &str) -> bool {
        let nearest = self.secret_names.as_ref().and_then(|names| names.nearest(key, Effort::Quick));
        // A short name has no slips in the usual sense, but its nearest is within one edit.
        nearest.is_some_and(|secret| secret.len() <= 3 || self.is_slip(key, secret))
    }

    pub fn has_secrets(&self) -> bool {
        self.secret_names.is_some()
    }

    /// The error for a program that names what the master lacks.
    pub fn lacks(&self, section: &str, item: Option<&str>) -> Error {
        let (what, meant) = match (self.find_section(&key(section), None), item) {
            (found, Some(item)) if found.is_some() || self.any.is_some() => {
                let meant = self.nearest_item(found, &key(item), Effort::Thorough).map(|id| self.known(id).spelling());
                (format!("item {} in [{section}]", shown(item)), meant)
            }
            _ => (
                format!("section [{section}]"),
                self.nearest_section(&key(section), Effort::Thorough).map(Section::spelling),
            ),
        };
        let hint = meant.map(|meant| format!("; did you mean {}?", shown(meant))).unwrap_or_default();
        Error::new(ErrorKind::Missing, format!("the master has no {what}{hint}"))
    }

    pub fn folds_dashes(&self) -> bool {
        self.settings.fold_dashes == Some(true)
    }

    pub fn is_syntax_only(&self) -> bool {
        self.sources.options.syntax_only
    }

    #[inline]
    pub fn surroundings<'a>(&self, folder: &'a Path) -> Surroundings<'a> {
        Surroundings { folder, date_order: self.settings.date_order, check_urls: self.sources.options.check_urls }
    }
}
