//! Finding the name that was probably meant.

use std::sync::OnceLock;

use compact_str::CompactString;

use super::shown;

/// A quick search among more names than this looks only at alphabetical neighbours.
const SCAN_ALL_UP_TO: usize = 64;
const NEIGHBOURS: usize = 4;
/// Edit distance is quadratic in length, and nobody mistypes a name this long.
const LONGEST_NAME: usize = 100;

/// How hard to look. Only so many searches for one file can be thorough, or time would be quadratic.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Effort {
    /// Among all names.
    Thorough,
    /// Among alphabetical neighbours.
    Quick,
}

impl Effort {
    /// The effort that is left after `searches` searches.
    pub fn after(searches: usize) -> Self {
        if searches < 100 { Effort::Thorough } else { Effort::Quick }
    }
}

type SortKey = [u64; 3];
/// A name and the set of its letters.
type Candidate = (CompactString, u64);
type Sorted = (Vec<SortKey>, Vec<Candidate>);

/// Names prepared for many searches.
#[derive(Debug, Default)]
pub struct NameIndex {
    names: Vec<Candidate>,
    /// In alphabetical order, and in the order of the reversed names. One typo leaves either a long beginning or a long
    /// ending intact.
    sorted: [OnceLock<Sorted>; 2],
}

impl NameIndex {
    /// An index of `names`.
    pub fn new(names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let names = names.into_iter().map(|name| (name.as_ref().into(), letters(name.as_ref()))).collect();
        NameIndex { names, sorted: Default::default() }
    }

    /// The closest name, if one is close enough to suggest.
    pub fn nearest(&self, name: &str, effort: Effort) -> Option<&str> {
        fn entry((name, letters): &Candidate) -> (&str, u64) {
            (name, *letters)
        }
        if effort == Effort::Thorough || self.names.len() <= SCAN_ALL_UP_TO {
            return closest(name, self.names.iter().map(entry));
        }
        let around = self.sorted.iter().zip([false, true]).flat_map(|(sorted, is_backward)| {
            let (keys, names) = sorted.get_or_init(|| self.sort(is_backward));
            let wanted = sort_key(name, is_backward);
            let at = keys.partition_point(|key| *key < wanted);
            &names[at.saturating_sub(NEIGHBOURS)..(at + NEIGHBOURS).min(names.len())]
        });
        closest(name, around.map(entry))
    }

    fn sort(&self, is_backward: bool) -> Sorted {
        let mut keyed: Vec<_> =
            self.names.iter().map(|known| (sort_key(&known.0, is_backward), known.clone())).collect();
        keyed.sort_unstable();
        keyed.into_iter().unzip()
    }
}

/// The first or the last 24 bytes of a name. Numbers compare faster than texts, and need no second look into memory.
fn sort_key(name: &str, is_backward: bool) -> SortKey {
    let mut key = SortKey::default();
    for position in 0..name.len().min(24) {
        let byte = name.as_bytes()[if is_backward { name.len() - 1 - position } else { position }];
        key[position / 8] |= u64::from(byte) << (56 - position % 8 * 8);
    }
    key
}

/// The closest of `candidates`, if one is close enough to suggest.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    closest(name, candidates.into_iter().map(|candidate| (candidate, letters(candidate))))
}

/// A question that suggests the [`nearest`] candidate, if there is one.
pub fn did_you_mean<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    nearest(name, candidates).map(|meant| format!("did you mean {}?", shown(meant)))
}

/// Whether `name` is within one edit of `known`, plus one more edit for every ten characters. Numbered siblings such as
/// `server1` and `server2` are different names, and so are any two very short ones.
pub fn is_typo(name: &str, known: &str) -> bool {
    fn without_digits(name: &str) -> impl Iterator<Item = u8> {
        name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_' || c == '-')
            .bytes()
            .filter(|b| !b.is_ascii_digit())
    }
    let allowed = 1 + name.len() / 10;
    (3..=LONGEST_NAME).contains(&name.len())
        && name.len().abs_diff(known.len()) <= allowed
        && (letters(name) ^ letters(known)).count_ones() as usize <= 2 * allowed
        && name.len().max(known.len()) > 3
        && known.len() <= LONGEST_NAME
        && !without_digits(name).eq(without_digits(known))
        && distance(name, known) < 2 + name.chars().count() / 10
        && !end_in_other_words(name, known)
}

/// Two edits make another word of a short one, however long the rest is: `ansible_home` is no typo of `ansible_host`.
fn end_in_other_words(name: &str, known: &str) -> bool {
    let [own, other] = [name, known].map(|name| name.rsplit_once(['_', '-', '.']));
    own.zip(other).is_some_and(|((start, word), (other_start, other_word))| {
        start == other_start && word.len().max(other_word.len()) <= 4 && distance(word, other_word) > 1
    })
}

/// The position of the candidate that `name` is a typo for, unless another is as near. Case is no difference.
pub fn sole_typo_of<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<usize> {
    let name = Some(name.to_lowercase()).filter(|name| name.len() <= LONGEST_NAME)?;
    let allowed = 1 + name.len() / 10;
    let near =
        candidates.into_iter().enumerate().filter(|(_, candidate)| candidate.len().abs_diff(name.len()) <= allowed);
    let own_letters = letters(&name);
    // An edit of one byte adds at most one letter and takes at most one away, which rules most candidates out cheaply.
    let may_be_near = |candidate: &str| {
        (own_letters ^ letters(candidate)).count_ones() as usize <= 2 * allowed
            || !(name.is_ascii() && candidate.is_ascii())
    };
    let mut near: Vec<_> = near
        .map(|(position, candidate)| (candidate.to_lowercase(), position))
        .filter(|(candidate, _)| may_be_near(candidate))
        .map(|(candidate, position)| (distance(&name, &candidate), candidate, position))
        .filter(|(edits, candidate, _)| *edits <= allowed && !end_in_other_words(&name, candidate))
        .collect();
    near.sort_unstable();
    near.dedup_by(|later, earlier| later.1 == earlier.1);
    let (edits, meant, position) = near.first().filter(|best| near.get(1).is_none_or(|next| next.0 > best.0))?;
    // `server1` is not a typo for `server2`, and one letter is not a typo for any other.
    let letters = |text: &str| text.replace(|c: char| c.is_ascii_digit(), "");
    let is_sibling = letters(&name) == letters(meant) && name.len() == meant.len()
        || letters(&name).trim_end_matches(['_', '-']) == meant;
    (*edits == 0 || !is_sibling && meant.len() > 2).then_some(*position)
}

fn closest<'a>(name: &str, candidates: impl Iterator<Item = (&'a str, u64)>) -> Option<&'a str> {
    if name.len() > LONGEST_NAME {
        return None;
    }
    let own_letters = letters(name);
    let mut allowed = (name.len() / 3).clamp(1, 2 + LONGEST_NAME / 10);
    let (mut best, mut longer_form) = (None, None);
    for (candidate, other_letters) in candidates {
        let (only_own, only_other) = (own_letters & !other_letters, other_letters & !own_letters);
        // Each edit adds at most one letter and takes at most one away, which rules most candidates out cheaply.
        let at_least =
            (only_own.count_ones().max(only_other.count_ones()) as usize).max(name.len().abs_diff(candidate.len()));
        if at_least <= allowed {
            let distance = distance(name, candidate);
            if distance <= allowed && distance < name.len().max(candidate.len()) {
                best = Some(candidate);
                if distance <= 1 {
                    break;
                }
                allowed = distance - 1;
            }
        }
        if only_own == 0 && longer_form.is_none() && name.len() >= 4 && candidate.contains(name) {
            longer_form = Some(candidate);
        }
    }
    best.or(longer_form)
}

/// The number of edits between two names. What they share at both ends takes none, and is most of two similar names.
fn distance(a: &str, b: &str) -> usize {
    let shared = |pairs: &mut dyn Iterator<Item = (char, char)>| {
        pairs.take_while(|(a, b)| a == b).map(|(c, _)| c.len_utf8()).sum::<usize>()
    };
    let start = shared(&mut a.chars().zip(b.chars()));
    let (a, b) = (&a[start..], &b[start..]);
    let end = shared(&mut a.chars().rev().zip(b.chars().rev()));
    strsim::osa_distance(&a[..a.len() - end], &b[..b.len() - end])
}

/// The set of a name's bytes, folded into 64 bits.
fn letters(name: &str) -> u64 {
    name.bytes().fold(0, |set, b| set | 1 << (if b.is_ascii_digit() { b - b'0' } else { b % 64 }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn suggests_the_closest_name_and_nothing_far_off() {
        let names = ["steps", "stops", "detrend_slope", "run"];
        assert_eq!(nearest("setps", names), Some("steps"));
        assert_eq!(nearest("rnu", names), Some("run"));
        assert_eq!(nearest("slope", names), Some("detrend_slope"));
        assert_eq!(nearest("colour", names), None);
    }

    #[test]
    fn a_large_set_finds_typos_at_either_end() {
        let mut names: Vec<String> = (0..5000).map(|n| format!("item_{n}")).collect();
        names.push("precipitation".into());
        let index = NameIndex::new(names.iter().map(String::as_str));
        assert_eq!(index.nearest("brecipitation", Effort::Quick), Some("precipitation"));
        assert_eq!(index.nearest("precipitatoin", Effort::Quick), Some("precipitation"));
    }

    #[test]
    fn finds_the_one_name_that_is_a_single_edit_away() {
        let names = ["radius", "Window", "größe", "offset", "offsets"];
        assert_eq!(sole_typo_of("radiux", names), Some(0));
        assert_eq!(sole_typo_of("WIDNOW", names), Some(1));
        assert_eq!(sole_typo_of("gröse", names), Some(2));
        assert_eq!(sole_typo_of("offsetz", names), None);
        assert_eq!(sole_typo_of("rudiux", names), None);
    }

    #[test]
    fn numbered_siblings_are_no_typos() {
        assert!(is_typo("open_file_limit", "open_files_limit"));
        assert!(!is_typo("server2", "server1") && !is_typo("server_2", "server") && !is_typo("min", "mix"));
    }
}
