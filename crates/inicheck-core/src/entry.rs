//! What a master says about one item.

use std::fmt;
use std::sync::Arc;

use compact_str::CompactString;

use crate::name::Identifier;
use crate::word::{Limits, Word};

/// What a master says about one item, including what it inherits from named types. Defaults, options and bounds are the
/// master's own texts.
#[derive(Clone)]
pub struct Entry(Arc<EntryFacts>, Identifier);

/// What an [`Entry`] is made of.
#[derive(Clone, Default)]
pub struct EntryFacts {
    /// The regular expression for the names that it stands for.
    pub name_pattern: Option<CompactString>,
    /// Without `list`.
    pub type_name: CompactString,
    /// It may be empty.
    pub description: String,
    /// The elements of the default.
    pub default: Vec<Word>,
    /// The entry's own limits over those of its named type.
    pub limits: Option<Arc<Limits>>,
    /// The value is a list.
    pub is_list: bool,
    /// The value is a password.
    pub is_secret: bool,
    /// The item must be given.
    pub is_required: bool,
    /// Both the entry and its type allow None.
    pub allows_none: bool,
    /// Repeated lines add up.
    pub repeats: bool,
    /// Why it is going away.
    pub deprecation: Option<String>,
}

#[doc(hidden)]
impl Entry {
    /// `name` is the item's, or a label.
    pub fn new(name: Identifier, facts: EntryFacts) -> Self {
        Entry(Arc::new(facts), name)
    }

    /// The same for another item.
    pub fn renamed(&self, name: Identifier) -> Self {
        Entry(self.0.clone(), name)
    }

    /// The same, as it is where it is not going away.
    pub fn without_deprecation(&self) -> Self {
        Entry(Arc::new(EntryFacts { deprecation: None, ..EntryFacts::clone(&self.0) }), self.1.clone())
    }

    /// Its options, with their places.
    pub fn option_words(&self) -> &[Word] {
        self.limits().map_or(&[], |limits| &limits.options)
    }
}

fn texts(words: &[Word]) -> impl ExactSizeIterator<Item = &str> {
    words.iter().map(|word| word.text.as_str())
}

impl Entry {
    /// The item's name in lower case, or the label of an entry that matches names by pattern.
    pub fn name(&self) -> &str {
        self.1.name()
    }

    /// The name as the master spells it.
    pub fn spelling(&self) -> &str {
        self.1.spelling()
    }

    /// The type in lower case and without `list`, such as `int` or `size | bool`.
    pub fn type_name(&self) -> &str {
        &self.0.type_name
    }

    /// Whether the value is a list.
    pub fn is_list(&self) -> bool {
        self.0.is_list
    }

    /// Whether the value is masked wherever it would be shown.
    pub fn is_secret(&self) -> bool {
        self.0.is_secret
    }

    /// Whether the value may be `None`.
    pub fn allows_none(&self) -> bool {
        self.0.allows_none
    }

    /// Whether the item must be set.
    pub fn is_required(&self) -> bool {
        self.0.is_required
    }

    /// Whether repeated lines add up to a list.
    pub fn repeats(&self) -> bool {
        self.0.repeats
    }

    /// The description, which may be empty.
    pub fn description(&self) -> &str {
        &self.0.description
    }

    /// The elements of the default. The list is empty if the master has no default. The default of a password is not
    /// masked.
    pub fn default(&self) -> impl ExactSizeIterator<Item = &str> {
        texts(&self.0.default)
    }

    /// The values that are allowed. The list is empty if any value is allowed.
    pub fn options(&self) -> impl ExactSizeIterator<Item = &str> {
        texts(self.option_words())
    }

    /// The values that are forbidden.
    pub fn not_options(&self) -> impl ExactSizeIterator<Item = &str> {
        texts(self.limits().map_or(&[], |limits| &limits.not_options))
    }

    /// The smallest value that is allowed.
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

    /// The minimum number of elements of a list, or of characters of any other value.
    pub fn min_length(&self) -> Option<usize> {
        self.limits()?.min_length
    }

    /// The maximum number of elements of a list, or of characters of any other value.
    pub fn max_length(&self) -> Option<usize> {
        self.limits()?.max_length
    }

    /// The master's reason, if the item is deprecated. The reason may be empty.
    pub fn deprecation(&self) -> Option<&str> {
        self.0.deprecation.as_deref()
    }

    /// The regular expression for the names that the entry matches.
    pub fn name_pattern(&self) -> Option<&str> {
        self.0.name_pattern.as_deref()
    }

    fn limits(&self) -> Option<&Limits> {
        self.0.limits.as_deref()
    }
}

impl fmt::Debug for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entry").field("name", &self.name()).field("type", &self.type_name()).finish_non_exhaustive()
    }
}
