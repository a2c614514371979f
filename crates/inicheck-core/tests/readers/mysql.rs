//! MariaDB's `my_print_defaults`.

use inicheck_core::{Dialect, Document};
use serde_json::Value as Json;

use crate::compare::Reader;
use crate::random::Vocabulary;

pub const READER: Reader = Reader {
    dialect: Dialect::MySql,
    files: 2000,
    vocabulary: Vocabulary {
        headers: &["[mysqld]", "[client]", "[MySQLd]", "[mysqld ] # note"],
        names: &["port", "max_connections", "skip-name-resolve", "Password"],
        values: &["3306", "16M", "\"a # b\"", "'it\\'s'", "ab#12", "C:\\tools\\bin", "a ; b", ""],
        pieces: &["\\b", "\\r", "!", "\u{c}", "`"],
    },
    section: "mysqld",
    ours,
    has_lists: false,
    // For an indented item with no name, it prints bytes from before the line.
    is_accident: |text, _| {
        text.lines().any(|line| line.starts_with(char::is_whitespace) && line.trim().starts_with('='))
    },
    is_disputed: |_| false,
};

/// The program marks no end of a value, so all that it prints is compared.
fn ours(document: &Document, group: &str) -> Json {
    let naming = document.naming();
    let sections = document.sections().filter(|section| naming.section(section.name()) == naming.section(group));
    let lines = sections.flat_map(|section| section.items()).map(|item| match item.value() {
        Some(value) => format!("--{}={value}\n", item.name()),
        None => format!("--{}\n", item.name()),
    });
    lines.collect::<String>().into()
}
