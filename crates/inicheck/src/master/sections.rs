//! Makes the sections of a schema from the merged declarations.

use std::sync::Arc;

use inicheck_core::master::index::MasterIndex;
use inicheck_core::master::merge::{Member, MergedMaster, MergedSection};
use inicheck_core::master::mistake::Mistake;
use inicheck_core::master::spec::{ANY_SECTION, EntrySpec, Matcher, Presence, SectionSpec};
use inicheck_core::wording::shown;
use inicheck_core::{Identifier, Naming};

use super::patterns::Patterns;
use super::types::Types;
use crate::schema::entries::{CompileEntry, Entries};
use crate::schema::name_table::{Case, NamePattern, NameTable};
use crate::schema::relations::Relations;
use crate::schema::section::Section;

/// Each is tried on each name that the master does not list.
const MOST_NAME_PATTERNS: usize = 1000;

/// The sections with every entry compiled, and their names.
pub(super) fn whole(
    merged: MergedMaster<'_>,
    naming: Naming,
    types: &mut Types,
    mistakes: &mut Vec<Mistake>,
) -> (Vec<Section>, NameTable) {
    // Those of a group are compiled once, and also if no section takes them in.
    let mut groups = Vec::with_capacity(merged.groups.len());
    for group in merged.groups.into_values() {
        let typed = group.entries.into_iter().map(|(name, member)| types.declared(name, member.entry));
        let typed = typed.map(|typed| typed.map_err(|mistake| mistakes.push(mistake)).ok());
        groups
            .push(Vec::from_iter(typed.map(|typed| Some(Arc::new(typed?.with_fallback_url(group.spec.url.as_ref()))))));
    }
    let mut sections = Sections::new(naming, merged.sections.len());
    for MergedSection { spec, entries } in merged.sections {
        let mut names = EntryNames::new(sections.blank.alike(entries.len(), None));
        let own_count = entries.values().take_while(|member| member.in_group.is_none()).count();
        let (mut own, mut shared) = (Vec::with_capacity(own_count), Vec::with_capacity(entries.len() - own_count));
        for (name, Member { entry, in_group }) in entries {
            let position = own.len() + shared.len();
            let added = match in_group.map(|(group, position)| &groups[group as usize][position as usize]) {
                Some(Some(typed)) => names
                    .add(&typed.name, &entry.spec, position, &mut types.patterns)
                    .map(|()| shared.push(typed.clone())),
                Some(None) => continue,
                None => types.declared(name, entry).and_then(|typed| {
                    names.add(&typed.name, &entry.spec, position, &mut types.patterns).map(|()| own.push(typed))
                }),
            };
            mistakes.extend(added.err().map(|mistake| located(mistake, &entry.spec, &spec)));
        }
        mistakes.extend(sections.add(spec, Entries::Compiled(own, shared), names, &mut types.patterns).err());
    }
    (sections.list, sections.names)
}

/// The same with only those entries compiled that any config needs.
pub(super) fn deferred(
    merged: MergedMaster<'_>,
    naming: Naming,
    (index, compile): (MasterIndex, &CompileEntry),
    patterns: &mut Patterns,
    mistakes: &mut Vec<Mistake>,
) -> (Vec<Section>, NameTable) {
    let mut sections = Sections::new(naming, merged.sections.len());
    for (position, MergedSection { spec, .. }) in merged.sections.into_iter().enumerate() {
        let indexed = index.section(position);
        let mut names = EntryNames::new(sections.blank.alike(0, Some(indexed)));
        let items = Entries::deferred(indexed, compile.clone());
        for (source, position) in index.patterns(position) {
            let pattern = patterns.indexed(source, names.table.ignores_case);
            names.table.add_pattern(NamePattern::Regex(pattern), position as usize);
        }
        for position in indexed.eager() {
            let typed = items.get(position);
            mistakes.extend(names.add(&typed.name, &typed.spec, position as usize, patterns).err());
        }
        mistakes.extend(sections.add(spec, items, names, patterns).err());
    }
    (sections.list, sections.names)
}

struct Sections {
    naming: Naming,
    list: Vec<Section>,
    names: NameTable,
    /// What the table of each section's entries starts from.
    blank: NameTable,
}

impl Sections {
    fn new(naming: Naming, count: usize) -> Self {
        let (names, blank) =
            (NameTable::new(|name| naming.section(name), count), NameTable::new(|name| naming.item(name), 0));
        Sections { naming, list: Vec::with_capacity(count), names, blank }
    }

    fn add(
        &mut self,
        spec: SectionSpec,
        items: Entries,
        names: EntryNames,
        patterns: &mut Patterns,
    ) -> Result<(), Mistake> {
        let name = self.naming.section(spec.matcher.as_ref().and_then(Matcher::cased).unwrap_or(&spec.name));
        if name.key() != ANY_SECTION {
            add_name(&mut self.names, &name, spec.matcher.as_ref(), self.list.len(), patterns)?;
        }
        let EntryNames { table: names, demands } = names;
        let (id, relations) = (self.list.len() as u32, Relations::Compiled(Vec::new()));
        let (naming, lifetime, readers) = (self.naming, None, None);
        self.list.push(Section { id, name, naming, spec, items, names, demands, relations, lifetime, readers });
        Ok(())
    }
}

struct EntryNames {
    table: NameTable,
    demands: Vec<u32>,
}

impl EntryNames {
    fn new(table: NameTable) -> Self {
        EntryNames { table, demands: Vec::new() }
    }

    fn add(
        &mut self,
        name: &Identifier,
        spec: &EntrySpec,
        position: usize,
        patterns: &mut Patterns,
    ) -> Result<(), Mistake> {
        if spec.required != Presence::Optional || spec.count.is_set() {
            self.demands.push(position as u32);
        }
        add_name(&mut self.table, name, spec.matcher.as_ref(), position, patterns)
    }
}

/// What is built in code has no place to point at, so its mistake names it.
fn located(mistake: Mistake, entry: &EntrySpec, section: &SectionSpec) -> Mistake {
    match mistake.site {
        Some(_) => mistake,
        None => {
            Mistake { message: format!("{} in [{}]: {}", shown(&entry.name), section.name, mistake.message), ..mistake }
        }
    }
}

fn add_name(
    names: &mut NameTable,
    name: &Identifier,
    matcher: Option<&Matcher>,
    position: usize,
    patterns: &mut Patterns,
) -> Result<(), Mistake> {
    match matcher {
        None => names.add_exact(name, Case::Ignored, position),
        Some(Matcher::Cased(_)) => names.add_exact(name, Case::Counts, position),
        Some(Matcher::Regex(word)) => {
            names.add_pattern(NamePattern::Regex(patterns.compile(word, names.ignores_case)?), position);
            if names.patterned().len() == MOST_NAME_PATTERNS + 1 {
                let message = format!("this is past the limit of {MOST_NAME_PATTERNS} patterns for names in one place");
                let help = Some("join some of them with `|`".to_owned());
                return Err(Mistake { help, ..Mistake::new(word.site, message) });
            }
        }
        Some(Matcher::Custom(accepts)) => names.add_pattern(NamePattern::Custom(accepts.clone()), position),
    }
    Ok(())
}
