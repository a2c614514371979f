//! Masters that are built in code. They become the same declarations as the lines of a master file.

use std::fmt;
use std::ops::{Bound, Not, RangeBounds};
use std::sync::Arc;

use compact_str::CompactString;
use inicheck_core::master::spec::{Count, EntrySpec, Matcher, Presence, RelationSpec, RuleSpec, SectionSpec};
use inicheck_core::master::{Limits, Word};
use inicheck_core::{Severity, Unknown, Value};

use crate::schema::cast::literal;

/// The names that a [`SectionRule`] or an [`ItemRule`] matches. A `&str` is one name, in any case.
#[derive(Clone)]
pub struct Name(CompactString, Option<Matcher>);

impl Name {
    /// One name, spelled in exactly this case.
    pub fn cased(name: &str) -> Self {
        Name(name.into(), Some(Matcher::Cased(name.to_owned())))
    }

    /// Every name that a regular expression matches, whole and ignoring case. Messages call them `label`.
    pub fn regex(label: &str, pattern: &str) -> Self {
        Name(label.into(), Some(Matcher::Regex(Word::new(pattern))))
    }

    /// Every name that a closure accepts, as the file spells it. Messages call them `label`.
    pub fn matching(label: &str, accepts: impl Fn(&str) -> bool + Send + Sync + 'static) -> Self {
        Name(label.into(), Some(Matcher::Custom(Arc::new(accepts))))
    }
}

impl From<&str> for Name {
    fn from(name: &str) -> Self {
        Name(name.into(), None)
    }
}

/// A section of a master that is built in code. `"@global"` and `"@any"` mean what they do in a file.
///
/// # Example
///
/// ```
/// use inicheck::{ItemRule, MasterConfig, Name, SectionRule, ValueRule};
///
/// let port = ValueRule::of_type("int").and(ValueRule::min(1024).or(ValueRule::one_of([80, 443])));
/// let servers = SectionRule::new(Name::regex("server", r"server\d+"))
///     .count(1..=4)
///     .closed()
///     .item(ItemRule::new("port").required().value(port))
///     .item(ItemRule::new("user").value(!ValueRule::one_of(["root"])));
/// let master = MasterConfig::builder().section(servers).build()?;
///
/// let config = master.load_str("site.ini", "[server1]\nport = 443\nuser = root")?;
/// assert_eq!(config.report().errors().map(|error| error.item()).collect::<Vec<_>>(), [Some("user")]);
/// # Ok::<(), inicheck::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct SectionRule(pub(crate) SectionSpec);

impl SectionRule {
    /// An optional section. If the master already has one of this name, the rule adds to it.
    pub fn new(name: impl Into<Name>) -> Self {
        let Name(name, matcher) = name.into();
        SectionRule(SectionSpec { name, matcher, ..SectionSpec::default() })
    }

    /// Adds an item.
    pub fn item(mut self, item: ItemRule) -> Self {
        self.0.entries.push(item.0.into());
        self
    }

    /// Adds a rule between items, which applies to each section that this rule matches.
    pub fn rule(mut self, rule: RelationRule) -> Self {
        self.0.relations.push(Arc::new(rule.0));
        self
    }

    /// A config must have the section.
    pub fn required(self) -> Self {
        SectionRule(SectionSpec { required: Some(Presence::Required), ..self.0 })
    }

    /// Each header starts a section of its own, which is checked and completed on its own.
    pub fn repeat(self) -> Self {
        SectionRule(SectionSpec { repeat: Some(true), ..self.0 })
    }

    /// An item that the master does not know is an error here.
    pub fn closed(self) -> Self {
        self.unknown_items(Unknown::Error)
    }

    /// Sets how this section reports an item that the master does not know.
    pub fn unknown_items(self, policy: Unknown) -> Self {
        SectionRule(SectionSpec { unknown_items: Some(policy), ..self.0 })
    }

    /// The number of sections that match must be in this range.
    pub fn count(self, range: impl RangeBounds<usize>) -> Self {
        SectionRule(SectionSpec { count: count_in(&range), ..self.0 })
    }

    /// A closure must accept the number of sections that match. `expected` is for messages: "an even number".
    pub fn count_where(self, expected: &str, accepts: impl Fn(usize) -> bool + Send + Sync + 'static) -> Self {
        SectionRule(SectionSpec { count: count_where(expected, accepts), ..self.0 })
    }

    /// Sets the title that a generated config shows above the section.
    pub fn title(self, title: &str) -> Self {
        SectionRule(SectionSpec { title: Some(title.to_owned()), ..self.0 })
    }

    /// Sets the description.
    pub fn description(self, description: &str) -> Self {
        SectionRule(SectionSpec { description: Some(description.to_owned()), ..self.0 })
    }
}

/// An entry of a master that is built in code. See [`SectionRule`] for an example.
#[derive(Clone)]
#[must_use]
pub struct ItemRule(EntrySpec);

impl ItemRule {
    /// An optional item, which is a `string` until a rule names another type.
    pub fn new(name: impl Into<Name>) -> Self {
        let Name(name, matcher) = name.into();
        ItemRule(EntrySpec { name, matcher, ..EntrySpec::default() })
    }

    /// Adds a rule that the value, or each element of a list, must pass.
    pub fn value(mut self, rule: ValueRule) -> Self {
        self.0.rules.push(rule.0);
        self
    }

    /// The item must be set, wherever its section is.
    pub fn required(self) -> Self {
        ItemRule(EntrySpec { required: Presence::Required, ..self.0 })
    }

    /// Sets the default. It is applied by a recipe, or by [`all_defaults`](crate::MasterBuilder::all_defaults).
    pub fn default(self, value: impl Into<Value>) -> Self {
        ItemRule(EntrySpec { default: value.into().elements().iter().map(word).collect(), ..self.0 })
    }

    /// Sets whether the value may be `None`.
    pub fn allow_none(self, allowed: bool) -> Self {
        ItemRule(EntrySpec { allow_none: Some(allowed), ..self.0 })
    }

    /// The item is deprecated. Setting it causes a warning with this text.
    pub fn deprecated(self, text: &str) -> Self {
        ItemRule(EntrySpec { deprecation: Some(text.to_owned()), ..self.0 })
    }

    /// Sets the link to its documentation.
    pub fn url(self, url: &str) -> Self {
        ItemRule(EntrySpec { url: Some(url.to_owned()), ..self.0 })
    }

    /// The item sets the same setting as `other`, so fixes and edits take care that neither overrides the other.
    pub fn synonym_of(mut self, other: &str) -> Self {
        self.0.synonym_of.push(Word::new(other));
        self
    }

    /// Repeated lines add up to a list.
    pub fn repeat(self) -> Self {
        ItemRule(EntrySpec { repeat: true, ..self.0 })
    }

    /// The number of items that match must be in this range.
    pub fn count(self, range: impl RangeBounds<usize>) -> Self {
        ItemRule(EntrySpec { count: count_in(&range), ..self.0 })
    }

    /// A closure must accept the number of items that match. `expected` is for messages: "an even number".
    pub fn count_where(self, expected: &str, accepts: impl Fn(usize) -> bool + Send + Sync + 'static) -> Self {
        ItemRule(EntrySpec { count: count_where(expected, accepts), ..self.0 })
    }

    /// Sets the description.
    pub fn description(self, description: &str) -> Self {
        ItemRule(EntrySpec { description: description.to_owned(), ..self.0 })
    }
}

/// A rule for a value. Rules combine with [`and`](Self::and), [`or`](Self::or) and `!`. A rule that names no type
/// applies to the type that it is combined with. See [`SectionRule`] for an example.
#[derive(Clone)]
#[must_use]
pub struct ValueRule(RuleSpec);

impl ValueRule {
    /// The value is of a type, written as in a master: `int`, `station list`, `size | bool`.
    pub fn of_type(name: &str) -> Self {
        ValueRule(RuleSpec::Type(Word::new(name)))
    }

    /// The value is one of these, ignoring case or once cast.
    pub fn one_of(options: impl IntoIterator<Item = impl Into<Value>>) -> Self {
        let options: Vec<Word> = options.into_iter().map(|option| word(&option.into())).collect();
        if options.is_empty() {
            return Self::test("one of an empty list of options", |_| false);
        }
        Self::limits(Limits { options, ..Limits::default() })
    }

    /// The value is at least this.
    pub fn min(bound: impl Into<Value>) -> Self {
        Self::limits(Limits { min: Some(word(&bound.into())), ..Limits::default() })
    }

    /// The value is at most this.
    pub fn max(bound: impl Into<Value>) -> Self {
        Self::limits(Limits { max: Some(word(&bound.into())), ..Limits::default() })
    }

    /// The number of a list's elements, or else of the value's characters, is in this range.
    pub fn length(range: impl RangeBounds<usize>) -> Self {
        let Count { min, max, .. } = count_in(&range);
        Self::limits(Limits { min_length: min, max_length: max, ..Limits::default() })
    }

    /// A regular expression matches the whole value as written.
    pub fn pattern(pattern: &str) -> Self {
        Self::limits(Limits { pattern: Some(Word::new(pattern)), ..Limits::default() })
    }

    /// A closure accepts the value once it is cast. `expected` completes "must be": "an even number".
    pub fn test(expected: &str, accepts: impl Fn(&Value) -> bool + Send + Sync + 'static) -> Self {
        ValueRule(RuleSpec::Test(expected.to_owned(), Arc::new(accepts)))
    }

    /// Both rules must accept the value.
    pub fn and(self, other: ValueRule) -> Self {
        let mut rules = match self.0 {
            RuleSpec::All(rules) => rules,
            rule => vec![rule],
        };
        rules.push(other.0);
        ValueRule(RuleSpec::All(rules))
    }

    /// At least one rule must accept the value. The first rule that accepts it decides the value.
    pub fn or(self, other: ValueRule) -> Self {
        let mut rules = match self.0 {
            RuleSpec::Any(rules) => rules,
            rule => vec![rule],
        };
        rules.push(other.0);
        ValueRule(RuleSpec::Any(rules))
    }

    fn limits(limits: Limits) -> Self {
        ValueRule(RuleSpec::Limits(Arc::new(limits)))
    }
}

impl Not for ValueRule {
    type Output = ValueRule;

    fn not(self) -> ValueRule {
        ValueRule(RuleSpec::Not(Box::new(self.0)))
    }
}

/// A rule between items, in the words of a master's `@rule`.
///
/// # Example
///
/// ```
/// use inicheck::{Code, MasterConfig, RelationRule, SectionRule};
///
/// let master = MasterConfig::builder()
///     .text("master.ini", "[pool]\nmin: type = int\nmax: type = int")
///     .section(SectionRule::new("pool").rule(RelationRule::new("order", "min <= max").when("max > 0")))
///     .build()?;
/// let config = master.load_str("site.ini", "[pool]\nmin = 8\nmax = 4")?;
/// assert_eq!(config.report().errors().map(|error| error.code()).collect::<Vec<_>>(), [Code::Relation]);
/// # Ok::<(), inicheck::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct RelationRule(RelationSpec);

impl RelationRule {
    /// A rule that `check` must be true. It replaces an earlier rule of the same name in its section.
    pub fn new(name: &str, check: &str) -> Self {
        RelationRule(RelationSpec { name: name.into(), check: Word::new(check), ..RelationSpec::default() })
    }

    /// The rule applies only if this condition is true.
    pub fn when(self, condition: &str) -> Self {
        RelationRule(RelationSpec { when: Some(Word::new(condition)), ..self.0 })
    }

    /// Sets the message for a broken rule.
    pub fn message(self, message: &str) -> Self {
        RelationRule(RelationSpec { message: Some(message.to_owned()), ..self.0 })
    }

    /// Sets the severity of a broken rule. The default is an error.
    pub fn severity(self, severity: Severity) -> Self {
        RelationRule(RelationSpec { severity: Some(severity), ..self.0 })
    }
}

fn word(value: &Value) -> Word {
    let (text, quoted) = literal(value);
    Word { quoted, ..Word::new(&text) }
}

fn count_in(range: &impl RangeBounds<usize>) -> Count {
    let min = match range.start_bound() {
        Bound::Included(&min) => Some(min),
        Bound::Excluded(&below) => Some(below.saturating_add(1)),
        Bound::Unbounded => None,
    };
    let max = match range.end_bound() {
        Bound::Included(&max) => Some(max),
        Bound::Excluded(&above) => Some(above.saturating_sub(1)),
        Bound::Unbounded => None,
    };
    Count { min, max, custom: None }
}

fn count_where(expected: &str, accepts: impl Fn(usize) -> bool + Send + Sync + 'static) -> Count {
    Count { custom: Some((expected.to_owned(), Arc::new(move |count| accepts(*count)))), ..Count::default() }
}

macro_rules! opaque_debug {
    ($($name:ident),*) => {$(
        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}

opaque_debug!(Name, SectionRule, ItemRule, ValueRule, RelationRule);
