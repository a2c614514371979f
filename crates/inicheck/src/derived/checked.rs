//! One section of a config that has passed its check.

use inicheck_core::{Error, ErrorKind, GLOBAL_SECTION};

use super::model::Field;
use crate::resolve::config::UserConfig;
use crate::resolve::item::Item;

pub(super) struct Section<'a> {
    config: &'a UserConfig,
    /// It is empty for a whole config.
    pub name: String,
    /// `None` if the config lacks it.
    position: Option<usize>,
}

impl<'a> Section<'a> {
    pub fn root(config: &'a UserConfig) -> Self {
        let position = config.state.occurrences(&config.naming().section(GLOBAL_SECTION)).next();
        Section { config, name: String::new(), position }
    }

    pub fn item(&self, field: &Field) -> Option<Item<'a>> {
        self.config.item_named(self.position?, field.name)
    }

    /// The sections that a field stands for. A plain one is there even if the config lacks it.
    pub fn sections(&self, field: &Field) -> Vec<Section<'a>> {
        let (config, name) = (self.config, field.section_below(&self.name));
        let (master, key) = (&config.master().schema, config.naming().section(&name));
        let id = master.labelled_section(&key).or_else(|| master.find_section(&key));
        let own = config.state.present().filter(|(.., section)| id.is_some() && section.section_id == id);
        let section = |(position, name, _): (usize, &inicheck_core::Identifier, _)| Section {
            config,
            name: name.spelling().to_owned(),
            position: Some(position),
        };
        match Vec::from_iter(own.map(section)) {
            none if none.is_empty() && field.is_plain() => vec![Section { config, name, position: None }],
            sections => sections,
        }
    }

    /// Its items that belong to a map of values.
    pub fn items_of(&self, field: &Field) -> impl Iterator<Item = Item<'a>> + use<'a> {
        let (config, label) = (self.config, field.name);
        let is_own = move |item: &Item<'_>| {
            item.typed_entry().is_some_and(|typed| !typed.is_named() && typed.name.spelling() == label)
        };
        self.position.into_iter().flat_map(move |position| config.items_at(position)).filter(is_own)
    }

    /// Only a recipe or another master can take away what the struct's own master demands.
    pub fn lacks(&self, field: &Field) -> Error {
        let section = if self.name.is_empty() { GLOBAL_SECTION } else { &self.name };
        let file = self.config.document().name();
        Error::new(ErrorKind::Missing, format!("{file} gives no `{}` in [{section}]", field.name))
    }
}
