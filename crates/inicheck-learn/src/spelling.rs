//! Rare names that are typos of common ones.

use inicheck::wording::is_typo;

use crate::counts::Counts;

/// A name is held against this many of the most common ones, so that time stays linear.
const MOST_CANDIDATES: usize = 2000;

/// A rare name that is probably a typo of a common one. The master leaves it out, so a check reports it.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Typo {
    pub(crate) is_section: bool,
    pub(crate) section: Option<String>,
    pub(crate) name: String,
    pub(crate) meant: String,
    pub(crate) files: usize,
}

impl Typo {
    /// Whether it is the name of a section, and not of an item.
    pub fn is_section(&self) -> bool {
        self.is_section
    }

    /// The section of the item, unless keys are pooled.
    pub fn section(&self) -> Option<&str> {
        self.section.as_deref()
    }

    /// The rare name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The common name.
    pub fn meant(&self) -> &str {
        &self.meant
    }

    /// The number of files that have the rare name.
    pub fn files(&self) -> usize {
        self.files
    }
}

/// Whether one name has over 90% of the joint count of two.
fn dwarfs(common: usize, rare: usize) -> bool {
    common > 9 * rare
}

/// Whether `-` and `_` are used alike: in several names, or in one so often that it is no typo.
pub(crate) fn folds_dashes<'a>(names: impl Iterator<Item = &'a Counts>) -> bool {
    let mixed: Vec<&Counts> = names.filter(|counts| counts.spellings.len() > 1).collect();
    let is_even = |counts: &&Counts| counts.spellings.values().all(|&files| !dwarfs(files, counts.files - files));
    mixed.len() >= 3 || mixed.iter().any(is_even)
}

/// Splits the names of one scope, each with its folded form, into the real ones and the typos.
pub(crate) fn sift<'a>(mut names: Vec<(&'a str, &'a Counts)>, folds_dashes: bool) -> (Vec<&'a Counts>, Vec<Typo>) {
    names.sort_unstable_by_key(|&(name, counts)| (std::cmp::Reverse(counts.files), name));
    let typo = |name: &str, meant: &str, files| Typo {
        is_section: false,
        section: None,
        name: name.to_owned(),
        meant: meant.to_owned(),
        files,
    };
    let (mut real, mut typos) = (Vec::new(), Vec::new());
    for &(name, counts) in &names {
        let mut common =
            names.iter().take(MOST_CANDIDATES).take_while(|(_, common)| dwarfs(common.files, counts.files));
        if let Some((_, meant)) = common.find(|(common, _)| is_typo(name, common) && !differs_in_a_word(name, common)) {
            typos.push(typo(counts.name(), meant.name(), counts.files));
            continue;
        }
        let variants = counts.spellings.iter().filter(|(spelling, _)| !folds_dashes && *spelling != counts.name());
        typos.extend(variants.map(|(spelling, files)| typo(spelling, counts.name(), *files)));
        real.push(counts);
    }
    (real, typos)
}

/// `report_host` and `report_port` are two edits apart, but those are half of one word: it is another word.
fn differs_in_a_word(name: &str, common: &str) -> bool {
    let (words, others): (Vec<&str>, Vec<&str>) =
        (name.split(['_', ' ', '.']).collect(), common.split(['_', ' ', '.']).collect());
    let is_replaced = |(word, other): (&&str, &&str)| {
        let mut sorted = [word.as_bytes().to_vec(), other.as_bytes().to_vec()];
        sorted.iter_mut().for_each(|letters| letters.sort_unstable());
        let changed = word.bytes().zip(other.bytes()).filter(|(a, b)| a != b).count();
        word.len() == other.len() && sorted[0] != sorted[1] && changed >= 2 && changed * 2 >= word.len()
    };
    words.len() == others.len() && words.iter().zip(&others).any(is_replaced)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn another_short_word_is_no_typo() {
        assert!(differs_in_a_word("pool_min_size", "pool_max_size") && differs_in_a_word("report_host", "report_port"));
        assert!(
            !differs_in_a_word("pool_mxa_size", "pool_max_size") && !differs_in_a_word("report_pprt", "report_port")
        );
    }
}
