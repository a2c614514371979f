//! The workflow commands that GitHub Actions shows beside a file's lines.

use inicheck_core::wording::escape_controls;
use inicheck_core::{Report, Severity};

use super::one_line;

pub(crate) fn render(report: &Report) -> String {
    let file = report.file().strip_prefix("./").unwrap_or(report.file());
    let file = data(file).replace(':', "%3A").replace(',', "%2C");
    let mut text = String::new();
    for finding in report.diagnostics() {
        let level = if finding.severity() == Severity::Note { "notice" } else { finding.severity().as_str() };
        let place = finding.line().zip(finding.column()).map(|(line, column)| format!(",line={line},col={column}"));
        text += &format!(
            "::{level} file={file}{},title={}::{}\n",
            place.unwrap_or_default(),
            finding.code(),
            data(&one_line(finding))
        );
    }
    text
}

/// `##[` is the runner's older form of a command, which it finds anywhere in a line.
fn data(text: &str) -> String {
    escape_controls(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A").replace("##[", "## ["))
        .into_owned()
}
