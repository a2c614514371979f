//! What many files have in common, in memory that follows the number of distinct keys.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use foldhash::HashMap;
use inicheck::text::{has_placeholder, is_space};
use inicheck::wording::looks_secret;
use inicheck::{Dialect, Document, ItemRef};

use crate::Learner;
use crate::counts::Counts;
use crate::fit::{self, Fit};
use crate::names::folded;
use crate::relation::Rows;

/// No hint is made of a longer value.
const LONGEST_KEPT_VALUE: usize = 60;

/// A section, which is empty if keys are pooled, and an item. Both are as results have them, with `_` for `-`.
pub(crate) type Key = (String, String);

/// The counts that learning needs. Files may be added in any order, or to several corpora that are then merged.
#[derive(Clone)]
pub struct Corpus {
    pub(crate) learner: Learner,
    pub(crate) files: usize,
    pub(crate) dialect: Dialect,
    pub(crate) keys: HashMap<Key, Counts>,
    pub(crate) sections: HashMap<String, Counts>,
    /// Only for hints.
    pub(crate) rows: Rows,
}

/// One key within one file.
struct InFile<'a> {
    spelling: String,
    block: usize,
    home: String,
    fit: Option<Fit>,
    value: Option<Cow<'a, str>>,
    is_repeated: bool,
    is_empty: bool,
}

impl Learner {
    /// A corpus of no files yet.
    pub fn corpus(self) -> Corpus {
        Corpus::new(self)
    }
}

impl Corpus {
    fn new(learner: Learner) -> Self {
        Corpus {
            learner,
            files: 0,
            dialect: Dialect::default(),
            keys: HashMap::default(),
            sections: HashMap::default(),
            rows: Rows::default(),
        }
    }

    /// The number of files that were added.
    pub fn files(&self) -> usize {
        self.files
    }

    /// Counts one file.
    pub fn add(&mut self, document: &Document) {
        (self.files, self.dialect) = (self.files + 1, document.dialect());
        let (mut keys, mut sections) = (HashMap::<Key, InFile<'_>>::default(), HashMap::default());
        let has_credential =
            document.sections().flat_map(|section| section.items()).any(|item| looks_secret(item.name()));
        let secrets = if has_credential { document.secret_spans() } else { Vec::new() };
        for (block, section) in document.sections().enumerate() {
            let home = document.naming().section(section.name()).name().to_owned();
            let scope = if self.learner.by_section { folded(&home) } else { String::new() };
            for item in section.items().filter(is_a_setting).filter(|item| !name_is_secret(item, &secrets)) {
                let (spelling, value) = (document.naming().item(item.name()).name().to_owned(), item.value());
                let fit = value.as_deref().and_then(|text| fit::of_item(document, &item, text));
                let first = || InFile {
                    spelling: spelling.clone(),
                    block,
                    home: home.clone(),
                    fit: None,
                    value: value.clone(),
                    is_repeated: false,
                    is_empty: false,
                };
                let seen = keys.entry((scope.clone(), folded(&spelling))).or_insert_with(first);
                seen.is_repeated |= seen.block == block && seen.value != value;
                seen.is_empty |= document.rules().has_empty_values && value.as_deref() == Some("");
                seen.fit = seen.fit.into_iter().chain(fit).reduce(fit::both);
                (seen.block, seen.value) = (block, value);
            }
            sections.insert(folded(&home), home);
        }
        if self.learner.suggests {
            self.rows.add(document);
        }
        for (name, spelling) in sections {
            self.sections.entry(name).or_default().count(&spelling);
        }
        for (key, seen) in keys {
            let counts = self.keys.entry(key).or_default();
            counts.count(&seen.spelling);
            seen.fit.into_iter().for_each(|fit| *counts.fits.entry(fit).or_default() += 1);
            counts.bare += usize::from(seen.value.is_none());
            counts.empty += usize::from(seen.is_empty);
            counts.repeated += usize::from(seen.is_repeated && !document.rules().repeats.are_refused());
            counts.adds_up |= seen.is_repeated && document.rules().repeats.add_up();
            if self.learner.suggests {
                counts.homes.add(&seen.home, 1);
                let value = seen
                    .value
                    .filter(|_| seen.fit.is_some() && !looks_secret(&seen.spelling) && !looks_secret(&seen.home));
                // An empty text stands for a value that is not kept, such as a URL with a password in it.
                let is_kept = |value: &str| {
                    value.len() <= LONGEST_KEPT_VALUE && !value.contains(['@', '=']) && !looks_secret(value)
                };
                value.into_iter().for_each(|value| {
                    counts.values.add(&if is_kept(&value) { value.to_lowercase() } else { String::new() }, 1)
                });
            }
        }
    }

    /// Adds the files of another corpus, which must have the same settings.
    #[must_use]
    pub fn merge(mut self, other: Corpus) -> Corpus {
        if other.files > 0 {
            (self.files, self.dialect) = (self.files + other.files, other.dialect);
        }
        self.rows.merge(other.rows);
        other.keys.into_iter().for_each(|(key, counts)| self.keys.entry(key).or_default().merge(counts));
        other.sections.into_iter().for_each(|(name, counts)| self.sections.entry(name).or_default().merge(counts));
        self
    }
}

/// In a damaged line a password can be read as a name, which the master would then contain.
pub(crate) fn name_is_secret(item: &ItemRef<'_>, secrets: &[Range<usize>]) -> bool {
    let name = item.name_span();
    secrets
        .get(secrets.partition_point(|secret| secret.end <= name.start))
        .is_some_and(|secret| secret.start < name.end)
}

/// A bare line of several words is prose, or an item with no separator; what follows its name may be a password.
pub(crate) fn is_a_setting(item: &ItemRef<'_>) -> bool {
    (item.separator_span().is_some() || !item.name().contains(is_space)) && !has_placeholder(item.name())
}

/// Leaves the values out.
impl fmt::Debug for Corpus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Corpus").field("files", &self.files).field("keys", &self.keys.len()).finish_non_exhaustive()
    }
}
