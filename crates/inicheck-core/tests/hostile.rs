//! Inputs so large that work which grows with the square of their size would not finish.

use inicheck_core::{Dialect, Document, ReadOptions, limits};

/// Reads `text` in every dialect, with all its values and findings.
fn read_whole(text: &str) {
    for &dialect in Dialect::ALL {
        let document = Document::from_text("hostile", text, ReadOptions::new().dialect(dialect)).unwrap();
        let values = document.sections().flat_map(|section| section.items()).filter_map(|item| item.value());
        assert!(values.map(|value| value.len()).sum::<usize>() <= 2 * text.len());
        assert!(document.report().diagnostics().len() < 2 * limits::FINDINGS);
        assert!(document.text() == text);
    }
}

#[test]
fn long_lines_of_marks_are_read() {
    let lines = [
        ("a=", "\""),
        ("a=", "'"),
        ("a=", " #"),
        ("a=", "\\"),
        ("a=", "$\\"),
        ("a=", "("),
        ("a=", "\"a\","),
        ("", "["),
        ("", "[a]"),
        ("\"", " ="),
        ("[", "] #"),
        ("", "a\t"),
    ];
    for (start, piece) in lines {
        read_whole(&["[s]\n", start, &piece.repeat((limits::LINE_BYTES / 4 - 4) / piece.len()), "x\n"].concat());
    }
}

#[test]
fn many_continued_lines_are_read() {
    for (start, line) in [("a=", " b\\\n"), ("a='''", "b\n")] {
        read_whole(&["[s]\n", start, &line.repeat(100_000)].concat());
    }
}

#[test]
fn deep_nesting_is_an_error() {
    let text: String = (1..500).map(|depth| format!("{}a{}\n", "[".repeat(depth), "]".repeat(depth))).collect();
    let document = Document::from_text("deep", &text, ReadOptions::new().dialect(Dialect::ConfigObj)).unwrap();
    assert!(document.report().errors().any(|error| error.code() == inicheck_core::Code::Limit));
    assert!(document.sections().all(|section| section.name().len() < 2 * limits::DEPTH));
}
