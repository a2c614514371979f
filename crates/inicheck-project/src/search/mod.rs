//! Finds the files to check.

mod candidates;
mod skip;
mod units;
mod walk;

use std::path::Path;

use inicheck::file::{has_config_ending, read_plain_file};
use inicheck::{Error, ErrorKind, UserConfig};

use self::candidates::is_candidate;
use crate::finder::{decoded, resolved};
use crate::project::{has_project_name, is_plainly_a_project};
use crate::{Choice, Claim, Exclusions, Finder};

pub use candidates::Search;
pub use skip::Skip;

/// Searching.
impl Finder {
    /// Searches a folder on all cores; an empty path is the current folder. It skips what git ignores, what is
    /// excluded, `.git`, virtual environments, `node_modules`, vendor folders, links, pipes and devices.
    ///
    /// # Errors
    ///
    /// If a project file on the way cannot be read or is broken.
    pub fn search(&self, folder: &Path, exclusions: &Exclusions) -> Result<Search, Error> {
        let mut search = walk::walk(self, folder, exclusions)?;
        search.files.sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
        search.failures.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        search.skipped.sort_unstable();
        Ok(search)
    }

    /// Whether a search would find this file, if git's ignore files are not counted. Use it for a list of files that no
    /// person chose, such as the list that a commit hook gets.
    ///
    /// # Errors
    ///
    /// If its project file cannot be read or is broken.
    pub fn would_find(&self, file: &Path, exclusions: &Exclusions) -> Result<bool, Error> {
        let absolute = self.absolute(file);
        let project = if self.given.is_some() { None } else { self.project_of(&absolute)? };
        let is_excluded = |path: &Path| {
            exclusions.covers(Path::new(""), path, path != absolute)
                || project.as_ref().is_some_and(|project| project.excludes(path, path != absolute))
        };
        let is_wanted = match self.given {
            // Whoever lists other files for a master of their own means them.
            Some(_) => has_config_ending(file) || !is_candidate(&absolute, None),
            None => is_candidate(&absolute, project.as_deref()),
        };
        let mut folders = absolute.ancestors().take_while(|folder| !self.absolute(Path::new("")).starts_with(folder));
        let is_vendored = self.given.is_none() && folders.any(skip::is_vendored);
        Ok(is_wanted && !is_vendored && !absolute.ancestors().any(is_excluded))
    }

    /// As [`load_or_skip`](Self::load_or_skip), without the reason for which a file is skipped.
    ///
    /// # Errors
    ///
    /// As for [`load`](Self::load).
    pub fn load_found(&self, path: &Path) -> Result<Option<(Choice, UserConfig)>, Error> {
        self.load_or_skip(path).map(Result::ok)
    }

    /// As [`load`](Self::load), for a file that a search found. It skips masters, changelogs, project files, encrypted
    /// files, and a file that nothing claims unless its name ends in `.ini`. The [`Choice`] for such an `.ini` file
    /// reports only what is wrong in every dialect. For a unit or a drop-in of systemd, the rules are checked against
    /// the unit together with the drop-ins beside it.
    ///
    /// # Errors
    ///
    /// As for [`load`](Self::load).
    pub fn load_or_skip(&self, path: &Path) -> Result<Result<(Choice, UserConfig), Skip>, Error> {
        let bytes = match read_plain_file(path) {
            Ok(bytes) => bytes,
            Err(error) => return skip_of(path, &self.choose(path, "")?).map(Err).ok_or(error),
        };
        if let Some(skip) = skip::of_content(&bytes) {
            return Ok(Err(skip));
        } else if self.given.is_some() && has_project_name(path) && is_plainly_a_project(&decoded(&bytes)) {
            return Ok(Err(Skip::ProjectFile));
        }
        let choice = self.choose(path, &if self.needs_text() { decoded(&bytes) } else { "".into() })?;
        if let Some(skip) = skip_of(path, &choice) {
            return Ok(Err(skip));
        }
        match resolved(&choice.master, path, &bytes) {
            Err(error) if choice.claim == Claim::Unclaimed && error.kind() != ErrorKind::Limit => {
                Ok(Err(Skip::Unclaimed))
            }
            Err(error) => Err(error),
            Ok(config) => {
                Ok(Ok((Choice { is_found: true, unit: self.unit_of(path, &choice, &config), ..choice }, config)))
            }
        }
    }
}

fn skip_of(path: &Path, choice: &Choice) -> Option<Skip> {
    match choice.claim {
        Claim::ProjectFile => Some(Skip::ProjectFile),
        Claim::MasterFile => Some(Skip::Master),
        Claim::ChangeLogFile => Some(Skip::ChangeLog),
        Claim::Unclaimed if !path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("ini")) => {
            Some(Skip::Unclaimed)
        }
        _ => None,
    }
}
