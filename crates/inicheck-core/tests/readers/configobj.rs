//! The Python package configobj.

use inicheck_core::{Dialect, Document};
use serde_json::{Value as Json, json};

use crate::compare::{Reader, has_repeats, list_of};
use crate::random::Vocabulary;

pub const READER: Reader = Reader {
    dialect: Dialect::ConfigObj,
    files: 10_000,
    vocabulary: Vocabulary {
        headers: &["[outer]", "[[inner]]", "[ other ] # note", "[[[deep]]]", "[\"in quotes\"]", "[ [ 'b' ] ]"],
        names: &["name", "port", "  size", "two words", "\"a=b\"", "'c'", "Name", "inner", "path", "mode"],
        values: &["1", "a, b", "a,", ",", "\"a, b\", 'c'", "a # note", "'''one\ntwo'''", "\"\"\"a\"\"\" # note", ""],
        pieces: &["'''", "\"\"\"", ", ", "\",", "]]", "\u{c}", "\u{1f}"],
    },
    section: "outer",
    ours,
    has_lists: true,
};

fn ours(document: &Document, _: &str) -> Json {
    let mut entries = Vec::new();
    for section in document.sections() {
        let name = section.header_span().map(|_| section.name());
        entries.extend(name.map(|name| json!([name])));
        for item in section.items() {
            let (text, list) = (item.value().unwrap(), list_of(document, item));
            let is_text = list == [&*text] || text.is_empty();
            entries.push(json!([name.unwrap_or(""), item.name(), if is_text { json!(text) } else { json!(list) }]));
        }
    }
    if has_repeats(document) { Json::Null } else { entries.into() }
}
