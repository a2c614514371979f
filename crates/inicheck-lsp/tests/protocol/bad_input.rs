//! Nothing that an editor sends ends the server.

use inicheck_project::Finder;
use serde_json::{Value, json};

use crate::MASTER;
use crate::editor::{Editor, range};

#[test]
fn a_session_has_its_order() {
    let mut editor = Editor::unstarted(|_| Finder::new());
    assert_eq!(editor.request("textDocument/hover", Value::Null)["error"]["code"], -32002);
    let mut editor = editor.started(json!({"general": 5}));
    assert_eq!(editor.request("initialize", json!({}))["error"]["code"], -32600);
    assert_eq!(editor.request("no/such", json!({}))["error"]["code"], -32601);
    assert_eq!(editor.request("textDocument/hover", json!([1]))["error"]["code"], -32602);
    assert_eq!(editor.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(editor.request("textDocument/hover", Value::Null)["error"]["code"], -32600);
    assert!(editor.exit());
    assert!(!Editor::new().exit());
}

#[test]
fn malformed_messages_are_answered_or_passed_over() {
    let mut editor = Editor::new();
    editor.open("a.cfg", "[time]\nzone = x");
    for body in ["{", "", "[]", r#"{"id": 7}"#, r#"{"id": 1.5, "method": "exit"}"#, &"[".repeat(100_000)] {
        editor.send(body.as_bytes());
    }
    editor.send_bytes(b"noise\n\n\xff\r\nContent-Length: many\r\n\r\n{}Content-Length: 99999999999999\r\n\r\n{}");
    editor.send_bytes(b"content-length: 1\r\nContent-Type: any\r\n\r\n{\"cut\": 1}");
    editor.send_bytes(&[b'x'; 100_000]);
    editor.change("a.cfg", json!([{"range": {"start": -1}, "text": ""}]));
    editor.change("closed.cfg", json!([{"text": ""}]));
    assert_eq!(editor.findings("a.cfg"), ["invalid-option 1:7-8"]);
    let codes = Vec::from_iter(editor.others.iter().filter_map(|message| message["error"]["code"].as_i64()));
    assert_eq!(codes, [-32700, -32700, -32600, -32600, -32600, -32700, -32600, -32700]);
    assert_eq!(editor.others[3]["id"], 7);
}

#[test]
fn text_that_is_no_unicode_keeps_its_width() {
    let mut editor = Editor::new();
    editor.open("a.cfg", "");
    let change = json!({"textDocument": {"uri": editor.uri("a.cfg"), "version": 2}, "contentChanges": [{"text": "[output]\nfields = @, x"}]});
    let message = json!({"method": "textDocument/didChange", "params": change}).to_string();
    let (before, after) = message.rsplit_once('@').unwrap();
    editor.send(&[before.as_bytes(), b"\\ud83d\\ud83d\\ude42\xff", after.as_bytes()].concat());
    assert_eq!(editor.findings("a.cfg"), ["invalid-option 1:9-13", "invalid-option 1:15-16"]);
}

#[test]
fn a_file_past_a_limit_gets_one_finding_and_can_be_mended() {
    let mut editor = Editor::new();
    let cursor = editor.open("a.cfg", &format!("[time]\nzone = ‸{}", "x".repeat(inicheck::limits::LINE_BYTES)));
    assert_eq!(editor.findings("a.cfg"), ["limit 0:0-6"]);
    assert_eq!(editor.ask("hover", "a.cfg", cursor), Value::Null);
    editor.change("a.cfg", json!([{"range": range(1, u32::MAX, 8), "text": ""}]));
    assert_eq!(editor.findings("a.cfg"), ["invalid-option 1:7-8"]);
}

/// `ask` fails on the error that a panic becomes, and a panic in a check is a message to the user.
#[test]
fn any_edit_and_any_position_get_an_answer() {
    #[rustfmt::skip]
    const PIECES: [&str; 28] = [
        "[", "]", "[time]\n", "[output]\n", "[peer]", "zone", "file", "fields = ", "=", ": ", ",", " ", "\t", "\n", "\r\n", "\r", "\"",
        "#", "\\", "/", "é", "🙂", "\u{feff}", "\u{a0}", "->", "type = ", "@section", "\0",
    ];
    let (mut editor, mut random) = (Editor::new(), fastrand::Rng::with_seed(17));
    let rounds = std::env::var("INICHECK_EDITS").map_or(40, |count| count.parse().unwrap());
    let config = "[time]\nzone = UTC\n[output]\nfields = melt,\n  depth\nfile = a\n[peer]\n";
    let in_dialects = inicheck::Dialect::ALL.iter().map(|dialect| (format!("{dialect}.cfg"), config));
    let others =
        [("m.ini", MASTER), ("log.ini", "[changes]\ntime/a -> time/step\n"), ("sub/inicheck.ini", "[*]\nmaster = a\n")];
    let project = inicheck::Dialect::ALL.iter().map(|it| format!("[{it}.cfg]\nmaster = master.ini\ndialect = {it}\n"));
    editor.write("inicheck.ini", &String::from_iter(project));
    for (name, text) in in_dialects.chain(others.map(|(name, text)| (name.to_owned(), text))) {
        editor.open(&name, text);
        for round in 0..rounds {
            if round % 20 == 0 {
                editor.retype(&name, text);
            }
            let (line, start) = (random.u32(0..text.lines().count() as u32 + 2), random.u32(0..14));
            let (piece, at) = (PIECES[random.usize(..PIECES.len())], range(line, start, start + random.u32(0..2)));
            editor.change(&name, json!([{"range": at, "text": piece}]));
            let cursor = json!({"position": at["end"], "range": at, "context": {"triggerKind": 1, "diagnostics": []}});
            for method in ["completion", "hover", "definition", "codeAction", "documentSymbol", "foldingRange"] {
                editor.ask(method, &name, cursor.clone());
            }
        }
        editor.close(&name);
    }
    assert_eq!(editor.others, [Value::Null; 0]);
}
