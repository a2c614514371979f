//! The syntax of a rule between items.

use pest::Parser;
use pest::iterators::Pair;

use self::generated::{Grammar, Rule};
use crate::limits::{DEPTH, RULE_BYTES};

#[allow(dead_code, clippy::all, reason = "pest writes this")]
mod generated {
    pub struct Grammar;
    include!("expression.pest.in");
}

/// The functions that a rule can call.
#[rustfmt::skip]
pub const FUNCTIONS: [&str; 20] = [
    "given", "len", "count", "has_section", "has_item", "value", "default", "matches", "contains", "starts_with", "ends_with",
    "written", "join", "replace", "lower", "unique", "sections", "section_name", "file_name", "file_path",
];

/// A part of a rule.
#[derive(Debug)]
pub struct Expression<'a> {
    /// As it is written.
    pub text: &'a str,
    /// What it is.
    pub term: Term<'a>,
}

/// The forms of an [`Expression`].
#[derive(Debug)]
pub enum Term<'a> {
    /// What starts with a digit.
    Number,
    /// What stands between quotes.
    Text(&'a str),
    /// `true` or `false`.
    Flag(bool),
    /// The parts between its dots, without their backticks.
    Name(Vec<&'a str>),
    /// `[a, b]`.
    List(Vec<Expression<'a>>),
    /// A function and its arguments.
    Call(&'a str, Vec<Expression<'a>>),
    /// `not a`.
    Not(Box<Expression<'a>>),
    /// `-a`.
    Negative(Box<Expression<'a>>),
    /// Operators that bind alike, to be applied from the left.
    Chain(Box<Expression<'a>>, Vec<(Operator, Expression<'a>)>),
}

/// What stands between two expressions.
#[derive(Debug, Clone, Copy, PartialEq)]
#[expect(missing_docs, reason = "each is its sign in words")]
pub enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    AtMost,
    AtLeast,
    Below,
    Above,
    In,
    NotIn,
    Plus,
    Minus,
    Times,
    Divided,
    Modulo,
}

/// Why a rule cannot be read.
#[derive(Debug)]
pub struct Misreading<'a> {
    /// The part of the rule that is wrong.
    pub part: &'a str,
    /// What is wrong.
    pub message: String,
    /// How to fix it.
    pub help: &'static str,
}

/// Reads the `check` or the `when` of a rule.
pub fn parse_expression(text: &str) -> Result<Expression<'_>, Misreading<'_>> {
    let too_much = |limit: String| Misreading {
        part: text,
        message: format!("this rule is past the limit of {limit}"),
        help: "split it into several",
    };
    if text.len() > RULE_BYTES {
        return Err(too_much(format!("{RULE_BYTES} bytes")));
    } else if depth(text) > DEPTH {
        return Err(too_much(format!("{DEPTH} nested brackets")));
    }
    let mut parsed = Grammar::parse(Rule::whole, text).map_err(|cause| {
        let (pest::error::InputLocation::Pos(at) | pest::error::InputLocation::Span((at, _))) = cause.location;
        misreading(text, &text[at..])
    })?;
    match (parsed.next().and_then(expression), parsed.next()) {
        (Some(whole), None) => Ok(whole),
        (_, leftover) => Err(misreading(text, leftover.map_or(text, |leftover| leftover.as_str()))),
    }
}

/// The parser recurses at each bracket outside quotes.
fn depth(text: &str) -> usize {
    let (mut open, mut deepest, mut quote) = (0usize, 0, None);
    for c in text.chars() {
        match (quote, c) {
            (Some(_), _) => quote = quote.filter(|quote| *quote != c),
            (None, '\'' | '"' | '`') => quote = Some(c),
            (None, '(' | '[') => (open, deepest) = (open + 1, deepest.max(open + 1)),
            (None, ')' | ']') => open = open.saturating_sub(1),
            _ => {}
        }
    }
    deepest
}

fn misreading<'a>(whole: &'a str, rest: &'a str) -> Misreading<'a> {
    let help = match rest.as_bytes() {
        [b'=', next, ..] if *next != b'=' => "compare with `==`",
        [b'&' | b'|', ..] | [b'!', b'a'..=b'z' | b'A'..=b'Z' | b' ' | b'(', ..] => "write `and`, `or` and `not`",
        [b'<' | b'>' | b'=' | b'!', ..] => "a comparison has only two sides; write `a < b and b < c`",
        _ => {
            "check that each operator has both sides, and that quotes and brackets are closed; a name with spaces \
                goes in backticks"
        }
    };
    match rest {
        "" => Misreading { part: whole, message: "this rule ends too early".to_owned(), help },
        _ => Misreading { part: rest, message: "this rule cannot be read from here on".to_owned(), help },
    }
}

fn expression(pair: Pair<'_, Rule>) -> Option<Expression<'_>> {
    let (rule, text) = (pair.as_rule(), pair.as_str().trim_end());
    let mut inner = pair.into_inner();
    let term = match rule {
        Rule::number => Term::Number,
        Rule::text => Term::Text(&text[1..text.len() - 1]),
        Rule::flag => Term::Flag(text.eq_ignore_ascii_case("true")),
        Rule::list => Term::List(inner.filter_map(expression).collect()),
        Rule::named => match (inner.next()?, inner.next()) {
            (name, Some(arguments)) => {
                Term::Call(name.as_str(), arguments.into_inner().filter_map(expression).collect())
            }
            (name, None) => Term::Name(name.into_inner().map(|part| part.as_str().trim_matches('`')).collect()),
        },
        _ if inner.len() == 1 => return expression(inner.next()?),
        Rule::negation => Term::Not(expression(inner.nth(1)?)?.into()),
        Rule::signed => Term::Negative(expression(inner.nth(1)?)?.into()),
        _ => {
            let first = expression(inner.next()?)?;
            let next = || Some((operator(inner.next()?.as_rule())?, expression(inner.next()?)?));
            Term::Chain(first.into(), std::iter::from_fn(next).collect())
        }
    };
    Some(Expression { text, term })
}

fn operator(rule: Rule) -> Option<Operator> {
    Some(match rule {
        Rule::or => Operator::Or,
        Rule::and => Operator::And,
        Rule::equal => Operator::Equal,
        Rule::unequal => Operator::Unequal,
        Rule::at_most => Operator::AtMost,
        Rule::at_least => Operator::AtLeast,
        Rule::below => Operator::Below,
        Rule::above => Operator::Above,
        Rule::is_in => Operator::In,
        Rule::not_in => Operator::NotIn,
        Rule::plus => Operator::Plus,
        Rule::minus => Operator::Minus,
        Rule::times => Operator::Times,
        Rule::divided => Operator::Divided,
        Rule::modulo => Operator::Modulo,
        _ => return None,
    })
}
