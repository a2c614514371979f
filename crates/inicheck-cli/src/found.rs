//! The masters that a bare path leads to, for the commands that need a master and not a config.

use std::path::Path;

use inicheck::{Document, Error, MasterConfig, ReadOptions};
use inicheck_project::{Choice, Claim, Exclusions, Finder};

use crate::usage::usage;

/// For a config, its master. For a master or a changelog, the master that it is a part of. For a folder or a project
/// file, the masters that the project file and the comments of the configs name.
pub(crate) fn masters(finder: &Finder, path: &Path) -> Result<Vec<MasterConfig>, Error> {
    if path.is_dir() {
        return in_folder(finder, path);
    }
    let choice = choice_for(finder, path)?;
    match choice.claim() {
        Claim::MasterFile => Ok(vec![finder.master_around(path).unwrap_or_else(|| finder.master_at(path))?]),
        Claim::ChangeLogFile => finder.master_around(path).into_iter().collect(),
        Claim::ProjectFile => in_folder(finder, folder_of(path)),
        _ => Ok(Vec::from_iter(Some(choice.master().clone()).filter(is_real))),
    }
}

/// The same for a command that works with one master.
pub(crate) fn only_master(finder: &Finder, path: &Path) -> Result<MasterConfig, Error> {
    match &masters(finder, path)?[..] {
        [] => Err(no_master(&path.to_string_lossy())),
        [only] => Ok(only.clone()),
        several => {
            let names = Vec::from_iter(several.iter().flat_map(MasterConfig::names)).join(", ");
            Err(usage(format!("{} has several masters ({names}); name one of them, or a config", path.display())))
        }
    }
}

/// The file does not have to exist. Its name and the project file then decide.
pub(crate) fn choice_for(finder: &Finder, path: &Path) -> Result<Choice, Error> {
    if !path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0) {
        return finder.choose_for_new(path);
    }
    finder.choose(path, Document::read(path, ReadOptions::new())?.text())
}

fn in_folder(finder: &Finder, folder: &Path) -> Result<Vec<MasterConfig>, Error> {
    let mut masters = finder.masters_in(folder)?;
    let files = finder.search(folder, &Exclusions::default())?.files;
    // A file that cannot be read is `inicheck`'s to report.
    let choices = files.iter().filter_map(|file| choice_for(finder, file).ok());
    let named = choices.filter(|choice| matches!(choice.claim(), Claim::Comment | Claim::Project));
    masters.extend(named.map(|choice| choice.master().clone()));
    Ok(distinct(masters.into_iter().filter(is_real)))
}

pub(crate) fn distinct(masters: impl IntoIterator<Item = MasterConfig>) -> Vec<MasterConfig> {
    let mut seen = std::collections::HashSet::new();
    masters.into_iter().filter(|it| seen.insert(Vec::from_iter(it.file_names().map(str::to_owned)))).collect()
}

pub(crate) fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A master without names only checks the syntax.
pub(crate) fn is_real(master: &MasterConfig) -> bool {
    master.names().next().is_some()
}

/// Whether a master is a ready master, or includes one.
pub(crate) fn is_ready(master: &MasterConfig) -> bool {
    master.file_names().any(|name| is_ready_name(Path::new(name)))
}

/// Whether a path is the `@NAME` of a ready master.
pub(crate) fn is_ready_name(path: &Path) -> bool {
    path.to_str().is_some_and(|name| name.starts_with('@') && !name.contains(['/', '\\'])) && !path.exists()
}

/// Why a file that is not a config has no master.
pub(crate) fn no_master_for(claim: Claim, name: &str) -> Error {
    match claim {
        Claim::MasterFile => usage(format!("{name} is a master; name a config instead, and add `-c {name}`")),
        Claim::ChangeLogFile => usage(format!("{name} is a changelog; name a config instead")),
        _ => no_master(name),
    }
}

pub(crate) fn no_master(name: &str) -> Error {
    usage(format!("no master is known for {name}; name one with `-c FILE` or `-m NAME`"))
}
