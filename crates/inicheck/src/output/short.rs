//! A line for each finding, as compilers print them.

use std::fmt::Write;

use inicheck_core::Report;
use inicheck_core::wording::{escape_controls, escape_message, leading_name};

pub(crate) fn render(report: &Report) -> String {
    let mut text = String::new();
    for finding in report.diagnostics() {
        let file = leading_name(report.file_of(finding));
        // A finding about the whole file stands at its start, so that every line has the same form.
        let (line, column) = (finding.line().unwrap_or(1), finding.column().unwrap_or(1));
        let _ = write!(text, "{file}:{line}:{column}: {}[{}]: ", finding.severity(), finding.code());
        text.push_str(&escape_message(finding.message()));
        if let Some(help) = finding.help() {
            text.extend(["; ", &escape_controls(help)]);
        }
        text.push('\n');
    }
    text
}
