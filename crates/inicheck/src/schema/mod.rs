//! The compiled model of a master: entries, sections, recipes, and the changelog as data.

pub(crate) mod cast;
pub(crate) mod change;
pub(crate) mod changelog;
pub(crate) mod fault;
pub(crate) mod files;
pub(crate) mod name_table;
pub(crate) mod narrowing;
pub(crate) mod recipe;
pub(crate) mod recipe_spec;
pub(crate) mod section;
pub(crate) mod settings;
pub(crate) mod sources;
pub(crate) mod spec;
pub(crate) mod trace;
pub(crate) mod type_rule;

use std::path::Path;
use std::sync::OnceLock;

use compact_str::CompactString;
use foldhash::HashMap;
use inicheck_checkers::internal::Surroundings;
use inicheck_core::internal::{Effort, NameIndex, is_typo, key, shown};
use inicheck_core::{Error, ErrorKind, ReadOptions};

use self::changelog::ChangeLog;
use self::fault::Fault;
use self::name_table::{NameTable, folded};
use self::recipe::Recipe;
use self::section::{ItemId, Section, TypedEntry};
use self::settings::SettingsSpec;
use self::sources::Sources;

/// The section whose items are known in every section.
pub(crate) const ANY_SECTION: &str = "@any";

/// A master, compiled once.
pub(crate) struct Schema {
    pub sources: Sources,
    pub settings: SettingsSpec,
    pub read_options: ReadOptions,
    pub sections: Vec<Section>,
    pub section_names: NameTable,
    pub any: Option<u32>,
    pub recipes: Vec<Recipe>,
    pub changelog: ChangeLog,
    /// Lesser faults that compiling came across, for the lint.
    pub remarks: Vec<Fault>,
    pub notes: Vec<String>,
    pub stand_ins: Vec<String>,
    pub secret_names: Option<NameIndex>,
    pub homes: OnceLock<HashMap<CompactString, u32>>,
}

impl Schema {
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
        let search = |find: fn(&NameTable, &str, Option<&str>) -> Option<u32>| {
            self.scopes(section)
                .find_map(|(section, found)| Some(ItemId { section, index: find(&found.names, key, written)? }))
        };
        search(NameTable::exact).or_else(|| search(NameTable::matching))
    }

    /// The sections whose entries hold in `section`.
    #[inline]
    pub fn scopes(&self, section: Option<u32>) -> impl Iterator<Item = (u32, &Section)> {
        section.into_iter().chain(self.any).map(|id| (id, &self.sections[id as usize]))
    }

    #[inline]
    pub fn known(&self, id: ItemId) -> &TypedEntry {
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
