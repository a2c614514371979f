//! The changes of a changelog, as fixes.

use std::collections::BTreeMap;

use inicheck_core::internal::Editor;
use inicheck_core::wording::shown;
use inicheck_core::{Code, Diagnostic, Edit, Fix, Span};

use super::scene::Scene;
use crate::ops::migrate::editor_for;
use crate::resolve::plan::{ItemChange, Plan};
use crate::schema::trace::Address;

pub(super) fn change(scene: &Scene<'_>, finding: &Diagnostic, span: Span) -> Option<Fix> {
    let plan = scene.plan.get_or_init(|| Plan::new(scene.config.inputs()));
    let (block, item) = (scene.block_at(span.start())?, scene.item_at(span.start()));
    let index = item.map(|item| item.position() as u32);
    if finding.code() == Code::OldDefault {
        let mut editor = Editor::new(scene.document);
        editor.set_value(item?, plan.values.get(&index?).filter(|_| scene.may_move())?.clone());
        return Some(Fix::guess("take the new default", editor.edit()));
    }
    let stays = |to: &Address| scene.master.naming.section(block.name()) == to.section;
    match (plan.block(block.position()), item.zip(index.and_then(|index| plan.item(index)))) {
        // Only the master calls it deprecated.
        (None, None) => None,
        (None, Some((item, ItemChange::Dropped { .. }))) => {
            Some(Fix::safe("remove it", Edit::new().replace(item.span(), "")))
        }
        (None, Some((item, ItemChange::Moved(to)))) if stays(to) => {
            let name = to.item.as_ref()?.spelling();
            Some(Fix::safe(format!("rename it to {}", shown(name)), Edit::new().replace(item.name_span(), name)))
        }
        _ => scene.migration.get_or_init(|| migration(scene)).clone().filter(|_| scene.may_move()),
    }
}

/// Where sections change or items move between them, one change depends on another.
fn migration(scene: &Scene<'_>) -> Option<Fix> {
    let plan = Plan { values: BTreeMap::new(), ..Plan::new(scene.config.inputs()) };
    let edit = editor_for(&plan, scene.config).ok()?.edit();
    scene.config.migrate().ok().map(|_| Fix::safe("apply the changelog", edit))
}
