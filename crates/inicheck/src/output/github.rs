//! The workflow commands that GitHub Actions shows beside a file's lines.

use inicheck_core::wording::escape_controls;
use inicheck_core::{Place, Report, Severity};

use super::one_line;

pub(crate) fn render(report: &Report) -> String {
    let mut text = String::new();
    for finding in report.diagnostics() {
        let file = report.file_of(finding);
        let file = data(file.strip_prefix("./").unwrap_or(file)).replace(':', "%3A").replace(',', "%2C");
        let level = if finding.severity() == Severity::Note { "notice" } else { finding.severity().as_str() };
        let (range, mut message) = (finding.place().map(range).unwrap_or_default(), one_line(finding));
        // An annotation has one place, so the others are told in words.
        for (place, label) in finding.related() {
            message += &format!("\n{}:{}:{}: {label}", place.source(), place.start().line(), place.start().column());
        }
        text += &format!("::{level} file={file}{range},title={}::{}\n", finding.code(), data(&message));
    }
    text
}

/// GitHub takes columns only within one line.
fn range(place: &Place) -> String {
    let (start, end) = (place.start(), place.end());
    if start.line() == end.line() {
        format!(",line={},col={},endLine={},endColumn={}", start.line(), start.column(), end.line(), end.column())
    } else {
        format!(",line={},endLine={}", start.line(), end.line())
    }
}

/// `##[` is the runner's older form of a command, which it finds anywhere in a line.
fn data(text: &str) -> String {
    escape_controls(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A").replace("##[", "## ["))
        .into_owned()
}
