//! A name has a spelling, for people and files, and a key, for matching.

use std::borrow::{Borrow, Cow};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use compact_str::CompactString;

use crate::text::{is_keyword, keyword};

/// How the names of a file are compared. It makes every [`Identifier`].
///
/// # Example
///
/// ```
/// # use inicheck_core::Naming;
/// let naming = Naming::default().folding_dashes(true);
/// let name = naming.item("Max-Size");
/// assert_eq!((name.spelling(), name.name()), ("Max-Size", "max-size"));
/// assert_eq!(name, naming.item("max_size"));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Naming {
    /// Otherwise each run of white space counts as one space.
    keeps_inner_space: bool,
    folds_dashes: bool,
}

impl Naming {
    pub(crate) fn keeping_inner_space(self) -> Self {
        Naming { keeps_inner_space: true, ..self }
    }

    /// Sets whether `-` and `_` are the same.
    #[must_use]
    pub fn folding_dashes(self, folds_dashes: bool) -> Self {
        Naming { folds_dashes, ..self }
    }

    /// Whether `-` and `_` are the same.
    pub fn folds_dashes(self) -> bool {
        self.folds_dashes
    }

    /// The name of a section.
    #[inline]
    pub fn section(self, spelling: &str) -> Identifier {
        self.identify(spelling)
    }

    /// The name of an item.
    #[inline]
    pub fn item(self, spelling: &str) -> Identifier {
        self.identify(spelling)
    }

    #[inline]
    fn identify(self, spelling: &str) -> Identifier {
        if is_keyword(spelling) && !self.folds_dashes {
            Identifier { key: spelling.into(), forms: None }
        } else {
            self.fold(spelling)
        }
    }

    fn fold(self, spelling: &str) -> Identifier {
        let name = match keyword(spelling) {
            Cow::Owned(_) if self.keeps_inner_space => spelling.trim().to_lowercase().into(),
            name => name,
        };
        let key = if self.folds_dashes && name.contains('-') {
            name.replace('-', "_").into()
        } else {
            CompactString::new(&name)
        };
        let forms = (key != spelling).then(|| Arc::new(Forms { spelling: spelling.into(), name: name.into() }));
        Identifier { key, forms }
    }
}

/// The name of a section or an item, from a [`Naming`]. Two are equal if their keys are, and `Display` prints the
/// spelling.
#[derive(Clone, Default)]
pub struct Identifier {
    key: CompactString,
    /// `None` if they are the key, as they are for most names.
    forms: Option<Arc<Forms>>,
}

struct Forms {
    spelling: CompactString,
    name: CompactString,
}

impl Identifier {
    /// As it was written. Messages and files have this.
    #[inline]
    pub fn spelling(&self) -> &str {
        self.forms.as_ref().map_or(&self.key, |forms| &forms.spelling)
    }

    /// As results have it: in lower case, where case does not count.
    #[inline]
    pub fn name(&self) -> &str {
        self.forms.as_ref().map_or(&self.key, |forms| &forms.name)
    }

    /// What all spellings of the name have in common.
    #[inline]
    pub fn key(&self) -> &str {
        &self.key
    }
}

impl PartialEq for Identifier {
    #[inline]
    fn eq(&self, other: &Identifier) -> bool {
        self.key == other.key
    }
}

impl Eq for Identifier {}

impl Hash for Identifier {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

/// A map of names can be asked for a key.
impl Borrow<str> for Identifier {
    #[inline]
    fn borrow(&self) -> &str {
        self.key()
    }
}

impl fmt::Display for Identifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.spelling())
    }
}

impl fmt::Debug for Identifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.spelling(), f)
    }
}

/// A map that keeps the order of insertion, with a fast hash that is seeded anew in each process.
pub type Map<K, V> = indexmap::IndexMap<K, V, foldhash::fast::RandomState>;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inner_space_counts_only_where_it_is_kept() {
        let (loose, strict) = (Naming::default(), Naming::default().keeping_inner_space());
        assert_eq!(loose.section("A  b"), loose.section("a b"));
        assert_eq!(strict.section(" A  b ").name(), "a  b");
    }
}
