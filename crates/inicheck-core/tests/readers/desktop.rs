//! GLib's key files.

use inicheck_core::{Code, Dialect, Document};
use serde_json::{Value as Json, json};

use crate::compare::{Reader, list_of};
use crate::random::Vocabulary;

pub const READER: Reader = Reader {
    dialect: Dialect::Desktop,
    files: 10_000,
    vocabulary: Vocabulary {
        headers: &["[Desktop Entry]", "[Desktop Action new]", "[X-Other] "],
        names: &["Name", "Name[de_AT]", "Name[sr@latin]", "Exec", "Categories", "X-A b"],
        values: &["true", "run \"a b\" %U", "Audio;Video;", "a\\;b;c", "\\sone\\ntwo", "C:\\\\tools", "UTF-8", ""],
        pieces: &["\\r", "\nEncoding=", "[de]", ";;", "\u{c}", "\u{b}"],
    },
    section: "Desktop Entry",
    ours,
    has_lists: true,
    is_accident: |_, _| false,
    is_disputed: |_| false,
};

/// Each value as a text and as a list. Where GLib can give neither, we must have warned.
fn ours(document: &Document, _: &str) -> Json {
    let (report, mut all) = (document.report(), json!({}));
    for section in document.sections() {
        let items = all.as_object_mut().unwrap().entry(section.name()).or_insert(json!({}));
        for item in section.items() {
            let line = document.text()[..item.name_span().start].matches('\n').count() + 1;
            let is_unreadable = report.warnings().any(|warning| {
                (warning.code(), warning.line()) == (Code::Escape, Some(line))
                    && warning.message().contains("cannot read")
            });
            let is_only_list = document.text()[item.value_span()].replace("\\\\", "").contains("\\;");
            let (text, list) = (item.value().filter(|_| !is_only_list), list_of(document, item));
            items[item.name()] = if is_unreadable { json!([null, null]) } else { json!([text, list]) };
        }
    }
    all
}
