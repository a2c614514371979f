//! From a document to values: gather the items, run the recipes, cast, and hold the names against the master.

mod cast;
mod gather;
mod inherit;
pub(crate) mod interpolate;
mod recipes;
mod separator;
mod state;
mod structure;
mod values;
mod written;

use std::path::Path;

pub use cast::same_value;
pub(crate) use cast::{Remark, cast, wording};
use compact_str::CompactString;
pub(crate) use inherit::DEFAULT_SECTION;
use inicheck_core::internal::Map;
pub(crate) use state::{SectionState, Slot, Source, State, position_in};
pub(crate) use values::check;
pub(crate) use written::{Written, literal};

use crate::changelog::Plan;
use crate::master::{Compiled, Known};
use crate::{Context, Document, Error, Value};

/// What stays the same while one config is resolved.
#[derive(Clone, Copy)]
pub(crate) struct Inputs<'a> {
    pub master: &'a Compiled,
    pub document: &'a Document,
    pub folder: &'a Path,
}

/// What a program asks for besides the file.
#[derive(Clone, Default)]
pub(crate) struct Overrides {
    /// Values by section and item, as if they were the last lines of the file.
    pub values: Map<CompactString, Map<CompactString, Value>>,
    /// The sections that get their defaults as under `defaults: all`.
    pub fills: Vec<CompactString>,
    /// Neither recipes nor `defaults: all` apply.
    pub skips_recipes: bool,
    pub skips_changelog: bool,
    /// In the python dialect, sections neither inherit nor interpolate.
    pub skips_interpolation: bool,
}

pub(crate) fn resolve(inputs: Inputs<'_>, overrides: &Overrides) -> Result<State, Error> {
    let plan = if overrides.skips_changelog { Plan::default() } else { Plan::new(inputs) };
    let mut state = gather::gather(inputs, &plan, overrides)?;
    state.findings.extend(plan.findings(inputs));
    if !overrides.skips_recipes {
        recipes::run(inputs, &mut state, &overrides.fills);
    }
    values::cast_all(inputs, &mut state);
    structure::check_names(inputs, &mut state);
    Ok(state)
}

impl<'a> Inputs<'a> {
    #[inline]
    pub fn context(&self, section: &'a str, item: &'a str, known: &'a Known) -> Context<'a> {
        Context::new(section, item, &known.entry, self.master.surroundings(self.folder))
    }

    /// Whether the value of an item must stay out of messages.
    pub fn hides(&self, item: &str, known: Option<&Known>) -> bool {
        match known {
            Some(known) => known.entry.is_secret(),
            None => inicheck_core::internal::looks_secret(item) || self.master.is_like_a_secret(item),
        }
    }
}
