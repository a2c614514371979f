//! Patterns of paths, written as in `.gitignore`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use inicheck::file::{absolute, fold_dots};
use inicheck::wording::shown;
use inicheck::{Error, ErrorKind};

#[derive(Debug)]
pub(crate) struct Globs(Gitignore);

impl Globs {
    /// The error says what is wrong with the first bad one.
    pub fn new<'a>(globs: impl IntoIterator<Item = &'a str>) -> Result<Self, String> {
        let mut builder = GitignoreBuilder::new(".");
        builder.allow_unclosed_class(false);
        for glob in globs {
            if glob.split('/').any(|part| part == "..") {
                return Err(format!("the glob {} cannot match, because it has `..`", shown(glob)));
            }
            let line = glob.strip_prefix('.').filter(|rest| rest.starts_with('/')).unwrap_or(glob);
            builder.add_line(None, line).map_err(|cause| match cause {
                ignore::Error::Glob { err, .. } => format!("{} is no glob: {err}", shown(glob)),
                other => other.to_string(),
            })?;
        }
        builder.build().map(Globs).map_err(|cause| cause.to_string())
    }

    /// Whether one matches `path` itself, as it is seen from `folder`.
    pub fn matches(&self, folder: &Path, path: &Path, is_folder: bool) -> bool {
        !self.0.is_empty() && path.strip_prefix(folder).is_ok_and(|rest| self.0.matched(rest, is_folder).is_ignore())
    }
}

/// What a search leaves out, as `--exclude` names it.
#[derive(Debug, Clone, Default)]
pub struct Exclusions(Option<Arc<(Globs, PathBuf)>>);

impl Exclusions {
    /// Globs as in `.gitignore`. One with a `/` starts at the working folder or at the searched one.
    ///
    /// # Errors
    ///
    /// If one is no glob.
    pub fn new(globs: &[impl AsRef<str>]) -> Result<Self, Error> {
        if globs.is_empty() {
            return Ok(Exclusions(None));
        }
        let working_folder = absolute(Path::new(""));
        let start = working_folder.to_string_lossy();
        let relative = globs
            .iter()
            .map(AsRef::as_ref)
            .map(|glob| glob.strip_prefix(&*start).filter(|rest| rest.starts_with('/')).unwrap_or(glob));
        let globs = Globs::new(relative).map_err(|message| Error::new(ErrorKind::Usage, message))?;
        Ok(Exclusions(Some(Arc::new((globs, working_folder)))))
    }

    /// Whether a search of the folder `searched` leaves out this file or folder.
    pub fn covers(&self, searched: &Path, path: &Path, is_folder: bool) -> bool {
        let Some((globs, working_folder)) = self.0.as_deref() else { return false };
        let path = fold_dots(working_folder, path);
        [working_folder, &fold_dots(working_folder, searched), Path::new("/")]
            .iter()
            .any(|folder| globs.matches(folder, &path, is_folder))
    }
}
