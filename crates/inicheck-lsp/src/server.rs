//! The life of a session, and which message goes where.

use std::io::{self, BufReader, BufWriter, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{RecvTimeoutError, TryRecvError, sync_channel};
use std::time::Duration;
use std::{fmt, thread};

use gen_lsp_types as lsp;
use inicheck::ColumnUnit;
use inicheck_project::Finder;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::capabilities::{ActionSupport, Capabilities};
use crate::file::path_of;
use crate::transport::notify;
use crate::workspace::Workspace;
use crate::{actions, commands, completion, definition, hover, outline, transport};

/// So often an idle server looks whether a master has changed on the disk. Not all editors watch files, and none watches
/// an installed package.
const LOOK_AT_DISK: Duration = Duration::from_secs(2);
/// How many messages are read ahead.
const QUEUE: usize = 256;

type Refusal = (ErrorCode, String);

/// A language server for one session with an editor. It speaks the Language Server Protocol 3.17.
pub struct Server {
    workspace: Workspace,
    stage: Stage,
    capabilities: Capabilities,
    /// What the user is yet to be told.
    warnings: Vec<String>,
    /// What the editor is yet to be asked.
    requests: Vec<Request>,
    last_request_id: i32,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    New,
    Running,
    ShutDown,
}

impl Server {
    /// One that finds masters with `finder`.
    pub fn new(finder: Finder) -> Self {
        let capabilities = Capabilities::new(&Value::Null);
        Server {
            workspace: Workspace::new(finder),
            stage: Stage::New,
            capabilities,
            warnings: Vec::new(),
            requests: Vec::new(),
            last_request_id: 0,
        }
    }

    /// Has the editor show a message once the session has begun.
    #[must_use]
    pub fn warning(mut self, message: impl Into<String>) -> Self {
        self.warnings.push(message.into());
        self
    }

    /// Answers until the editor says `exit` or the input ends, and tells whether it had asked for a `shutdown`.
    ///
    /// # Errors
    ///
    /// Only if the output cannot be written.
    pub fn serve(mut self, input: impl Read + Send + 'static, output: impl Write) -> io::Result<bool> {
        let (mut output, (sender, incoming)) = (BufWriter::new(output), sync_channel(QUEUE));
        thread::Builder::new().spawn(move || {
            let mut input = BufReader::new(input);
            while let Some(message) = transport::read(&mut input) {
                let is_exit = matches!(&message, Ok(Message::Notification(it)) if it.method == "exit");
                if is_exit || sender.send(message).is_err() {
                    break;
                }
            }
        })?;
        loop {
            // Changes that come faster than they are checked share one check.
            let next = match incoming.try_recv() {
                Ok(message) => Ok(message),
                Err(TryRecvError::Empty | TryRecvError::Disconnected) => {
                    self.publish(&mut output)?;
                    incoming.recv_timeout(LOOK_AT_DISK)
                }
            };
            match next {
                Ok(Ok(Message::Request(request))) => {
                    self.publish(&mut output)?;
                    let response = self.respond(request);
                    // The edit of a command comes before the word that the command is done.
                    self.requests.drain(..).try_for_each(|request| Message::from(request).write(&mut output))?;
                    Message::from(response).write(&mut output)?;
                }
                Ok(Ok(Message::Notification(notification))) if self.stage == Stage::Running => {
                    let method = notification.method.clone();
                    if let Err((_, reason)) = self.guarded(|server| server.take_note(notification)) {
                        let params = json!({"type": lsp::MessageType::Error, "message": format!("{method}: {reason}")});
                        notify("window/logMessage", &params.to_string(), &mut output)?;
                    }
                }
                Ok(Err(malformed)) => malformed.answer(&mut output)?,
                Ok(Ok(_)) | Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Ok(self.stage == Stage::ShutDown),
            }
        }
    }

    fn publish(&mut self, output: &mut impl Write) -> io::Result<()> {
        if self.stage != Stage::Running {
            return Ok(());
        }
        let check = |server: &mut Self| {
            let publications = server.workspace.check(&server.capabilities.diagnostics);
            publications.map_err(|cause| (ErrorCode::InternalError, cause.to_string()))
        };
        match self.guarded(check) {
            Ok(publications) => {
                publications.iter().try_for_each(|params| notify("textDocument/publishDiagnostics", params, output))?
            }
            Err((_, reason)) => self.warnings.push(reason),
        }
        let mut warnings =
            self.warnings.drain(..).map(|text| json!({"type": lsp::MessageType::Warning, "message": text}));
        warnings.try_for_each(|params| notify("window/showMessage", &params.to_string(), output))
    }

    /// A fault of ours, or of a custom type, costs one answer and not the session.
    fn guarded<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, Refusal>) -> Result<T, Refusal> {
        let failed = |_| Err((ErrorCode::InternalError, "inicheck-lsp has an internal error; see its log".to_owned()));
        catch_unwind(AssertUnwindSafe(|| work(self))).unwrap_or_else(failed)
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        let result = match (self.stage, &*method) {
            (Stage::New, "initialize") => Ok(self.initialize(&params)),
            (Stage::New, _) => Err((ErrorCode::ServerNotInitialized, "`initialize` must come first".to_owned())),
            (Stage::ShutDown, _) => Err((ErrorCode::InvalidRequest, "the server is shut down".to_owned())),
            (_, "initialize") => Err((ErrorCode::InvalidRequest, "the server is already initialized".to_owned())),
            (_, "shutdown") => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (_, "workspace/executeCommand") if matches!(self.capabilities.actions, ActionSupport::Commands) => {
                self.guarded(|server| server.execute(&params))
            }
            _ => self.guarded(|server| server.answer(&method, params)),
        };
        match result {
            Ok(result) => Response { id, response_result: Ok(result) },
            Err((code, reason)) => Response::new_err(id, code as i32, reason),
        }
    }

    fn initialize(&mut self, params: &Value) -> Value {
        self.capabilities = Capabilities::new(&params["capabilities"]);
        let unit = self.capabilities.unit;
        let root = params["workspaceFolders"][0]["uri"].as_str().or(params["rootUri"].as_str());
        if let Some(folder) = root.and_then(|root| path_of(&root.into())) {
            self.workspace.folder = folder;
        }
        (self.workspace.unit, self.stage) = (unit, Stage::Running);
        let mut result = json!({
            "serverInfo": {"name": "inicheck-lsp", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": if unit == ColumnUnit::Utf8 { "utf-8" } else { "utf-16" },
                "textDocumentSync": {"openClose": true, "change": lsp::TextDocumentSyncKind::Incremental, "save": true},
                "completionProvider": {"triggerCharacters": completion::TRIGGERS},
                "hoverProvider": true,
                "definitionProvider": true,
                "documentSymbolProvider": true,
                "foldingRangeProvider": true,
            },
        });
        let provided = &mut result["capabilities"];
        match self.capabilities.actions {
            ActionSupport::Literals { .. } => {
                provided["codeActionProvider"] = json!({"codeActionKinds": actions::KINDS})
            }
            ActionSupport::Commands => {
                provided["codeActionProvider"] = true.into();
                provided["executeCommandProvider"] = json!({"commands": [commands::APPLY_EDIT]});
            }
            ActionSupport::None => {}
        }
        result
    }

    /// The editor's reply is not waited for: an edit that it applies comes back as a change.
    fn execute(&mut self, params: &Value) -> Result<Value, Refusal> {
        let edit = commands::edit_for(params, &self.workspace).map_err(|reason| (ErrorCode::InvalidParams, reason))?;
        self.last_request_id = self.last_request_id.wrapping_add(1);
        self.requests.push(Request::new(self.last_request_id.into(), "workspace/applyEdit".to_owned(), edit));
        Ok(Value::Null)
    }

    /// A request about a file that is not open gets null.
    fn answer(&self, method: &str, params: Value) -> Result<Value, Refusal> {
        let (workspace, capabilities) = (&self.workspace, &self.capabilities);
        let file = params["textDocument"]["uri"].as_str().and_then(|uri| workspace.file(&uri.into()));
        let position = |params| parsed(params).map(|at: lsp::TextDocumentPositionParams| at.position);
        Ok(match method {
            "textDocument/completion" => {
                let params = parsed(params)?;
                json!(file.map(|file| completion::complete(file, &params, &capabilities.completion)))
            }
            "textDocument/codeAction" => {
                let params = parsed(params)?;
                json!(file.map(|file| actions::actions(file, &params, capabilities, &workspace.copies)))
            }
            "textDocument/hover" => {
                let at = position(params)?;
                json!(file.and_then(|file| hover::hover(file, at, capabilities.hover)))
            }
            "textDocument/definition" => {
                let at = position(params)?;
                json!(file.and_then(|file| definition::find(workspace, file, at)))
            }
            "textDocument/documentSymbol" => json!(file.map(|file| outline::symbols(file, &capabilities.outline))),
            "textDocument/foldingRange" => json!(file.map(|file| outline::folds(file, &capabilities.outline))),
            _ => return Err((ErrorCode::MethodNotFound, format!("there is no method {method}"))),
        })
    }

    fn take_note(&mut self, Notification { method, params }: Notification) -> Result<(), Refusal> {
        let workspace = &mut self.workspace;
        match &*method {
            "textDocument/didOpen" => workspace.open(parsed::<lsp::DidOpenTextDocumentParams>(params)?.text_document),
            "textDocument/didChange" => workspace.change(changes(params)?),
            "textDocument/didSave" => {
                workspace.save(&parsed::<lsp::DidSaveTextDocumentParams>(params)?.text_document.uri)
            }
            "textDocument/didClose" => {
                workspace.close(&parsed::<lsp::DidCloseTextDocumentParams>(params)?.text_document.uri)
            }
            "workspace/didChangeWatchedFiles" => workspace.start_afresh(),
            _ => {}
        }
        Ok(())
    }
}

impl fmt::Debug for Server {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Server").finish_non_exhaustive()
    }
}

fn parsed<T: DeserializeOwned>(params: Value) -> Result<T, Refusal> {
    serde_json::from_value(params).map_err(|cause| (ErrorCode::InvalidParams, cause.to_string()))
}

/// A change whose range cannot be read would pass for the whole text.
fn changes(params: Value) -> Result<lsp::DidChangeTextDocumentParams, Refusal> {
    let ranges = params["contentChanges"].as_array().into_iter().flatten().map(|change| change["range"].clone());
    ranges.map(parsed::<Option<lsp::Range>>).try_for_each(|range| range.map(drop))?;
    parsed(params)
}
