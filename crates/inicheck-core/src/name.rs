//! A name has a spelling, for people and files, and a key, for matching.

use std::borrow::{Borrow, Cow};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use compact_str::CompactString;

use crate::text::{is_keyword, is_space};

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
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Naming {
    pub(crate) sections: Folding,
    pub(crate) items: Folding,
}

/// What two spellings of one name may differ in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Folding {
    pub case: Case,
    pub spaces: Spaces,
    /// `-` and `_` are the same.
    pub dashes: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Case {
    Ignored,
    Counts,
    CountsAfterDot,
    /// It counts only in a name such as `env[PATH]`.
    CountsWithBracket,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spaces {
    /// Each run is one space, and the ends have none.
    Collapsed,
    Trimmed,
    Count,
    Ignored,
}

impl Folding {
    pub const LOOSE: Folding = Folding { case: Case::Ignored, spaces: Spaces::Collapsed, dashes: false };
    pub const EXACT: Folding = Folding { case: Case::Counts, spaces: Spaces::Count, dashes: false };
    pub const CASELESS: Folding = Folding { case: Case::Ignored, ..Folding::EXACT };

    #[inline]
    fn identify(self, spelling: &str) -> Identifier {
        if is_keyword(spelling) && !self.dashes {
            Identifier { key: spelling.into(), forms: None }
        } else {
            self.fold(spelling)
        }
    }

    fn fold(self, spelling: &str) -> Identifier {
        let spaced: Cow<'_, str> = match self.spaces {
            Spaces::Count => spelling.into(),
            Spaces::Trimmed => spelling.trim().into(),
            _ if spelling.bytes().all(|byte| byte.is_ascii_graphic()) => spelling.into(),
            _ => spelling.split(is_space).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ").into(),
        };
        let name = match (self.case, spaced.split_once('.')) {
            (Case::Counts, _) => CompactString::new(&spaced),
            (Case::CountsWithBracket, _) if spaced.contains('[') => CompactString::new(&spaced),
            (Case::CountsAfterDot, Some((first, rest))) => [&first.to_lowercase(), ".", rest].concat().into(),
            _ => CompactString::from_str_to_lowercase(&spaced),
        };
        let mut key = if self.dashes && name.contains('-') { name.replace('-', "_").into() } else { name.clone() };
        if self.spaces == Spaces::Ignored {
            key.retain(|c| c != ' ');
        }
        let forms = (key != spelling).then(|| Arc::new(Forms { spelling: spelling.into(), name }));
        Identifier { key, forms }
    }
}

impl Default for Naming {
    fn default() -> Self {
        Naming::alike(Folding::LOOSE)
    }
}

impl Naming {
    pub(crate) const fn alike(folding: Folding) -> Self {
        Naming { sections: folding, items: folding }
    }

    pub(crate) fn with_case(self, case: Case) -> Self {
        Naming { sections: Folding { case, ..self.sections }, items: Folding { case, ..self.items } }
    }

    /// Sets whether `-` and `_` are the same.
    #[must_use]
    pub fn folding_dashes(self, dashes: bool) -> Self {
        Naming { sections: Folding { dashes, ..self.sections }, items: Folding { dashes, ..self.items } }
    }

    /// Whether `-` and `_` are the same in the names of items.
    pub fn folds_dashes(self) -> bool {
        self.items.dashes
    }

    /// The name of a section.
    #[inline]
    pub fn section(self, spelling: &str) -> Identifier {
        self.sections.identify(spelling)
    }

    /// The name of an item in which case counts, whatever it does in the others.
    #[doc(hidden)]
    pub fn cased_item(self, spelling: &str) -> Identifier {
        Folding { case: Case::Counts, ..self.items }.identify(spelling)
    }

    /// The name of an item.
    #[inline]
    pub fn item(self, spelling: &str) -> Identifier {
        self.items.identify(spelling)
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
    /// The name as it was written. Messages and files use this form.
    #[inline]
    pub fn spelling(&self) -> &str {
        self.forms.as_ref().map_or(&self.key, |forms| &forms.spelling)
    }

    /// The name as results have it. It is in lower case, unless names are case-sensitive.
    #[inline]
    pub fn name(&self) -> &str {
        self.forms.as_ref().map_or(&self.key, |forms| &forms.name)
    }

    /// The form that all spellings of the name have in common.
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
        let (loose, strict) = (Naming::default(), Naming::alike(Folding { spaces: Spaces::Trimmed, ..Folding::LOOSE }));
        assert_eq!(loose.section("A  b"), loose.section("a b"));
        assert_eq!(strict.section(" A  b ").name(), "a  b");
    }
}
