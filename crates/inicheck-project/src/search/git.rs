//! What git ignores.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use inicheck::file::read_plain_file;

use crate::globs::Globs;

/// The ignore files that hold in a folder, the nearest first. Outside of a repository there are none.
#[derive(Clone, Default)]
pub(super) struct GitIgnores(Option<Arc<Level>>);

struct Level {
    folder: PathBuf,
    globs: Globs,
    above: GitIgnores,
}

/// Paths are absolute.
impl GitIgnores {
    /// Those that `folder` inherits.
    pub fn above(folder: &Path) -> Self {
        let folders = Vec::from_iter(folder.ancestors().skip(1));
        let Some(root) = folders.iter().position(|folder| folder.join(".git").exists()) else { return Self::default() };
        folders[..=root]
            .iter()
            .rev()
            .fold(Self::of_repository(folders[root]), |above, folder| above.with_file_in(folder))
    }

    /// The user's own, and the repository's `info/exclude`.
    pub fn of_repository(root: &Path) -> Self {
        let users = ignore::gitignore::gitconfig_excludes_path().unwrap_or_default();
        Self::default().with(root, &users).with(root, &root.join(".git/info/exclude"))
    }

    pub fn with_file_in(self, folder: &Path) -> Self {
        let file = folder.join(".gitignore");
        // git follows no link here either.
        if self.0.is_none() || file.is_symlink() { self } else { self.with(folder, &file) }
    }

    pub fn covers(&self, path: &Path, is_folder: bool) -> bool {
        let mut levels = std::iter::successors(self.0.as_deref(), |level| level.above.0.as_deref());
        levels.find_map(|level| level.globs.last_match(&level.folder, path, is_folder)) == Some(true)
    }

    /// As for git, a file or a line that cannot be read ignores nothing.
    fn with(self, folder: &Path, file: &Path) -> Self {
        let bytes = read_plain_file(file).unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes);
        let lines = text.trim_start_matches('\u{feff}').lines();
        let globs = Globs::of_lines(lines.filter(|line| !line.trim_end().is_empty() && !line.starts_with('#')));
        GitIgnores(Some(Arc::new(Level { folder: folder.to_owned(), globs, above: self })))
    }
}
