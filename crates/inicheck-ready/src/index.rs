//! The indexes of the masters, which `build.rs` makes.

use inicheck::host::MasterIndex;

use crate::program::Ready;

include!(concat!(env!("OUT_DIR"), "/indexes.rs"));

pub(crate) fn index(name: &str) -> Option<MasterIndex> {
    let (numbers, names) = tables(name)?;
    MasterIndex::new(numbers, names, texts)
}

fn texts(name: &str) -> Option<(&'static str, &'static str)> {
    let text = Ready::named(name).ok()?.text;
    Some((text, CLEAN_TEXTS.iter().find(|(own, _)| *own == name).map_or(text, |(_, clean)| clean)))
}
