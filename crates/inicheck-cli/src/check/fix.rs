//! What `inicheck` says of fixes.

use inicheck::wording::{counted, leading_name};
use inicheck::{Format, Mended, Printer, Severity, UserConfig};
use inicheck_project::Choice;

use super::inputs::Input;
use super::outcome::{Job, Outcome};
use crate::console::Status;

impl Job<'_> {
    /// The outcome of `--fix --diff`, which fails if there is anything to fix or an error would remain.
    pub(super) fn preview(&self, input: &Input, choice: &Choice, config: &UserConfig, fixed: &Mended) -> Outcome {
        let mut outcome = self.with_diff(input, choice, config, fixed.diff(), !fixed.fixes().is_empty());
        let all = choice.report(fixed.config());
        let selected = self.selected(&all);
        let remaining =
            self.baselines.new_findings(self.finder, config.path(), &selected).unwrap_or(selected.into_owned());
        if !remaining.is_valid() {
            let (name, errors) = (leading_name(remaining.file()), counted(remaining.count(Severity::Error), "error"));
            outcome.messages += &Printer::new(Format::Short).errors_only(true).report(&remaining);
            outcome.messages += &format!("{name}: {errors} would remain\n");
            outcome.status = Status::Findings;
        }
        outcome
    }

    /// The outcome of any `--diff`, which fails if there is an edit.
    pub(super) fn with_diff(
        &self,
        input: &Input,
        choice: &Choice,
        config: &UserConfig,
        diff: String,
        has_edit: bool,
    ) -> Outcome {
        let Outcome { report, held, .. } = self.judged(input, choice, config);
        let report = if self.arguments.is_for_machines() { report } else { String::new() };
        let name = leading_name(config.document().name());
        let is_hidden = has_edit && diff.is_empty();
        let messages =
            is_hidden.then(|| format!("{name}: only passwords change, and a diff does not show passwords\n"));
        let (messages, status) = (messages.unwrap_or_default(), Status::of_findings(has_edit));
        Outcome { extras: diff, report, held, messages, status, ..Outcome::default() }
    }
}

pub(super) fn fixes_in_words(count: usize) -> String {
    format!("{count} {}", if count == 1 { "fix" } else { "fixes" })
}

/// The line below the summary, if a flag would fix anything.
pub(super) fn offer([safe, guesses]: [usize; 2]) -> String {
    match (safe, guesses) {
        (0, 0) => String::new(),
        (_, 0) => format!("--fix would make {}\n", fixes_in_words(safe)),
        (0, _) => format!("--unsafe-fixes would make {}\n", fixes_in_words(guesses)),
        _ => format!("--fix would make {}, and --unsafe-fixes {guesses} more\n", fixes_in_words(safe)),
    }
}
