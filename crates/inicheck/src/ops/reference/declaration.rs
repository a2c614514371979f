//! One section or entry of a master, for a program that explains it or offers it.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use inicheck_core::master::Site;
use inicheck_core::master::spec::type_key;
use inicheck_core::{Entry, GLOBAL_SECTION, Identifier, Target};

use super::{facts, versions};
use crate::resolve::master_config::MasterConfig;
use crate::schema::Schema;
use crate::schema::section::{ItemId, Section};
use crate::schema::typed_entry::TypedEntry;

const FILE_TYPES: [&str; 5] = ["filename", "criticalfilename", "discretionarycriticalfilename", "filepath", "path"];
const FOLDER_TYPES: [&str; 3] = ["directory", "criticaldirectory", "path"];

/// What a master declares for a section or an item, and where. A password is visible only through its
/// [`entry`](Self::entry) and its [`source`](Self::source).
///
/// # Example
///
/// ```
/// let master = inicheck::MasterConfig::builder().text("master.ini", "[time]\nzone: options = [UTC MST]").build()?;
/// let zone = master.declaration("time", Some("zone")).unwrap();
/// assert_eq!(zone.options(), ["UTC", "MST"]);
/// assert_eq!(zone.source().map(|(file, _, name)| (file, name)), Some(("master.ini", 7..11)));
/// # Ok::<(), inicheck::Error>(())
/// ```
#[derive(Clone)]
pub struct Declaration<'a> {
    master: &'a Schema,
    targets: &'a [Target],
    home: Option<u32>,
    subject: Subject<'a>,
    /// The name that was asked for, which a pattern may have matched.
    name: Identifier,
}

#[derive(Clone, Copy)]
enum Subject<'a> {
    Section(&'a Section),
    Item(&'a TypedEntry),
}

impl MasterConfig {
    /// What the master declares for a section of a config, or for an item in it.
    pub fn declaration(&self, section: &str, item: Option<&str>) -> Option<Declaration<'_>> {
        let (master, home) = (&*self.schema, self.home(section));
        let (subject, name) = match item.map(|item| master.naming.item(item)) {
            Some(name) => (Subject::Item(master.typed_entry(master.find_item(home, &name)?)), name),
            None => (Subject::Section(&master.sections[home? as usize]), master.naming.section(section)),
        };
        Some(Declaration { master, targets: &self.targets, home, subject, name })
    }

    /// The sections that a header can name, without those that match by pattern.
    pub fn declared_sections(&self) -> impl Iterator<Item = Declaration<'_>> {
        let named = self.sections().filter(|section| section.is_named() && section.name() != GLOBAL_SECTION);
        named.filter_map(|section| self.declaration(section.spelling(), None))
    }

    /// The items that a section of a config can have, with those of `[@any]`. Items that match by pattern, and items
    /// that a target does not have, are left out.
    pub fn declared_items(&self, section: &str) -> impl Iterator<Item = Declaration<'_>> + use<'_> {
        let (master, home) = (&*self.schema, self.home(section));
        let ids = |(section, scope): (u32, &Section)| {
            (0..scope.items.len() as u32).map(move |index| ItemId { section, index })
        };
        let holds = move |id: &ItemId| {
            master.typed_entry(*id).is_named() && master.find_item(home, &master.typed_entry(*id).name) == Some(*id)
        };
        let entries = master.scopes(home).flat_map(ids).filter(holds).map(|id| master.typed_entry(id));
        let (targets, readers) = (&*self.targets, master.targets_of(home, &self.targets));
        let entries = entries.filter(move |typed| typed.lifetime().is_none_or(|it| it.lack(&readers).is_none()));
        entries.map(move |typed| Declaration {
            master,
            targets,
            home,
            subject: Subject::Item(typed),
            name: typed.name.clone(),
        })
    }

    /// The names of its types: the named ones, those of the program, and the built-in ones.
    pub fn type_names(&self) -> impl Iterator<Item = &str> {
        let sources = &self.schema.sources;
        let named = sources.files.iter().flat_map(|file| &file.types).map(|named| named.name.as_str());
        let named = named.chain(sources.index.iter().flat_map(|index| index.types().keys()).map(|(key, _)| key));
        let aliases = sources.options.aliases.iter().map(|(name, _)| name.as_str());
        let stand_ins = self.schema.stand_ins.iter().map(String::as_str);
        named
            .chain(aliases)
            .chain(stand_ins)
            .chain(sources.options.registry.names().filter(|name| !name.starts_with('@')))
    }

    /// Where a type of `[@types]` is defined: the name of the file, its whole text, and the range of the name there.
    pub fn type_source(&self, name: &str) -> Option<(&str, &str, Range<usize>)> {
        let (sources, key) = (&self.schema.sources, type_key(name));
        let Site { file, span } = sources.named_types().filter(|named| type_key(&named.name) == key).last()?.site?;
        let file = sources.files.get(file as usize)?;
        Some((&file.name, &file.text, span.range()))
    }

    fn home(&self, section: &str) -> Option<u32> {
        let name = self.schema.naming.section(section);
        self.schema.find_section(&self.schema.alias_of(&name).unwrap_or(name))
    }
}

impl<'a> Declaration<'a> {
    /// The name as the master spells it, or else as it was asked for.
    pub fn spelling(&self) -> &str {
        match self.subject {
            Subject::Section(section) if section.is_named() => section.spelling(),
            Subject::Item(typed) if typed.is_named() => typed.name.spelling(),
            _ => self.name.spelling(),
        }
    }

    /// The entry, unless it is a section.
    pub fn entry(&self) -> Option<&'a Entry> {
        self.typed_entry().map(|typed| &typed.entry)
    }

    /// The description, or else a section's title. It may be empty.
    pub fn description(&self) -> &'a str {
        match self.subject {
            Subject::Section(section) if section.description().is_empty() => section.title().unwrap_or_default(),
            Subject::Section(section) => section.description(),
            Subject::Item(typed) => typed.entry.description(),
        }
    }

    /// Its type, default, bounds, rules and similar facts, each with a label. They are for people, and their words may
    /// change.
    pub fn facts(&self) -> Vec<(&'static str, String)> {
        let mut facts = match self.subject {
            Subject::Section(section) => facts::of_section_in(self.master, section),
            Subject::Item(typed) => [
                facts::of_entry(self.master, self.targets, self.home, typed),
                facts::rules_naming(self.master, self.home, &self.name),
            ]
            .concat(),
        };
        facts.retain(|(label, _)| *label != facts::LINK);
        facts
    }

    /// The link to its documentation.
    pub fn url(&self) -> Option<String> {
        match self.subject {
            Subject::Section(section) => section.url().map(str::to_owned),
            Subject::Item(typed) => self.master.url_of(self.home, typed, self.spelling()),
        }
    }

    /// The name of the file that declares it, the whole text of that file, and the range of its name there. `None` if
    /// it comes from code.
    pub fn source(&self) -> Option<(&'a str, &'a str, Range<usize>)> {
        let Site { file, span } = match self.subject {
            Subject::Section(section) => section.spec.site?,
            Subject::Item(typed) => typed.site?,
        };
        let file = self.master.sources.files.get(file as usize)?;
        Some((&file.name, &file.text, span.range()))
    }

    /// Whether a config must have it.
    pub fn is_required(&self) -> bool {
        match self.subject {
            Subject::Section(section) => section.is_required(),
            Subject::Item(typed) => typed.entry.is_required(),
        }
    }

    /// Whether it is deprecated.
    pub fn is_deprecated(&self) -> bool {
        match self.subject {
            Subject::Section(section) => section.spec.deprecation.is_some(),
            Subject::Item(typed) => typed.last_variant(&self.targets()).is_deprecated,
        }
    }

    /// Whether it is meant to be set more than once.
    pub fn repeats(&self) -> bool {
        match self.subject {
            Subject::Section(section) => self.master.repeats_section(self.home, &section.name),
            Subject::Item(typed) => typed.entry.repeats(),
        }
    }

    /// The options of an item, and those of each alternative of its type, as far as the targets have them. A password has none.
    pub fn options(&self) -> Vec<&'a str> {
        let typed = self.typed_entry().filter(|typed| !typed.entry.is_secret());
        typed.map(|typed| versions::options(typed, &self.targets())).unwrap_or_default()
    }

    /// The elements of the item's default, or else of the program's own default. The list is empty if the default may
    /// contain a password.
    pub fn shown_default(&self) -> Vec<&'a str> {
        let Some(typed) = self.typed_entry() else { return Vec::new() };
        let own = typed.program_default(&self.targets()).filter(|_| typed.spec.default.is_empty());
        let texts = Vec::from_iter(own.unwrap_or(&typed.spec.default).iter().map(|word| word.text.as_str()));
        let is_plain = |text: &&str| self.master.shown_text(typed, text) == Cow::Borrowed(*text);
        if texts.iter().all(is_plain) { texts } else { Vec::new() }
    }

    /// The type of an item for people: in the master's words if it has any, and else by its name.
    pub fn shown_type(&self) -> Option<String> {
        let typed = self.typed_entry()?.last_variant(&self.targets());
        let by_name = || [typed.entry.type_name(), if typed.entry.is_list() { " list" } else { "" }].concat();
        Some(facts::type_words(self.master, typed).map_or_else(by_name, |_| facts::type_of(self.master, typed)))
    }

    /// Whether an item's value can be a bool.
    pub fn takes_bool(&self) -> bool {
        self.typed_entry().is_some_and(|typed| typed.traits.is_flag)
    }

    /// Whether it can be the path of a file.
    pub fn takes_file(&self) -> bool {
        self.typed_entry().is_some_and(|typed| typed.rule.has_type(&FILE_TYPES))
    }

    /// Whether it can be the path of a folder.
    pub fn takes_folder(&self) -> bool {
        self.typed_entry().is_some_and(|typed| typed.rule.has_type(&FOLDER_TYPES))
    }

    fn targets(&self) -> Vec<&'a Target> {
        self.master.targets_of(self.home, self.targets)
    }

    fn typed_entry(&self) -> Option<&'a TypedEntry> {
        if let Subject::Item(typed) = self.subject { Some(typed) } else { None }
    }
}

impl fmt::Debug for Declaration<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Declaration").field("spelling", &self.spelling()).finish_non_exhaustive()
    }
}
