//! A master described for its users: the whole reference, or the details of one section or item.

pub(crate) mod declaration;
pub(crate) mod details;
pub(crate) mod facts;
mod look_up;
pub(crate) mod markup;
mod versions;

use inicheck_core::internal::Map;
use inicheck_core::{Error, Identifier, Naming};

use self::markup::Page;
use crate::resolve::master_config::MasterConfig;
use crate::schema::recipe::Recipe;

pub use markup::Markup;

/// The reference of every section, item and recipe of a master. See [`Documentation`] for a title and introductions.
pub fn config_documentation(master: &MasterConfig, markup: Markup) -> String {
    Documentation::new(markup).page(master)
}

/// Writes the reference of a master. The master's own texts are escaped, and the defaults of passwords are masked.
#[derive(Debug, Clone)]
#[must_use]
pub struct Documentation {
    markup: Markup,
    title: String,
    introductions: Map<Identifier, String>,
}

impl Documentation {
    /// A reference with the title "Configuration reference".
    pub fn new(markup: Markup) -> Self {
        Documentation { markup, title: "Configuration reference".to_owned(), introductions: Map::default() }
    }

    /// Sets the title of the page.
    pub fn title(self, title: &str) -> Self {
        Documentation { title: title.to_owned(), ..self }
    }

    /// Puts a text under the heading of a section. It is markup already, and is not escaped.
    pub fn introduction(mut self, section: &str, text: &str) -> Self {
        self.introductions.insert(Naming::default().section(section), text.to_owned());
        self
    }

    /// The page.
    ///
    /// # Errors
    ///
    /// If there is an introduction for a section that the master does not have.
    pub fn text(&self, master: &MasterConfig) -> Result<String, Error> {
        match self
            .introductions
            .keys()
            .find(|name| master.sections().all(|section| Naming::default().section(section.spelling()) != **name))
        {
            Some(name) => Err(master.schema.lacks(name.spelling(), None)),
            None => Ok(self.page(master)),
        }
    }

    fn page(&self, master: &MasterConfig) -> String {
        let mut page = Page::new(self.markup);
        page.heading(0, &self.title);
        (0..master.sections().len()).for_each(|id| self.section(&mut page, master, id));
        if !master.schema.relations.is_empty() {
            page.heading(1, "Rules across sections");
            page.facts(&Vec::from_iter(master.schema.relations.iter().map(facts::of_relation)));
        }
        if !master.recipes().is_empty() {
            page.heading(1, "Recipes");
            page.paragraph(
                "A recipe edits a config when any one of its triggers is true. Recipes run once, in this order.",
            );
            master.recipes().iter().for_each(|recipe| Self::recipe(&mut page, recipe));
        }
        page.finish()
    }

    fn section(&self, page: &mut Page, config: &MasterConfig, id: usize) {
        let master = &config.schema;
        let section = &master.sections[id];
        page.heading(1, section.spelling());
        if let Some(introduction) = self.introductions.get(&Naming::default().section(section.spelling())) {
            page.verbatim(introduction);
        }
        [section.title().unwrap_or_default(), section.description()].into_iter().for_each(|text| page.paragraph(text));
        page.facts(&facts::of_section(master, section));
        for typed in section.items.iter() {
            page.heading(2, typed.name.spelling());
            page.paragraph(typed.entry.description());
            page.facts(&facts::of_entry(master, &config.targets, Some(id as u32), typed));
        }
    }

    fn recipe(page: &mut Page, recipe: &Recipe) {
        page.heading(2, recipe.spelling());
        let triggers = recipe.triggers().into_iter().map(|trigger| ("When", trigger));
        page.facts(&triggers.chain(recipe.edits().into_iter().map(|edit| ("Then", edit))).collect::<Vec<_>>());
    }
}
