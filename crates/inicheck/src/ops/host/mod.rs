//! Plumbing for hosts that keep a config's values themselves, or have types that run outside the engine: the Python
//! package, and the interview. None of it is API.

pub(crate) mod amend;
pub(crate) mod repeats;
pub(crate) mod rows;

use std::path::Path;

use foldhash::{HashMap, HashSet};
use inicheck_core::file::absolute;
use inicheck_core::{Code, Document, Error, Identifier, Naming, ReadOptions, Report, Value};

use super::write::{ConfigWriter, save, verify};
use crate::master::compile::compile;
use crate::resolve::config::UserConfig;
use crate::resolve::inputs::Overrides;
use crate::resolve::master_config::MasterConfig;
use crate::resolve::state::SectionKey;
use crate::schema::Schema;
use crate::schema::sources::{CodeSettings, Sources};

/// Values by section and item. A section that repeats stands once for each occurrence.
pub type Sections = Vec<(String, Vec<(String, Value)>)>;

#[doc(hidden)]
impl MasterConfig {
    /// The names of the types for which `rawstring` stands in.
    pub fn stand_ins(&self) -> &[String] {
        &self.schema.stand_ins
    }

    /// Whether each header of this name starts a section of its own.
    pub fn repeats_section(&self, section: &str) -> bool {
        let name = self.schema.naming.section(section);
        self.schema.repeats_section(self.schema.find_section(&name), &name)
    }

    /// Whether it has rules between items.
    pub fn has_relations(&self) -> bool {
        !self.schema.relations.is_empty() || self.schema.sections.iter().any(|section| section.relations.len() > 0)
    }

    /// Whether the word `None` is no value.
    pub fn has_none(&self) -> bool {
        self.schema.rules.has_none
    }

    /// Whether that word is one of the options of an item.
    pub fn has_none_option(&self, section: &str, item: &str) -> bool {
        let naming = self.schema.naming;
        self.schema.entry_of(&naming.section(section), &naming.item(item)).is_some_and(|it| it.traits.has_none_option)
    }

    /// How its names are compared.
    pub fn name_rules(&self) -> Naming {
        self.schema.naming
    }

    /// A config of a program's values, as if a file at `path` had held them.
    pub fn load_values(&self, path: &Path, sections: Sections, runs_recipes: bool) -> Result<UserConfig, Error> {
        let overrides = Overrides { skips_recipes: !runs_recipes, places_repeats: true, ..Overrides::default() };
        self.load_overrides(path, "", sections, overrides)
    }

    /// The same with recipes, where the sections in `fills` get all of their defaults first. The file has the
    /// `text`, to which the values are added.
    pub(crate) fn load_to_complete(
        &self,
        path: &Path,
        text: &str,
        sections: Sections,
        fills: HashSet<Identifier>,
    ) -> Result<UserConfig, Error> {
        self.load_overrides(path, text, sections, Overrides { fills, ..Overrides::default() })
    }

    fn load_overrides(
        &self,
        path: &Path,
        text: &str,
        sections: Sections,
        mut overrides: Overrides,
    ) -> Result<UserConfig, Error> {
        let mut headers = HashMap::<Identifier, u32>::default();
        for (section, items) in sections {
            let name = self.schema.naming.section(&section);
            let count = headers.entry(name.clone()).or_default();
            let key = SectionKey { occurrence: *count, name };
            *count += u32::from(self.schema.repeats_section(self.schema.find_section(&key), &key));
            let items = items.into_iter().map(|(item, value)| (self.schema.naming.item(&item), value));
            overrides.values.entry(key).or_default().extend(items);
        }
        let has_repeats = overrides.places_repeats && headers.values().any(|&count| count > 0);
        let blank_lines = "\n".repeat(if has_repeats { overrides.values.len() } else { 0 });
        let document = Document::from_text(&path.to_string_lossy(), &(blank_lines + text), self.read_options())?;
        UserConfig::resolved(self, document, absolute(path), overrides)
    }

    pub(crate) fn load_uninterpolated(&self, document: Document) -> Result<UserConfig, Error> {
        UserConfig::resolved(
            self,
            document,
            Path::new("").into(),
            Overrides { skips_interpolation: true, ..Overrides::default() },
        )
    }

    /// A config with no recipe run, and no old name changed.
    pub fn load_as_written(&self, document: Document, path: &Path) -> Result<UserConfig, Error> {
        UserConfig::resolved(
            self,
            document,
            absolute(path),
            Overrides { skips_recipes: true, skips_changelog: true, ..Overrides::default() },
        )
    }

    /// A config to which no recipe or default adds anything.
    pub fn load_without_recipes(&self, document: Document, path: &Path) -> Result<UserConfig, Error> {
        UserConfig::resolved(self, document, absolute(path), Overrides { skips_recipes: true, ..Overrides::default() })
    }
}

#[doc(hidden)]
impl UserConfig {
    /// The findings with some codes, of those that need no look at the disk.
    pub fn report_of_text(&self, wanted: impl Fn(Code) -> bool) -> Report {
        let findings = self
            .document()
            .tree()
            .problems
            .iter()
            .chain(self.state.findings.iter())
            .filter(|finding| wanted(finding.code()));
        self.report_of(findings.cloned())
    }
}

#[doc(hidden)]
impl ConfigWriter {
    /// Writes a config even if it will not read back the same, and then returns the reason.
    pub fn write_leniently(mut self, config: &UserConfig, path: &Path) -> Result<Option<Error>, Error> {
        self.is_lenient = true;
        let text = self.unverified_text(config.master().read_options(), config, path)?;
        save(config, &text, path)?;
        Ok(verify(config, &text, &absolute(path)).err())
    }
}

/// A master that allows every name, and keeps each value as one text.
pub(crate) fn syntax_only_master(reading: ReadOptions) -> Result<MasterConfig, Error> {
    let options = CodeSettings { syntax_only: true, ..CodeSettings::default() };
    let schema = compile(Sources { options, ..Sources::default() })?;
    let (naming, rules) = (reading.naming(), Document::empty(reading).rules());
    Ok(MasterConfig::new(Schema { naming, rules, read_options: reading, ..schema }, None))
}
