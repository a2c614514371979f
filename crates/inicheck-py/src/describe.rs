//! Changes as the tuples that the Python classes are made from.

use inicheck::Change;

const ANY: &str = "any";

/// The section, item, property and value of each side. A removal has no new side.
pub type ChangeRow = ([String; 4], Option<[String; 4]>);

pub fn change(change: &Change) -> ChangeRow {
    let side = |section, item, default: Option<&str>| {
        [Some(section), item, default.map(|_| "default"), default]
            .map(|part: Option<&str>| part.unwrap_or(ANY).to_owned())
    };
    (
        side(change.section(), change.item(), change.old_default()),
        change.new_section().map(|section| side(section, change.new_item(), change.new_default())),
    )
}
