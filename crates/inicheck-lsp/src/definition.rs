//! From a name in a config, or a type in a master, to its declaration.

use std::path::Path;

use gen_lsp_types::{Location, Position};

use crate::file::{OpenFile, Reading};
use crate::hover::Subject;
use crate::ruler::Ruler;
use crate::type_names::{Definition, TypeName};
use crate::workspace::Workspace;

pub(crate) fn find(workspace: &Workspace, file: &OpenFile, position: Position) -> Option<Location> {
    let offset = file.ruler().offset(position);
    let (name, text, span) = match &file.reading {
        Reading::Config(_, config) => Subject::at(config, offset)?.declaration.source()?,
        Reading::Master => match TypeName::at(file, offset)?.definition()? {
            Definition { file_name: Some(file_name), text, name } => (file_name, text, name),
            own => return Some(Location { uri: file.uri.clone(), range: file.ruler().range(own.name) }),
        },
        _ => return None,
    };
    let open = workspace.open_at(name);
    let is_built_in =
        name.starts_with('@') && !name.contains(['/', '\\']) && open.is_none() && !Path::new(name).exists();
    let uri = if is_built_in { workspace.copies.of_master(name, text) } else { workspace.uri_of(name) }?;
    Some(Location { uri, range: Ruler::new(open.map_or(text, |file| &file.text), workspace.unit).range(span) })
}
