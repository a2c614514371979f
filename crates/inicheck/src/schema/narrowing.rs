//! Options, bounds, lengths and patterns.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use foldhash::{HashMap, HashSet};
use inicheck_checkers::Problem;
use inicheck_core::internal::{Comparison, compare};
use inicheck_core::master::spec::Count;
use inicheck_core::master::{Limits, Word};
use inicheck_core::wording::{listed, nearest, shown};
use inicheck_core::{Code, Value};

use super::pattern::Pattern;

/// Up to this many options are compared one by one, which needs no set-up.
const FEW: usize = 32;

/// Most never need the tables that are made on first use, so those take little room until then.
pub(crate) struct Narrowing {
    /// Entries with equal limits may share these, so their sites are those of any one of them.
    pub(crate) limits: Arc<Limits>,
    /// Its options are passwords.
    pub(crate) is_secret: bool,
    /// The limits whose options must be written in their own case.
    pub(crate) cased: Option<Arc<Limits>>,
    /// The positions of those options, in the order of their lower case.
    pub(crate) cased_order: OnceLock<Box<[usize]>>,
    pub(crate) expected: Option<String>,
    /// The fewest and the most characters.
    pub(crate) lengths: Lengths,
    pub(crate) min: Option<Value>,
    pub(crate) max: Option<Value>,
    pub(crate) pattern: Option<Arc<Pattern>>,
    pub(crate) not_pattern: Option<Arc<Pattern>>,
    /// An option comes back as the master spells it.
    pub(crate) respells: bool,
    /// The word `none` is one of its options, and not the lack of a value.
    pub(crate) has_none_option: bool,
    /// The position of each option by its own spelling, and by its lower case.
    pub(crate) by_spelling: OnceLock<Box<HashMap<String, usize>>>,
    /// The options and the forbidden values in lower case, both as written and as cast.
    pub(crate) spellings: OnceLock<Box<[HashSet<String>; 2]>>,
}

impl Narrowing {
    /// What is wrong with `text`, which its type has cast to `value`. Bounds and patterns hold only for a text that
    /// `is_of_type`. `cast` casts an option.
    pub(crate) fn problem(
        &self,
        (text, value): (&str, Option<&Value>),
        is_of_type: bool,
        cast: &dyn Fn(&str) -> Option<Value>,
    ) -> Option<Problem> {
        let limits = &*self.limits;
        let is_listed = |which: usize| {
            let set = &self
                .spellings
                .get_or_init(|| [&limits.options, &limits.not_options].map(|words| spellings(words, cast)).into())
                [which];
            set.contains(&text.to_lowercase()) || value.and_then(canonical).is_some_and(|cast| set.contains(&cast))
        };
        let is_option = || limits.options.len() <= FEW && self.has_option(text) || is_listed(0);
        let mut problem = if !limits.options.is_empty() && !is_option() {
            // A suggestion would tell how close a password is.
            let options = limits.options.iter().map(|word| word.text.as_str()).take(1000).filter(|_| !self.is_secret);
            let mut lower_cased: Vec<String> = options.map(str::to_lowercase).collect();
            // Of two that are as near, a last letter is the likelier loss: `of` is `off`, and not `on`.
            lower_cased.sort_by_cached_key(|option| !option.starts_with(&text.to_lowercase()));
            let meant = nearest(&text.to_lowercase(), lower_cased.iter().map(String::as_str));
            let meant =
                meant.and_then(|meant| limits.options.iter().find(|option| option.text.to_lowercase() == meant));
            let meant = meant.map(|option| format!("did you mean {}?", shown(&option.text)));
            Problem::expected(self.options()).code(Code::InvalidOption).help_if(meant)
        } else if !limits.not_options.is_empty() && is_listed(1) {
            Problem::expected(self.not_options()).code(Code::InvalidOption)
        } else if let Some(option) = self.in_other_case(text) {
            Problem::expected(shown(option)).code(Code::InvalidOption).help("this is case-sensitive")
        } else if !is_of_type {
            return None;
        } else if value.is_some_and(|value| !self.is_within_bounds(value)) {
            Problem::expected(self.bounds()).code(Code::OutOfRange)
        } else if let Some(problem) = self.lengths.problem(|| text.chars().count(), "character") {
            problem
        } else if self.pattern.as_ref().is_some_and(|pattern| !pattern.is_match(text)) {
            Problem::expected(matching("matches", limits.pattern.as_ref())).code(Code::Pattern)
        } else if self.not_pattern.as_ref().is_some_and(|pattern| pattern.is_match(text)) {
            Problem::expected(matching("does not match", limits.not_pattern.as_ref())).code(Code::Pattern)
        } else {
            return None;
        };
        // The forbidden values of a password may be the very one.
        problem.parts_mut().is_from_master = !self.is_secret;
        Some(problem)
    }

    /// The option that `text` is, as the master spells it.
    pub(crate) fn option(&self, text: &str) -> Option<&str> {
        let options = || self.limits.options.iter().map(|word| word.text.as_str());
        if self.limits.options.len() <= FEW && text.is_ascii() {
            return options()
                .find(|option| *option == text)
                .or_else(|| options().find(|it| it.eq_ignore_ascii_case(text)));
        }
        let positions = self.by_spelling.get_or_init(|| {
            let lower_cased = options().map(str::to_lowercase).enumerate().rev();
            let all = lower_cased.chain(options().map(str::to_owned).enumerate());
            Box::new(all.map(|(at, option)| (option, at)).collect())
        });
        positions.get(text).or_else(|| positions.get(&text.to_lowercase())).map(|&at| &*self.limits.options[at].text)
    }

    fn in_other_case(&self, text: &str) -> Option<&str> {
        let options = &self.cased.as_ref().filter(|_| !self.is_secret)?.options;
        let order = self.cased_order.get_or_init(|| {
            let mut order = Vec::from_iter(0..options.len());
            order.sort_by_cached_key(|&position| options[position].text.to_ascii_lowercase());
            order.into()
        });
        let is_before = |option: &str| ascii_lower_case(option).lt(ascii_lower_case(text));
        let from = order.partition_point(|&position| is_before(&options[position].text));
        let later = order[from..].iter().map(|&position| options[position].text.as_str());
        let mut alike = later.take_while(|option| option.eq_ignore_ascii_case(text));
        alike.clone().next().filter(|_| alike.all(|option| option != text))
    }

    pub(crate) fn has_option(&self, text: &str) -> bool {
        self.limits.options.iter().any(|option| option.text.eq_ignore_ascii_case(text))
    }

    /// A value of another kind than the bound, such as the bool of `size | bool`, is not held to it.
    fn is_within_bounds(&self, value: &Value) -> bool {
        let holds = |bound: &Option<Value>, beyond: Ordering| match bound.as_ref().map(|bound| compare(value, bound)) {
            Some(Comparison::Ordered(order)) => order != beyond,
            Some(Comparison::NotANumber) => false,
            Some(Comparison::OtherKinds) | None => true,
        };
        holds(&self.min, Ordering::Less) && holds(&self.max, Ordering::Greater)
    }

    pub(crate) fn describe(&self) -> String {
        let limits = &*self.limits;
        let parts = [
            (!limits.options.is_empty()).then(|| self.options()),
            (!limits.not_options.is_empty()).then(|| self.not_options()),
            (limits.min.is_some() || limits.max.is_some()).then(|| self.bounds()),
            limits.pattern.as_ref().map(|pattern| matching("matches", Some(pattern))),
            limits.not_pattern.as_ref().map(|pattern| matching("does not match", Some(pattern))),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" and ")
    }

    fn options(&self) -> String {
        if self.is_secret {
            return "one of the passwords that the master lists".to_owned();
        }
        listed(self.limits.options.iter().map(|word| word.text.as_str()), "or")
    }

    fn not_options(&self) -> String {
        format!("anything but {}", listed(self.limits.not_options.iter().map(|word| word.text.as_str()), "or"))
    }

    fn bounds(&self) -> String {
        match (&self.limits.min, &self.limits.max) {
            (Some(min), Some(max)) => format!("from {} to {}", min.text, max.text),
            (Some(min), None) => format!("at least {}", min.text),
            (None, Some(max)) => format!("at most {}", max.text),
            (None, None) => String::new(),
        }
    }
}

fn ascii_lower_case(text: &str) -> impl Iterator<Item = u8> {
    text.bytes().map(|byte| byte.to_ascii_lowercase())
}

fn matching(verb: &str, pattern: Option<&Word>) -> String {
    format!("text that {verb} {}", shown(pattern.map_or("", |word| &word.text)))
}

fn spellings(words: &[Word], cast: &dyn Fn(&str) -> Option<Value>) -> HashSet<String> {
    let cast = words.iter().filter_map(|word| canonical(&cast(&word.text)?));
    words.iter().map(|word| word.text.as_str().to_lowercase()).chain(cast).collect()
}

/// One text for all spellings of a value. A path has none, because it depends on the config's folder.
fn canonical(value: &Value) -> Option<String> {
    (!matches!(value, Value::Path(_) | Value::Secret(_))).then(|| value.to_string().to_lowercase())
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Lengths {
    pub min: Option<usize>,
    pub max: Option<usize>,
}

impl Lengths {
    pub fn of(limits: &Limits) -> Self {
        Lengths { min: limits.min_length, max: limits.max_length }
    }

    /// A text's own length is not told, since it may be a password's.
    #[inline]
    pub fn problem(self, length: impl FnOnce() -> usize, unit: &str) -> Option<Problem> {
        let length = (self != Lengths::default()).then(length)?;
        let count = Count { min: self.min, max: self.max, custom: None };
        let plural = if self.max.or(self.min) == Some(1) { "" } else { "s" };
        (!count.allows(length))
            .then(|| Problem::expected(format!("{} {unit}{plural} long", count.describe())).code(Code::Length))
    }
}
