//! Cuts the text after an item's name into `name = value` pairs, as format 1 and all recipes do.
//!
//! The grammar is the authority. Nearly all entries are of a plain form that a scan reads ten times faster, which
//! matters because a master is read for each run; a property test holds the two together.

use pest::Parser;

use super::generated::{Grammar, Rule};
use super::{LATER_PROPERTIES, PROPERTIES, REMARKS};

/// A property and its value, as slices of the text.
#[derive(Debug, PartialEq)]
pub struct Pair<'a> {
    /// What stands before the `=`.
    pub name: &'a str,
    /// With its quotes or brackets.
    pub value: &'a str,
    /// How the value is written.
    pub form: Form,
    /// Those of a list.
    pub elements: Vec<(&'a str, Form)>,
}

/// How a value of a master is written.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Form {
    /// In brackets.
    List,
    /// In quotes.
    Quoted,
    /// As it is, up to a comma.
    Plain,
    /// As a description, in which punctuation is text.
    Prose,
}

impl Form {
    fn of(rule: Rule) -> Form {
        match rule {
            Rule::list => Form::List,
            Rule::quoted => Form::Quoted,
            Rule::prose | Rule::remark_text => Form::Prose,
            _ => Form::Plain,
        }
    }
}

/// What the pairs belong to.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Owner {
    /// An entry, or `@section`.
    Entry,
    /// A trigger or an edit, where `description` is an item like any other.
    Recipe,
}

impl<'a> Pair<'a> {
    pub(super) fn new(name: &'a str, value: &'a str, form: Form) -> Self {
        let value = skip(value, is_gap);
        let value = &value[..value.bytes().rposition(|byte| !is_gap(byte.into())).map_or(0, |last| last + 1)];
        Pair { name: name.trim_ascii_end(), value, form, elements: Vec::new() }
    }
}

/// The pairs, and the text after them that is no pair.
pub fn pairs(body: &str, owner: Owner) -> (Vec<Pair<'_>>, Option<&str>) {
    scan(body, owner).map_or_else(|| parse(body, owner), |pairs| (pairs, None))
}

fn parse(body: &str, owner: Owner) -> (Vec<Pair<'_>>, Option<&str>) {
    let rule = if owner == Owner::Entry { Rule::entry } else { Rule::recipe };
    let Some(parsed) = Grammar::parse(rule, body).ok().and_then(|mut parsed| parsed.next()) else {
        return (Vec::new(), Some(body));
    };
    let mut pairs = Vec::new();
    for part in parsed.into_inner() {
        if part.as_rule() == Rule::leftover {
            return (pairs, Some(part.as_str()));
        }
        let mut halves = part.into_inner();
        let Some((name, value)) = halves.next().zip(halves.next()) else { continue };
        let pair = Pair::new(name.as_str(), value.as_str(), Form::of(value.as_rule()));
        pairs.push(Pair {
            elements: value.into_inner().map(|element| (element.as_str(), Form::of(element.as_rule()))).collect(),
            ..pair
        });
    }
    (pairs, None)
}

/// `None` for anything but values on one line, lists of plain words and unquoted prose.
fn scan(body: &str, owner: Owner) -> Option<Vec<Pair<'_>>> {
    let mut pairs = Vec::with_capacity(4);
    let mut rest = skip(body, is_gap);
    while !rest.is_empty() {
        let equals = memchr::memchr3(b'=', b',', b'\n', rest.as_bytes())?;
        let (name, value) = (&rest[..equals], skip(rest[equals..].strip_prefix('=')?, |c| c == ' '));
        if name.is_empty() || name.starts_with('[') || value.starts_with('\n') {
            return None;
        }
        let word = name.trim_ascii_end();
        let is_among = |names: &[&str]| owner == Owner::Entry && names.iter().any(|prose| is_word(word, prose));
        let (is_description, is_remark) = (is_among(&["description", "title"]), is_among(&REMARKS));
        let (form, length) = match value.as_bytes().first() {
            Some(&quote @ (b'"' | b'\'')) => {
                let end = memchr::memchr2(quote, b'\n', &value.as_bytes()[1..])
                    .filter(|&at| value.as_bytes()[at + 1] == quote)?
                    + 2;
                let after = &value[end..];
                let is_whole = |later| skip(&after[..prose_length(after, later)], is_gap).is_empty();
                (!is_description && !is_remark || is_whole(if is_remark { LATER_PROPERTIES } else { &[] }))
                    .then_some((Form::Quoted, end))?
            }
            _ if is_description => (Form::Prose, prose_length(value, &[])),
            _ if is_remark => (Form::Prose, prose_length(value, LATER_PROPERTIES)),
            Some(b'[') => {
                let inside = &value.as_bytes()[1..memchr::memchr(b']', value.as_bytes())?];
                memchr::memchr3(b'[', b'"', b'\'', inside).is_none().then_some((Form::List, inside.len() + 2))?
            }
            _ => (Form::Plain, memchr::memchr2(b',', b'\n', value.as_bytes()).unwrap_or(value.len())),
        };
        let mut pair = Pair::new(name, &value[..length], form);
        matches!(skip(&value[length..], |c| c == ' ').as_bytes(), [] | [b',' | b'\n', ..]).then_some(())?;
        let mut words = if form == Form::List { skip(&value[1..length - 1], is_gap) } else { "" };
        while !words.is_empty() {
            let end = memchr::memchr3(b' ', b',', b'\n', words.as_bytes()).unwrap_or(words.len());
            pair.elements.push((&words[..end], Form::Plain));
            words = skip(&words[end..], is_gap);
        }
        pairs.push(pair);
        rest = skip(&value[length..], is_gap);
    }
    Some(pairs)
}

/// Names are nearly always in lower case, which is faster to compare.
#[inline]
fn is_word(written: &str, word: &str) -> bool {
    written.len() == word.len() && (written == word || written.eq_ignore_ascii_case(word))
}

/// Prose ends at a comma or a line end that `=` follows after the name of a first property, or of one of `later`.
fn prose_length(value: &str, later: &[&str]) -> usize {
    let mut start = 0;
    for equals in memchr::memchr_iter(b'=', value.as_bytes()) {
        if let Some(joint) = memchr::memrchr2(b',', b'\n', &value.as_bytes()[start..equals]).map(|at| start + at)
            && PROPERTIES
                .iter()
                .chain(later)
                .any(|known| known.eq_ignore_ascii_case(value[joint + 1..equals].trim_ascii()))
        {
            return joint;
        }
        start = equals;
    }
    value.len()
}

/// Whether a word could be the name of a property, or of an item that a recipe sets.
pub(super) fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii() || b"_-.".contains(&byte))
}

pub(super) fn is_gap(c: char) -> bool {
    matches!(c, ' ' | '\n' | ',')
}

/// `trim_start_matches` for a set of ASCII characters with the space. It need not decode the long runs of indentation.
#[inline]
pub(super) fn skip(text: &str, skipped: impl Fn(char) -> bool) -> &str {
    let mut at = 0;
    while text.as_bytes().get(at).is_some_and(|&byte| skipped(byte.into())) {
        at += if text.as_bytes()[at..].starts_with(b"        ") { 8 } else { 1 };
    }
    &text[at..]
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    const PIECES: &[&str] = &[
        "type = int",
        "default=",
        "description = ",
        "Title =",
        "max = 5",
        "message = ",
        "url = ",
        "\"a, b\"",
        "options = [a b]",
        " ",
        ",",
        ", ",
        "\n",
        "\n  ",
        "=",
        "[",
        "]",
        "\"",
        "'",
        "word",
        "é",
        "min",
    ];

    proptest! {
        #![proptest_config(ProptestConfig { cases: 20_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn the_scan_agrees_with_the_grammar(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..8), is_entry: bool) {
            let (body, owner) = (pieces.concat(), if is_entry { Owner::Entry } else { Owner::Recipe });
            if let Some(scanned) = scan(&body, owner) {
                prop_assert_eq!((scanned, None), parse(&body, owner), "{:?}", body);
            }
        }
    }

    #[test]
    fn the_usual_entry_needs_no_grammar() {
        let scanned = scan(
            "\n type = int list\n default = [1 2],\n description = A rate, where 1 = slow\n max = 3",
            Owner::Entry,
        );
        let values: Vec<&str> = scanned.unwrap().iter().map(|pair| pair.value).collect();
        assert_eq!(values, ["int list", "[1 2]", "A rate, where 1 = slow", "3"]);
    }
}
