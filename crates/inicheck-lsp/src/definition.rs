//! From a name in a config to its declaration in the master.

use std::path::Path;

use gen_lsp_types::{Location, Position};

use crate::file::{OpenFile, Reading};
use crate::hover::Subject;
use crate::ruler::Ruler;
use crate::workspace::Workspace;

pub(crate) fn find(workspace: &Workspace, file: &OpenFile, position: Position) -> Option<Location> {
    let Reading::Config(_, config) = &file.reading else { return None };
    let (name, text, span) = Subject::at(config, file.ruler().offset(position))?.declaration.source()?;
    let open = workspace.open_at(name);
    let is_built_in =
        name.starts_with('@') && !name.contains(['/', '\\']) && open.is_none() && !Path::new(name).exists();
    let uri = if is_built_in { workspace.copies.of_master(name, text) } else { workspace.uri_of(name) }?;
    Some(Location { uri, range: Ruler::new(open.map_or(text, |file| &file.text), workspace.unit).range(span) })
}
