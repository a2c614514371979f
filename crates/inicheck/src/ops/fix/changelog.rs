//! The changes of a changelog, as fixes.

use std::collections::BTreeMap;

use inicheck_core::internal::Editor;
use inicheck_core::wording::shown;
use inicheck_core::{Code, Diagnostic, Edit, Fix, Span};

use super::context::FixContext;
use crate::ops::migrate::editor_for;
use crate::resolve::plan::{ItemChange, Plan};
use crate::schema::trace::Address;

pub(super) fn change(context: &FixContext<'_>, finding: &Diagnostic, span: Span) -> Option<Fix> {
    let plan = context.plan.get_or_init(|| Plan::new(context.config.inputs()));
    let (block, item) = (context.document.section_around(span.start())?, context.document.item_around(span.start()));
    let index = item.map(|item| item.position() as u32);
    if finding.code() == Code::OldDefault {
        let mut editor = Editor::new(context.document);
        editor.set_value(item?, plan.values.get(&index?).filter(|_| context.may_move())?.clone());
        return Some(Fix::guess("use the new default", editor.edit()));
    }
    let stays = |to: &Address| context.master.naming.section(block.name()) == to.section;
    // Another line may use the item by its old name, or by its new one.
    let is_used = |name: &str| context.is_used_below(name, span.start());
    let rated = |fix: Fix, is_used: bool| if is_used { fix.as_guess() } else { fix };
    match (plan.block(block.position()), item.zip(index.and_then(|index| plan.item(index)))) {
        // Only the master calls it deprecated.
        (None, None) => None,
        (None, Some((item, ItemChange::Dropped { .. }))) => {
            Some(rated(Fix::safe("remove it", Edit::new().replace(item.span(), "")), is_used(item.name())))
        }
        (None, Some((item, ItemChange::Moved(to)))) if stays(to) => {
            let name = to.item.as_ref()?.spelling();
            let fix = Fix::safe(format!("rename it to {}", shown(name)), Edit::new().replace(item.name_span(), name));
            let has_synonym = || context.claim_settings(&context.master.naming.item(name), span).next().is_some();
            let adds_up = context.entry_at(span.start(), name).is_some_and(|typed| typed.repeats);
            Some(rated(fix, is_used(item.name()) || is_used(name) || !adds_up && has_synonym()))
        }
        _ => context.migration.get_or_init(|| migration(context)).clone().filter(|_| context.may_move()),
    }
}

/// Where sections change or items move between them, one change depends on another.
fn migration(context: &FixContext<'_>) -> Option<Fix> {
    let plan = Plan { values: BTreeMap::new(), ..Plan::new(context.config.inputs()) };
    let edit = editor_for(&plan, context.config).ok()?.edit();
    let fix = Fix::safe("apply the changelog", edit);
    context.config.migrate().ok().map(|_| if context.order().has_references() { fix.as_guess() } else { fix })
}
