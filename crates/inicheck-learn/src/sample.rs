//! Counts of values in bounded memory.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

const MOST: usize = 128;

/// The counts of all values, or of a sample if there are many. It keeps those with the least hashes, so it does not
/// depend on the order in which they come.
#[derive(Debug, Clone, Default)]
pub(crate) struct Sample(BTreeMap<u64, (String, usize)>);

impl Sample {
    pub fn add(&mut self, value: &str, count: usize) {
        let mut hasher = DefaultHasher::new();
        value.hash(&mut hasher);
        self.0.entry(hasher.finish()).or_insert_with(|| (value.to_owned(), 0)).1 += count;
        if self.0.len() > MOST {
            self.0.pop_last();
        }
    }

    pub fn merge(&mut self, other: &Sample) {
        other.0.values().for_each(|(value, count)| self.add(value, *count));
    }

    /// The most frequent first, and then in alphabetical order.
    pub fn ranked(&self) -> Vec<(&str, usize)> {
        let mut ranked: Vec<_> = self.0.values().map(|(value, count)| (value.as_str(), *count)).collect();
        ranked.sort_unstable_by_key(|&(value, count)| (std::cmp::Reverse(count), value));
        ranked
    }
}
