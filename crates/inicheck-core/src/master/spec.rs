//! A master as it is declared, in a file or in code, before its types are looked up.

use std::sync::Arc;

use compact_str::CompactString;

use crate::diagnostic::code::Severity;
use crate::grammar::Format;
use crate::policy::Unknown;
use crate::text::keyword;
use crate::value::Value;
use crate::word::{Limits, Site, Word};

/// The section whose items are known in every section.
pub const ANY_SECTION: &str = "@any";

/// The section of the rules across sections.
pub const RULES_SECTION: &str = "@rules";

/// What the name of a recipe starts with in format 2.
pub const RECIPE_SECTION: &str = "@recipe ";

/// What the name of a group of entries starts with.
pub const GROUP_SECTION: &str = "@group ";

pub type Predicate<T> = Arc<dyn Fn(&T) -> bool + Send + Sync>;

/// How a section or an entry finds its names, if not by its own name in any case.
#[derive(Clone)]
pub enum Matcher {
    Regex(Word),
    /// Its own name, spelled exactly so.
    Cased(String),
    Custom(Predicate<str>),
}

impl Matcher {
    /// Whether the name that it belongs to is one that a config uses, and not a label.
    #[inline]
    pub fn is_own_name(&self) -> bool {
        matches!(self, Matcher::Cased(_))
    }

    pub fn cased(&self) -> Option<&str> {
        if let Matcher::Cased(spelling) = self { Some(spelling) } else { None }
    }

    pub fn pattern(&self) -> Option<&str> {
        if let Matcher::Regex(word) = self { Some(&word.text) } else { None }
    }
}

/// Whether a config must have a section or an item.
#[derive(Clone, Copy, PartialEq, Default)]
pub enum Presence {
    #[default]
    Optional,
    /// A golden file has it.
    Expected,
    Required,
}

impl Presence {
    pub fn required_if(is_required: bool) -> Self {
        if is_required { Presence::Required } else { Presence::Optional }
    }

    /// How much it matters if it is missing.
    pub fn severity(self) -> Option<Severity> {
        match self {
            Presence::Optional => None,
            Presence::Expected => Some(Severity::Warning),
            Presence::Required => Some(Severity::Error),
        }
    }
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

/// A rule for a value. An entry of a file is its `Type` and its `Limits`.
#[derive(Clone)]
pub enum RuleSpec {
    Type(Word),
    Limits(Arc<Limits>),
    /// What the closure expects, in words, and the closure.
    Test(String, Predicate<Value>),
    All(Vec<RuleSpec>),
    Any(Vec<RuleSpec>),
    Not(Box<RuleSpec>),
}

#[derive(Clone, Default)]
pub struct EntrySpec {
    pub name: CompactString,
    pub site: Option<Site>,
    /// That of its file. A rule that is built in code means what format 1 does, and a struct what format 2 does.
    pub format: Format,
    pub matcher: Option<Matcher>,
    /// All of them must hold. Without a type, the value is a `string`.
    pub rules: Vec<RuleSpec>,
    pub default: Vec<Word>,
    pub has_bracketed_default: bool,
    pub description: String,
    pub allow_none: Option<bool>,
    pub required: Presence,
    pub repeat: bool,
    pub count: Count,
    pub allow_empty: bool,
    /// The name still counts as unknown.
    pub is_fallback: bool,
    /// The most that a finding about it weighs.
    pub severity: Option<Severity>,
    pub deprecation: Option<String>,
    pub url: Option<String>,
    /// The names that it matches differ by their case.
    pub keeps_case: bool,
    /// The other items whose settings it sets.
    pub synonym_of: Vec<Word>,
    pub none_is_text: bool,
    /// Each is `item` or `section/item`.
    pub renamed_from: Vec<Word>,
    /// What the field of a struct demands of its value.
    pub conversion: Option<Conversion>,
    /// The most that a value beyond its bounds weighs.
    pub out_of_range: Option<Severity>,
    /// Few entries have any of it, so it takes little room in the others.
    pub about: Option<Box<ProgramFacts>>,
}

/// What an entry says about the program that reads its item.
#[derive(Clone, Default)]
pub struct ProgramFacts {
    pub versions: VersionsSpec,
    pub renamed_to: Option<Word>,
    pub instead: Option<String>,
    /// What the program uses if the item is not given.
    pub default: Option<Vec<Word>>,
    /// The type as people say it.
    pub in_words: Option<String>,
    /// The other items whose lines an empty value drops.
    pub also_resets: Vec<Word>,
    /// The copies of an entry for its versions share them.
    pub clauses: Arc<Vec<Clause>>,
}

/// The versions that have something. Each word is `1.2`, `program-1.2` or `program`.
#[derive(Clone, Default)]
pub struct VersionsSpec {
    pub since: Vec<Word>,
    pub removed: Vec<Word>,
}

impl VersionsSpec {
    pub fn is_empty(&self) -> bool {
        self.since.is_empty() && self.removed.is_empty()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum ClauseKind {
    /// It is about some of the entry's options.
    Option,
    /// It changes the entry from some versions on.
    From,
}

/// The properties that follow `option = …` or `from = …` in an entry.
#[derive(Clone)]
pub struct Clause {
    pub kind: ClauseKind,
    /// The options, or the versions.
    pub subjects: Vec<Word>,
    /// Each with its name, its words, and whether it is a list.
    pub properties: Vec<(&'static str, Vec<Word>, bool)>,
}

/// Whether a value can become the field of a program's struct.
#[derive(Clone, Copy)]
pub struct Conversion {
    pub check: ValueCheck,
    /// The whole value may be None.
    pub takes_none: bool,
    /// The name of the field's type, if only the program knows which texts that takes.
    pub own_type: Option<&'static str>,
}

/// Tries one value, or one element of a list.
pub type ValueCheck = fn(&Value) -> Result<(), ConversionError>;

/// Why a value cannot become a field.
pub struct ConversionError {
    /// What it must be.
    pub expected: String,
    pub cause: Option<String>,
}

/// An entry under its name. Those that say nothing but the same type share the first one's `spec`.
#[derive(Clone)]
pub struct NamedEntry {
    pub name: CompactString,
    pub site: Option<Site>,
    pub spec: Arc<EntrySpec>,
}

impl From<EntrySpec> for NamedEntry {
    fn from(spec: EntrySpec) -> Self {
        NamedEntry { name: spec.name.clone(), site: spec.site, spec: Arc::new(spec) }
    }
}

/// One declaration of a section. Later ones add to it, and win where both speak.
#[derive(Clone, Default)]
pub struct SectionSpec {
    pub name: CompactString,
    pub site: Option<Site>,
    /// It comes from a struct, and is completed like a section of format 2.
    pub is_derived: bool,
    pub matcher: Option<Matcher>,
    pub title: Option<String>,
    pub description: Option<String>,
    pub required: Option<Presence>,
    pub unknown_items: Option<Unknown>,
    pub repeat: Option<bool>,
    pub count: Count,
    pub deprecation: Option<String>,
    pub url: Option<String>,
    /// Its program reads a file that starts with a byte-order mark.
    pub allows_bom: Option<bool>,
    pub groups: Vec<Word>,
    /// What may stand before the name of an item.
    pub prefixes: Vec<Word>,
    /// Those of them after which the target need not have the name.
    pub lenient_prefixes: Vec<Word>,
    /// The names in whose brackets it has the items of `[@any]`.
    pub subscripts: Vec<Word>,
    pub versions: VersionsSpec,
    /// The only versions that read it.
    pub read_by: Option<Vec<Word>>,
    pub version_severity: Option<Severity>,
    pub renamed_from: Vec<Word>,
    pub entries: Vec<NamedEntry>,
    pub relations: Vec<Arc<RelationSpec>>,
}

/// A rule as it is declared.
#[derive(Clone, Default)]
pub struct RelationSpec {
    pub name: CompactString,
    pub site: Option<Site>,
    pub check: Word,
    pub when: Option<Word>,
    pub message: Option<String>,
    pub severity: Option<Severity>,
    pub versions: VersionsSpec,
}

impl EntrySpec {
    pub fn about_mut(&mut self) -> &mut ProgramFacts {
        self.about.get_or_insert_default()
    }

    pub fn clauses(&self) -> &[Clause] {
        self.about.as_ref().map_or(&[], |about| &about.clauses)
    }

    /// What a finding of `severity` weighs here.
    pub fn softened(&self, severity: Severity) -> Severity {
        self.severity.map_or(severity, |most| severity.min(most))
    }

    /// Whether its default is a list with nothing in it. Format 1 reads `[]` as None.
    pub fn has_empty_default(&self) -> bool {
        self.format == Format::Two && self.has_bracketed_default && self.default.is_empty()
    }

    /// The type as a file writes it.
    pub fn type_name(&self) -> Option<&str> {
        self.rules.iter().find_map(|rule| if let RuleSpec::Type(word) = rule { Some(word.text.as_str()) } else { None })
    }

    /// What its value must be, in the master's own words.
    pub fn expected(&self) -> Option<&str> {
        self.rules
            .iter()
            .find_map(|rule| if let RuleSpec::Limits(limits) = rule { limits.expected.as_deref() } else { None })
    }

    /// Its own options.
    pub fn options(&self) -> impl Iterator<Item = &Word> {
        self.rules.iter().flat_map(|rule| if let RuleSpec::Limits(limits) = rule { &limits.options[..] } else { &[] })
    }
}

impl Format {
    /// Whether a section of this name, as a keyword, is a recipe.
    pub fn is_recipe(self, section: &str) -> bool {
        match self {
            Format::One => section.contains("recipe") && !section.starts_with('@'),
            Format::Two => section.starts_with(RECIPE_SECTION),
        }
    }
}

/// What all spellings of a type's name have in common.
pub fn type_key(name: &str) -> String {
    keyword(name).replace(' ', "")
}
