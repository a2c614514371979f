//! The state of a config while its layers are added.

use std::path::{Path, PathBuf};

use foldhash::HashMap;
use inicheck_core::internal::Joiner;

use crate::resolve::stack::StackedFile;
use crate::schema::Schema;

pub(super) struct Loader<'a> {
    pub master: &'a Schema,
    pub follows_includes: bool,
    pub reads_secret_files: bool,
    pub in_place: HashMap<(&'a Path, Option<usize>), &'a StackedFile>,
    pub joiner: Joiner,
    pub files: Vec<StackedFile>,
    /// The files that include the one at hand, outermost first, each with its real path.
    pub open: Vec<(PathBuf, PathBuf)>,
    pub layer: usize,
    pub is_flat: bool,
}
