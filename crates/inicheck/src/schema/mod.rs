//! The compiled model of a master: entries, sections, recipes, and the changelog as data.

mod alphabet;
pub(crate) mod cast;
pub(crate) mod catalog;
pub(crate) mod change;
pub(crate) mod changelog;
pub(crate) mod entries;
pub(crate) mod homes;
pub(crate) mod name_table;
pub(crate) mod narrowing;
pub(crate) mod operand;
pub(crate) mod pattern;
pub(crate) mod recipe;
pub(crate) mod relation;
pub(crate) mod relations;
pub(crate) mod section;
pub(crate) mod sources;
mod subscripts;
pub(crate) mod synonyms;
pub(crate) mod trace;
pub(crate) mod type_rule;
pub(crate) mod type_words;
pub(crate) mod typed_entry;
pub(crate) mod variable;
pub(crate) mod versions;

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use compact_str::CompactString;
use inicheck_checkers::internal::Surroundings;
use inicheck_core::internal::{Effort, Mask, NameIndex, Repeats, Rules, Secrecy};
use inicheck_core::master::mistake::Mistake;
use inicheck_core::master::settings::SettingsSpec;
use inicheck_core::master::spec::{Presence, RelationSpec, SectionSpec};
use inicheck_core::master::{Format, Word};
use inicheck_core::text::is_none;
use inicheck_core::wording::{MASK, is_typo, shown};
use inicheck_core::{Error, ErrorKind, GLOBAL_SECTION, Identifier, Naming, ReadOptions, Target};

use self::changelog::ChangeLog;
use self::homes::Homes;
use self::name_table::{NameTable, Spelled, lower_case};
use self::recipe::Recipe;
use self::relation::Relation;
use self::section::{ItemId, Section};
use self::sources::Sources;
use self::typed_entry::TypedEntry;
use self::versions::Program;

/// So many of a section's `prefixes` may stand before one name.
pub(crate) const MOST_PREFIXES: usize = 4;

/// A master, compiled once.
pub(crate) struct Schema {
    pub sources: Sources,
    pub naming: Naming,
    pub rules: &'static Rules,
    pub settings: SettingsSpec,
    pub read_options: ReadOptions,
    pub sections: Vec<Section>,
    pub section_names: NameTable,
    pub any: Option<u32>,
    /// The position of `[@any]` if a section has `subscripts`. It is then not `any`.
    pub subscripted: Option<u32>,
    /// For each file of the master, whether its entries get their defaults with no recipe.
    pub completing_files: Vec<bool>,
    /// The sections that count as empty where a config leaves them out.
    pub implied_sections: Vec<u32>,
    pub recipes: Vec<Recipe>,
    /// The rules of `[@rules]`.
    pub relations: Vec<Relation>,
    /// Compiles a rule of the section at a position, for those that wait.
    pub compile_relation: fn(&Schema, u32, &Arc<RelationSpec>) -> Option<Relation>,
    pub changelog: ChangeLog,
    /// Lesser mistakes that compiling came across, for the lint.
    pub remarks: Vec<Mistake>,
    pub notes: Vec<String>,
    pub stand_ins: Vec<String>,
    pub secret_names: Option<NameIndex>,
    /// The first few of them, which are looked for within lines.
    pub secret_keys: Vec<CompactString>,
    pub homes: Homes,
    pub programs: Vec<Arc<Program>>,
    /// An entry may say that one of its options is deprecated, although there is no program.
    pub has_option_clauses: bool,
    /// Why it could not be compiled, where that could not be returned. It is then empty, and every use of it fails.
    pub mistake: Option<String>,
}

impl Schema {
    pub fn check_is_compiled(&self) -> Result<(), Error> {
        self.mistake.as_ref().map_or(Ok(()), |mistake| Err(Error::new(ErrorKind::Master, mistake)))
    }

    #[inline]
    pub fn find_section(&self, name: &Identifier) -> Option<u32> {
        self.find_section_as(name, Spelled::Elsewhere)
    }

    #[inline]
    pub fn find_section_as(&self, name: &Identifier, spelled: Spelled) -> Option<u32> {
        self.section_names.exact(name, spelled).or_else(|| self.section_names.matching(name, spelled))
    }

    /// The label of the pattern that matches a section, unless that is the section's name too.
    pub fn label_of(&self, section: &Identifier) -> Option<&Identifier> {
        let found = &self.sections[self.find_section(section)? as usize];
        Some(&found.name).filter(|label| !found.is_named() && *label != section)
    }

    /// The section that matches names by pattern and has this label.
    pub fn labelled_section(&self, label: &Identifier) -> Option<u32> {
        self.section_names.patterned().find(|&id| self.sections[id as usize].name == *label)
    }

    #[inline]
    pub fn find_item(&self, section: Option<u32>, name: &Identifier) -> Option<ItemId> {
        self.find_item_as(section, name, Spelled::Elsewhere)
    }

    /// Exact names win over patterns, and a section's own entries over those of `[@any]`.
    #[inline]
    pub fn find_item_as(&self, section: Option<u32>, name: &Identifier, spelled: Spelled) -> Option<ItemId> {
        let search = |find: fn(&NameTable, &Identifier, Spelled) -> Option<u32>| {
            self.scopes(section)
                .find_map(|(section, found)| Some(ItemId { section, index: find(&found.names, name, spelled)? }))
        };
        search(NameTable::exact).or_else(|| self.find_subscript(section, name)).or_else(|| search(NameTable::matching))
    }

    /// The entry whose name is the first word of an unknown one. `command run --x=1` has lost its own `=`.
    pub fn item_before_space(&self, section: Option<u32>, name: &Identifier) -> Option<&TypedEntry> {
        let first = self.naming.item(name.key().split_once([' ', '\t'])?.0);
        Some(self.typed_entry(self.find_item(section, &first)?)).filter(|typed| typed.is_named())
    }

    /// The sections whose entries hold in `section`.
    #[inline]
    pub fn scopes(&self, section: Option<u32>) -> impl Iterator<Item = (u32, &Section)> {
        section.into_iter().chain(self.any).map(|id| (id, &self.sections[id as usize]))
    }

    #[inline]
    pub fn typed_entry(&self, id: ItemId) -> &TypedEntry {
        self.sections[id.section as usize].items.get(id.index)
    }

    /// The entry that holds for an item.
    pub fn entry_of(&self, section: &Identifier, item: &Identifier) -> Option<&TypedEntry> {
        self.find_item(self.find_section(section), item).map(|id| self.typed_entry(id))
    }

    /// The entry of the name that follows a section's `prefixes` in `item`, unless one of them is lenient.
    pub fn entry_after_prefixes(&self, section: Option<u32>, item: &Identifier) -> Option<&TypedEntry> {
        let specs = || self.scopes(section).map(|(_, scope)| &scope.spec);
        let mut rest = item.clone();
        for _ in 0..MOST_PREFIXES {
            if self.after_prefix(&rest, specs().flat_map(|spec| &spec.lenient_prefixes)).is_some() {
                break;
            }
            rest = self.after_prefix(&rest, specs().flat_map(|spec| &spec.prefixes))?;
            if let Some(id) = self.find_item(section, &rest) {
                return Some(self.typed_entry(id));
            }
        }
        None
    }

    /// What follows the first of the `prefixes` that an item starts with.
    pub fn after_prefix<'p>(
        &self,
        item: &Identifier,
        mut prefixes: impl Iterator<Item = &'p Word>,
    ) -> Option<Identifier> {
        prefixes.find_map(|prefix| {
            let (start, after) = item.spelling().split_at_checked(prefix.text.len())?;
            (self.naming.item(start) == self.naming.item(&prefix.text)).then(|| self.naming.item(after))
        })
    }

    /// Those of the `targets` that read the section with this position.
    pub fn targets_of<'t>(&self, section: Option<u32>, targets: &'t [Target]) -> Vec<&'t Target> {
        let readers = section.and_then(|id| self.sections[id as usize].readers.as_ref());
        let reads = |target: &&Target| readers.is_none_or(|readers| readers.iter().any(|period| period.has(target)));
        targets.iter().filter(reads).collect()
    }

    /// The link for an item: its entry's, or else that of a section in which the entry holds.
    pub fn url_of(&self, section: Option<u32>, typed: &TypedEntry, item: &str) -> Option<String> {
        let of_section = || self.scopes(section).find_map(|(_, scope)| scope.spec.url.as_ref());
        let item: String = url::form_urlencoded::byte_serialize(item.as_bytes()).collect();
        typed.spec.url.as_ref().or_else(of_section).map(|url| url.replace("{item}", &item.replace('+', "%20")))
    }

    /// The name that a config has for a section: the master's, unless that is only a label.
    pub fn section_name(&self, id: Option<u32>, given: &Identifier) -> Identifier {
        id.map(|id| &self.sections[id as usize])
            .filter(|section| section.is_named())
            .map_or(given, |section| &section.name)
            .clone()
    }

    /// Whether each header of a section starts one of its own.
    pub fn repeats_section(&self, id: Option<u32>, name: &Identifier) -> bool {
        let is_declared = id.is_some_and(|id| self.sections[id as usize].spec.repeat == Some(true));
        (is_declared || self.rules.repeated_section == Some(name.key())) && self.rules.repeats != Repeats::Refused
    }

    /// Whether the program takes no notice of a header of this name.
    pub fn ignores_header(&self, section: &Identifier) -> bool {
        self.settings.ignores_headers == Some(true)
            && section.key() != GLOBAL_SECTION
            && self.find_section(section).is_none()
    }

    /// Where `[global]` means the same as standing above the first header, the one of the two that the master has; and
    /// `[@global]` for a header that is ignored.
    pub fn alias_of(&self, section: &Identifier) -> Option<Identifier> {
        if self.ignores_header(section) {
            return Some(self.naming.section(GLOBAL_SECTION));
        }
        let alias = self.rules.global_alias?;
        let other =
            [(GLOBAL_SECTION, alias), (alias, GLOBAL_SECTION)].into_iter().find(|(key, _)| *key == section.key())?.1;
        let is_declared = |name: &Identifier| self.section_names.exact(name, Spelled::Elsewhere).is_some();
        Some(self.naming.section(other)).filter(|other| is_declared(other) && !is_declared(section))
    }

    /// The name that a config has for an item.
    #[inline]
    pub fn item_name(&self, id: Option<ItemId>, given: &Identifier) -> Identifier {
        match id.map(|id| self.typed_entry(id)) {
            Some(_) if id.map(|id| id.section) == self.subscripted && given.key().ends_with(']') => given.clone(),
            Some(typed) if typed.is_named() => typed.name.clone(),
            Some(typed) if typed.spec.keeps_case => self.naming.cased_item(given.spelling()),
            _ => given.clone(),
        }
    }

    /// What tells an item from the others of the master's section with this position. It keeps the given spelling.
    pub fn identify_item(&self, section: Option<u32>, spelling: &str) -> Identifier {
        let name = self.naming.item(spelling);
        let is_cased = |typed: &TypedEntry| typed.spec.keeps_case && !typed.is_named();
        let keeps_case =
            name.name() != spelling && self.find_item(section, &name).is_some_and(|id| is_cased(self.typed_entry(id)));
        if keeps_case { self.naming.cased_item(spelling) } else { name }
    }

    pub fn nearest_section(&self, name: &Identifier, effort: Effort) -> Option<&Section> {
        self.section_names.nearest(name, effort).map(|id| &self.sections[id as usize])
    }

    pub fn nearest_item(&self, section: Option<u32>, name: &Identifier, effort: Effort) -> Option<ItemId> {
        let nearest =
            |(section, found): (u32, &Section)| Some(ItemId { section, index: found.names.nearest(name, effort)? });
        self.scopes(section).filter_map(nearest).min_by_key(|&id| !is_misspelling(name, &self.typed_entry(id).name))
    }

    /// The first section that has an item of this name. One with a name of its own goes before any with a pattern.
    pub fn home_of(&self, item: &Identifier) -> Option<&Section> {
        self.homes.find(&self.sections, item)
    }

    /// Whether an unknown item is probably a password that is mistyped or in the wrong section.
    pub fn is_like_a_secret(&self, item: &Identifier) -> bool {
        let Some((names, key)) = self.secret_names.as_ref().map(|names| (names, lower_case(item.key()))) else {
            return false;
        };
        // A short name has no typos in the usual sense, but its nearest is within one edit.
        names
            .nearest(&key, Effort::Quick)
            .is_some_and(|secret| secret.len() <= 3 || secret == key || is_typo(&key, secret))
    }

    pub fn mask(&self) -> Mask<'_> {
        Mask { names: &self.secret_keys, ..Mask::default() }
    }

    /// A text that the master or its changelog gives an entry, as it may be shown.
    pub fn shown_text<'t>(&self, typed: &TypedEntry, text: &'t str) -> Cow<'t, str> {
        if typed.secrecy_of(&typed.name, text) > Secrecy::Plain && !is_none(text) {
            MASK.into()
        } else {
            self.mask().value(text)
        }
    }

    /// A ready master that gives no default does not know it. In any other master, that default is None.
    pub fn knows_default(&self, typed: &TypedEntry) -> bool {
        !typed.spec.default.is_empty() || !self.is_from_ready_master(typed)
    }

    pub fn is_from_ready_master(&self, typed: &TypedEntry) -> bool {
        self.sources.is_ready_at(typed.site)
    }

    /// Whether an entry gets its default with no recipe, by the format of its file.
    #[inline]
    pub fn completes(&self, typed: &TypedEntry) -> bool {
        typed.site.map_or_else(|| typed.spec.format == Format::Two, |site| self.completing_files[site.file as usize])
    }

    /// The same for a section that a config leaves out.
    pub fn completes_section(&self, spec: &SectionSpec) -> bool {
        spec.is_derived || spec.site.is_some_and(|site| self.completing_files[site.file as usize])
    }

    /// Whether any entry may get its default with no recipe.
    pub fn completes_any(&self) -> bool {
        self.completing_files.contains(&true) || self.is_derived()
    }

    /// Whether its master completes other sections, but says that a config may do without this one.
    pub fn is_optional(&self, section: &Section) -> bool {
        section.spec.required == Some(Presence::Optional) && self.completes_section(&section.spec)
    }

    /// All rules of the section at this position.
    pub fn relations_of(&self, id: u32) -> impl Iterator<Item = &Relation> {
        self.breakable_relations(id, |_| true)
    }

    /// The same, but perhaps without those that need an item whose key `has` denies.
    pub fn breakable_relations(&self, id: u32, has: impl Fn(&str) -> bool) -> impl Iterator<Item = &Relation> {
        let relations = &self.sections[id as usize].relations;
        let compile = move |rule| (self.compile_relation)(self, id, &self.sources.index?.read_rule(rule)?);
        (0..relations.len()).filter_map(move |position| relations.get(position, &has, compile))
    }

    /// Whether a trigger or a rule asks if a config has this section.
    pub fn tests_presence_of(&self, section: &Identifier) -> bool {
        let conditions = self.recipes.iter().flat_map(|recipe| &recipe.spec.triggers).flat_map(|it| &it.conditions);
        let mut rules = (0..self.sections.len() as u32).flat_map(|id| self.relations_of(id)).chain(&self.relations);
        conditions.filter(|it| it.section_only).any(|it| it.section.as_ref() == Some(section))
            || rules.any(|rule| rule.sections.contains(section))
    }

    pub fn has_secrets(&self) -> bool {
        self.secret_names.is_some()
    }

    /// Whether it is made of a struct, so that its users know of no master and of no command.
    pub fn is_derived(&self) -> bool {
        self.sections.iter().any(|section| section.spec.is_derived)
    }

    /// Whether a program can give this item a value by its names alone.
    pub fn check_takes_one_value(&self, section: &str, item: &str) -> Result<(), Error> {
        let name = self.naming.section(section);
        let id = self.find_section(&name);
        if self.repeats_section(id, &name) {
            let message = format!("there may be several sections [{section}], so a single value cannot be set for it");
            Err(Error::new(ErrorKind::Usage, message))
        } else if self.find_item(id, &self.naming.item(item)).is_none() && !self.is_syntax_only() {
            Err(self.lacks(section, Some(item)))
        } else {
            Ok(())
        }
    }

    /// The error for a program that names what the master lacks.
    pub fn lacks(&self, section: &str, item: Option<&str>) -> Error {
        let name = self.naming.section(section);
        let (what, meant) = match (self.find_section(&name), item) {
            (found, Some(item)) if found.is_some() || self.any.is_some() => {
                let meant = self
                    .nearest_item(found, &self.naming.item(item), Effort::Thorough)
                    .map(|id| self.typed_entry(id).name.spelling());
                (format!("item {} in [{section}]", shown(item)), meant)
            }
            _ => (format!("section [{section}]"), self.nearest_section(&name, Effort::Thorough).map(Section::spelling)),
        };
        let hint = meant.map(|meant| format!("; did you mean {}?", shown(meant))).unwrap_or_default();
        Error::new(ErrorKind::Missing, format!("the master has no {what}{hint}"))
    }

    pub fn is_syntax_only(&self) -> bool {
        self.sources.options.syntax_only
    }

    #[inline]
    pub fn surroundings<'a>(&self, folder: &'a Path) -> Surroundings<'a> {
        Surroundings { folder, date_order: self.settings.date_order, check_urls: self.sources.options.check_urls }
    }
}

/// Whether `name` is one typo away from `known`, or differs from it only in case.
pub(crate) fn is_misspelling(name: &Identifier, other: &Identifier) -> bool {
    let (name, other) = (lower_case(name.key()), lower_case(other.key()));
    name == other || is_typo(&name, &other)
}
