//! Follows a name through the lines of the changelogs to its name of today.

use compact_str::CompactString;
use inicheck_core::internal::{ChangeLine, ChangePath, Effort, shown};
use inicheck_core::{Code, Diagnostic, Error};

use super::{ChangeLog, Key};
use crate::master::Compiled;

/// The most lines that are tried for one name, so that a circle ends and time stays linear.
const MOST_STEPS: usize = 500;

/// A section, or an item in it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Name {
    pub section: CompactString,
    pub item: Option<CompactString>,
}

/// The names that something has had, from the first to the last.
pub(super) struct Trail {
    pub names: Vec<Name>,
    pub is_removed: bool,
}

impl Trail {
    /// The name of today.
    pub fn end(&self) -> Option<&Name> {
        self.names.last().filter(|_| !self.is_removed)
    }
}

impl Name {
    pub fn new(section: &str, item: Option<&str>) -> Self {
        Name { section: section.into(), item: item.map(Into::into) }
    }

    pub fn is_in(&self, master: &Compiled) -> bool {
        match &self.item {
            Some(item) => master.knows(&self.section, item),
            None => master.find_section(&self.section, None).is_some(),
        }
    }

    fn moved_to(&self, path: &ChangePath) -> Name {
        Name {
            section: path.section.as_ref().unwrap_or(&self.section).clone(),
            item: path.item.as_ref().or(self.item.as_ref()).cloned(),
        }
    }
}

impl ChangeLog {
    pub(super) fn trace(&self, master: &Compiled, name: Name) -> Trail {
        self.trace_from(master, name, 0, &mut 0)
    }

    /// Each step takes the first line from `first` on that holds for the name. If that ends at a name which the master
    /// lacks, the lines before get their turn too.
    fn trace_from(&self, master: &Compiled, name: Name, first: u32, steps: &mut usize) -> Trail {
        let mut candidates: Vec<u32> = self.lines_from(&name).collect();
        candidates.sort_unstable_by_key(|&position| (position < first, position));
        let is_known = !candidates.is_empty() && name.is_in(master);
        for position in candidates.into_iter().filter(|&position| position >= first || !is_known) {
            *steps += 1;
            let line = &self.lines[position as usize].1;
            let target = line.new.as_ref().map(|new| name.moved_to(new));
            if *steps > MOST_STEPS
                || target.as_ref() == Some(&name)
                || is_known && self.is_brought_back(&name, position)
            {
                continue;
            }
            let Some(target) = target else { return Trail { names: vec![name], is_removed: true } };
            let mut trail = self.trace_from(master, target, position + 1, steps);
            if line.old.section.is_some() || trail.end().is_none_or(|end| end.is_in(master)) {
                trail.names.insert(0, name);
                return trail;
            }
        }
        Trail { names: vec![name], is_removed: false }
    }

    fn keys(&self, name: &Name) -> impl Iterator<Item = Key> {
        let (section, item) = (Some(name.section.as_str()), name.item.as_deref());
        let of_item = item.map(|_| [self.key(section, item), self.key(None, item)]);
        of_item.into_iter().flatten().chain([self.key(section, None)])
    }

    /// The positions of the lines that start from `name`, or from its whole section.
    pub(super) fn lines_from(&self, name: &Name) -> impl Iterator<Item = u32> {
        self.keys(name).filter_map(|key| self.by_source.get(&key)).flatten().copied().take(MOST_STEPS)
    }

    /// A name that a later line leads to is in use again. Moving it on would migrate a file twice.
    fn is_brought_back(&self, name: &Name, position: u32) -> bool {
        let line = &self.lines[position as usize].1;
        let mut keys = self.keys(name).filter(|(_, item)| item.is_some() || line.old.item.is_none());
        keys.any(|key| self.last_to.get(&key).is_some_and(|&last| last > position))
    }

    /// Every target must be in the master, or lead there.
    pub(super) fn validate(&self, master: &Compiled) -> Result<(), Error> {
        let mut faults = Vec::new();
        let mut broken_file = None;
        for (position, (file, line)) in self.lines.iter().enumerate() {
            if let Some(new) = line.new.as_ref().filter(|_| broken_file.is_none_or(|broken| broken == *file))
                && !self.leads_into(master, line, new, position as u32)
            {
                broken_file = Some(*file);
                faults.push(unknown_target(master, line, new, Effort::after(faults.len())));
            }
        }
        broken_file.map_or(Ok(()), |file| Err(master.sources.changelogs[file].refusal(faults)))
    }

    fn leads_into(&self, master: &Compiled, line: &ChangeLine, new: &ChangePath, position: u32) -> bool {
        let leads_from = |section: &str| {
            let trail = self.trace_from(master, Name::new(section, new.item.as_deref()), position + 1, &mut 0);
            trail.end().is_none_or(|end| end.is_in(master))
        };
        match new.section.as_ref().or(line.old.section.as_ref()) {
            Some(section) => leads_from(section),
            None => {
                let is_source = |(_, later): &(usize, ChangeLine)| later.old.item == new.item;
                new.item.as_ref().is_some_and(|item| master.home_of(item).is_some())
                    || self.lines[position as usize + 1..].iter().any(is_source)
                    || master.sections.iter().any(|section| leads_from(section.name()))
            }
        }
    }
}

fn unknown_target(master: &Compiled, line: &ChangeLine, new: &ChangePath, effort: Effort) -> Diagnostic {
    let section = new.section.as_ref().or(line.old.section.as_ref());
    let (message, meant) = match (section, section.and_then(|name| master.find_section(name, None)), &new.item) {
        (Some(section), None, _) => (
            format!("the master has no section [{section}]"),
            master.nearest_section(section, effort).map(|found| found.name()),
        ),
        (_, known, item) => {
            let item = item.as_deref().unwrap_or_default();
            let place = section.map(|section| format!(" in [{section}]")).unwrap_or_default();
            let meant = master.nearest_item(known, item, effort).map(|id| master.known(id).entry.name());
            (format!("the master has no item {}{place}", shown(item)), meant)
        }
    };
    let help = meant.map_or_else(
        || "a target must be in the master, or be the source of a later change".to_owned(),
        |meant| format!("did you mean {}?", shown(meant)),
    );
    Diagnostic::error(Code::ChangeLog, message).at(new.span).with_help(help)
}
