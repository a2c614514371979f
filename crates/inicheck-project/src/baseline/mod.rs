//! The findings that a team knows of, and has not yet fixed.

mod entry;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use inicheck::file::{absolute, fold_dots, read_plain_file, write_atomically};
use inicheck::{Code, Error, ErrorKind, Report};

use self::entry::{Entry, field};
use crate::finder::decoded;
use crate::git::root_around;

const FORMAT: &str = "inicheck baseline, format ";
const COMMENT: &str = "# Each line is a known finding: file, code, section, item, and a hash of the text that it points at.\n# `inicheck --write-baseline FILE` rewrites this file.\n";

/// A list of known findings, so that only new findings fail a check. An entry still matches when its line moves.
///
/// ```
/// use std::path::Path;
///
/// let (path, finder) = (Path::new("my.cnf"), inicheck_project::Finder::new());
/// let check = |text| finder.choose(path, text)?.master().load_str(path, text);
/// let mut baseline = inicheck_project::Baseline::new(Path::new("known.txt"));
/// baseline.add(path, check("[mysqld]\nport = x\n")?.report());
///
/// let later = check("[mysqld]\nmax_connections = y\nport = x\n")?;
/// let new = baseline.new_findings(path, later.report());
/// assert_eq!(Vec::from_iter(new.errors().map(|error| error.line())), [Some(2)]);
/// # Ok::<(), inicheck::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Baseline {
    path: PathBuf,
    working_folder: PathBuf,
    /// Where the paths of its entries start. Absolute.
    start: PathBuf,
    /// How often each file has each entry.
    files: BTreeMap<String, BTreeMap<Entry, usize>>,
}

impl Baseline {
    /// An empty baseline, for the file at `path`. The paths in it start at that file's folder. If that folder is
    /// outside of the current folder's repository, they start at the repository's top, so that any clone can use it.
    pub fn new(path: &Path) -> Self {
        let working_folder = absolute(Path::new(""));
        let own = fold_dots(&working_folder, path.parent().unwrap_or(path));
        let start = match root_around(&working_folder) {
            Some(root) if !own.starts_with(root) => root.to_owned(),
            None if !own.starts_with(&working_folder) && !working_folder.starts_with(&own) => working_folder.clone(),
            _ => own,
        };
        Baseline { path: path.to_owned(), working_folder, start, files: BTreeMap::new() }
    }

    /// Reads the file at `path`.
    ///
    /// # Errors
    ///
    /// If it cannot be read, is not a baseline or has a broken line. The kind is [`Invalid`](ErrorKind::Invalid) only
    /// for a broken line.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let (bytes, name, mut baseline) = (read_plain_file(path)?, path.display(), Baseline::new(path));
        let text = decoded(&bytes);
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let lines = (1..).zip(text.split(['\n', '\r']));
        let mut lines = lines.filter(|(_, line)| !line.trim().is_empty() && !line.starts_with('#'));
        let (number, first) = lines.next().unwrap_or((1, ""));
        let refusal = match first.trim().strip_prefix(FORMAT) {
            Some("1") => None,
            Some(_) => Some("this baseline has a format that only a later inicheck can read".to_owned()),
            None => Some(format!("this is not a baseline; a baseline starts with `{FORMAT}1`")),
        };
        if let Some(refusal) = refusal {
            return Err(Error::new(ErrorKind::Usage, format!("{name}:{number}: {refusal}")));
        }
        for (number, line) in lines {
            let (file, entry) = Entry::parse(line.trim_end()).map_err(|cause| {
                let remedy = "correct it, or rewrite the file with --write-baseline";
                Error::new(
                    ErrorKind::Invalid,
                    format!("{name}:{number}: line {number} of the baseline is broken: {cause}; {remedy}"),
                )
            })?;
            *baseline.files.entry(file.to_owned()).or_default().entry(entry).or_default() += 1;
        }
        Ok(baseline)
    }

    /// Writes its file atomically, with the entries in order.
    ///
    /// # Errors
    ///
    /// If the write fails. The old file is then unchanged.
    pub fn write(&self) -> Result<(), Error> {
        let mut text = format!("{COMMENT}{FORMAT}1\n");
        for (file, entries) in &self.files {
            text.extend(entries.iter().map(|(entry, count)| format!("{file}\t{entry}\n").repeat(*count)));
        }
        write_atomically(&self.path, text.as_bytes())
    }

    /// Adds the findings about a file.
    pub fn add(&mut self, file: &Path, report: &Report) {
        let key = self.key_of(file);
        let entries = self.files.entry(key).or_default();
        report.diagnostics().iter().for_each(|finding| *entries.entry(Entry::of(finding)).or_default() += 1);
    }

    /// The findings about a file that are not in the baseline. If the report exceeds the limit on findings, all of them
    /// count as new, because findings that are only counted cannot be compared.
    pub fn new_findings(&self, file: &Path, report: &Report) -> Report {
        let known = self.files.get(&self.key_of(file)).filter(|_| report.omitted() == 0);
        let left = RefCell::new(known.cloned().unwrap_or_default());
        report.filtered(|finding| {
            let mut left = left.borrow_mut();
            left.get_mut(&Entry::of(finding)).filter(|count| **count > 0).map(|count| *count -= 1).is_none()
        })
    }

    /// Removes the entries for a file, or for all files below a folder, if `is_checked` accepts their absolute path and
    /// their code. Returns their number.
    pub fn remove(&mut self, path: &Path, is_checked: impl Fn(&Path, Code) -> bool) -> usize {
        let key = self.key_of(path);
        let holds_start = self.start.starts_with(fold_dots(&self.working_folder, path));
        let is_within =
            |file: &str| file.strip_prefix(&key).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'));
        let from = if holds_start { String::new() } else { key.clone() };
        let near = self.files.range_mut(from..).take_while(|(file, _)| holds_start || file.starts_with(&key));
        let mut removed = 0;
        for (file, entries) in near.filter(|(file, _)| is_within(file) || holds_start && !file.starts_with("../")) {
            let file = fold_dots(&self.start, Path::new(file));
            entries.retain(|entry, count| {
                let is_removed = Code::ALL.iter().any(|code| code.as_str() == entry.code && is_checked(&file, *code));
                removed += if is_removed { *count } else { 0 };
                !is_removed
            });
        }
        removed
    }

    /// A path as it is written: from the start, and with `/` on every system.
    fn key_of(&self, path: &Path) -> String {
        let path = fold_dots(&self.working_folder, path);
        let shared = self.start.components().zip(path.components()).take_while(|(one, other)| one == other).count();
        let up = self.start.components().skip(shared).map(|_| Component::ParentDir);
        let parts = up.chain(path.components().skip(shared)).map(|part| part.as_os_str().to_string_lossy());
        field(&Vec::from_iter(parts).join("/"))
    }
}
