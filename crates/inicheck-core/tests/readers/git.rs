//! `git config --list`.

use inicheck_core::{Dialect, Document};
use serde_json::Value as Json;

use crate::compare::Reader;
use crate::random::Vocabulary;

pub const READER: Reader = Reader {
    dialect: Dialect::Git,
    files: 3000,
    vocabulary: Vocabulary {
        headers: &[
            "[core]",
            "[remote \"Origin\"]",
            "[Branch.Main]",
            "[url \"a\\\"]#\"]",
            "[a.B \"c\"]",
            "[user] x = 1",
        ],
        names: &["editor", "autoCRLF", "\turl", "a-1"],
        values: &["true", "vim -f", "\"a # b\" c", "!f() { ls; }", "one \\\n  two", "C:\\\\tools", "a\\tb", ""],
        pieces: &["\\b", " \\\n ", "\" \"", "[a]", "\u{c}", "\u{b}"],
    },
    section: "core",
    ours,
    has_lists: false,
    is_accident: |_, _| false,
    is_disputed: |_| false,
};

fn ours(document: &Document, _: &str) -> Json {
    let (naming, mut entries) = (document.naming(), Vec::new());
    for section in document.sections() {
        let prefix =
            section.header_span().map_or(String::new(), |_| format!("{}.", naming.section(section.name()).key()));
        for item in section.items() {
            let name = prefix.clone() + naming.item(item.name()).key();
            entries.push(Json::from_iter([name].into_iter().chain(item.value().map(Into::into))));
        }
    }
    entries.into()
}
