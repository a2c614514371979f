//! Compiles an entry of an indexed master when a config first uses it.

use std::sync::{Arc, Mutex, PoisonError};

use foldhash::HashMap;
use inicheck_checkers::Problem;
use inicheck_core::Naming;
use inicheck_core::master::index::{IndexedEntry, MasterIndex};
use inicheck_core::master::mistake::Mistake;

use super::types::Types;
use crate::schema::entries::CompileEntry;
use crate::schema::typed_entry::TypedEntry;

/// `group_urls` has the link of each group.
pub(super) fn compiler(
    index: MasterIndex,
    types: Types,
    naming: Naming,
    group_urls: Vec<Option<String>>,
) -> CompileEntry {
    // All sections that take in a group share its entries.
    let state = Mutex::new((types, HashMap::<IndexedEntry, TypedEntry>::default()));
    Arc::new(move |entry| {
        let (types, of_groups) = &mut *state.lock().unwrap_or_else(PoisonError::into_inner);
        let in_group = entry.filter(|entry| entry.group.is_some());
        if let Some(typed) = in_group.and_then(|entry| of_groups.get(&entry)) {
            return typed.clone();
        }
        let spec = entry.and_then(|entry| index.read(entry)).map(Arc::new);
        let name = naming.item(spec.as_ref().map_or("", |spec| &spec.name));
        let spec = spec.ok_or_else(|| Mistake::new(None, "it cannot be read".to_owned()));
        let url = entry.and_then(|entry| group_urls.get(entry.group? as usize)?.as_ref());
        match spec.and_then(|spec| types.entry(name.clone(), &spec)) {
            Ok(typed) => {
                let typed = typed.with_fallback_url(url);
                of_groups.extend(in_group.map(|entry| (entry, typed.clone())));
                typed
            }
            // The master's tests compile it whole, so this is a mistake of the program. No value may pass unchecked.
            Err(mistake) => {
                types.failing(name, Problem::error(format!("its entry in the master is broken: {}", mistake.message)))
            }
        }
    })
}
