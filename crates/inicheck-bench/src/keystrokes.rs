//! A keystroke in an editor, against ruff's language server.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::Instant;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::measure::{faster, median, resident_bytes};
use crate::row::{Failure, Row};
use crate::setup::Setup;

const KEYSTROKES: usize = 2000;
const WARM_UP: usize = 1000;
/// The one that is typed in.
const LINE: usize = 20;
const EDITS: usize = 10_000;

pub fn rows(setup: &Setup) -> Result<Vec<Row>, Failure> {
    setup.build_commands()?;
    let mut ours = Session::start(&mut setup.ours("inicheck-lsp"), &setup.config, "ini")?;
    let module = setup.write("module.py", &python_module())?;
    let mut ruff = Command::new(setup.python_tool("ruff")?);
    let mut ruff = Session::start(ruff.arg("server").current_dir(&setup.folder), &module, "python")?;
    // By turns, so that both meet the same load.
    let (mut own_times, mut ruff_times) = (Vec::new(), Vec::new());
    for _ in 0..KEYSTROKES {
        own_times.push(ours.keystroke(&setup.config)?);
        ruff_times.push(ruff.keystroke(&module)?);
    }
    let mut rows =
        vec![faster("a keystroke, until its findings", median(own_times), "ruff server", median(ruff_times))];
    rows.push(memory(&mut ours, "config", &setup.config)?);
    ours.open(&setup.masters[0], "ini")?;
    rows.push(memory(&mut ours, "master", &setup.masters[0])?);
    Ok(rows)
}

fn memory(session: &mut Session, what: &str, file: &Path) -> Result<Row, Failure> {
    let mut after = |edits| {
        (0..edits).try_for_each(|_| session.keystroke(file).map(drop))?;
        resident_bytes(session.server.id())
    };
    let (before, after) = (after(WARM_UP)?, after(EDITS)?);
    Ok(Row {
        work: format!("memory after 10,000 edits of the {what}"),
        ours: format!("{:.1} MB", after / 1e6),
        peer: format!("before them, {:.1} MB", before / 1e6),
        ratio: format!("{:.2} of it", after / before),
    })
}

/// 300 lines in which ruff finds nothing.
fn python_module() -> String {
    let function = |number| {
        format!(
            "def melt_{number}(depths: list[float], rate: float = 0.5) -> float:\n    total = 0.0\n    for depth in depths:\n        \
             if depth > {number}:\n            total += min(depth, rate * {number})\n        else:\n            total -= rate\n    \
             return total\n\n\n"
        )
    };
    (0..30).map(function).collect()
}

struct Session {
    server: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    version: u32,
    /// In the file that was opened last, which is the one that is edited.
    line_end: usize,
}

impl Session {
    /// The editor offers only to take versions, so both servers publish their findings unasked.
    fn start(command: &mut Command, file: &Path, language: &str) -> Result<Self, Failure> {
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let (input, output) = server.stdin.take().zip(server.stdout.take()).ok_or("the server has no pipes")?;
        let mut session = Session { server, input, output: BufReader::new(output), version: 0, line_end: 0 };
        let capabilities = json!({"textDocument": {"publishDiagnostics": {"versionSupport": true}}});
        session.send(Request::new(1.into(), "initialize".into(), json!({"capabilities": capabilities})).into())?;
        Message::read(&mut session.output)?;
        session.notify("initialized", json!({}))?;
        session.open(file, language).map(|()| session)
    }

    fn open(&mut self, file: &Path, language: &str) -> Result<(), Failure> {
        let text = std::fs::read_to_string(file)?;
        self.line_end = text.lines().nth(LINE).ok_or("the file is too short")?.encode_utf16().count();
        let item = json!({"uri": uri(file)?, "languageId": language, "version": self.version, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": item}))?;
        match self
            .findings()?
            .0
            .iter()
            .find(|finding| finding["code"] == "no-master" || finding["code"] == "master" && finding["severity"] == 1)
        {
            Some(failure) => Err(failure.to_string().into()),
            None => Ok(()),
        }
    }

    /// The seconds until the findings come. It types a space at the end of a line, which leaves each file as
    /// valid as it was.
    fn keystroke(&mut self, file: &Path) -> Result<f64, Failure> {
        self.version += 1;
        // Every other time it is taken away again.
        let (added, text) = if self.version % 2 == 1 { (0, " ") } else { (1, "") };
        let at = |character| json!({"line": LINE, "character": character});
        let range = json!({"start": at(self.line_end), "end": at(self.line_end + added)});
        let document = json!({"uri": uri(file)?, "version": self.version});
        let params = json!({"textDocument": document, "contentChanges": [{"range": range, "text": text}]});
        let start = Instant::now();
        self.notify("textDocument/didChange", params)?;
        self.findings().map(|(_, arrival)| (arrival - start).as_secs_f64())
    }

    /// Those of the newest version, and when their last byte came. Decoding them is the editor's work, so it is not timed.
    fn findings(&mut self) -> Result<(Vec<Value>, Instant), Failure> {
        loop {
            let (body, arrival) = (self.next_body()?, Instant::now());
            let mut told: Value = serde_json::from_slice(&body)?;
            if told["params"]["version"] == self.version
                && let Value::Array(findings) = told["params"]["diagnostics"].take()
            {
                return Ok((findings, arrival));
            }
        }
    }

    fn next_body(&mut self) -> Result<Vec<u8>, Failure> {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            if self.output.read_line(&mut header)? == 0 {
                return Err("the server has ended".into());
            }
        }
        let length = header.lines().find_map(|line| line.strip_prefix("Content-Length: "));
        let mut body = vec![0; length.ok_or("a message has no length")?.parse()?];
        self.output.read_exact(&mut body)?;
        Ok(body)
    }

    fn notify(&mut self, method: &str, params: Value) -> Result<(), Failure> {
        self.send(Notification { method: method.into(), params }.into())
    }

    fn send(&mut self, message: Message) -> Result<(), Failure> {
        let mut bytes = Vec::new();
        message.write(&mut bytes)?;
        Ok(self.input.write_all(&bytes)?)
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}

fn uri(path: &Path) -> Result<String, Failure> {
    Ok(url::Url::from_file_path(path).map_err(|()| "the path is not absolute")?.into())
}
