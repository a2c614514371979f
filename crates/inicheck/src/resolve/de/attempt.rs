//! One pass over a config, with what earlier passes have found out about the type.

use std::cell::{OnceCell, RefCell};

use foldhash::{HashMap, HashSet};
use inicheck_core::limits::DEPTH;

use super::failure::Scope;
use super::form::{Form, ItemKey, is_omitted, loose};
use crate::resolve::config::UserConfig;
use crate::resolve::item::Item;
use crate::schema::section::ItemId;

/// What the items of one entry have in common, in all sections.
type Kind = (Option<u32>, Option<ItemId>, bool);

/// What is known about the type so far.
#[derive(Default)]
pub(super) struct Choices {
    by_item: HashMap<ItemKey, Form>,
    /// So that a section which repeats a thousand times does not take a thousand passes.
    by_kind: HashMap<Kind, Form>,
    /// The fields that the type has asked for in a section, where it does not list them.
    pub fields: HashMap<Option<String>, Vec<&'static str>>,
}

impl Choices {
    pub fn form(&self, item: &Item<'_>) -> Option<Form> {
        if self.by_item.is_empty() {
            return None;
        }
        self.by_item.get(&item.key()).or_else(|| self.by_kind.get(&kind(item))).copied()
    }

    pub fn choose(&mut self, item: &Item<'_>, form: Form) {
        self.by_item.insert(item.key(), form);
        self.by_kind.insert(kind(item), form);
    }
}

fn kind(item: &Item<'_>) -> Kind {
    (item.config.state.sections[item.key().0].section_id, item.slot().entry_id, is_omitted(item))
}

/// What a type has made of the names of a config.
#[derive(Default)]
pub(crate) struct Names {
    /// The fields that found no section or item, each with the section of its struct.
    pub lacking: Vec<(Option<String>, &'static str)>,
    /// The sections, and the items, that no field took.
    pub ignored: Vec<(String, Option<String>)>,
    /// The positions of the sections that were asked for as any value, which is how an enum asks.
    pub enums: Vec<usize>,
}

pub(super) struct Attempt<'a> {
    pub config: &'a UserConfig,
    pub choices: &'a Choices,
    pub parents: &'a Parents,
    /// The items that stand as their markers.
    pub marked: &'a HashSet<ItemKey>,
    /// The items that serde took in without saying as what, and the scope in which it did.
    pub buffered: RefCell<Vec<ItemKey>>,
    pub names: Option<&'a RefCell<Names>>,
    /// A field of a section that is given once more, which shows whether it is an alias of another.
    pub extra: Option<(Option<&'a str>, &'static str)>,
}

impl Attempt<'_> {
    /// The key under which the fields of a scope are learned. All sections of one entry share it.
    pub fn fields_key(config: &UserConfig, scope: Option<&Scope>) -> Option<String> {
        let id = scope?.position.and_then(|position| config.state.sections[position].section_id);
        Some(id.map_or(scope?.name.as_str(), |id| config.master().schema.sections[id as usize].name()).to_owned())
    }
}

/// The sections by what their names start with: `db.main` is the child `main` of `db`.
#[derive(Default)]
pub(super) struct Parents(OnceCell<HashMap<String, Vec<(usize, usize)>>>);

impl Parents {
    /// The position of each child's first section, and where its own name starts in the spelling.
    pub fn children(&self, config: &UserConfig, parent: &str) -> &[(usize, usize)] {
        let index = self.0.get_or_init(|| {
            let mut index = HashMap::<_, Vec<_>>::default();
            for (position, name, section) in config.state.present() {
                if config.state.occurrences(name).next() != Some(position) {
                    continue;
                }
                let marks = name.spelling().match_indices(['.', ' ', ':']).take(DEPTH);
                let mut parents = Vec::from_iter(marks.map(|(at, _)| (loose(&name.spelling()[..at]), at + 1)));
                // The label of a pattern stands for all that it matches.
                let declared = section.section_id.map(|id| &config.master().schema.sections[id as usize]);
                let label = declared.filter(|declared| !declared.is_named()).map(|declared| loose(declared.name()));
                parents
                    .extend(label.filter(|label| parents.iter().all(|(own, _)| own != label)).map(|label| (label, 0)));
                parents
                    .into_iter()
                    .for_each(|(parent, start)| index.entry(parent).or_default().push((position, start)));
            }
            index
        });
        if index.is_empty() { &[] } else { index.get(&loose(parent)).map_or(&[], Vec::as_slice) }
    }
}
