//! What the files of a corpus do with one name.

use std::collections::BTreeMap;

use crate::fit::Fit;
use crate::sample::Sample;

/// Each figure is a number of files.
#[derive(Debug, Clone, Default)]
pub(crate) struct Counts {
    pub files: usize,
    pub spellings: BTreeMap<String, usize>,
    /// By the types that all of a file's values fit; files with no value are left out.
    pub fits: BTreeMap<Fit, usize>,
    pub bare: usize,
    /// It has an empty value, in a dialect where that is a value.
    pub empty: usize,
    /// One section gives it several different values.
    pub repeated: usize,
    /// Some file does so in a dialect where the program is given them all.
    pub adds_up: bool,
    /// Only for hints, and never of a secret.
    pub values: Sample,
    pub homes: Sample,
}

impl Counts {
    pub fn count(&mut self, spelling: &str) {
        self.files += 1;
        match self.spellings.get_mut(spelling) {
            Some(count) => *count += 1,
            None => drop(self.spellings.insert(spelling.to_owned(), 1)),
        }
    }

    pub fn merge(&mut self, other: Counts) {
        self.files += other.files;
        self.bare += other.bare;
        self.adds_up |= other.adds_up;
        self.empty += other.empty;
        self.repeated += other.repeated;
        other.spellings.into_iter().for_each(|(spelling, count)| *self.spellings.entry(spelling).or_default() += count);
        other.fits.into_iter().for_each(|(fit, count)| *self.fits.entry(fit).or_default() += count);
        self.values.merge(&other.values);
        self.homes.merge(&other.homes);
    }

    /// The most usual spelling.
    pub fn name(&self) -> &str {
        self.spellings.iter().max_by_key(|(_, count)| **count).map_or("", |(spelling, _)| spelling)
    }
}
