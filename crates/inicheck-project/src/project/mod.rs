//! Project files, and which of them is for a folder.

mod model;
mod read;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use foldhash::HashMap;
use inicheck::file::{fold_dots, read_file, read_plain_file};
use inicheck::{Catalog, Document, Error, ErrorKind, ReadOptions, is_master};

use crate::masters::copy_of;
use crate::unsaved::Unsaved;

pub(crate) use model::{Project, Rule};
pub(crate) use read::{header_mistakes, master};

const NAMES: [&str; 2] = ["inicheck.ini", ".inicheck.ini"];

pub(crate) fn has_project_name(path: &Path) -> bool {
    path.file_name().is_some_and(|name| NAMES.iter().any(|known| name == *known))
}

/// Whether a header is `[inicheck]` or like a path.
pub(crate) fn is_plainly_a_project(text: &str) -> bool {
    let mut headers = text.lines().filter_map(|line| Some(line.trim_start().strip_prefix('[')?.split_once(']')?.0));
    !is_master(text) && headers.any(|name| name == "inicheck" || name.contains(['*', '/']) || name.ends_with(".ini"))
}

type Nearest = Result<Option<Arc<Project>>, Arc<Error>>;

/// Finds and reads project files, each once.
#[derive(Default)]
pub(crate) struct Projects {
    /// Where a master is given, a config may have the name of a project file, as it could before there were any.
    pub only_plain_ones: bool,
    /// The one for all folders.
    pub named: Option<PathBuf>,
    by_folder: Mutex<HashMap<PathBuf, Nearest>>,
}

impl Projects {
    /// The one in the absolute `folder`, or else the nearest above it.
    pub fn nearest(
        &self,
        folder: &Path,
        unsaved: &Unsaved,
        working_folder: &Path,
    ) -> Result<Option<Arc<Project>>, Error> {
        let mut known = self.by_folder.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(path) = &self.named {
            let read = || named(path, working_folder).map(|project| Some(Arc::new(project))).map_err(Arc::new);
            return known.entry(PathBuf::new()).or_insert_with(read).clone().map_err(|error| copy_of(&error));
        }
        let (mut passed, mut nearest) = (Vec::new(), Ok(None));
        for folder in folder.ancestors() {
            if let Some(answer) = known.get(folder) {
                nearest = answer.clone();
                break;
            }
            passed.push(folder);
            nearest = self.within(folder, unsaved, working_folder).map(|found| found.map(Arc::new)).map_err(Arc::new);
            if !matches!(nearest, Ok(None)) {
                break;
            }
        }
        known.extend(passed.into_iter().map(|folder| (folder.to_owned(), nearest.clone())));
        nearest.map_err(|error| copy_of(&error))
    }

    pub fn forget(&mut self) {
        self.by_folder = Mutex::default();
    }

    fn within(&self, folder: &Path, unsaved: &Unsaved, working_folder: &Path) -> Result<Option<Project>, Error> {
        let mut found = Vec::new();
        for path in NAMES.map(|name| folder.join(name)) {
            let short = path.strip_prefix(working_folder).unwrap_or(&path);
            let bytes = match unsaved.unsaved(&path) {
                Some(text) => text.into(),
                None if path.is_file() => read_plain_file(short)?,
                None => continue,
            };
            let name = short.to_string_lossy().into_owned();
            let file = Document::from_bytes(&name, bytes.clone(), ReadOptions::new())?;
            if if self.only_plain_ones { is_plainly_a_project(file.text()) } else { !is_master(file.text()) } {
                found.push((name, bytes, path.is_symlink()));
            }
        }
        match &found[..] {
            [] => Ok(None),
            // A link may lead to a private file, whose text the report would show.
            [(name, bytes, true)] => read::project(name, bytes, folder, folder).map(Some).map_err(|cause| {
                Error::new(
                    cause.kind(),
                    format!("{}; it is a link, so pass its name to inicheck to see them", cause.message()),
                )
            }),
            [(name, bytes, false)] => read::project(name, bytes, folder, folder).map(Some),
            [(one, ..), (other, ..), ..] => {
                Err(Error::new(ErrorKind::Master, format!("{one} and {other} are both project files; keep one")))
            }
        }
    }
}

fn named(path: &Path, working_folder: &Path) -> Result<Project, Error> {
    let own_folder = fold_dots(working_folder, path.parent().unwrap_or(path));
    read::project(&path.to_string_lossy(), &read_file(path)?, working_folder, &own_folder)
}
