//! What a master says about one item.

use std::fmt;
use std::sync::Arc;

use compact_str::CompactString;

use crate::diagnostic::Severity;
use crate::master::spec::{EntrySpec, Limits, Matcher, Word};

/// What a master says about one item, with its named types looked through. Defaults, options and bounds are the
/// master's own texts.
#[derive(Clone)]
pub struct Entry {
    spec: Arc<EntrySpec>,
    resolved: Resolved,
}

/// What is known about an entry only once its type is looked up.
#[doc(hidden)]
#[derive(Clone, Default)]
pub struct Resolved {
    pub type_name: CompactString,
    pub is_list: bool,
    pub is_secret: bool,
    pub allows_none: bool,
    /// The entry's own limits over those of its named type.
    pub limits: Option<Arc<Limits>>,
}

fn texts(words: &[Word]) -> impl ExactSizeIterator<Item = &str> {
    words.iter().map(|word| word.text.as_str())
}

impl Entry {
    /// The item's name in lower case, or the label of an entry that matches names by pattern.
    pub fn name(&self) -> &str {
        &self.spec.name
    }

    /// The type in lower case and without `list`, such as `int` or `size | bool`.
    pub fn type_name(&self) -> &str {
        &self.resolved.type_name
    }

    /// Whether the value is a list.
    pub fn is_list(&self) -> bool {
        self.resolved.is_list
    }

    /// Whether the value is masked wherever it would be shown.
    pub fn is_secret(&self) -> bool {
        self.resolved.is_secret
    }

    /// Whether the value may be `None`.
    pub fn allows_none(&self) -> bool {
        self.resolved.allows_none
    }

    /// Whether the item must be given.
    pub fn is_required(&self) -> bool {
        self.spec.required == Some(Severity::Error)
    }

    /// Whether repeated lines add up to a list.
    pub fn repeats(&self) -> bool {
        self.spec.repeat
    }

    /// The description, which may be empty.
    pub fn description(&self) -> &str {
        &self.spec.description
    }

    /// The elements of the default; none if the master gives no default. Those of a password are not masked.
    pub fn default(&self) -> impl ExactSizeIterator<Item = &str> {
        texts(&self.spec.default)
    }

    /// The values that are allowed; none if any is.
    pub fn options(&self) -> impl ExactSizeIterator<Item = &str> {
        texts(self.limits().map_or(&[], |limits| &limits.options))
    }

    /// The values that are forbidden.
    pub fn not_options(&self) -> impl ExactSizeIterator<Item = &str> {
        texts(self.limits().map_or(&[], |limits| &limits.not_options))
    }

    /// The least value that is allowed.
    pub fn min(&self) -> Option<&str> {
        self.limits()?.min.as_ref().map(|word| word.text.as_str())
    }

    /// The greatest value that is allowed.
    pub fn max(&self) -> Option<&str> {
        self.limits()?.max.as_ref().map(|word| word.text.as_str())
    }

    /// The regular expression that the whole value must match.
    pub fn pattern(&self) -> Option<&str> {
        self.limits()?.pattern.as_ref().map(|word| word.text.as_str())
    }

    /// The regular expression that the whole value must not match.
    pub fn not_pattern(&self) -> Option<&str> {
        self.limits()?.not_pattern.as_ref().map(|word| word.text.as_str())
    }

    /// The regular expression for the names that the entry stands for.
    pub fn name_pattern(&self) -> Option<&str> {
        match &self.spec.matcher {
            Some(Matcher::Regex(word)) => Some(&word.text),
            _ => None,
        }
    }

    fn limits(&self) -> Option<&Limits> {
        self.resolved.limits.as_deref()
    }

    #[doc(hidden)]
    pub fn new(spec: Arc<EntrySpec>, resolved: Resolved) -> Self {
        Entry { spec, resolved }
    }

    #[doc(hidden)]
    #[inline]
    pub fn spec(&self) -> &EntrySpec {
        &self.spec
    }
}

impl fmt::Debug for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entry").field("name", &self.name()).field("type", &self.type_name()).finish_non_exhaustive()
    }
}
