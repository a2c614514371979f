//! An entry of a compiled master.

use std::sync::{Arc, OnceLock};

use foldhash::HashMap;
use inicheck_core::internal::Secrecy;
use inicheck_core::master::spec::EntrySpec;
use inicheck_core::master::{Format, Site, Word};
use inicheck_core::wording::{is_typo, looks_secret};
use inicheck_core::{Dialect, Entry, Identifier, Target, Value};

use super::narrowing::Lengths;
use super::type_rule::{Traits, TypeRule};
use super::versions::{Lifetime, Period};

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
    /// Its type as people say it, if the master has words for that.
    pub type_words: Option<Arc<str>>,
    /// With these, the entry itself is that of the newest version, and is deprecated only if all are.
    pub versions: Option<Arc<EntryVersions>>,
}

/// What differs between the versions of the program.
pub(crate) struct EntryVersions {
    pub lifetime: Option<Lifetime>,
    /// The later one wins.
    pub options: Vec<OptionVersions>,
    /// The positions in `options` and in its `words`, by the lower case of the word.
    pub by_option: OnceLock<HashMap<String, (usize, usize)>>,
    /// None if the entry is the same in all. Those of one program stand together, with the newest first.
    pub variants: Vec<(Period, TypedEntry)>,
}

/// An `option` clause.
pub(crate) struct OptionVersions {
    pub words: Vec<Word>,
    pub lifetime: Option<Lifetime>,
    /// It has only the properties of the clause.
    pub spec: EntrySpec,
}

impl EntryVersions {
    /// The variants of the versions that the master covers.
    pub fn covered(&self) -> impl Iterator<Item = &TypedEntry> {
        self.variants.iter().filter(|(period, _)| period.is_covered()).map(|(_, variant)| variant)
    }

    pub fn option(&self, text: &str) -> Option<(&Word, &OptionVersions)> {
        let positions = self.by_option.get_or_init(|| {
            let words = self.options.iter().enumerate().flat_map(|(clause, option)| {
                option.words.iter().enumerate().map(move |(at, word)| (word.text.as_str().to_lowercase(), (clause, at)))
            });
            words.collect()
        });
        positions
            .get(&text.to_lowercase())
            .map(|&(clause, at)| (&self.options[clause].words[at], &self.options[clause]))
    }
}

impl TypedEntry {
    pub fn lifetime(&self) -> Option<&Lifetime> {
        self.versions.as_ref()?.lifetime.as_ref()
    }

    /// What it is in each of the targets that have it; none if it is the same in all versions.
    pub fn variants_in(&self, targets: &[&Target]) -> Vec<&TypedEntry> {
        let variants = self.versions.iter().flat_map(|versions| &versions.variants);
        let has_target = |(period, _): &&(Period, TypedEntry)| targets.iter().any(|target| period.has(target));
        variants.filter(has_target).map(|(_, variant)| variant).collect()
    }

    /// What it is in the first target. If that lacks it, what it was last in that program.
    pub fn last_variant(&self, targets: &[&Target]) -> &TypedEntry {
        let variants = || self.versions.iter().flat_map(|versions| &versions.variants);
        let of_target = |target: &&Target| {
            let own = || variants().filter(|(period, _)| period.is_for(target));
            own().find(|(period, _)| period.has(target)).or_else(|| own().next())
        };
        targets.iter().find_map(of_target).map_or(self, |(_, variant)| variant)
    }

    /// What the program uses if the item is not given, unless that differs between the versions in question.
    pub fn program_default(&self, targets: &[&Target]) -> Option<&[Word]> {
        let mut variants = self.variants_in(targets);
        if variants.is_empty() {
            variants.extend(self.versions.iter().flat_map(|versions| versions.covered()).chain([self]));
        }
        let mut defaults = variants.into_iter().map(|variant| variant.spec.about.as_ref()?.default.as_deref());
        let first = defaults.next()??;
        let is_same = |other: &[Word]| other.iter().map(|word| &word.text).eq(first.iter().map(|word| &word.text));
        let is_there = self.lifetime().is_none_or(|lifetime| lifetime.lack(targets).is_none());
        (is_there && defaults.all(|other| other.is_some_and(is_same))).then_some(first)
    }

    pub fn without_deprecation(mut self) -> Self {
        if self.is_deprecated {
            Arc::make_mut(&mut self.spec).deprecation = None;
            (self.is_deprecated, self.entry) = (false, self.entry.without_deprecation());
        }
        self
    }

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

    /// The same where the item is `text`. A bool or an option, or a typo for one, is no credential whatever it is called.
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
