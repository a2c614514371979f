//! Which files a search comes up with, by their names.

use std::path::{Path, PathBuf};

use inicheck::Error;
use inicheck::file::has_config_ending;
use inicheck_ready::{Ready, without_template_ending};

use super::skip::Skip;
use crate::project::{Project, Rule};

/// What a search has found.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Search {
    /// The files whose names suggest that they have a master, in order.
    /// [`Finder::load_found`](crate::Finder::load_found) decides whether they do.
    pub files: Vec<PathBuf>,
    /// The folders that could not be read.
    pub failures: Vec<(PathBuf, Error)>,
    /// The folders that were not entered, and the files that were left out in spite of their names, in order.
    pub skipped: Vec<(PathBuf, Skip)>,
}

/// Any file could have a comment that names its master, but only these are opened to see.
pub(super) fn is_candidate(absolute: &Path, project: Option<&Project>) -> bool {
    let name = absolute.file_name().unwrap_or_default().to_string_lossy();
    has_config_ending(Path::new(without_template_ending(&name)))
        || Ready::may_claim(absolute)
        || project.is_some_and(|project| project.rules_for(absolute).any(Rule::claims))
}
