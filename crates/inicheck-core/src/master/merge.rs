//! Merges the declarations of each section, and gives it the entries and rules of its groups.

use std::sync::Arc;

use super::mistake::Mistake;
use super::spec::{GROUP_SECTION, NamedEntry, RULES_SECTION, RelationSpec, SectionSpec};
use crate::name::{Identifier, Map, Naming};
use crate::text::keyword;
use crate::wording::did_you_mean;

/// Sections and groups multiply each other.
const MOST_TAKEN: usize = 100_000;

/// All sections of a master.
#[derive(Default)]
pub struct MergedMaster<'a> {
    pub sections: Vec<MergedSection<'a>>,
    /// By their names, without `@group`.
    pub groups: Map<String, MergedSection<'a>>,
    /// The rules of `[@rules]`.
    pub relations: Vec<Arc<RelationSpec>>,
    pub mistakes: Vec<Mistake>,
}

pub struct MergedSection<'a> {
    /// Its `entries` are empty.
    pub spec: SectionSpec,
    /// Its own entries, and then those of its groups.
    pub entries: Map<Identifier, Member<'a>>,
}

#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub entry: &'a NamedEntry,
    /// If it comes from a group, the position of that group and its own position there.
    pub in_group: Option<(u32, u32)>,
}

/// A later declaration adds to a section, and wins where both speak. An entry keeps its first position.
pub fn merge<'a>(declarations: impl Iterator<Item = &'a SectionSpec>, naming: Naming) -> MergedMaster<'a> {
    let mut by_name = Map::<Identifier, MergedSection<'_>>::default();
    for later in declarations {
        let section = by_name.entry(naming.section(&later.name)).or_insert_with(|| MergedSection {
            spec: SectionSpec { name: later.name.clone(), site: later.site, ..SectionSpec::default() },
            entries: Map::default(),
        });
        add_properties(&mut section.spec, later);
        section
            .entries
            .extend(later.entries.iter().map(|entry| (naming.item(&entry.name), Member { entry, in_group: None })));
    }
    let mut master = MergedMaster { sections: Vec::with_capacity(by_name.len()), ..MergedMaster::default() };
    for section in by_name.into_values() {
        let special =
            if section.spec.name.trim_start().starts_with('@') { keyword(&section.spec.name) } else { "".into() };
        if let Some(name) = special.strip_prefix(GROUP_SECTION) {
            let inner = section.spec.groups.first();
            master
                .mistakes
                .extend(inner.map(|inner| Mistake::new(inner.site, "a group cannot use another group".to_owned())));
            master.groups.insert(name.to_owned(), section);
        } else if special == RULES_SECTION {
            master.relations.extend(section.spec.relations);
        } else {
            master.sections.push(section);
        }
    }
    let mut taken = 0;
    for section in master.sections.iter_mut().filter(|section| !section.spec.groups.is_empty()) {
        take_in_groups(section, &master.groups, &mut taken, &mut master.mistakes);
    }
    master
}

/// A later rule replaces an earlier one of its name.
pub fn latest_rules(rules: &[Arc<RelationSpec>]) -> impl Iterator<Item = &Arc<RelationSpec>> {
    Map::from_iter(rules.iter().map(|rule| (keyword(&rule.name), rule))).into_values()
}

fn add_properties(spec: &mut SectionSpec, later: &SectionSpec) {
    fn set<T: Clone>(own: &mut Option<T>, later: &Option<T>) {
        if later.is_some() {
            own.clone_from(later);
        }
    }
    set(&mut spec.matcher, &later.matcher);
    set(&mut spec.title, &later.title);
    set(&mut spec.description, &later.description);
    set(&mut spec.allows_bom, &later.allows_bom);
    set(&mut spec.repeat, &later.repeat);
    set(&mut spec.deprecation, &later.deprecation);
    set(&mut spec.url, &later.url);
    set(&mut spec.required, &later.required);
    set(&mut spec.unknown_items, &later.unknown_items);
    set(&mut spec.count.min, &later.count.min);
    set(&mut spec.count.max, &later.count.max);
    set(&mut spec.count.custom, &later.count.custom);
    set(&mut spec.read_by, &later.read_by);
    set(&mut spec.version_severity, &later.version_severity);
    if !later.versions.is_empty() {
        spec.versions.clone_from(&later.versions);
    }
    spec.lenient_prefixes.extend_from_slice(&later.lenient_prefixes);
    spec.is_derived |= later.is_derived;
    spec.groups.extend_from_slice(&later.groups);
    spec.prefixes.extend_from_slice(&later.prefixes);
    spec.subscripts.extend_from_slice(&later.subscripts);
    spec.renamed_from.extend_from_slice(&later.renamed_from);
    spec.relations.extend_from_slice(&later.relations);
}

/// The section's own entries win, and of the others the later one. The groups' rules go before its own.
fn take_in_groups<'a>(
    section: &mut MergedSection<'a>,
    groups: &Map<String, MergedSection<'a>>,
    taken: &mut usize,
    mistakes: &mut Vec<Mistake>,
) {
    let mut relations = Vec::new();
    for name in &section.spec.groups {
        let Some((position, _, group)) = groups.get_full(&*keyword(&name.text)) else {
            let help = did_you_mean(&keyword(&name.text), groups.keys().take(1000).map(String::as_str));
            mistakes.push(Mistake { help, ..Mistake::new(name.site, format!("there is no [@group {}]", name.text)) });
            continue;
        };
        *taken += group.entries.len() + group.spec.relations.len();
        if *taken > MOST_TAKEN {
            let message = format!("the sections get more than the limit of {MOST_TAKEN} entries and rules from groups");
            mistakes.push(Mistake::new(name.site, message));
            break;
        }
        for ((name, member), index) in group.entries.iter().zip(0..) {
            let member = Member { in_group: Some((position as u32, index)), ..*member };
            let own = section.entries.entry(name.clone()).or_insert(member);
            if own.in_group.is_some() {
                *own = member;
            }
        }
        relations.extend_from_slice(&group.spec.relations);
    }
    section.spec.relations.splice(..0, relations);
}
