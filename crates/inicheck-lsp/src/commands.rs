//! Code actions as commands, for an editor that takes no edit in the answer to `textDocument/codeAction`.

use gen_lsp_types::{ApplyWorkspaceEditParams, CodeAction, Command, Uri, WorkspaceEdit};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::file::OpenFile;
use crate::workspace::Workspace;

pub(crate) const APPLY_EDIT: &str = "inicheck.applyEdit";

/// The command carries its edit, so the server keeps nothing for the many that are never run.
pub(crate) fn of_action(action: CodeAction, file: &OpenFile) -> Command {
    let argument = json!({"uri": file.uri, "version": file.version, "title": action.title, "edit": action.edit});
    Command { title: action.title, tooltip: None, command: APPLY_EDIT.to_owned(), arguments: Some(vec![argument]) }
}

/// What the editor is asked to apply for the `params` of `workspace/executeCommand`, or why that cannot be done.
pub(crate) fn edit_for(params: &Value, workspace: &Workspace) -> Result<ApplyWorkspaceEditParams, String> {
    if params["command"] != APPLY_EDIT {
        return Err(format!("the only command is {APPLY_EDIT}"));
    }
    let argument = &params["arguments"][0];
    let malformed = |cause| format!("the command's argument is malformed: {cause}");
    let uri = Uri::deserialize(&argument["uri"]).map_err(malformed)?;
    let edit = WorkspaceEdit::deserialize(&argument["edit"]).map_err(malformed)?;
    // In another text, the edit would land in the wrong place.
    if workspace.file(&uri).is_none_or(|file| argument["version"] != file.version) {
        return Err("the file has changed since this fix was offered; ask for the fix again".to_owned());
    }
    Ok(ApplyWorkspaceEditParams { label: argument["title"].as_str().map(str::to_owned), edit, metadata: None })
}
