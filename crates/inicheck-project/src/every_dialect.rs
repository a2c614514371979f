//! What can be said of a file whose program is not known. A repeat may add up, and `#1e2030` may be a colour.

use foldhash::HashSet;
use inicheck::{Code, Diagnostic, Dialect, Document, Report, Severity, UserConfig};

/// The findings of a check of the syntax that hold however the file is read.
pub(crate) fn certain_findings(config: &UserConfig, report: &Report) -> Report {
    let is_of_syntax = |finding: &&Diagnostic| finding.code() == Code::Syntax && finding.severity() > Severity::Note;
    let mut lines = HashSet::from_iter(report.diagnostics().iter().filter(is_of_syntax).filter_map(Diagnostic::line));
    let (file, options) = (config.document(), config.master().read_options());
    for dialect in Dialect::ALL {
        if lines.is_empty() {
            break;
        }
        let mistakes =
            Document::from_text(file.name(), file.text(), options.dialect(*dialect)).map(|read| read.report());
        let mistakes = mistakes.unwrap_or_default();
        let faulty = mistakes.diagnostics().iter().filter(|mistake| mistake.severity() > Severity::Note);
        lines = faulty.filter_map(Diagnostic::line).filter(|line| lines.contains(line)).collect();
    }
    report.filtered(|finding| is_of_syntax(&finding) && finding.line().is_some_and(|line| lines.contains(&line)))
}
