//! Makes a changelog from its files, and holds it against the master.

use std::path::Path;

use inicheck_checkers::cast::parse_date;
use inicheck_core::file::read_file;
use inicheck_core::internal::Effort;
use inicheck_core::master::files::{ChangeLine, ChangeLogFile, ChangePath};
use inicheck_core::master::read::changelog::parse_changelog;
use inicheck_core::wording::shown;
use inicheck_core::{Code, Diagnostic, Error, Identifier, Naming, Value};

use crate::schema::Schema;
use crate::schema::changelog::ChangeLog;
use crate::schema::trace::Address;

impl ChangeLog {
    /// Reads changelogs on their own, with no master to check them against.
    ///
    /// # Errors
    ///
    /// If a file cannot be read or is malformed.
    pub fn from_files(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Self, Error> {
        let read = |path: &Path| parse_changelog(&path.to_string_lossy(), read_file(path)?);
        let files = paths.into_iter().map(|path| read(path.as_ref())).collect::<Result<Vec<_>, _>>()?;
        Self::new(&files, Vec::new(), Naming::default())
    }

    /// Reads the text of a changelog, which messages call `name`.
    ///
    /// # Errors
    ///
    /// If it is malformed.
    pub fn from_text(name: &str, text: &str) -> Result<Self, Error> {
        Self::new(&[parse_changelog(name, text.into())?], Vec::new(), Naming::default())
    }

    /// `renames` are the master's own, which follow those of all files.
    pub(crate) fn for_master(master: &Schema, renames: Vec<ChangeLine>) -> Result<Self, Error> {
        let log = Self::new(&master.sources.changelogs, renames, master.naming)?;
        log.validate(master).map(|()| log)
    }

    fn new(files: &[ChangeLogFile], renames: Vec<ChangeLine>, naming: Naming) -> Result<Self, Error> {
        let mut dated = Vec::new();
        for (position, file) in files.iter().enumerate() {
            let date = file.date.map(|span| {
                parse_date(span.of(&file.text), None).or_else(|problem| match problem.parts().value {
                    Some(Value::DateTime(date)) => Ok(date),
                    _ => {
                        let help = problem.parts().help.as_deref().map(str::to_owned);
                        Err(file.refusal(vec![
                            Diagnostic::error(Code::ChangeLog, "this is not a valid date").at(span).with_help(help),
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
        let lines = dated
            .into_iter()
            .flat_map(|(_, file)| files[file].lines.iter().map(move |line| (file, line.rekeyed(naming))));
        let lines = lines.chain(renames.into_iter().map(|line| (files.len(), line)));
        let mut log = ChangeLog { lines: lines.collect(), info, date, ..ChangeLog::default() };
        let key = |path: &ChangePath| (path.section.clone(), path.item.clone());
        for position in 0..log.lines.len() {
            let line = &log.lines[position].1;
            let (source, target) = (key(&line.old), line.new.as_ref().map(key));
            log.items
                .extend([Some(&source), target.as_ref()].into_iter().flatten().filter_map(|(_, item)| item.clone()));
            log.last_to.extend(target.filter(|target| *target != source).map(|target| (target, position as u32)));
            log.by_source.entry(source).or_default().push(position as u32);
        }
        Ok(log)
    }

    /// Every target must be in the master, or lead there.
    fn validate(&self, master: &Schema) -> Result<(), Error> {
        let mut mistakes = Vec::new();
        let mut broken_file = None;
        let in_files = self.lines.iter().take_while(|(file, _)| *file < master.sources.changelogs.len());
        for (position, (file, line)) in in_files.enumerate() {
            if let Some(new) = line.new.as_ref().filter(|_| broken_file.is_none_or(|broken| broken == *file))
                && !self.leads_into(master, line, new, position as u32)
            {
                broken_file = Some(*file);
                mistakes.push(unknown_target(master, line, new, Effort::after(mistakes.len())));
            }
        }
        broken_file.map_or(Ok(()), |file| Err(master.sources.changelogs[file].refusal(mistakes)))
    }

    fn leads_into(&self, master: &Schema, line: &ChangeLine, new: &ChangePath, position: u32) -> bool {
        let leads_from = |section: &Identifier| {
            let trail = self.trace_from(master, Address::new(section, new.item.as_ref()), position + 1, &mut 0);
            trail.end().is_none_or(|end| end.is_in(master))
        };
        match new.section.as_ref().or(line.old.section.as_ref()) {
            // A label tells no name, so it can only be that of the section which an item is in already.
            Some(label)
                if is_label(master, label) && (new.item.is_none() || line.old.section.as_ref() != Some(label)) =>
            {
                self.by_source.contains_key(&(Some(label.clone()), new.item.clone())) && leads_from(label)
            }
            Some(section) => leads_from(section),
            None => {
                let is_source = |(_, later): &(usize, ChangeLine)| later.old.item == new.item;
                new.item.as_ref().is_some_and(|item| master.home_of(item).is_some())
                    || self.lines[position as usize + 1..].iter().any(is_source)
                    || master.sections.iter().any(|section| leads_from(&section.name))
            }
        }
    }
}

fn unknown_target(master: &Schema, line: &ChangeLine, new: &ChangePath, effort: Effort) -> Diagnostic {
    let section = new.section.as_ref().or(line.old.section.as_ref());
    let is_own_label = |name: &Identifier| new.item.is_some() && line.old.section.as_ref() == Some(name);
    let find =
        |name| master.find_section(name).or_else(|| master.labelled_section(name).filter(|_| is_own_label(name)));
    let (message, meant) = match (section, section.and_then(find), &new.item) {
        (Some(label), None, _) if is_label(master, label) => {
            (format!("[{label}] is the label of a pattern, so nothing can be moved to it"), None)
        }
        (Some(section), None, _) => (
            format!("the master has no section [{section}]"),
            master.nearest_section(section, effort).map(|found| found.spelling()),
        ),
        (_, section_id, item) => {
            let item = &item.clone().unwrap_or_default();
            let place = section.map(|section| format!(" in [{section}]")).unwrap_or_default();
            let meant = master.nearest_item(section_id, item, effort).map(|id| master.typed_entry(id).name.spelling());
            (format!("the master has no item {}{place}", shown(item.spelling())), meant)
        }
    };
    let help = meant.map_or_else(
        || "a target must be in the master, or be the source of a later change".to_owned(),
        |meant| format!("did you mean {}?", shown(meant)),
    );
    Diagnostic::error(Code::ChangeLog, message).at(new.span).with_help(help)
}

fn is_label(master: &Schema, section: &Identifier) -> bool {
    master.find_section(section).is_none() && master.labelled_section(section).is_some()
}
