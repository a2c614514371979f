//! Changelogs: how names and defaults have changed, and what that means for a user's file.

pub(crate) mod change;
pub(crate) mod migrate;
pub(crate) mod plan;
pub(crate) mod search;
pub(crate) mod trace;

use std::fmt;
use std::path::Path;

use compact_str::CompactString;
use foldhash::HashMap;
use inicheck_checkers::internal::parse_date;
use inicheck_core::internal::{ChangeLine, ChangeLogFile, ChangePath, parse_changelog, read_file};
use inicheck_core::{Code, Diagnostic, Error};

use crate::master::Compiled;
use crate::master::names::folded;

pub use change::{Change, ChangeKind};
pub use migrate::Migration;
pub use search::{OldName, OldNameFinder};

/// A section and an item. `None` is `any` for the first, and the whole section for the second.
type Key = (Option<CompactString>, Option<CompactString>);

/// The changes of one or more changelogs, oldest first. One that belongs to a master is at
/// [`MasterConfig::changelog`](crate::MasterConfig::changelog).
#[derive(Clone, Default)]
pub struct ChangeLog {
    /// Each with the position of its file among the sources.
    lines: Vec<(usize, ChangeLine)>,
    /// The positions of the lines that start from a name, in order.
    by_source: HashMap<Key, Vec<u32>>,
    /// The position of the last line that leads to a name.
    last_to: HashMap<Key, u32>,
    /// Every item that a line names, on either side.
    items: foldhash::HashSet<CompactString>,
    folds_dashes: bool,
    info: String,
    date: Option<chrono::NaiveDateTime>,
}

impl ChangeLog {
    /// Reads changelogs on their own, with no master to hold them against.
    ///
    /// # Errors
    ///
    /// If a file cannot be read or is malformed.
    pub fn from_files(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Self, Error> {
        let read = |path: &Path| parse_changelog(&path.to_string_lossy(), read_file(path)?);
        Self::new(&paths.into_iter().map(|path| read(path.as_ref())).collect::<Result<Vec<_>, _>>()?, false)
    }

    /// Reads the text of a changelog, which messages call `name`.
    ///
    /// # Errors
    ///
    /// If it is malformed.
    pub fn from_text(name: &str, text: &str) -> Result<Self, Error> {
        Self::new(&[parse_changelog(name, text.into())?], false)
    }

    /// Each line as a change. `any` stands as the section `any`.
    pub fn changes(&self) -> impl ExactSizeIterator<Item = Change> {
        self.lines.iter().map(|(_, line)| Change::of_line(line))
    }

    /// The `info` and the `date` of the newest changelog.
    #[doc(hidden)]
    pub fn meta(&self) -> (&str, Option<chrono::NaiveDateTime>) {
        (&self.info, self.date)
    }

    /// Whether there is no change.
    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    /// Whether a line retires this name of an item in this section.
    pub(crate) fn retires(&self, master: &Compiled, section: &str, item: &str) -> bool {
        let name = || trace::Name::new(section, Some(item));
        self.items.contains(&*folded(item, self.folds_dashes))
            && self.trace(master, name()).end().and_then(|end| end.item.as_deref()) != Some(item)
    }

    pub(crate) fn for_master(master: &Compiled) -> Result<Self, Error> {
        let log = Self::new(&master.sources.changelogs, master.folds_dashes())?;
        log.validate(master).map(|()| log)
    }

    fn new(files: &[ChangeLogFile], folds_dashes: bool) -> Result<Self, Error> {
        let mut dated = Vec::new();
        for (position, file) in files.iter().enumerate() {
            let date = file.date.map(|span| {
                parse_date(span.of(&file.text), None).or_else(|problem| match problem.parts().value {
                    Some(crate::Value::DateTime(date)) => Ok(date),
                    _ => {
                        let help = problem.parts().help.as_deref().map(str::to_owned);
                        Err(file.refusal(vec![
                            Diagnostic::error(Code::ChangeLog, "this is no date").at(span).with_help(help),
                        ]))
                    }
                })
            });
            // One with no date counts as the newest.
            dated.push((date.transpose()?.unwrap_or(chrono::NaiveDateTime::MAX), position));
        }
        dated.sort_unstable();
        let info = dated.last().map(|(_, file)| files[*file].info.clone()).unwrap_or_default();
        let date = dated.last().map(|(date, _)| *date).filter(|date| *date != chrono::NaiveDateTime::MAX);
        let lines =
            dated.into_iter().flat_map(|(_, file)| files[file].lines.iter().map(move |line| (file, line.clone())));
        let mut log = ChangeLog { lines: lines.collect(), folds_dashes, info, date, ..ChangeLog::default() };
        for position in 0..log.lines.len() {
            let line = &log.lines[position].1;
            let (source, target) = (log.key_of(&line.old), line.new.as_ref().map(|new| log.key_of(new)));
            log.items
                .extend([Some(&source), target.as_ref()].into_iter().flatten().filter_map(|(_, item)| item.clone()));
            log.last_to.extend(target.filter(|target| *target != source).map(|target| (target, position as u32)));
            log.by_source.entry(source).or_default().push(position as u32);
        }
        Ok(log)
    }

    fn key(&self, section: Option<&str>, item: Option<&str>) -> Key {
        let fold = |name: &str| folded(name, self.folds_dashes).into();
        (section.map(fold), item.map(fold))
    }

    fn key_of(&self, path: &ChangePath) -> Key {
        self.key(path.section.as_deref(), path.item.as_deref())
    }
}

impl fmt::Debug for ChangeLog {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ChangeLog").field("changes", &self.lines.len()).finish_non_exhaustive()
    }
}
