//! A master as it is declared, in a file or in code, before its types are looked up.

use std::sync::Arc;

use compact_str::CompactString;

use super::settings::Unknown;
use crate::diagnostic::Severity;
use crate::place::span::Span;

/// A place in one of a master's files, which are numbered in the order of reading.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Site {
    pub file: u32,
    pub span: Span,
}

/// A value, or one element of a list.
#[derive(Debug, Clone, Default)]
pub struct Word {
    pub text: CompactString,
    pub quoted: bool,
    /// `None` if it comes from code.
    pub site: Option<Site>,
}

impl Word {
    pub fn new(text: &str) -> Self {
        Word { text: text.into(), quoted: false, site: None }
    }

    /// Whether this is the unquoted `keyword`, in any case.
    pub fn is(&self, keyword: &str) -> bool {
        !self.quoted && self.text.eq_ignore_ascii_case(keyword)
    }
}

pub type Predicate<T> = Arc<dyn Fn(&T) -> bool + Send + Sync>;

/// How a section or an entry finds its names, if not by its own name in any case.
#[derive(Clone)]
pub enum Matcher {
    Regex(Word),
    /// Its own name, spelled exactly so.
    Cased(String),
    Custom(Predicate<str>),
}

/// How many names may match.
#[derive(Clone, Default)]
pub struct Count {
    pub min: Option<usize>,
    pub max: Option<usize>,
    /// What the closure expects, in words, and the closure.
    pub custom: Option<(String, Predicate<usize>)>,
}

impl Count {
    pub fn is_set(&self) -> bool {
        self.min.is_some() || self.max.is_some() || self.custom.is_some()
    }

    pub fn allows(&self, count: usize) -> bool {
        self.min.is_none_or(|min| count >= min)
            && self.max.is_none_or(|max| count <= max)
            && self.custom.as_ref().is_none_or(|(_, allows)| allows(&count))
    }

    pub fn describe(&self) -> String {
        match (&self.custom, self.min, self.max) {
            (Some((expected, _)), ..) => expected.clone(),
            (_, Some(min), Some(max)) if min == max => format!("exactly {min}"),
            (_, Some(min), Some(max)) => format!("{min} to {max}"),
            (_, Some(min), None) => format!("at least {min}"),
            (_, None, Some(max)) => format!("at most {max}"),
            (_, None, None) => "any number".to_owned(),
        }
    }
}

/// What narrows a type.
#[derive(Clone, Default)]
pub struct Limits {
    pub options: Vec<Word>,
    pub not_options: Vec<Word>,
    pub min: Option<Word>,
    pub max: Option<Word>,
    pub pattern: Option<Word>,
    pub not_pattern: Option<Word>,
}

impl Limits {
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
        }
    }
}

/// A rule for a value. An entry of a file is its `Type` and its `Limits`.
#[derive(Clone)]
pub enum RuleSpec {
    Type(Word),
    Limits(Arc<Limits>),
    /// What the closure expects, in words, and the closure.
    Test(String, Predicate<crate::Value>),
    All(Vec<RuleSpec>),
    Any(Vec<RuleSpec>),
    Not(Box<RuleSpec>),
}

#[derive(Clone, Default)]
pub struct EntrySpec {
    pub name: CompactString,
    pub site: Option<Site>,
    pub matcher: Option<Matcher>,
    /// All of them must hold. Without a type, the value is a `string`.
    pub rules: Vec<RuleSpec>,
    pub default: Vec<Word>,
    pub has_bracketed_default: bool,
    pub description: String,
    pub allow_none: Option<bool>,
    /// How much it matters if the item is missing.
    pub required: Option<Severity>,
    pub repeat: bool,
    pub count: Count,
}

/// One declaration of a section. Later ones add to it, and win where both speak.
#[derive(Clone, Default)]
pub struct SectionSpec {
    pub name: CompactString,
    pub site: Option<Site>,
    pub matcher: Option<Matcher>,
    pub title: Option<String>,
    pub description: Option<String>,
    /// How much it matters if the section is missing; `Some(None)` makes it optional again.
    pub required: Option<Option<Severity>>,
    pub unknown_items: Option<Unknown>,
    pub count: Count,
    pub entries: Vec<Arc<EntrySpec>>,
}
