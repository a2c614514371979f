//! Bounds what a master and a config come to together. Each is small, and their product need not be.

use std::cell::Cell;

use inicheck_core::limits::{DEFAULTS, SECTIONS, STEPS};
use inicheck_core::{Error, ErrorKind};

use super::inputs::Inputs;
use super::state::State;

/// What has been spent on one config.
#[derive(Default)]
pub(super) struct Budget {
    steps: Cell<usize>,
    defaults: Cell<usize>,
}

impl Budget {
    #[inline]
    pub fn is_spent(&self) -> bool {
        self.steps.get() > STEPS || self.defaults.get() > DEFAULTS
    }

    #[inline]
    pub fn count_steps(&self, steps: usize) {
        self.steps.set(self.steps.get().saturating_add(steps));
    }

    /// Counts steps that are about to be taken, and tells whether they may be.
    #[inline]
    pub fn allows_steps(&self, steps: usize) -> bool {
        self.count_steps(steps);
        !self.is_spent()
    }

    #[inline]
    pub fn count_values(&self, added: usize) {
        self.defaults.set(self.defaults.get() + added);
    }

    /// Counts the rules and required items of each section, before any is checked.
    pub fn check(self, inputs: Inputs<'_>, state: &State) -> Result<(), Error> {
        let scopes = state.present().flat_map(|(_, _, section)| inputs.master.scopes(section.known));
        if self.allows_steps(scopes.map(|(_, scope)| scope.relations.len() + scope.demands.len()).sum()) {
            return Ok(());
        }
        let cause = match self.defaults.get() > DEFAULTS {
            true => format!("its master would add more than the limit of {DEFAULTS} values to it"),
            false => format!(
                "its master's recipes, rules and required items, in all of its sections, are past the limit of {STEPS} steps"
            ),
        };
        Err(refusal(inputs, &cause))
    }
}

pub(super) fn check_sections(inputs: Inputs<'_>) -> Result<(), Error> {
    match inputs.document.tree().blocks.len() {
        0..=SECTIONS => Ok(()),
        _ => Err(refusal(inputs, &format!("it has more than the limit of {SECTIONS} sections"))),
    }
}

fn refusal(inputs: Inputs<'_>, cause: &str) -> Error {
    Error::new(ErrorKind::Limit, format!("cannot check {}: {cause}", inputs.document.name()))
}
