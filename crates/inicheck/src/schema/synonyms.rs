//! Which names of items stand for one setting of the program.

use inicheck_core::{Document, Identifier};
use smallvec::SmallVec;

use super::Schema;

impl Schema {
    /// The settings that an item of `document` sets, in the master's section with this position: its own, and those that it
    /// is a synonym of. A line can override any other line with which it shares one.
    pub fn settings_of(
        &self,
        document: &Document,
        section: Option<u32>,
        item: &Identifier,
    ) -> SmallVec<[Identifier; 2]> {
        let own = self.naming.item(document.syntax().without_modifiers(item.key()));
        let entry =
            self.find_item(section, &own).or_else(|| self.find_item(section, item)).map(|id| self.typed_entry(id));
        let others = entry.iter().flat_map(|typed| &typed.spec.synonym_of).map(|other| self.naming.item(&other.text));
        [own].into_iter().chain(others).collect()
    }
}
