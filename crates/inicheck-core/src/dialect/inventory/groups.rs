//! What only the whole inventory shows: groups that are not declared, loops, and hosts that contradict themselves.

use foldhash::{HashMap, HashSet};

use super::header::Kind;
use super::pattern::split_port;
use super::words::shell_words;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::{Code, Severity};
use crate::place::span::Span;
use crate::syntax::tree::{RawItem, Tree};
use crate::wording::{did_you_mean, shown};

/// Each search for a near name reads all groups, so only so many are made.
const MOST_SEARCHES: usize = 16;

struct Section<'a> {
    group: &'a str,
    kind: Kind,
    name: Span,
    items: &'a [RawItem],
}

struct Inventory<'a> {
    text: &'a str,
    tree: &'a Tree,
    sections: Vec<Section<'a>>,
    declared: HashSet<&'a str>,
}

pub(super) fn mistakes(text: &str, tree: &Tree) -> Vec<Diagnostic> {
    let sections = Vec::from_iter(tree.blocks.iter().map(|block| {
        let (group, kind) = Kind::of(if block.header.is_empty() { "ungrouped" } else { tree.name(text, block.name) });
        let items = &tree.items[block.items.start as usize..block.items.end as usize];
        Section { group, kind, name: block.name, items }
    }));
    let own = sections.iter().filter(|section| section.kind != Kind::Variables).map(|section| section.group);
    let declared = own.chain(["all", "ungrouped"]).collect();
    let inventory = Inventory { text, tree, sections, declared };
    let mut mistakes = inventory.undeclared_groups();
    mistakes.extend(inventory.first_loop());
    mistakes.extend(inventory.hosts_named_like_groups());
    mistakes.extend(inventory.overridden_variables());
    mistakes
}

impl<'a> Inventory<'a> {
    /// Each with its group and its name.
    fn items(&self, kind: Kind) -> impl Iterator<Item = (&'a str, &'a str, &'a RawItem)> {
        let sections = self.sections.iter().filter(move |section| section.kind == kind);
        sections.flat_map(|it| it.items.iter().map(|item| (it.group, self.tree.name(self.text, item.name), item)))
    }

    /// An earlier file of the same folder, or a plugin, may declare one.
    fn undeclared_groups(&self) -> Vec<Diagnostic> {
        let with_variables = self.sections.iter().filter(|section| section.kind == Kind::Variables);
        let children = self.items(Kind::Children).map(|(_, name, item)| (name, item.name));
        let used = with_variables.map(|section| (section.group, section.name)).chain(children);
        let finding = |(count, (name, span)): (usize, (&str, Span))| {
            let groups = self.sections.iter().filter(|it| it.kind != Kind::Variables).map(|it| it.group);
            let near = (count < MOST_SEARCHES).then(|| did_you_mean(name, groups)).flatten();
            let message = format!(
                "this file declares no group {}, so Ansible refuses it unless an earlier source has that group",
                shown(name)
            );
            let help = near.unwrap_or_else(|| "add its header, even with no host below it".to_owned());
            Diagnostic::warning(Code::MissingSection, message).at(span).advise(&help)
        };
        used.filter(|(name, _)| !self.declared.contains(name)).enumerate().map(finding).collect()
    }

    fn first_loop(&self) -> Option<Diagnostic> {
        let mut children = HashMap::<&str, Vec<(&str, Span)>>::default();
        for (group, child, item) in self.items(Kind::Children) {
            children.entry(group).or_default().push((child, item.name));
        }
        // A group is true while the walk is within it.
        let mut is_open = HashMap::<&str, bool>::default();
        for (start, ..) in self.items(Kind::Children) {
            let mut path = vec![start];
            while let Some(&group) = path.last() {
                let next = children.get_mut(group).and_then(Vec::pop);
                is_open.insert(group, next.is_some());
                match next {
                    Some((child, span)) if is_open.get(child) == Some(&true) || child == "all" => {
                        let message = format!("this makes the group {} a child of itself", shown(child));
                        return Some(Diagnostic::error(Code::Relation, message).at(span).advise("remove this line"));
                    }
                    Some((child, _)) => path.push(child),
                    None => drop(path.pop()),
                }
            }
        }
        None
    }

    fn hosts_named_like_groups(&self) -> impl Iterator<Item = Diagnostic> {
        let hosts = || self.items(Kind::Hosts);
        let real_hosts = hosts().filter(|(group, name, item)| group == name || !item.value.is_empty());
        let real_hosts = HashSet::from_iter(real_hosts.map(|(_, name, _)| name));
        let mut seen = HashSet::default();
        hosts().filter(move |(_, name, _)| self.declared.contains(name) && seen.insert(*name)).map(
            move |(_, name, item)| {
                let (severity, help) = match real_hosts.contains(name) {
                    true => (Severity::Note, "rename one of them, since Ansible warns of this on each run"),
                    false => (Severity::Warning, "to put a group into another, add `:children` to the header above"),
                };
                let message = format!("{} is read as a host, and is also the name of a group", shown(name));
                Diagnostic::new(severity, Code::Relation, message).at(item.name).advise(help)
            },
        )
    }

    /// A host has one set of variables, whatever group its line is in.
    fn overridden_variables(&self) -> Vec<Diagnostic> {
        let (mut lines, mut mistakes) = (HashMap::<&str, usize>::default(), Vec::new());
        self.items(Kind::Hosts).for_each(|(_, name, _)| *lines.entry(split_port(name).0).or_default() += 1);
        let mut values = HashMap::<(&str, String), (String, Span)>::default();
        for (_, name, item) in self.items(Kind::Hosts) {
            let (host, port) = split_port(name);
            let words = shell_words(item.value.of(self.text), true).filter(|_| lines[host] > 1).unwrap_or_default();
            let pairs = words.iter().filter_map(|word| word.text.split_once('='));
            for (variable, value) in port.map(|port| ("ansible_port", port)).into_iter().chain(pairs) {
                let earlier = values.insert((host, variable.to_owned()), (value.to_owned(), item.name));
                if let Some((_, first)) = earlier.filter(|(other, first)| other != value && *first != item.name) {
                    let message = format!(
                        "{} gets another {}, but it is the same host in all groups",
                        shown(host),
                        shown(variable)
                    );
                    let finding = Diagnostic::warning(Code::DuplicateItem, message).at(item.name);
                    let help = "give each line a name of its own, and the address as `ansible_host`";
                    mistakes.push(finding.also_at(first, "given here before").advise(help));
                }
            }
        }
        mistakes
    }
}
