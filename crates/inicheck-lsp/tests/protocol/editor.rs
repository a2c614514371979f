//! A small client, with a folder of its own.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, PipeReader, PipeWriter, Read, Write, pipe};
use std::thread::{self, JoinHandle};

use inicheck_lsp::Server;
use inicheck_project::Finder;
use serde_json::{Value, json};
use tempfile::TempDir;
use url::Url;

pub struct Editor {
    folder: TempDir,
    input: PipeWriter,
    output: BufReader<PipeReader>,
    server: JoinHandle<bool>,
    /// The server's capabilities.
    pub provided: Value,
    /// The last publication of findings, by URI.
    pub published: HashMap<String, Value>,
    /// What else has come, but for the responses that were waited for.
    pub others: Vec<Value>,
}

impl Editor {
    /// With no session yet.
    pub fn unstarted(finder: impl FnOnce(&TempDir) -> Finder) -> Self {
        let ((from_editor, input), (output, to_editor)) = (pipe().unwrap(), pipe().unwrap());
        let folder = tempfile::tempdir().unwrap();
        let server = Server::new(finder(&folder));
        let server = thread::spawn(move || server.serve(from_editor, to_editor).unwrap_or(false));
        let (provided, published, others) = Default::default();
        Editor { folder, input, output: BufReader::new(output), server, provided, published, others }
    }

    /// In a project whose `*.cfg` have the usual master. It knows every form that the server can send.
    pub fn new() -> Self {
        let kinds = json!({"valueSet": Vec::from_iter(1..=25)});
        Self::announcing(json!({"textDocument": {
            "hover": {"contentFormat": ["markdown"]},
            "completion": {
                "completionItem": {"documentationFormat": ["markdown"], "tagSupport": {"valueSet": [1]}},
                "completionItemKind": kinds,
            },
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true, "symbolKind": kinds},
            "publishDiagnostics": {
                "relatedInformation": true,
                "tagSupport": {"valueSet": [1, 2]},
                "codeDescriptionSupport": true,
                "versionSupport": true,
            },
            "codeAction": {
                "codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix", "source"]}},
                "isPreferredSupport": true,
            },
        }}))
    }

    pub fn announcing(capabilities: Value) -> Self {
        Self::unstarted(|_| Finder::new()).started(capabilities)
    }

    pub fn started(mut self, capabilities: Value) -> Self {
        self.write("inicheck.ini", "[*.cfg]\nmaster = master.ini\n");
        self.write("master.ini", crate::MASTER);
        let response = self.request("initialize", json!({"capabilities": capabilities, "rootUri": self.uri("")}));
        self.provided = response["result"]["capabilities"].clone();
        self.notify("initialized", json!({}));
        self
    }

    /// Whether the server counts the session as properly ended.
    pub fn exit(mut self) -> bool {
        self.notify("exit", Value::Null);
        self.server.join().unwrap()
    }

    pub fn write(&self, name: &str, text: &str) {
        let path = self.folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }

    pub fn uri(&self, name: &str) -> String {
        if name.contains(':') {
            name.into()
        } else {
            Url::from_file_path(self.folder.path().join(name)).unwrap().into()
        }
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.input.write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: &[u8]) {
        self.send_bytes(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string().as_bytes());
    }

    /// The whole response.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(json!({"jsonrpc": "2.0", "id": "own", "method": method, "params": params}).to_string().as_bytes());
        loop {
            let mut header = String::new();
            (0..2).for_each(|_| _ = self.output.read_line(&mut header).unwrap());
            let mut body = vec![0; header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
            self.output.read_exact(&mut body).unwrap();
            let message: Value = serde_json::from_slice(&body).unwrap();
            if message["id"] == "own" {
                return message;
            } else if message["method"] == "textDocument/publishDiagnostics" {
                self.published.insert(text(&message["params"]["uri"]), message["params"].clone());
            } else {
                self.others.push(message);
            }
        }
    }

    /// The result of a request about a file, which must not fail.
    pub fn ask(&mut self, method: &str, name: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": self.uri(name)});
        let response = self.request(&format!("textDocument/{method}"), params);
        response.get("result").unwrap_or_else(|| panic!("{method}: {response}")).clone()
    }

    /// Opens a file whose text may have a `‸` for the cursor, and returns the parameters for that place.
    pub fn open(&mut self, name: &str, marked: &str) -> Value {
        self.open_as("properties", name, marked)
    }

    pub fn open_as(&mut self, language: &str, name: &str, marked: &str) -> Value {
        let item =
            json!({"uri": self.uri(name), "languageId": language, "version": 1, "text": marked.replace('‸', "")});
        self.notify("textDocument/didOpen", json!({"textDocument": item}));
        cursor(marked)
    }

    /// The same for a file that is open.
    pub fn retype(&mut self, name: &str, marked: &str) -> Value {
        self.change(name, json!([{"text": marked.replace('‸', "")}]));
        cursor(marked)
    }

    pub fn change(&mut self, name: &str, changes: Value) {
        let file = json!({"uri": self.uri(name), "version": 2});
        self.notify("textDocument/didChange", json!({"textDocument": file, "contentChanges": changes}));
    }

    pub fn close(&mut self, name: &str) {
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": self.uri(name)}}));
    }

    /// All findings are published before any request is answered, so no test waits.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.ask("foldingRange", "none:none", json!({}));
        self.published.get(&self.uri(name)).map(|params| list(&params["diagnostics"])).unwrap_or_default()
    }

    /// Each as `code line:start-end`.
    pub fn findings(&mut self, name: &str) -> Vec<String> {
        self.diagnostics(name).iter().map(|it| format!("{} {}", text(&it["code"]), place(&it["range"]))).collect()
    }
}

fn cursor(marked: &str) -> Value {
    let before = marked.split('‸').next().unwrap();
    let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
    let position = json!({"line": before.matches('\n').count(), "character": character});
    json!({"position": position, "range": {"start": position, "end": position}, "context": {"triggerKind": 1, "diagnostics": []}})
}

pub fn range(line: u32, start: u32, end: u32) -> Value {
    json!({"start": {"line": line, "character": start}, "end": {"line": line, "character": end}})
}

pub fn place(range: &Value) -> String {
    format!("{}:{}-{}", range["start"]["line"], range["start"]["character"], range["end"]["character"])
}

pub fn text(value: &Value) -> String {
    value.as_str().unwrap_or_else(|| panic!("{value}")).to_owned()
}

pub fn list(value: &Value) -> Vec<Value> {
    value.as_array().unwrap_or_else(|| panic!("{value}")).clone()
}

/// A text of ASCII, without its `‸` and with some edits made.
pub fn edited(marked: &str, edits: &[Value]) -> String {
    let mut edited = marked.replace('‸', "");
    for edit in edits.iter().rev() {
        let offset = |end: &str| {
            let [line, character] =
                ["line", "character"].map(|part| edit["range"][end][part].as_u64().unwrap() as usize);
            edited.split_inclusive('\n').take(line).map(str::len).sum::<usize>() + character
        };
        edited.replace_range(offset("start")..offset("end"), &text(&edit["newText"]));
    }
    edited
}
