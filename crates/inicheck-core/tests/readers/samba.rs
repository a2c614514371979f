//! Samba's `pm_process`, and its `str_list_make_v3` for lists.

use inicheck_core::{Dialect, Document};
use serde_json::{Value as Json, json};

use crate::compare::{Reader, list_of};
use crate::random::Vocabulary;

pub const READER: Reader = Reader {
    dialect: Dialect::Samba,
    files: 20_000,
    vocabulary: Vocabulary {
        headers: &["[global]", "[homes]", "[ two  words ]", "[print$] # note", "[open"],
        names: &["path", "valid users", "  Read  Only", "fruit:model", "idmap config * : backend"],
        values: &[
            "yes",
            "/srv/%U",
            "a, b; c",
            "@staff \"DOMAIN\\two words\"",
            "a  \t b",
            "one \\\n  two",
            "one \\\n# note",
            "one \\\n\ntwo",
            "",
        ],
        pieces: &["\\\n", "\\ \n", "\u{c}", "\u{b}", "\n="],
    },
    section: "global",
    ours,
    has_lists: true,
    is_accident,
    is_disputed: |_| false,
};

/// Samba takes one backslash off all that it has joined at each line end, so a blank line after two goes on. After a line
/// with only a backslash it keeps the indentation, and then sees no header.
fn is_accident(text: &str, _: &Json) -> bool {
    text.lines().zip(text.lines().skip(1)).any(|(line, next)| {
        let is_blank = next.trim().is_empty();
        line.replace(char::is_whitespace, "").ends_with("\\\\") && is_blank
            || line.trim() == "\\" && (is_blank || next.starts_with(char::is_whitespace))
    })
}

/// Each header, and each item with its value as a text and as a list.
fn ours(document: &Document, _: &str) -> Json {
    let mut entries = Vec::new();
    for section in document.sections() {
        entries.extend(section.header_span().map(|_| json!([section.name()])));
        entries.extend(section.items().map(|item| json!([item.name(), item.value(), list_of(document, item)])));
    }
    entries.into()
}
