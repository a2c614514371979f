//! What `inicheck` says of fixes.

use inicheck::{Diagnostic, Mended, Report, UserConfig};
use inicheck_project::Choice;

use super::file::{Job, Outcome};
use crate::console::Status;

impl Job<'_> {
    /// The outcome of `--fix --diff`, which fails if there is anything to mend or an error would remain.
    pub(super) fn preview(&self, choice: &Choice, config: &UserConfig, mended: &Mended) -> Outcome {
        let status = Status::of_findings(!mended.fixes().is_empty() || !choice.report(mended.config()).is_valid());
        let Outcome { report, held, .. } = self.judged(choice, config);
        let report = if self.arguments.is_for_machines() { report } else { String::new() };
        Outcome { extras: mended.diff(), report, held, status, ..Outcome::default() }
    }
}

/// How many findings have a safe fix, and how many a guess.
pub(super) fn fixable(report: &Report) -> [usize; 2] {
    [true, false].map(|is_safe| {
        report.diagnostics().iter().filter_map(Diagnostic::fix).filter(|fix| fix.is_safe() == is_safe).count()
    })
}

pub(super) fn fixes_in_words(count: usize) -> String {
    format!("{count} {}", if count == 1 { "fix" } else { "fixes" })
}

/// The line below the summary, if a flag would mend anything.
pub(super) fn offer([safe, guesses]: [usize; 2]) -> String {
    match (safe, guesses) {
        (0, 0) => String::new(),
        (_, 0) => format!("--fix would mend {safe}\n"),
        (0, _) => format!("--unsafe-fixes would mend {guesses}\n"),
        _ => format!("--fix would mend {safe}, and --unsafe-fixes {guesses} more\n"),
    }
}
