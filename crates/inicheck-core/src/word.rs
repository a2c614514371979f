//! The texts that a master gives an entry, with their places.

use compact_str::CompactString;

use crate::place::span::Span;

/// A place in one of a master's files, which are numbered in the order of reading.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Site {
    /// The position of the file.
    pub file: u32,
    /// The range in it.
    pub span: Span,
}

/// A value, or one element of a list.
#[derive(Debug, Clone, Default)]
pub struct Word {
    /// Without its quotes.
    pub text: CompactString,
    /// Whether it stood in quotes.
    pub quoted: bool,
    /// `None` if it comes from code.
    pub site: Option<Site>,
}

impl Word {
    /// A plain word that comes from code.
    pub fn new(text: &str) -> Self {
        Word { text: text.into(), quoted: false, site: None }
    }

    /// Whether this is the unquoted `keyword`, in any case.
    pub fn is(&self, keyword: &str) -> bool {
        !self.quoted && self.text.eq_ignore_ascii_case(keyword)
    }
}

/// What narrows a type.
#[derive(Clone, Default)]
pub struct Limits {
    /// The values that are allowed; none if any is.
    pub options: Vec<Word>,
    /// The values that are forbidden.
    pub not_options: Vec<Word>,
    /// The least value.
    pub min: Option<Word>,
    /// The greatest value.
    pub max: Option<Word>,
    /// What the whole value must match.
    pub pattern: Option<Word>,
    /// What the whole value must not match.
    pub not_pattern: Option<Word>,
    /// The fewest elements of a list, or else characters.
    pub min_length: Option<usize>,
    /// The most.
    pub max_length: Option<usize>,
    /// An option must be written in its own case.
    pub exact_case: bool,
    /// What a value must be, in the master's own words.
    pub expected: Option<String>,
}

impl Limits {
    /// Whether both speak of one thing, so that neither can be put over the other without loss.
    pub fn overlap(&self, other: &Limits) -> bool {
        let spoken = |limits: &Limits| {
            let Limits { options, min, max, pattern, not_pattern, min_length, max_length, .. } = limits;
            let words = [min, max, pattern, not_pattern].map(Option::is_some);
            words.into_iter().chain([!options.is_empty(), min_length.is_some(), max_length.is_some()])
        };
        spoken(self).zip(spoken(other)).any(|(own, other)| own && other)
    }

    /// These limits, and those of `base` where these are silent.
    pub fn over(&self, base: &Limits) -> Limits {
        let word = |own: &Option<Word>, base: &Option<Word>| own.as_ref().or(base.as_ref()).cloned();
        Limits {
            options: if self.options.is_empty() { base.options.clone() } else { self.options.clone() },
            not_options: [&*base.not_options, &self.not_options].concat(),
            min: word(&self.min, &base.min),
            max: word(&self.max, &base.max),
            pattern: word(&self.pattern, &base.pattern),
            not_pattern: word(&self.not_pattern, &base.not_pattern),
            min_length: self.min_length.or(base.min_length),
            max_length: self.max_length.or(base.max_length),
            exact_case: self.exact_case || base.exact_case,
            expected: self.expected.as_ref().or(base.expected.as_ref()).cloned(),
        }
    }
}
