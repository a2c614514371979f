//! The names of environment variables.

use inicheck_core::GLOBAL_SECTION;

/// A prefix with the `_` that ends it.
pub(crate) fn whole_prefix(prefix: &str) -> String {
    [prefix, if prefix.ends_with('_') { "" } else { "_" }].concat()
}

/// The variable of an item, without its prefix.
pub(crate) fn variable_name(section: &str, item: &str) -> String {
    match section {
        GLOBAL_SECTION => as_variable(item).collect(),
        _ => as_variable(section).chain("__".chars()).chain(as_variable(item)).collect(),
    }
}

/// A name in capitals, with `_` for all that a shell does not allow.
pub(crate) fn as_variable(name: &str) -> impl Iterator<Item = char> {
    name.chars().map(|c| if c.is_alphanumeric() { c.to_ascii_uppercase() } else { '_' })
}

/// Whether `variable` is just what [`variable_name`] gives.
#[cfg(feature = "derive")]
pub(crate) fn is_variable_of(variable: &str, section: &str, item: &str) -> bool {
    let (section, joint) = if section == GLOBAL_SECTION { ("", "") } else { (section, "__") };
    variable.len() == section.len() + joint.len() + item.len()
        && variable.chars().eq(as_variable(section).chain(joint.chars()).chain(as_variable(item)))
}
