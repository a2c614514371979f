//! Where a program reads something other than the author meant, the cause is named.

use inicheck_core::Dialect::{
    self, ConfigObj, Desktop, EditorConfig, Git, MySql, Php, PythonRaw, Rsync, Samba, Systemd, WireGuard,
};
use inicheck_core::{Code, Document, ReadOptions};

/// The findings of the scan, and what it has noted for the engine to say of values.
fn remarks(dialect: Dialect, text: &str) -> Vec<(Code, String)> {
    let document = Document::from_text("slip", text, ReadOptions::new().dialect(dialect)).unwrap();
    let report = document.report();
    let noted = document.tree().items.iter().filter_map(|item| document.value_of(item).ambiguity());
    let noted: Vec<_> = noted.filter_map(|ambiguity| ambiguity.finding("a")).collect();
    report.diagnostics().iter().chain(&noted).map(|finding| (finding.code(), finding.message().to_owned())).collect()
}

#[track_caller]
fn assert_said(dialects: &[Dialect], text: &str, code: Code, words: &str) {
    for &dialect in dialects {
        let said = remarks(dialect, text);
        assert!(said.iter().any(|remark| remark.0 == code && remark.1.contains(words)), "{dialect}: {said:?}");
    }
}

#[test]
fn a_comment_that_is_part_of_a_value() {
    let (code, words) = (Code::AmbiguousComment, "part of the value");
    assert_said(&[Systemd, Desktop, EditorConfig, Php, PythonRaw, Samba, Rsync], "[s]\na = always # x\n", code, words);
    assert_said(&[MySql, ConfigObj, WireGuard], "[s]\na = 10 ; few\n", code, words);
}

#[test]
fn a_value_that_is_cut() {
    assert_said(&[MySql, Git, ConfigObj, WireGuard], "[s]\na = ab#12\n", Code::AmbiguousComment, "cuts the value");
    assert_said(&[Php, Git], "[s]\na = ab;12\n", Code::AmbiguousComment, "cuts the value");
}

#[test]
fn a_colon_for_an_equals_sign() {
    let dialects = [Systemd, Desktop, Git, EditorConfig, WireGuard, Php, Samba, Rsync, ConfigObj];
    assert_said(&dialects, "[s]\na: 1\n", Code::Syntax, "has `:`");
    assert_said(&[MySql], "[s]\na: 1\n", Code::MissingSeparator, "has `:`");
}

#[test]
fn an_escape_in_a_path_of_windows() {
    assert_said(&[MySql, Git, Desktop], "[s]\na = C:\\tools\n", Code::Escape, "a tab");
}

#[test]
fn a_space_after_a_backslash() {
    assert_said(&[Systemd], "[s]\na = b \\ \n  c\n", Code::Escape, "a space follows");
    assert_said(&[Git], "[s]\na = b \\ \n  c\n", Code::Syntax, "a space follows");
}

#[test]
fn a_byte_order_mark() {
    let dialects = [Desktop, WireGuard, MySql, PythonRaw, Samba, Rsync];
    assert_said(&dialects, "\u{feff}[s]\na = 1\n", Code::Syntax, "byte-order mark");
}

#[test]
fn a_last_byte_that_is_taken_for_a_space() {
    assert_said(&[MySql], "[s]\na = voilà\n", Code::Encoding, "last byte");
}

#[test]
fn what_php_reads_past_the_end_of_a_line() {
    assert_said(&[Php], "a = it's\nb = 1\n", Code::Syntax, "the rest of the file");
    assert_said(&[Php], "a = US$\n", Code::Escape, "line break");
}

#[test]
fn nothing_is_said_of_a_plain_file() {
    for &dialect in Dialect::ALL {
        assert_eq!(remarks(dialect, "[s]\na = 1\n"), []);
    }
    assert_eq!(remarks(Php, "a = ''\nb = '' ; note\n"), []);
}
