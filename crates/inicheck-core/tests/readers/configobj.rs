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
    is_accident,
    is_disputed: |_| false,
};

/// Where we refuse a stray quote or bracket, its patterns may back up until they match: they take the indentation or a
/// bracket into a name, a lone quote for an empty element, or a closing quote for text.
fn is_accident(_: &str, theirs: &Json) -> bool {
    theirs.as_array().into_iter().flatten().any(|entry| {
        let is_odd = |name: &str| name.starts_with(|c: char| c.is_whitespace() || c.is_control() || c == '[');
        entry[0].as_str().is_some_and(|path| path.split('.').any(is_odd))
            || entry[1].as_str().is_some_and(|name| is_odd(name) && !name.starts_with('['))
            || entry[2].as_array().is_some_and(|elements| {
                elements
                    .iter()
                    .filter_map(Json::as_str)
                    .any(|element| element.is_empty() || element.contains(['"', '\'']))
            })
            || entry[2].as_str().is_some_and(|text| text.contains("\",") || text.contains("',"))
    })
}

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
