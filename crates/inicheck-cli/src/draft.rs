//! What the commands say about a master that they have drafted.

use inicheck::wording::counted;
use inicheck_learn::Draft;

/// What a new master has, as in "3 items in 1 section".
pub(crate) fn contents(draft: &Draft) -> String {
    let sections = (draft.sections() > 0).then(|| format!(" in {}", counted(draft.sections(), "section")));
    let old_names = (draft.old_names() > 0).then(|| format!(", with {}", counted(draft.old_names(), "old name")));
    counted(draft.items(), "item") + &sections.unwrap_or_default() + &old_names.unwrap_or_default()
}
