//! One SARIF log for all files, within what GitHub's code scanning accepts.

use std::cell::Cell;

use inicheck::{Code, Diagnostic, Format, Printer, Report, Severity};

use crate::console::Console;

/// GitHub rejects a whole log that has more.
const MOST_RESULTS: usize = 25_000;

/// A number for each severity, the least first.
type BySeverity = [Cell<usize>; 3];

/// Findings wait here, since an error of the last file must win over a warning of the first.
pub(super) struct SarifLog {
    reports: Vec<Report>,
    room: BySeverity,
    found: usize,
}

impl Default for SarifLog {
    fn default() -> Self {
        SarifLog { reports: Vec::new(), room: [MOST_RESULTS; 3].map(Cell::new), found: 0 }
    }
}

impl SarifLog {
    pub fn add(&mut self, report: &Report) {
        self.found += report.diagnostics().len();
        self.reports.extend(fitted(report, &self.room));
    }

    pub fn print(&self, console: &mut Console) {
        // One place is kept for the result that tells of the cut.
        let kept = if self.found > MOST_RESULTS { MOST_RESULTS - 1 } else { self.found };
        let (room, mut left) = (BySeverity::default(), kept);
        for severity in [Severity::Error, Severity::Warning, Severity::Note].map(|severity| severity as usize) {
            room[severity].set(left.min(MOST_RESULTS - self.room[severity].get()));
            left -= room[severity].get();
        }
        let cut = (kept < self.found).then(|| {
            format!(
                "{} findings are not listed, because they are past the limit of {MOST_RESULTS} for a SARIF log",
                self.found - kept
            )
        });
        let notice = cut.iter().zip(self.reports.last()).map(|(cut, last)| {
            Report::new(last.file(), "", [Diagnostic::note(Code::Limit, cut).advise("check fewer files at once")])
        });

        let printer = Printer::new(Format::Sarif);
        console.print(&printer.opening());
        for (position, report) in self.reports.iter().filter_map(|all| fitted(all, &room)).chain(notice).enumerate() {
            console.print(if position > 0 { printer.joint() } else { "" });
            console.print(&printer.fragment(&report, None));
        }
        console.print(printer.closing());
        cut.iter().for_each(|cut| console.tell(&format!("note: {cut}")));
    }
}

/// The findings for which there is room, if any. They use it up.
fn fitted(report: &Report, room: &BySeverity) -> Option<Report> {
    let fits = |finding: &Diagnostic| {
        let room = &room[finding.severity() as usize];
        room.replace(room.get().saturating_sub(1)) > 0
    };
    Some(report.filtered(fits)).filter(|kept| !kept.diagnostics().is_empty())
}
