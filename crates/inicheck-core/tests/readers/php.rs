//! PHP's `parse_ini_file`.

use inicheck_core::{Dialect, Document};
use serde_json::{Value as Json, json};

use crate::compare::{ANY_VALUE, Reader};
use crate::random::Vocabulary;

pub const READER: Reader = Reader {
    dialect: Dialect::Php,
    files: 20_000,
    vocabulary: Vocabulary {
        headers: &["[PHP]", "[mail function]", "[PATH=/www]", "[\"quoted\"]"],
        names: &["memory_limit", "date.timezone", "extension", "env[PATH]", "list[]"],
        values: &[
            "128M",
            "On",
            "none",
            "-1",
            "1.5",
            "\"a ; b\"",
            "'a \"b\"'",
            "two words",
            "E_ALL & ~E_NOTICE",
            "${HOME}/x",
            "\"C:\\tools\\\"",
            "\"one\ntwo\"",
            "(1 | 2)",
            "",
        ],
        pieces: &["${", "}", "{", "${A}", "\\$", "(", ")", "|", "!", "~", "yes", "null", "''", "\r"],
    },
    section: "PHP",
    ours,
    has_lists: false,
    is_accident,
    is_disputed: |_| false,
};

/// PHP drops some tokens that touch the end of the file, and works out a constant in an offset.
fn is_accident(text: &str, _: &Json) -> bool {
    ["yes", "none", "null", "$\\"].iter().any(|end| text.trim_end_matches([' ', '\t']).ends_with(end))
        || text.contains("[null]")
}

/// The function keeps only the last of each name, and makes an array of `name[offset]`.
fn ours(document: &Document, _: &str) -> Json {
    let mut all = json!({});
    for section in document.sections() {
        let mut items = &mut all;
        if section.header_span().is_some() {
            items = &mut items[section.name()];
            *items = json!({});
        }
        for item in section.items() {
            let raw = document.value_of(&document.tree().items[item.position()]);
            let is_opaque = document.syntax().elements(raw, None).is_opaque;
            let value = if is_opaque { ANY_VALUE } else { json!(item.value()) };
            let Some((name, offset)) = item.name().strip_suffix(']').and_then(|name| name.split_once('[')) else {
                items[item.name()] = value;
                continue;
            };
            let array = &mut items[name];
            if offset.contains("${") || *array == ANY_VALUE {
                *array = ANY_VALUE;
                continue;
            }
            if !array.is_object() {
                *array = json!({});
            }
            let numbers = array.as_object().unwrap().keys().filter_map(|key| key.parse::<usize>().ok());
            let next = numbers.max().map_or(0, |last| last + 1).to_string();
            array[if offset.is_empty() { &next } else { offset }] = value;
        }
    }
    // A variable in a header leaves only the refusal to compare.
    if document.sections().any(|section| section.name().contains("${")) { ANY_VALUE } else { all }
}
