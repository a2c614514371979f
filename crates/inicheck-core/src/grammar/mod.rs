//! The syntax of masters and changelogs. What their words mean is for the engine to say.

pub(crate) mod change;
pub(crate) mod expression;
pub(crate) mod outline;
pub(crate) mod pairs;

mod generated {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar/master.pest"]
    pub struct Grammar;
}

use pest::Parser;

use self::generated::{Grammar, Rule};

/// The properties of the first format. One of these ends a description; the rule `known` repeats them.
#[rustfmt::skip]
pub const PROPERTIES: &[&str] = &[
    "default", "type", "options", "min", "max", "allow_none", "pattern", "not_pattern", "not_options", "repeat",
    "description", "required", "match", "min_count", "max_count", "title", "unknown_items",
];

/// The others. Within a description they are text, as they are in a master of the first format. The rule `later`
/// repeats them.
#[rustfmt::skip]
pub const LATER_PROPERTIES: &[&str] = &[
    "deprecated", "expected", "message", "min_length", "max_length", "url", "exact_case", "allow_empty", "severity",
    "fallback", "groups", "prefixes", "check", "when",
];

/// The properties that end no prose at all, because an older master may have such words in any. They must stand before it.
pub const LEADING_PROPERTIES: &[&str] = &["synonym_of", "keep_case"];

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
