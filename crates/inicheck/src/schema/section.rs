//! A section of a compiled master, and its entries.

use std::fmt;
use std::sync::{Arc, OnceLock};

use inicheck_core::internal::{Secrecy, Site};
use inicheck_core::master::spec::{ANY_SECTION, EntrySpec, Matcher, Presence, SectionSpec};
use inicheck_core::wording::{is_typo, looks_secret, shown};
use inicheck_core::{Dialect, Document, Entry, GLOBAL_SECTION, Identifier, Naming, Value};

use super::name_table::{NameTable, Spelled};
use super::narrowing::Lengths;
use super::relation::Relation;
use super::type_rule::{Traits, TypeRule};

/// What a master says about one section.
pub struct Section {
    pub(crate) name: Identifier,
    pub(crate) naming: Naming,
    pub(crate) spec: SectionSpec,
    /// Those of a group are shared by all sections that take it in.
    pub(crate) items: Vec<Arc<TypedEntry>>,
    pub(crate) names: NameTable,
    /// The positions of the entries that are required or counted.
    pub(crate) demands: Vec<u32>,
    pub(crate) relations: Vec<Relation>,
}

/// An entry, with the rule that judges its values.
#[derive(Clone)]
pub(crate) struct TypedEntry {
    pub name: Identifier,
    pub entry: Entry,
    pub site: Option<Site>,
    /// Its declaration, with what it inherits from its named type.
    pub spec: Arc<EntrySpec>,
    pub rule: Arc<TypeRule>,
    pub traits: Traits,
    /// The type says `list`, whereas `repeat` alone makes one element of each line.
    pub splits_commas: bool,
    /// As in its `entry`, which lies elsewhere in memory, and which a good value never needs.
    pub repeats: bool,
    /// The fewest and the most elements of a list.
    pub lengths: Lengths,
    /// That of users' files, which says what a bool is.
    pub dialect: Dialect,
    /// Whether the word `None` is no value there.
    pub has_none: bool,
    /// Its default once it is cast, if that is the same for every config and there is nothing to say about it.
    pub plain_default: OnceLock<Option<Value>>,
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

    /// The same as the master spells it.
    pub fn spelling(&self) -> &str {
        self.name.spelling()
    }

    pub(crate) fn typed_entries(&self) -> impl Iterator<Item = &TypedEntry> {
        self.items.iter().map(Arc::as_ref)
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

    /// The regular expression for the names that it stands for.
    pub fn name_pattern(&self) -> Option<&str> {
        self.spec.matcher.as_ref()?.pattern()
    }

    /// Its own entries, in their order.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = &Entry> {
        self.items.iter().map(|known| &known.entry)
    }

    /// Its own entry of this name or label.
    pub fn entry(&self, name: &str) -> Option<&Entry> {
        self.typed_entry(&self.naming.item(name)).map(|known| &known.entry)
    }

    pub(crate) fn typed_entry(&self, name: &Identifier) -> Option<&TypedEntry> {
        let exact = self.names.exact(name, Spelled::Elsewhere).map(|index| &self.items[index as usize]);
        exact.or_else(|| self.items.iter().find(|known| known.name == *name)).map(Arc::as_ref)
    }

    /// Where its items stand in a config, in words. A label is no header that a user could write.
    pub(crate) fn place_in_words(&self, document: &Document) -> String {
        let header = |name: &str| format!("`{}`", document.syntax().header(name));
        let start = self.name_pattern().and_then(|pattern| pattern.strip_suffix(".*").or(pattern.strip_suffix(".+")));
        let start = start
            .map(|start| start.replace("\\.", "\0"))
            .filter(|start| start.chars().all(|c| c.is_alphanumeric() || " :-_\0".contains(c)));
        match (start.as_deref(), self.name_pattern()) {
            _ if self.name() == GLOBAL_SECTION => "above the first header".to_owned(),
            _ if self.is_named() => format!("in {}", header(self.spelling())),
            (Some(""), _) | (_, None) => "below the header of another section".to_owned(),
            (Some(start), _) => format!("in a section such as {}", header(&(start.replace('\0', ".") + "NAME"))),
            (None, Some(pattern)) => format!("in a section whose name matches {}", shown(pattern)),
        }
    }

    /// Whether its name is one that a config uses, and not a label.
    pub(crate) fn is_named(&self) -> bool {
        is_named(self.spec.matcher.as_ref()) && self.name() != ANY_SECTION
    }
}

impl TypedEntry {
    /// The secrecy of its item `name`.
    pub fn secrecy(&self, name: &Identifier) -> Secrecy {
        match self.entry.is_secret() {
            true => Secrecy::Declared,
            false if looks_secret(name.name()) => Secrecy::Likely,
            false => Secrecy::Plain,
        }
    }

    /// The same where the item is `text`. A bool or an option, or a slip of one, is no credential whatever it is called.
    pub fn secrecy_of(&self, name: &Identifier, text: &str) -> Secrecy {
        const MOST_OPTIONS: usize = 100;
        let is_choice = || {
            let flags =
                ["true", "false", "yes", "no", "on", "off", "1", "0"].into_iter().filter(|_| self.traits.is_flag);
            let text = text.to_lowercase();
            flags
                .chain(self.entry.options().take(MOST_OPTIONS))
                .map(str::to_lowercase)
                .any(|choice| choice == text || is_typo(&text, &choice))
        };
        match self.secrecy(name) {
            Secrecy::Likely if is_choice() => Secrecy::Plain,
            secrecy => secrecy,
        }
    }

    /// Whether its name is one that a config uses, and not a label.
    #[inline]
    pub fn is_named(&self) -> bool {
        is_named(self.spec.matcher.as_ref())
    }
}

#[inline]
fn is_named(matcher: Option<&Matcher>) -> bool {
    matches!(matcher, None | Some(Matcher::Cased(_)))
}

impl fmt::Debug for Section {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Section").field("name", &self.name()).field("entries", &Vec::from_iter(self.entries())).finish()
    }
}
