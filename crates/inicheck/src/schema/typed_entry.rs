//! An entry of a compiled master.

use std::sync::{Arc, OnceLock};

use inicheck_core::internal::Secrecy;
use inicheck_core::master::spec::EntrySpec;
use inicheck_core::master::{Format, Site};
use inicheck_core::wording::{is_typo, looks_secret};
use inicheck_core::{Dialect, Entry, Identifier, Value};

use super::narrowing::Lengths;
use super::type_rule::{Traits, TypeRule};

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
    /// These six repeat its `spec`, which lies elsewhere in memory, and which a good value then never needs.
    pub repeats: bool,
    pub has_own_name: bool,
    pub is_fallback: bool,
    pub is_deprecated: bool,
    pub is_described: bool,
    pub converts: bool,
    /// The fewest and the most elements of a list.
    pub lengths: Lengths,
    /// That of users' files, which says what a bool is.
    pub dialect: Dialect,
    /// Whether the word `None` is no value there.
    pub has_none: bool,
    /// Its default once it is cast, if that is the same for every config and there is nothing to say about it.
    pub plain_default: OnceLock<Option<Value>>,
}

impl TypedEntry {
    /// The same with this link, unless it has one of its own.
    pub fn with_fallback_url(mut self, url: Option<&String>) -> Self {
        if self.spec.url.is_none() && url.is_some() {
            Arc::make_mut(&mut self.spec).url = url.cloned();
        }
        self
    }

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

    /// Whether a list with no elements differs from None, which it does not in format 1.
    pub fn has_empty_list(&self) -> bool {
        self.entry.is_list() && self.spec.format == Format::Two
    }

    /// Whether its name is one that a config uses, and not a label.
    #[inline]
    pub fn is_named(&self) -> bool {
        self.has_own_name
    }
}
