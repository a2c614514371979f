//! The syntax of masters and changelogs. What their words mean is for the engine to say.

pub(crate) mod change;
pub(crate) mod expression;
mod format;
pub(crate) mod free_pairs;
pub(crate) mod long_text;
pub(crate) mod outline;
pub(crate) mod pairs;

#[allow(dead_code, clippy::all, reason = "pest writes this")]
mod generated {
    pub struct Grammar;
    include!("master.pest.in");
}

use pest::Parser;

use self::generated::{Grammar, Rule};

/// The format of one file of a master.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Hash)]
pub enum Format {
    /// That of the Python package 0.9.1, which a file has unless it says otherwise.
    #[default]
    One,
    /// That of `format: 2`.
    Two,
}

/// The properties that end a description in format 1. The rule `known` repeats them. The list never grows, since an old
/// master may have any other word in a description.
#[rustfmt::skip]
pub const PROPERTIES: &[&str] = &[
    "default", "type", "options", "min", "max", "allow_none", "pattern", "not_pattern", "not_options", "repeat",
    "description", "required", "match", "min_count", "max_count", "title", "unknown_items",
];

/// The other properties that end a remark in format 1. The rule `later` repeats them. This list never grows either.
#[rustfmt::skip]
pub const LATER_PROPERTIES: &[&str] = &[
    "deprecated", "expected", "message", "min_length", "max_length", "url", "exact_case", "allow_empty", "severity",
    "fallback", "groups", "prefixes", "check", "when",
];

/// The later properties whose value is prose.
const REMARKS: [&str; 3] = ["deprecated", "expected", "message"];

/// The alternatives of a type, each in lower case with its words run together: `Station List | bool` gives
/// `stationlist` and `bool`. `None` if it is malformed.
pub fn parse_type(text: &str) -> Option<Vec<String>> {
    if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_ |".contains(&byte)) {
        let run_together =
            |words: &str| Some(words.replace(' ', "").to_ascii_lowercase()).filter(|name| !name.is_empty());
        return text.split('|').map(run_together).collect();
    }
    let expression = Grammar::parse(Rule::type_expression, text).ok()?.next()?;
    let alternatives = expression.into_inner().filter(|pair| pair.as_rule() == Rule::alternative);
    Some(alternatives.map(|pair| pair.into_inner().map(|word| word.as_str().to_lowercase()).collect()).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_grammar_knows_every_property() {
        assert!(PROPERTIES.iter().all(|name| Grammar::parse(Rule::known, &format!("{name} =")).is_ok()));
        assert!(LATER_PROPERTIES.iter().all(|name| Grammar::parse(Rule::later, &format!("{name} =")).is_ok()));
    }
}
