//! Relations between two items of a section that hold in all files, and hardly by chance.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use foldhash::HashMap;
use inicheck::Document;
use inicheck::wording::looks_secret;

use crate::Rule;
use crate::fit::{FLOAT, INT, SIZE, amount};
use crate::hint::FEWEST_FILES;
use crate::names::{JOINTS, folded};

/// Pairs cost the square of the keys, so they are sought in a sample: of files, of each file's first items, and of the
/// commonest keys.
const MOST_FILES: usize = 500;
const MOST_ITEMS: usize = 500;
const MOST_KEYS: usize = 100;
/// Of each kind. Items that are copied from one template all seem to need each other.
const MOST_OFFERED: usize = 10;
/// How likely it may be that a relation holds by chance.
const CHANCE: f64 = 0.01;
/// Words that order two names which are otherwise the same.
const BOUNDS: [(&str, &str); 8] = [
    ("min", "max"),
    ("minimum", "maximum"),
    ("low", "high"),
    ("lower", "upper"),
    ("soft", "hard"),
    ("start", "end"),
    ("start", "stop"),
    ("first", "last"),
];

/// A rule that the master could have. It holds it as a commented-out line.
#[derive(Debug, Clone, PartialEq)]
pub struct Relation {
    pub(crate) section: String,
    pub(crate) name: String,
    pub(crate) properties: String,
    pub(crate) reason: String,
}

impl Relation {
    /// The section in which it holds.
    pub fn section(&self) -> &str {
        &self.section
    }

    /// The rule's properties as a master writes them, such as `check = "low <= high"`.
    pub fn properties(&self) -> &str {
        &self.properties
    }

    /// What the files show.
    pub fn reason(&self) -> &str {
        &self.reason
    }
}

/// The items of one file by section and name, each with its amount if it is a number.
type Row = HashMap<(String, String), Option<f64>>;

/// The files with the least hashes, which do not depend on the order in which they come. Copies count once.
#[derive(Clone, Default)]
pub(crate) struct Rows(BTreeMap<u64, Row>);

impl Rows {
    pub fn add(&mut self, document: &Document) {
        let mut hasher = DefaultHasher::new();
        document.text().hash(&mut hasher);
        let naming = document.naming();
        let items = document.sections().flat_map(|section| section.items().map(move |item| (section, item)));
        let row = items.take(MOST_ITEMS).map(|(section, item)| {
            let key = (folded(naming.section(section.name()).name()), folded(naming.item(item.name()).name()));
            (key, item.value().filter(|_| !looks_secret(item.name())).and_then(|text| amount(&text)))
        });
        self.merge(Rows([(hasher.finish(), row.collect())].into()));
    }

    pub fn merge(&mut self, other: Rows) {
        self.0.extend(other.0);
        while self.0.len() > MOST_FILES {
            self.0.pop_last();
        }
    }
}

/// One key in each file that has its section: whether it is given, and its amount.
struct Column<'a> {
    section: &'a str,
    rule: &'a Rule,
    cells: Vec<Option<Option<f64>>>,
}

/// A relation, with what ranks it: names that have a word in common first, and then the least likely by chance.
struct Candidate {
    is_unrelated: bool,
    chance: f64,
    relation: Relation,
}

/// Only names that the master has are used, so none is a typo or a part of a password.
pub(crate) fn relations(rows: &Rows, sections: &[String], rules: &[Rule]) -> Vec<Relation> {
    let columns = columns(rows, sections, rules);
    let pairs = || {
        let all = columns.iter().flat_map(|a| columns.iter().map(move |b| (a, b)));
        all.filter(|(a, b)| a.section == b.section && a.rule.item != b.rule.item)
    };
    let best = |kind: fn(&Column<'_>, &Column<'_>) -> Option<Candidate>| {
        let mut found: Vec<Candidate> = pairs().filter_map(|(a, b)| kind(a, b)).collect();
        found.sort_by(|a, b| a.is_unrelated.cmp(&b.is_unrelated).then(a.chance.total_cmp(&b.chance)));
        found.into_iter().take(MOST_OFFERED).map(|candidate| candidate.relation)
    };
    best(at_most).chain(best(needs)).collect()
}

fn columns<'a>(rows: &Rows, sections: &'a [String], rules: &'a [Rule]) -> Vec<Column<'a>> {
    let sections: HashMap<String, &str> = sections.iter().map(|name| (folded(name), name.as_str())).collect();
    let is_usable = |rule: &&Rule| rule.is_supported && !rule.repeats && is_nameable(&rule.item);
    let rules: HashMap<(Option<String>, String), &Rule> =
        rules.iter().filter(is_usable).map(|rule| ((rule.section().map(folded), folded(&rule.item)), rule)).collect();
    let mut files = HashMap::<&(String, String), usize>::default();
    rows.0.values().flat_map(Row::keys).for_each(|key| *files.entry(key).or_default() += 1);
    let mut keys: Vec<_> = files.into_iter().filter(|(_, files)| *files >= FEWEST_FILES).collect();
    keys.sort_unstable_by_key(|&(key, files)| (std::cmp::Reverse(files), key));
    let column = |(key, _): (&(String, String), usize)| {
        let rule = [None, Some(key.0.clone())].into_iter().find_map(|scope| rules.get(&(scope, key.1.clone())))?;
        let section = *sections.get(&key.0)?;
        let with_section = rows.0.values().filter(|row| row.keys().any(|(section, _)| *section == key.0));
        Some(Column { section, rule, cells: with_section.map(|row| row.get(key).copied()).collect() })
    };
    keys.into_iter().filter_map(column).take(MOST_KEYS).collect()
}

/// `a <= b`, where the names say so, or where values from different files often would not be in that order.
fn at_most(a: &Column<'_>, b: &Column<'_>) -> Option<Candidate> {
    let is_amount = |column: &Column<'_>| column.rule.types & (INT | SIZE | FLOAT) != 0;
    if !is_amount(a) || !is_amount(b) || a.rule.types & SIZE != b.rule.types & SIZE {
        return None;
    }
    let (lows, mut highs): (Vec<f64>, Vec<f64>) =
        a.cells.iter().zip(&b.cells).filter_map(|(low, high)| low.flatten().zip(high.flatten())).unzip();
    let (files, pairs) = (lows.len(), || lows.iter().zip(&highs));
    if files < FEWEST_FILES || pairs().any(|(low, high)| low > high) || pairs().all(|(low, high)| low == high) {
        return None;
    }
    highs.sort_by(f64::total_cmp);
    let crossings: usize = lows.iter().map(|low| highs.partition_point(|high| high < low)).sum();
    let by_values = (1.0 - crossings as f64 / (files * files) as f64).powi(files as i32);
    let chance = if are_bounds(&a.rule.item, &b.rule.item) { 0.0 } else { by_values };
    let properties = format!("check = \"{} <= {}\"", in_rule(&a.rule.item), in_rule(&b.rule.item));
    candidate(a, "at most", b, chance, properties, format!("it holds in all {files} files that have both"))
}

/// `b` is in each file that has `a`, and in far from all others.
fn needs(a: &Column<'_>, b: &Column<'_>) -> Option<Candidate> {
    if a.cells.iter().zip(&b.cells).any(|(a, b)| a.is_some() && b.is_none()) {
        return None;
    }
    let [files, with_b] = [a, b].map(|column| column.cells.iter().flatten().count());
    // The chance that so many files, drawn from all, are among those with `b`.
    let chance = (0..files).map(|drawn| (with_b - drawn) as f64 / (b.cells.len() - drawn) as f64).product();
    let properties =
        format!("when = \"given({})\", check = \"given({})\"", in_rule(&a.rule.item), in_rule(&b.rule.item));
    candidate(a, "needs", b, chance, properties, format!("all {files} files with the first have the second"))
}

fn candidate(
    a: &Column<'_>,
    verb: &str,
    b: &Column<'_>,
    chance: f64,
    properties: String,
    reason: String,
) -> Option<Candidate> {
    let (first, second) = (&a.rule.item, &b.rule.item);
    let is_unrelated = !first.split(JOINTS).any(|word| second.split(JOINTS).any(|other| other == word));
    let relation =
        Relation { section: a.section.to_owned(), name: format!("{first} {verb} {second}"), properties, reason };
    (chance <= CHANCE).then_some(Candidate { is_unrelated, chance, relation })
}

fn are_bounds(low: &str, high: &str) -> bool {
    let (low, high) = (low.to_lowercase(), high.to_lowercase());
    BOUNDS.iter().any(|(least, most)| low.contains(least) && low.replacen(least, most, 1) == high)
}

fn is_nameable(item: &str) -> bool {
    item.len() <= 80 && item.chars().all(|c| c.is_ascii_alphanumeric() || JOINTS.contains(&c))
}

/// An item's name as a rule writes it.
fn in_rule(item: &str) -> String {
    const KEYWORDS: [&str; 7] = ["and", "or", "not", "in", "true", "false", "none"];
    let is_plain = item.starts_with(|c: char| c.is_ascii_alphabetic())
        && !item.contains(['-', '.', ' '])
        && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(item));
    if is_plain { item.to_owned() } else { format!("`{item}`") }
}
