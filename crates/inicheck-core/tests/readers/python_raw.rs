//! CPython's `RawConfigParser`.

use inicheck_core::{Dialect, Document, ItemRef};
use serde_json::{Value as Json, json};

use crate::compare::{Reader, has_repeats};
use crate::random::Vocabulary;

pub const READER: Reader = Reader {
    dialect: Dialect::PythonRaw,
    files: 10_000,
    vocabulary: Vocabulary {
        headers: &["[flake8]", "[mypy-a.*]", "[tool:pytest]", "[Flake8]", "[ run ]"],
        names: &["ignore", "max-line-length", "max_line_length", "Strict", "two words", "omit", "paths", "STRICT"],
        values: &["True", "100%", "%(a)s", "a, b", "\n    one\n\n    two", "a\n  # note\n  b", "a ; b", "None", ""],
        pieces: &["\r", "\n\t", "\u{c}", "\u{1f}", "\u{2028}", "İ"],
    },
    section: "flake8",
    ours,
    has_lists: false,
    is_accident: |_, _| false,
    is_disputed: |_| false,
};

fn ours(document: &Document, _: &str) -> Json {
    let entry = |item: ItemRef<'_>| (document.naming().item(item.name()).key().to_owned(), json!(item.value()));
    let sections = document.sections().map(|section| (section.name(), Json::from_iter(section.items().map(entry))));
    if has_repeats(document) { Json::Null } else { Json::from_iter(sections) }
}
