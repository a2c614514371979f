//! From a document to values: gather the items, run the recipes, cast, and hold names and rules against the master.

pub(crate) mod config;
#[cfg(feature = "serde")]
pub(crate) mod de;
mod duplicates;
pub(crate) mod findings;
pub(crate) mod from_value;
pub(crate) mod gather;
pub(crate) mod inherit;
pub(crate) mod inputs;
pub(crate) mod item;
pub(crate) mod layers;
mod limits;
pub(crate) mod master_config;
pub(crate) mod occurrence;
pub(crate) mod plan;

use inicheck_core::{Code, Diagnostic, Error, Span};

use self::inputs::{Inputs, Overrides};
use self::limits::Budget;
use self::plan::Plan;
use self::state::State;

pub(crate) mod elements;
pub(crate) mod recipes;
pub(crate) mod relations;
mod required;
pub(crate) mod secrets;
pub(crate) mod separator;
pub(crate) mod size;
pub(crate) mod stack;
pub(crate) mod state;
pub(crate) mod structure;
mod subscripts;
pub(crate) mod template;
pub(crate) mod values;
pub(crate) mod versions;

pub(crate) fn resolve(inputs: Inputs<'_>, overrides: &Overrides) -> Result<State, Error> {
    inputs.master.check_is_compiled()?;
    let budget = Budget::new(inputs, overrides)?;
    let plan = if overrides.skips_changelog { Plan::default() } else { Plan::new(inputs) };
    let mut state = gather::gather(inputs, &plan, overrides)?;
    plan.report(inputs, &mut state.findings);

    if !overrides.skips_recipes {
        recipes::run(inputs, &mut state, &overrides.fills, &budget);
    }
    budget.check(inputs, &state)?;
    template::spread_lines(inputs, &mut state);
    values::cast_all(inputs, &mut state);
    values::cast_shadowed(inputs, &mut state);
    structure::check_names(inputs, &mut state);
    versions::check_versions(inputs, &mut state);
    let mut findings = std::mem::take(&mut state.findings);
    findings.extend(relations::violations(inputs, &state).map(|violation| violation.finding()));
    inherit::drop_repeated_findings(inputs, &mut findings);
    template::settle_findings(inputs.document, &state, &mut findings);
    state.findings = findings;
    state.secrets.extend(inputs.unread_secrets());
    state.secrets.sort_unstable();
    state.secrets.dedup_by(|later, earlier| later.end() <= earlier.end());
    let tree = inputs.document.tree();
    let is_empty = tree.blocks.is_empty() && inputs.document.template().is_none() && overrides.values.is_empty();
    if is_empty && tree.problems.is_empty() && state.findings.is_empty() {
        state
            .findings
            .push(Diagnostic::note(Code::EmptyFile, "the file has no section and no item").at(Span::default()));
    }
    Ok(state)
}
