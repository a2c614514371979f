//! Patterns of paths, written as in `.gitignore`, and with `{a,b}`.

pub(crate) mod index;

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use inicheck::file::{absolute, fold_dots};
use inicheck::wording::shown;
use inicheck::{Error, ErrorKind};

use self::index::{GlobIndex, with_slashes};

/// A list of globs. A path is held only against those that can match it, so the cost does not grow with the list.
#[derive(Debug)]
pub(crate) struct Globs {
    /// A matcher takes kilobytes, so it is built for the first path that needs it.
    lines: Vec<(String, OnceLock<Box<Gitignore>>)>,
    index: GlobIndex,
}

impl Globs {
    /// The error says what is wrong with the first bad one.
    pub fn new<'a>(globs: impl IntoIterator<Item = &'a str>) -> Result<Self, String> {
        globs.into_iter().map(checked).collect::<Result<Vec<_>, _>>().map(Globs::of_lines)
    }

    /// A line that is no glob matches nothing.
    fn of_lines<'a>(lines: impl IntoIterator<Item = &'a str>) -> Self {
        let lines = Vec::from_iter(lines.into_iter().map(|line| (line.to_owned(), OnceLock::new())));
        Globs { index: GlobIndex::new(lines.iter().map(|(line, _)| line.as_str())), lines }
    }

    /// Whether the last one that matches `path` itself, as it is seen from `folder`, does not start with `!`.
    pub fn matches(&self, folder: &Path, path: &Path, is_folder: bool) -> bool {
        self.matching(folder, path, is_folder)
            .next_back()
            .is_some_and(|position| !self.lines[position].0.starts_with('!'))
    }

    /// The positions of those that match, in order.
    pub fn matching(&self, folder: &Path, path: &Path, is_folder: bool) -> impl DoubleEndedIterator<Item = usize> {
        let rest = Some(path).filter(|_| !self.lines.is_empty()).and_then(|path| path.strip_prefix(folder).ok());
        let candidates = rest.map(|rest| self.index.candidates(&with_slashes(rest))).unwrap_or_default();
        candidates.into_iter().filter(move |&position| {
            let (line, built) = &self.lines[position];
            let build = || Box::new(matcher(line, true).unwrap_or_else(|_| Gitignore::empty()));
            rest.is_some_and(|rest| !built.get_or_init(build).matched(rest, is_folder).is_none())
        })
    }
}

/// The line of a `.gitignore` that means `glob`, or what is wrong with it.
pub(crate) fn checked(glob: &str) -> Result<&str, String> {
    if glob.split('/').any(|part| part == "..") {
        return Err(format!("the glob {} cannot match, because it has `..`", shown(glob)));
    }
    let line = glob.strip_prefix('.').filter(|rest| rest.starts_with('/')).unwrap_or(glob);
    matcher(line, false).map(|_| line).map_err(|cause| match cause {
        ignore::Error::Glob { err, .. } => format!("{} is not a valid glob: {err}", shown(glob)),
        other => other.to_string(),
    })
}

fn matcher(line: &str, allows_unclosed_class: bool) -> Result<Gitignore, ignore::Error> {
    GitignoreBuilder::new(".").allow_unclosed_class(allows_unclosed_class).add_line(None, line)?.build()
}

/// What a search leaves out, as `--exclude` names it.
#[derive(Debug, Clone, Default)]
pub struct Exclusions(Option<Arc<(Globs, PathBuf)>>);

impl Exclusions {
    /// Globs as in `.gitignore`. A glob with a `/` starts at the current folder or at the searched one.
    ///
    /// # Errors
    ///
    /// If a glob is not valid.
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_index_loses_no_match() {
        let parts =
            r"a b ab / / * * ** **/ /** ? [ab] [!a] []a] [ ] {a,b} {ab,} {a*,*b/} {a,{b,ab}} {[,}]a,b} , \a \* ! é";
        let parts = Vec::from_iter(parts.split(' ').chain([" ", "\\ "]));
        let names = ["a", "b", "ab", "ba", "aab", "é", "*", "a ", "a,b", "]", "[", "!a"];
        let (mut random, mut matched) = (fastrand::Rng::with_seed(1), 0);
        let mut some = |parts: &[&'static str], most| {
            Vec::from_iter((0..random.usize(1..=most)).map(|_| parts[random.usize(..parts.len())]))
        };
        for _ in 0..200 {
            let lines = Vec::from_iter((0..5).map(|_| some(&parts, 4).concat()));
            let globs = Globs::of_lines(lines.iter().map(String::as_str));
            let alone = Vec::from_iter(lines.iter().map(|line| matcher(line, true).ok()));
            for is_folder in [true, false].repeat(50) {
                let path = PathBuf::from_iter(some(&names, 3));
                let matches = |it: &Gitignore| !it.matched(&path, is_folder).is_none();
                let expected = Vec::from_iter((0..5).filter(|&position| alone[position].as_ref().is_some_and(matches)));
                let found = Vec::from_iter(globs.matching(Path::new(""), &path, is_folder));
                assert_eq!(found, expected, "{lines:?} on {path:?}");
                matched += expected.len();
            }
        }
        assert!(matched > 2000, "only {matched} matches");
    }

    #[test]
    fn a_path_meets_few_of_many_globs() {
        for glob in ["services/svcN/*.conf", "**/configuration/*.N.conf", "{xN,yN}/**/*.conf", "[st]vcN/*.conf"] {
            let lines = Vec::from_iter((0..1000).map(|n| glob.replace('N', &n.to_string())));
            let globs = Globs::of_lines(lines.iter().map(String::as_str));
            let candidates = globs.index.candidates(b"/services/svc500/x500/configuration/a.500.conf/");
            assert!(candidates.contains(&500) && candidates.len() <= 3, "{glob}: {candidates:?}");
        }
    }
}
