//! The words of a name.

/// What may stand between the words of a name.
pub(crate) const JOINTS: [char; 4] = ['_', '-', '.', ' '];

pub(crate) fn last_word(name: &str) -> &str {
    name.rsplit(JOINTS).next().unwrap_or(name)
}

pub(crate) fn folded(name: &str) -> String {
    name.replace('-', "_")
}
