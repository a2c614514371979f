//! Inputs that are made of nothing but what a scan must work at.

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

fn read_lines_of_marks(bytes: usize) {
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
        ("a=", "\u{a0}"),
        ("[['", "] ="),
    ];
    for (start, piece) in lines {
        read_whole(&["[s]\n", start, &piece.repeat(bytes / piece.len()), "x\n"].concat());
    }
}

fn read_continued_lines(count: usize) {
    for (start, line) in [("a=", " b\\\n"), ("a='''", "b\n")] {
        read_whole(&["[s]\n", start, &line.repeat(count)].concat());
    }
}

#[test]
fn long_lines_of_marks_are_read() {
    read_lines_of_marks(8000);
}

#[test]
fn many_continued_lines_are_read() {
    read_continued_lines(3000);
}

/// So large that work which grows with the square of their size would not finish.
#[test]
#[ignore = "slow; .ci/run runs it"]
fn huge_inputs_are_read() {
    read_lines_of_marks(limits::LINE_BYTES / 4);
    read_continued_lines(100_000);
}

#[test]
fn deep_nesting_is_an_error() {
    let text: String = (1..500).map(|depth| format!("{}a{}\n", "[".repeat(depth), "]".repeat(depth))).collect();
    let document = Document::from_text("deep", &text, ReadOptions::new().dialect(Dialect::ConfigObj)).unwrap();
    assert!(document.report().errors().any(|error| error.code() == inicheck_core::Code::Limit));
    assert!(document.sections().all(|section| section.name().len() < 2 * limits::DEPTH));
}
