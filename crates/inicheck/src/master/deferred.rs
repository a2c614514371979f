//! Compiles an entry of an indexed master when a config first uses it.

use std::sync::{Arc, Mutex, PoisonError};

use inicheck_checkers::Problem;
use inicheck_core::Naming;
use inicheck_core::master::fault::Fault;
use inicheck_core::master::index::MasterIndex;

use super::types::Types;
use crate::schema::entries::CompileEntry;

/// `group_urls` has the link of each group.
pub(super) fn compiler(
    index: MasterIndex,
    types: Types,
    naming: Naming,
    group_urls: Vec<Option<String>>,
) -> CompileEntry {
    let types = Mutex::new(types);
    Arc::new(move |entry| {
        let mut types = types.lock().unwrap_or_else(PoisonError::into_inner);
        let spec = entry.and_then(|entry| index.read(entry)).map(Arc::new);
        let name = naming.item(spec.as_ref().map_or("", |spec| &spec.name));
        let spec = spec.ok_or_else(|| Fault::new(None, "it cannot be read".to_owned()));
        let url = entry.and_then(|entry| group_urls.get(entry.group? as usize)?.as_ref());
        match spec.and_then(|spec| types.entry(name.clone(), &spec)) {
            Ok(typed) => typed.with_fallback_url(url),
            // The master's tests compile it whole, so this is a fault of the program. No value may pass unchecked.
            Err(fault) => {
                types.failing(name, Problem::error(format!("its entry in the master is broken: {}", fault.message)))
            }
        }
    })
}
