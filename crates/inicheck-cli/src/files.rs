//! The files that the paths of a command line stand for.

use std::io;
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use inicheck::file::has_config_ending;
use inicheck::{Error, ErrorKind, UserConfig};
use inicheck_project::{Choice, Exclusions, Finder};

use crate::usage::usage;

pub(crate) const STANDARD_INPUT: &str = "<stdin>";

/// A file to read, or a place that could not be searched.
pub(crate) type Found = Result<PathBuf, Unread>;

/// A file that could not be read, and the cause.
pub(crate) type Unread = (PathBuf, Error);

/// Each path as it is, except that a folder stands for its configs, in the order of their names. A search passes over
/// `left_out`, so that a master may stand among its configs.
pub(crate) fn configs(paths: &[PathBuf], left_out: &[&Path]) -> Vec<Found> {
    configs_but(paths, left_out, &Exclusions::default())
}

pub(crate) fn configs_but(paths: &[PathBuf], left_out: &[&Path], exclusions: &Exclusions) -> Vec<Found> {
    let mut found = Vec::new();
    for path in paths {
        if is_standard_input(path) || !path.is_dir() {
            found.push(Ok(path.clone()));
            continue;
        }
        let mut walker = WalkBuilder::new(path);
        let (root, exclusions) = (path.clone(), exclusions.clone());
        walker.standard_filters(false).filter_entry(move |entry| {
            let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
            entry.file_name() != ".git" && !exclusions.covers(&root, entry.path(), is_folder)
        });
        let before = found.len();
        found.extend(walk(&walker, path, |path| has_config_ending(path) && !is_among(path, left_out)));
        if found.len() == before {
            let message = format!("the folder {} holds no .ini, .cfg, .cnf or .conf file", path.display());
            found.push(Err((path.clone(), Error::new(ErrorKind::Io, message))));
        }
    }
    found
}

/// The files that `walker` finds and `wanted` accepts, sorted. A pipe or a device is a failure, since it could block.
pub(crate) fn walk(walker: &WalkBuilder, root: &Path, wanted: impl Fn(&Path) -> bool) -> Vec<Found> {
    let failure = |path: &Path, message: String| Err((path.to_owned(), Error::new(ErrorKind::Io, message)));
    let (mut files, mut failures) = (Vec::new(), Vec::new());
    for entry in walker.build() {
        let Ok(entry) = entry.map_err(|cause| failures.push(failure(root, format!("cannot search {cause}")))) else {
            continue;
        };
        // A broken link has no kind, and is kept so that reading it names the fault.
        let kind = || {
            if entry.path_is_symlink() {
                entry.path().metadata().ok().map(|target| target.file_type())
            } else {
                entry.file_type()
            }
        };
        match wanted(entry.path()).then(kind) {
            Some(Some(kind)) if !kind.is_file() && !kind.is_dir() => {
                failures.push(failure(
                    entry.path(),
                    format!("cannot read {}: it is no plain file", entry.path().display()),
                ));
            }
            Some(kind) if kind.is_none_or(|kind| kind.is_file()) => files.push(entry.into_path()),
            _ => {}
        }
    }
    files.sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
    files.into_iter().map(Ok).chain(failures).collect()
}

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

#[cfg(unix)]
pub(crate) fn is_pipe(path: &Path) -> bool {
    path.metadata().is_ok_and(|found| std::os::unix::fs::FileTypeExt::is_fifo(&found.file_type()))
}

#[cfg(not(unix))]
pub(crate) fn is_pipe(path: &Path) -> bool {
    path.to_string_lossy().starts_with(r"\\.\pipe\")
}

/// Names are compared first, which spares nearly every path a look at the disk.
pub(crate) fn is_among(path: &Path, others: &[&Path]) -> bool {
    others.iter().any(|other| other.file_name() == path.file_name() && is_same_file(other, path))
}

pub(crate) fn is_same_file(a: &Path, b: &Path) -> bool {
    a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}

/// The name and the bytes of a file, or of standard input.
pub(crate) fn read(path: &Path) -> Result<(String, Vec<u8>), Error> {
    if !is_standard_input(path) {
        return Ok((path.to_string_lossy().into_owned(), inicheck::file::read_file(path)?));
    }
    inicheck::file::read_stream(STANDARD_INPUT, io::stdin().lock()).map(|bytes| (STANDARD_INPUT.to_owned(), bytes))
}

/// A config with the master that is found for it.
pub(crate) fn find_and_load(finder: &Finder, path: &Path) -> Result<(Choice, UserConfig), Error> {
    if is_standard_input(path) {
        finder.load_reader(Path::new(STANDARD_INPUT), io::stdin().lock())
    } else {
        finder.load(path)
    }
}

/// Standard input is empty the second time, which would pass as a valid file.
pub(crate) fn check_one_standard_input(paths: &[PathBuf]) -> Result<(), Error> {
    if paths.iter().filter(|path| is_standard_input(path)).count() > 1 {
        Err(usage("`-` can be used only once, because standard input can be read only once"))
    } else {
        Ok(())
    }
}

pub(crate) fn check_not_there(output: &Path, force: bool) -> Result<(), Error> {
    match output.symlink_metadata() {
        Ok(_) if !force => Err(usage(format!(
            "{} is already there; add --force to overwrite it, or choose another name with -o",
            output.display()
        ))),
        _ => Ok(()),
    }
}
