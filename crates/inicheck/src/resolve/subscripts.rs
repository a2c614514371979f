//! The unknown names of a section that has `subscripts`, and the names under which its rules find their items.

use std::borrow::Cow;

use inicheck_core::internal::Effort;
use inicheck_core::wording::{nearest, shown};
use inicheck_core::{Identifier, Severity};

use super::state::SectionState;
use crate::schema::{Schema, is_misspelling};

/// What is said about an unknown name that has to do with subscripts.
pub(super) enum Subscript {
    /// It is in brackets, where anything that the program loads may add names.
    Foreign,
    /// With the highest severity that it has, and the help.
    Mistaken(Severity, String),
}

pub(super) fn judge(master: &Schema, section: Option<u32>, name: &Identifier, effort: Effort) -> Option<Subscript> {
    let (home, usual) = (master.subscripted?, master.outer_names(section).next()?);
    let advice = |outer: &str, inner: &str| shown(&[outer, "[", inner, "]"].concat());
    if let Some((outer, inner)) = master.split_subscript(section, name.spelling()) {
        let inner = master.naming.item(inner);
        if master.find_item(section, &inner).is_some_and(|id| master.typed_entry(id).is_named()) {
            return Some(Subscript::Mistaken(Severity::Warning, format!("write {} alone", shown(inner.spelling()))));
        }
        let meant = master.nearest_item(Some(home), &inner, effort).map(|id| &master.typed_entry(id).name);
        return Some(meant.filter(|meant| is_misspelling(&inner, meant)).map_or(Subscript::Foreign, |meant| {
            let cause = if *meant == inner { " Case counts" } else { "" };
            Subscript::Mistaken(Severity::Warning, format!("did you mean {}?{cause}", advice(outer, meant.spelling())))
        }));
    }
    let help = match name.spelling().trim_end_matches(']').split_once(['[', ' ']) {
        Some((outer, inner)) => {
            let outer = outer.trim().to_lowercase();
            let meant = master.outer_names(section).find(|known| *known == outer);
            let meant = meant.or_else(|| nearest(&outer, master.outer_names(section)))?;
            format!("did you mean {}?", advice(meant, inner.trim_start_matches([' ', '['])))
        }
        None if master.home_of(name)?.id == home => format!("write {}", advice(usual, name.spelling())),
        None => return None,
    };
    Some(Subscript::Mistaken(Severity::Error, help))
}

/// The name under which a section has an item that a rule names.
#[inline]
pub(super) fn name_in<'n>(master: &Schema, section: &SectionState, item: &'n Identifier) -> Cow<'n, Identifier> {
    let mut names = master.with_subscripts(section.section_id, item.spelling());
    names.find(|name| section.slots.contains_key(name)).map_or(Cow::Borrowed(item), Cow::Owned)
}

/// Whether a section has the item with this key, in brackets or not.
#[inline]
pub(super) fn has_key(master: &Schema, section: &SectionState, key: &str) -> bool {
    section.slots.contains_key(key)
        || master.with_subscripts(section.section_id, key).any(|name| section.slots.contains_key(&name))
}
