//! What the last word of a name says about keys that no file has had.

use std::collections::BTreeMap;

use crate::Rule;
use crate::fit::{BOOL, Fit, LIST, NUMBER, PATH, TEXT};
use crate::names::{JOINTS, last_word};

/// Fewer keys than this make no family.
const FEWEST_KEYS: usize = 2;

/// The keys whose names end in one word, such as `timeout`, and which all take numbers.
#[derive(Debug, Clone)]
pub(crate) struct Family {
    pub word: String,
    pub types: Fit,
    pub keys: usize,
}

pub(crate) fn families(rules: &[Rule], confidence: f64) -> Vec<Family> {
    let mut by_word = BTreeMap::<&str, Vec<Fit>>::new();
    for rule in rules.iter().filter(|rule| rule.item.contains(JOINTS)) {
        by_word.entry(last_word(&rule.item)).or_default().push(rule.types);
    }
    let family = |(word, members): (&str, Vec<Fit>)| {
        let numeric =
            Vec::from_iter(members.iter().filter(|&&types| types & NUMBER != 0 && types & (PATH | LIST) == 0));
        let types = numeric.iter().fold(TEXT, |all, &&types| all | types & (NUMBER | BOOL));
        let is_word = word.len() >= 2 && word.bytes().all(|byte| byte.is_ascii_alphabetic());
        (is_word && numeric.len() >= FEWEST_KEYS && numeric.len() as f64 >= confidence * members.len() as f64)
            .then(|| Family { word: word.to_owned(), types, keys: numeric.len() })
    };
    by_word.into_iter().filter_map(family).collect()
}

/// A key that was seen in few files may also take what the others of its family do: `0` does not show that it is a size.
pub(crate) fn widen_by_family(rules: &mut [Rule], families: &[Family]) {
    for rule in rules.iter_mut().filter(|rule| rule.types & TEXT != 0 && rule.types & NUMBER != 0) {
        if let Ok(position) = families.binary_search_by_key(&last_word(&rule.item), |family| &family.word) {
            rule.types |= families[position].types & NUMBER;
            rule.type_name = crate::fit::type_name(rule.types);
        }
    }
}
