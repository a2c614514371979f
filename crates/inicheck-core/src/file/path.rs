//! Where a path leads.

use std::fs;
use std::path::{Component, Path, PathBuf};

/// Unlike `canonicalize`, this also follows a link whose target does not exist yet.
pub fn follow_links(path: &Path) -> PathBuf {
    link_chain(path).last().unwrap_or_default()
}

/// `path`, and then the target of each symbolic link in turn.
pub(super) fn link_chain(path: &Path) -> impl Iterator<Item = PathBuf> {
    const MOST_LINKS: usize = 40;
    let target = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), target).take(MOST_LINKS + 1)
}

/// The folder that holds `path`.
pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// `path` as an absolute path. `.` and `..` are resolved in the text, without looking at the disk.
pub fn absolute(path: &Path) -> PathBuf {
    if path.is_absolute() {
        fold_dots(path, Path::new(""))
    } else {
        fold_dots(&std::env::current_dir().unwrap_or_default(), path)
    }
}

/// `folder` joined with `path`. `.` and `..` are resolved in the text, without looking at the disk.
pub fn fold_dots(folder: &Path, path: &Path) -> PathBuf {
    let mut folded = PathBuf::with_capacity(folder.as_os_str().len() + path.as_os_str().len() + 1);
    for component in folder.components().chain(path.components()) {
        match component {
            Component::CurDir => {}
            Component::ParentDir => drop(folded.pop()),
            other => folded.push(other),
        }
    }
    folded
}
