//! systemd's `config_parse`, and its `extract_first_word` for lists.

use inicheck_core::{Dialect, Document};
use serde_json::{Value as Json, json};

use crate::compare::{ANY_VALUE, Reader, list_of};
use crate::random::Vocabulary;

/// One item for each way of splitting a list, and the item that values are written to.
const LISTS: [&str; 5] = ["After", "Sockets", "WantedBy", "ReadWritePaths", "key"];

pub const READER: Reader = Reader {
    dialect: Dialect::Systemd,
    files: 20_000,
    vocabulary: Vocabulary {
        headers: &["[Service]", "[Unit]", "[X-Two words]", " [Install] ", "[Timer] # note"],
        names: &["After", "Sockets", "WantedBy", "ReadWritePaths", "ExecStart", "  Type", "X-a b"],
        values: &[
            "a.service b.target",
            "\"/my files\" '/b c'",
            "/my\\ files",
            "dev-a\\x2db.device",
            "/bin/a ; /bin/b",
            "one \\\n  two",
            "one \\\n# note\n  two",
            "one \\\n\n  two",
            "ends\\\\",
            "",
        ],
        pieces: &["\\\n", "\\ \n", "\\\n;", "\\ ", "\r", "\u{c}", "\u{b}", "%i"],
    },
    section: "Service",
    ours,
    has_lists: true,
    is_accident,
    is_disputed: |_| false,
};

/// systemd takes LF and then CR for one line end, and sees no comment behind a byte-order mark. Either shows only where
/// a backslash continues the line.
fn is_accident(text: &str, _: &Json) -> bool {
    let has_hidden_comment =
        text.strip_prefix('\u{feff}').is_some_and(|rest| rest.trim_start().starts_with(['#', ';']));
    text.contains('\\') && (text.replace("\r\n", "\n").contains("\n\r") || has_hidden_comment)
}

fn ours(document: &Document, _: &str) -> Json {
    let entries = document.sections().flat_map(|section| {
        section.items().map(move |item| {
            // In an item that is not systemd's, we let a backslash protect a quote, as most of its lists do.
            let is_open =
                item.name() == "key" && item.value().is_some_and(|text| text.contains("\\\"") || text.contains("\\'"));
            let list = LISTS.contains(&item.name()).then(|| list_of(document, item));
            let list = if is_open { ANY_VALUE } else { json!(list) };
            json!([section.name(), item.name(), item.value(), list])
        })
    });
    entries.collect()
}
