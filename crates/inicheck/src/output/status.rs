//! The status report that users of Python inicheck know.

use inicheck_core::wording::escape_controls;
use inicheck_core::{Report, Severity};

use super::one_line;
use super::table::Table;

pub(crate) fn render(report: &Report) -> String {
    let mut text =
        format!("Configuration File Status Report: {}\n{}\n", escape_controls(report.file()), "=".repeat(80));
    let mut is_clean = true;
    for (severity, title) in [(Severity::Warning, "WARNINGS"), (Severity::Error, "ERRORS")] {
        let mut table = Table::new(["Section", "Item", "Message"]);
        for finding in report.diagnostics().iter().filter(|finding| finding.severity() == severity) {
            let line = match (finding.line(), report.file_of(finding)) {
                (None, _) => String::new(),
                (Some(line), file) if file == report.file() => format!(" (line {line})"),
                (Some(line), file) => format!(" ({file}:{line})"),
            };
            table.row([
                finding.section().unwrap_or_default(),
                finding.item().unwrap_or_default(),
                &(one_line(finding) + &line),
            ]);
        }
        if !table.is_empty() {
            text += &format!("\n{title}:\n\n{table}");
            is_clean = false;
        }
    }
    text + if is_clean { "No errors or warnings were reported with the config file.\n\n" } else { "\n" }
}
