//! The indexes of the masters, which `build.rs` makes.

use inicheck::host::MasterIndex;

use crate::program::Ready;

include!(concat!(env!("OUT_DIR"), "/indexes.rs"));

static NAMES: &str = include_str!(concat!(env!("OUT_DIR"), "/names.txt"));

pub(crate) fn index(name: &str) -> Option<MasterIndex> {
    MasterIndex::new(numbers(name)?, NAMES, |name| Some(Ready::named(name).ok()?.text))
}
