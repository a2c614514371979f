//! Finds the defaults that nothing ever gives to a config.

use foldhash::HashSet;
use inicheck_core::master::Site;
use inicheck_core::master::recipe::Action;
use inicheck_core::wording::shown;
use inicheck_core::{Code, Diagnostic, Identifier};

use crate::schema::Schema;
use crate::schema::section::Section;
use crate::schema::typed_entry::TypedEntry;

/// A note for each section that has such defaults, with the site of the first.
pub(super) fn unapplied_defaults(master: &Schema) -> Vec<(Site, Diagnostic)> {
    if master.settings.all_defaults == Some(true) {
        return Vec::new();
    }
    // The position of a section and the name of an item, where `None` is any.
    let mut applied = HashSet::<(Option<u32>, Option<Identifier>)>::default();
    for edit in master.recipes.iter().flat_map(|recipe| &recipe.spec.edits) {
        let id = edit.section.as_ref().and_then(|name| master.find_section(name).or(master.labelled_section(name)));
        for (action, _) in &edit.actions {
            let item = match action {
                Action::ApplyDefaults => None,
                Action::ApplyDefault(item) | Action::Default(item) | Action::Set(item, None) => item.clone(),
                _ => continue,
            };
            // The items of `[@any]` can be filled into every section.
            applied.extend([(id, item.clone()), (master.any.or(id), item)]);
        }
    }
    let note = |(section, id): (&Section, u32)| {
        let is_applied = |typed: &TypedEntry| {
            let names = [None, Some(typed.name.clone())];
            names.iter().any(|name| [None, Some(id)].iter().any(|section| applied.contains(&(*section, name.clone()))))
        };
        let has_default =
            |typed: &&TypedEntry| typed.is_named() && typed.spec.default.iter().any(|word| !word.is("none"));
        let mut unapplied =
            section.items.iter().filter(has_default).filter(|typed| !master.completes(typed) && !is_applied(typed));
        let first = unapplied.next()?;
        let more = match unapplied.count() {
            0 => String::new(),
            1 => format!(", nor that of one more item in [{}]", section.spelling()),
            count => format!(", nor those of {count} more items in [{}]", section.spelling()),
        };
        let message = format!("nothing applies the default of {}{more}", shown(first.name.spelling()));
        let help = "write `defaults: all` in [@inicheck], or a recipe with `apply_defaults = true`";
        Some((first.site?, Diagnostic::note(Code::Master, message).advise(help)))
    };
    master.sections.iter().zip(0..).filter_map(note).collect()
}
