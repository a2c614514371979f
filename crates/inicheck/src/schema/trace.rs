//! Follows a name through the lines of the changelogs to its name of today.

use inicheck_core::Identifier;
use inicheck_core::master::files::ChangePath;

use super::Schema;
use super::changelog::{ChangeLog, Key};

/// The most lines that are tried for one name, so that a circle ends and time stays linear.
const MOST_STEPS: usize = 500;

/// A section, or an item in it. A change from `-` to `_` is a rename even where the two match, so addresses are equal
/// only if their names are.
#[derive(Debug, Clone)]
pub(crate) struct Address {
    pub section: Identifier,
    pub item: Option<Identifier>,
}

impl PartialEq for Address {
    fn eq(&self, other: &Address) -> bool {
        self.names() == other.names()
    }
}

/// The names that something has had, from the first to the last.
pub(crate) struct NameHistory {
    pub names: Vec<Address>,
    pub is_removed: bool,
}

impl NameHistory {
    /// The name of today.
    pub fn end(&self) -> Option<&Address> {
        self.names.last().filter(|_| !self.is_removed)
    }
}

impl Address {
    pub fn new(section: &Identifier, item: Option<&Identifier>) -> Self {
        Address { section: section.clone(), item: item.cloned() }
    }

    pub fn names(&self) -> (&str, Option<&str>) {
        (self.section.name(), self.item.as_ref().map(Identifier::name))
    }

    pub fn is_in(&self, master: &Schema) -> bool {
        match &self.item {
            Some(item) => {
                let section = master.find_section(&self.section).or_else(|| master.labelled_section(&self.section));
                master.find_item(section, item).is_some()
            }
            None => master.find_section(&self.section).is_some(),
        }
    }

    /// A changelog that is all in lower case, as those of Python inicheck are, says nothing about the spelling.
    fn moved_to(&self, master: &Schema, path: &ChangePath) -> Address {
        let new_section = path.section.as_ref().filter(|section| Some(*section) != master.label_of(&self.section));
        let mut moved = Address::new(new_section.unwrap_or(&self.section), path.item.as_ref().or(self.item.as_ref()));
        let take_capitals = |name: &mut Identifier, of_master: Identifier| {
            if name.spelling() == of_master.name() {
                *name = of_master;
            }
        };
        let section = master.find_section(&moved.section);
        if new_section.is_some() {
            let of_master = master.section_name(section, &moved.section);
            take_capitals(&mut moved.section, of_master);
        }
        if let Some(item) = moved.item.as_mut().filter(|_| path.item.is_some()) {
            let of_master = master.item_name(master.find_item(section, item), item);
            take_capitals(item, of_master);
        }
        moved
    }
}

impl ChangeLog {
    /// Whether a line retires this name of an item in this section.
    pub(crate) fn retires(&self, master: &Schema, section: &Identifier, item: &Identifier) -> bool {
        let today = || self.trace(master, Address::new(section, Some(item))).end().and_then(|end| end.item.clone());
        self.items.contains(item) && today().is_none_or(|today| today.name() != item.name())
    }

    pub(crate) fn trace(&self, master: &Schema, name: Address) -> NameHistory {
        self.trace_from(master, name, 0, &mut 0)
    }

    /// Each step takes the first line from `first` on that holds for the name. If that ends at a name which the master
    /// lacks, the lines before get their turn too.
    pub(crate) fn trace_from(&self, master: &Schema, name: Address, first: u32, steps: &mut usize) -> NameHistory {
        let mut candidates: Vec<u32> = self.lines_from(master, &name).collect();
        candidates.sort_unstable_by_key(|&position| (position < first, position));
        let is_known = !candidates.is_empty() && name.is_in(master);
        for position in candidates.into_iter().filter(|&position| position >= first || !is_known) {
            *steps += 1;
            let line = &self.lines[position as usize].1;
            let target = line.new.as_ref().map(|new| name.moved_to(master, new));
            if *steps > MOST_STEPS
                || target.as_ref() == Some(&name)
                || is_known && self.is_brought_back(&name, position)
            {
                continue;
            }
            let Some(target) = target else { return NameHistory { names: vec![name], is_removed: true } };
            let mut trail = self.trace_from(master, target, position + 1, steps);
            if line.old.section.is_some() || trail.end().is_none_or(|end| end.is_in(master)) {
                trail.names.insert(0, name);
                return trail;
            }
        }
        NameHistory { names: vec![name], is_removed: false }
    }

    fn keys(&self, name: &Address) -> impl Iterator<Item = Key> {
        let section = Some(name.section.clone());
        let of_item = name.item.as_ref().map(|_| [(section.clone(), name.item.clone()), (None, name.item.clone())]);
        of_item.into_iter().flatten().chain([(section, None)])
    }

    /// The positions of the lines that start from `name`, or from its whole section.
    pub(crate) fn lines_from(&self, master: &Schema, name: &Address) -> impl Iterator<Item = u32> {
        let own = self.keys(name).filter_map(|key| self.by_source.get(&key)).flatten().copied();
        own.chain(self.lines_by_label(master, name)).take(MOST_STEPS)
    }

    /// A label stands for each section that its pattern matches. It may also be the old name of one section, so a line
    /// that takes an item elsewhere holds only if the master lacks the item where it is.
    fn lines_by_label(&self, master: &Schema, name: &Address) -> impl Iterator<Item = u32> {
        let label =
            name.item.as_ref().filter(|item| self.items.contains(*item)).and_then(|_| master.label_of(&name.section));
        let lines = label.and_then(|label| self.by_source.get(&(Some(label.clone()), name.item.clone())));
        let holds = move |position: &u32| {
            let target = self.lines[*position as usize].1.new.as_ref();
            target.is_some_and(|new| new.section.is_none() || new.section.as_ref() == label) || !name.is_in(master)
        };
        lines.into_iter().flatten().copied().filter(holds)
    }

    /// A name that a later line leads to is in use again. Moving it on would migrate a file twice.
    fn is_brought_back(&self, name: &Address, position: u32) -> bool {
        let line = &self.lines[position as usize].1;
        let mut keys = self.keys(name).filter(|(_, item)| item.is_some() || line.old.item.is_none());
        keys.any(|key| self.last_to.get(&key).is_some_and(|&last| last > position))
    }
}
