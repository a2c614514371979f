//! A section of a compiled master, and its entries.

use std::fmt;

use inicheck_core::master::spec::{ANY_SECTION, Matcher, Presence, SectionSpec};
use inicheck_core::wording::shown;
use inicheck_core::{Document, Entry, GLOBAL_SECTION, Identifier, Naming};

use super::entries::Entries;
use super::name_table::{NameTable, Spelled};
use super::relations::Relations;
use super::typed_entry::TypedEntry;
use super::versions::{Lifetime, Period};

/// What a master says about one section.
pub struct Section {
    /// Its position in the master.
    pub(crate) id: u32,
    pub(crate) name: Identifier,
    pub(crate) naming: Naming,
    pub(crate) spec: SectionSpec,
    pub(crate) items: Entries,
    pub(crate) names: NameTable,
    /// The positions of the entries that are required or counted.
    pub(crate) demands: Vec<u32>,
    pub(crate) relations: Relations,
    pub(crate) lifetime: Option<Lifetime>,
    /// The only versions that read it.
    pub(crate) readers: Option<Vec<Period>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct ItemId {
    pub section: u32,
    pub index: u32,
}

impl Section {
    /// The name in lower case, or the label of a section that matches names by pattern.
    pub fn name(&self) -> &str {
        self.name.name()
    }

    /// The name as the master spells it.
    pub fn spelling(&self) -> &str {
        self.name.spelling()
    }

    /// The title that a generated config shows above it.
    pub fn title(&self) -> Option<&str> {
        self.spec.title.as_deref()
    }

    /// The description, which may be empty.
    pub fn description(&self) -> &str {
        self.spec.description.as_deref().unwrap_or_default()
    }

    /// A link to its documentation.
    pub fn url(&self) -> Option<&str> {
        self.spec
            .url
            .as_deref()
            .map(|url| url.split_once("{item}").map_or(url, |(before, _)| before.split('#').next().unwrap_or(before)))
    }

    /// Whether a config must have it.
    pub fn is_required(&self) -> bool {
        self.spec.required == Some(Presence::Required)
    }

    /// Whether each of its headers starts a section of its own.
    pub fn repeats(&self) -> bool {
        self.spec.repeat == Some(true)
    }

    /// The regular expression for the names that it matches.
    pub fn name_pattern(&self) -> Option<&str> {
        self.spec.matcher.as_ref()?.pattern()
    }

    /// Its own entries, in their order.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = &Entry> {
        self.items.iter().map(|typed| &typed.entry)
    }

    /// Its own entry of this name or label.
    pub fn entry(&self, name: &str) -> Option<&Entry> {
        self.typed_entry(&self.naming.item(name)).map(|typed| &typed.entry)
    }

    pub(crate) fn typed_entry(&self, name: &Identifier) -> Option<&TypedEntry> {
        let labelled = || self.names.patterned().find(|&position| self.items.get(position).name == *name);
        self.names.exact(name, Spelled::Elsewhere).or_else(labelled).map(|position| self.items.get(position))
    }

    /// The `db.` of the pattern `db\..+`, if any text may follow that.
    pub(crate) fn name_start(&self) -> Option<String> {
        let pattern = self.name_pattern()?;
        let start = pattern.strip_suffix(".*").or(pattern.strip_suffix(".+"))?.replace("\\.", "\0");
        start.chars().all(|c| c.is_alphanumeric() || " :-_/\0".contains(c)).then(|| start.replace('\0', "."))
    }

    /// Its name, or else an example of one, as far as its pattern tells.
    pub(crate) fn example_name(&self) -> String {
        self.name_start().map_or_else(|| self.spelling().to_owned(), |start| start + "NAME")
    }

    /// Where its items stand in a config, in words. A label is no header that a user could write.
    pub(crate) fn place_in_words(&self, document: &Document) -> String {
        let header = |name: &str| format!("`{}`", document.syntax().header(name));
        let start = self.name_start();
        match (start.as_deref(), self.name_pattern()) {
            _ if self.name() == GLOBAL_SECTION => "above the first header".to_owned(),
            _ if self.is_named() => format!("in {}", header(self.spelling())),
            (Some(""), _) | (_, None) => "below the header of another section".to_owned(),
            (Some(start), _) => format!("in a section such as {}", header(&[start, "NAME"].concat())),
            (None, Some(pattern)) => format!("in a section whose name matches {}", shown(pattern)),
        }
    }

    /// Whether its name is one that a config uses, and not a label.
    pub(crate) fn is_named(&self) -> bool {
        self.spec.matcher.as_ref().is_none_or(Matcher::is_own_name) && self.name() != ANY_SECTION
    }
}

impl fmt::Debug for Section {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Section").field("name", &self.name()).field("entries", &Vec::from_iter(self.entries())).finish()
    }
}
