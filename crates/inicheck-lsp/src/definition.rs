//! From a name in a config to its declaration in the master.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use gen_lsp_types::{Location, Position};
use inicheck::file::write_atomically;
use tempfile::TempDir;

use crate::file::{OpenFile, Reading, uri_of};
use crate::hover::Subject;
use crate::ruler::Ruler;
use crate::workspace::Workspace;

/// Copies of the built-in masters, since an editor can only open files. They last as long as the session.
#[derive(Default)]
pub(crate) struct Copies(OnceCell<Option<TempDir>>);

impl Copies {
    pub fn hold(&self, path: &Path) -> bool {
        self.0.get().and_then(Option::as_ref).is_some_and(|folder| path.starts_with(folder))
    }

    fn of(&self, name: &str, text: &str) -> Option<PathBuf> {
        let folder = self.0.get_or_init(|| TempDir::with_prefix("inicheck-").ok()).as_ref()?;
        let path = folder.path().join(format!("{name}.ini"));
        (path.exists() || write_atomically(&path, text.as_bytes()).is_ok()).then_some(path)
    }
}

pub(crate) fn find(workspace: &Workspace, file: &OpenFile, position: Position) -> Option<Location> {
    let Reading::Config(_, config) = &file.reading else { return None };
    let (name, text, span) = Subject::at(config, file.ruler().offset(position))?.declaration.source()?;
    let open = workspace.open_at(name);
    let is_built_in =
        name.starts_with('@') && !name.contains(['/', '\\']) && open.is_none() && !Path::new(name).exists();
    let uri = if is_built_in { uri_of(&workspace.copies.of(name, text)?) } else { workspace.uri_of(name) }?;
    Some(Location { uri, range: Ruler::new(open.map_or(text, |file| &file.text), workspace.unit).range(span) })
}
