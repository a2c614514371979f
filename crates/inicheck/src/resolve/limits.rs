//! Bounds what a master and a config come to together. Each is small, and their product need not be.

use std::cell::Cell;

use inicheck_core::limits::{ITEMS, SECTIONS};
use inicheck_core::{Error, ErrorKind};

use super::inputs::{Inputs, Overrides};
use super::state::State;

/// A step is one default, recipe, rule or required item in one section.
const STEPS: usize = 1_000_000;
/// For each section, item and recipe, so that only a product of them is refused.
const MORE_STEPS: usize = 100;

/// What has been spent on one config.
pub(super) struct Budget {
    most_steps: usize,
    steps: Cell<usize>,
    items: Cell<usize>,
}

impl Budget {
    /// Refuses a config that is too large whatever its master.
    pub fn new(inputs: Inputs<'_>, overrides: &Overrides) -> Result<Self, Error> {
        let tree = inputs.document.tree();
        let (sections, items) = (tree.blocks.len(), tree.items.len());
        for (count, most, what) in [(sections, SECTIONS, "sections"), (items, ITEMS, "items")] {
            if count > most {
                return Err(refusal(inputs, &format!("it has more than the limit of {most} {what}")));
            }
        }
        let most_steps = STEPS + MORE_STEPS * (sections + items + overrides.values.len() + inputs.master.recipes.len());
        Ok(Budget { most_steps, steps: Cell::new(0), items: Cell::new(items) })
    }

    #[inline]
    pub fn is_spent(&self) -> bool {
        self.steps.get() > self.most_steps || self.items.get() > ITEMS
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
    pub fn count_items(&self, added: usize) {
        self.items.set(self.items.get() + added);
    }

    /// Counts the rules and required items of each section, before any is checked.
    pub fn check(self, inputs: Inputs<'_>, state: &State) -> Result<(), Error> {
        let scopes = state.present().flat_map(|(_, _, section)| inputs.master.scopes(section.section_id));
        if self.allows_steps(scopes.map(|(_, scope)| scope.relations.len() + scope.demands.len()).sum()) {
            return Ok(());
        }
        let cause = match self.items.get() > ITEMS {
            true => format!("with its defaults, it would have more than the limit of {ITEMS} items"),
            false => format!(
                "applying its master's defaults, recipes, rules and required items to each section is past the limit of {} steps",
                self.most_steps
            ),
        };
        Err(refusal(inputs, &cause))
    }
}

fn refusal(inputs: Inputs<'_>, cause: &str) -> Error {
    Error::new(ErrorKind::Limit, format!("cannot check {}: {cause}", inputs.document.name()))
}
