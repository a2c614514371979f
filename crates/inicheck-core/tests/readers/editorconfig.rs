//! The Python core of EditorConfig. The dialect follows the specification, so files on which the two differ are left out.

use inicheck_core::{Dialect, Document};
use serde_json::{Value as Json, json};

use crate::compare::Reader;
use crate::random::Vocabulary;

pub const READER: Reader = Reader {
    dialect: Dialect::EditorConfig,
    files: 10_000,
    vocabulary: Vocabulary {
        headers: &["[*]", "[*.{js,py}]", "[[Mm]akefile]", " [lib/**.c] ", "[ two words ]", "[a=b]"],
        names: &["indent_style", "Indent_Size", "  charset", "root", "two words"],
        values: &["space", "Tab", "4", "unset", "a#b;c", "\"a b\"", "a = b: c", "one \\", ""],
        pieces: &["\\#", "}", "*", "{", "\n[", "]\n"],
    },
    section: "*",
    ours,
    has_lists: false,
    is_accident: |_, _| false,
    is_disputed: |text| text.trim_start_matches('\u{feff}').lines().any(is_disputed_line),
};

/// Whether the core departs from the specification on this line.
fn is_disputed_line(line: &str) -> bool {
    let content = line.trim();
    let (name, value) = content.split_once('=').unwrap_or((content, ""));
    let spaces = |text: &str| text.matches('\u{a0}').count();
    if spaces(name.trim()) + spaces(value.trim()) < spaces(line) {
        // It trims a no-break space off a name or a value.
        true
    } else if content.starts_with(['#', ';']) {
        // It knows no indented comment.
        !line.starts_with(['#', ';'])
    } else if content.starts_with('[') && content.contains(']') {
        // It drops what follows a header, and wants a glob that is not empty and has no comment mark.
        !content.ends_with(']') || content == "[]" || content.contains(['#', ';'])
    } else {
        // It takes `:` for `=`, cuts a comment off a value, and reads `""` as empty.
        name.contains(':') || [" #", " ;"].iter().any(|mark| value.contains(mark)) || value.trim() == "\"\""
    }
}

/// The core shows no item above the first header, where only `root` counts.
fn ours(document: &Document, _: &str) -> Json {
    let (naming, mut is_root, mut entries) = (document.naming(), false, Vec::new());
    for section in document.sections() {
        entries.extend(section.header_span().map(|_| json!([section.name()])));
        for item in section.items() {
            let (name, value) = (naming.item(item.name()), item.value().unwrap());
            if section.header_span().is_some() {
                entries.push(json!([name.key(), value]));
            } else if name.key() == "root" {
                is_root = value.eq_ignore_ascii_case("true");
            }
        }
    }
    json!([is_root, entries])
}
