//! Cuts the input into messages. The reader of lsp-server ends at the first bad one, and believes any length.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message, Notification, RequestId};
use serde::Deserialize;
use serde_json::{Value, json};

/// Room for a file at the limit with all of its characters escaped, so that a larger one can still be told so.
const LONGEST_MESSAGE: u64 = 8 * inicheck::limits::FILE_BYTES as u64;
const LONGEST_HEADER: u64 = 4096;
const LENGTH: &str = "content-length:";

/// What came in place of a message.
pub(crate) struct Malformed {
    id: Option<RequestId>,
    code: ErrorCode,
    reason: &'static str,
}

impl Malformed {
    /// The response that says so. It may have no id, which lsp-server's cannot express.
    pub fn answer(&self, output: &mut impl Write) -> io::Result<()> {
        let error = json!({"code": self.code as i32, "message": self.reason});
        write(&[&json!({"jsonrpc": "2.0", "id": self.id, "error": error}).to_string()], output)
    }
}

/// `params` is JSON. lsp-server's own function would need the findings of each keystroke as a tree.
pub(crate) fn notify(method: &'static str, params: &str, output: &mut impl Write) -> io::Result<()> {
    write(&[r#"{"jsonrpc":"2.0","method":""#, method, r#"","params":"#, params, "}"], output)
}

/// The body ends with a line break. Standard output then sends the message in one piece, which wakes the editor once.
fn write(body: &[&str], output: &mut impl Write) -> io::Result<()> {
    let header = format!("Content-Length: {}\r\n\r\n", body.iter().map(|part| part.len()).sum::<usize>() + 1);
    output.write_all([&[&*header], body, &["\n"]].concat().concat().as_bytes())?;
    output.flush()
}

/// The next message, or `None` at the end of the input.
pub(crate) fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let length = next_length(input)?;
    if length > LONGEST_MESSAGE {
        // The length may be false, so the body is passed over like any other text that is no header.
        return Some(Err(Malformed { id: None, code: ErrorCode::InvalidRequest, reason: "the message is too long" }));
    }
    let mut body = Vec::new();
    let count = input.take(length).read_to_end(&mut body).ok()?;
    (count as u64 == length).then(|| parse(&body))
}

/// Reads to the end of the next headers that give a length. One may follow the rest of a broken message on its line.
fn next_length(input: &mut impl BufRead) -> Option<u64> {
    let (mut line, mut length) = (Vec::new(), None);
    loop {
        input.take(LONGEST_HEADER).read_until(b'\n', &mut line).ok().filter(|count| *count > 0)?;
        if !line.ends_with(b"\n") {
            line.drain(..line.len().saturating_sub(2 * LENGTH.len() + 20));
            continue;
        }
        let text = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match text.rsplit_once(LENGTH) {
            Some((_, number)) => length = number.trim().parse().ok(),
            None if text.trim().is_empty() && length.is_some() => return length,
            None => {}
        }
        line.clear();
    }
}

fn parse(body: &[u8]) -> Result<Message, Malformed> {
    let mut value: Value = serde_json::from_slice(body)
        .or_else(|_| serde_json::from_str(&as_unicode(body)))
        .map_err(|_| Malformed { id: None, code: ErrorCode::ParseError, reason: "the message is not JSON" })?;
    // lsp-server would copy each keystroke, and try it as a request and as a response first.
    if let (Value::Null, Value::String(method)) = (&value["id"], &value["method"]) {
        return Ok(Notification { method: method.clone(), params: value["params"].take() }.into());
    }
    let id = RequestId::deserialize(&value["id"]).ok();
    // An id that cannot be read must not turn a request into a notification.
    let has_bad_id = id.is_none() && !value["id"].is_null();
    let malformed = Malformed { id, code: ErrorCode::InvalidRequest, reason: "the message is not valid JSON-RPC" };
    if has_bad_id || !value.is_object() { Err(malformed) } else { serde_json::from_value(value).map_err(|_| malformed) }
}

/// A buffer may hold stray bytes or half of a surrogate pair. To drop its change would put all later ones in the wrong
/// place, so each gets a stand-in of its width.
fn as_unicode(body: &[u8]) -> String {
    let chunks = body.utf8_chunks();
    let text: String = chunks.flat_map(|chunk| [chunk.valid(), &"???"[..chunk.invalid().len()]]).collect();
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut repaired, mut rest) = (String::with_capacity(text.len()), &*text);
    while let Some(at) = rest.find('\\') {
        repaired.push_str(&rest[..at]);
        rest = &rest[at..];
        let (kept, length) = match unit(rest) {
            Some(0xD800..0xDC00) if matches!(unit(&rest[6..]), Some(0xDC00..0xE000)) => (&rest[..12], 12),
            Some(0xD800..0xE000) => ("\u{fffd}", 6),
            _ if rest.starts_with("\\\\") => (&rest[..2], 2),
            _ => (&rest[..1], 1),
        };
        repaired.push_str(kept);
        rest = &rest[length..];
    }
    repaired + rest
}
