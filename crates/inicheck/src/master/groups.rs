//! `[@group NAME]`: entries and rules that are compiled once, and that several sections take in.

use std::sync::Arc;

use inicheck_core::Identifier;
use inicheck_core::internal::Map;
use inicheck_core::master::fault::Fault;
use inicheck_core::master::spec::{GROUP_SECTION, RelationSpec, SectionSpec};
use inicheck_core::text::keyword;
use inicheck_core::wording::did_you_mean;

use super::compile::Merged;
use super::types::Types;
use crate::schema::section::TypedEntry;

/// Sections and groups multiply each other.
const MOST_TAKEN: usize = 100_000;

pub(super) struct Groups {
    by_name: Map<String, Group>,
    taken: usize,
}

struct Group {
    entries: Vec<Arc<TypedEntry>>,
    relations: Vec<Arc<RelationSpec>>,
}

impl Groups {
    pub fn new<'a>(declared: impl Iterator<Item = Merged<'a>>, types: &mut Types<'_>, faults: &mut Vec<Fault>) -> Self {
        let group = |(spec, entries): Merged<'_>| {
            faults.extend(
                spec.groups.first().map(|inner| Fault::new(inner.site, "a group cannot take in another".to_owned())),
            );
            let with_url = |mut known: TypedEntry| {
                if known.spec.url.is_none() && spec.url.is_some() {
                    Arc::make_mut(&mut known.spec).url.clone_from(&spec.url);
                }
                Arc::new(known)
            };
            let typed = entries.into_iter().map(|(name, entry)| types.declared(name, entry).map(with_url));
            let entries = typed.filter_map(|typed| typed.map_err(|fault| faults.push(fault)).ok()).collect();
            (keyword(&spec.name)[GROUP_SECTION.len()..].to_owned(), Group { entries, relations: spec.relations })
        };
        Groups { by_name: declared.map(group).collect(), taken: 0 }
    }

    /// The entries that a section takes in, of which the later one wins. Their rules go before the section's own.
    pub fn taken_by(
        &mut self,
        section: &mut SectionSpec,
        faults: &mut Vec<Fault>,
    ) -> Map<&Identifier, &Arc<TypedEntry>> {
        let (mut entries, mut relations) = (Map::default(), Vec::new());
        for name in &section.groups {
            let Some(group) = self.by_name.get(&*keyword(&name.text)) else {
                let help = did_you_mean(&keyword(&name.text), self.by_name.keys().take(1000).map(String::as_str));
                faults.push(Fault { help, ..Fault::new(name.site, format!("there is no [@group {}]", name.text)) });
                continue;
            };
            self.taken += group.entries.len() + group.relations.len();
            if self.taken > MOST_TAKEN {
                faults.push(Fault::new(
                    name.site,
                    format!("sections take in more than the limit of {MOST_TAKEN} entries and rules"),
                ));
                break;
            }
            entries.extend(group.entries.iter().map(|known| (&known.name, known)));
            relations.extend_from_slice(&group.relations);
        }
        section.relations.splice(..0, relations);
        entries
    }
}
