//! The indexes of the masters, which `build.rs` makes.

use inicheck::host::MasterIndex;

use crate::program::Ready;

include!(concat!(env!("OUT_DIR"), "/indexes.rs"));

pub(crate) fn index(name: &str) -> Option<MasterIndex> {
    let (numbers, names) = tables(name)?;
    MasterIndex::new(numbers, names, |name| Some(Ready::named(name).ok()?.text))
}
