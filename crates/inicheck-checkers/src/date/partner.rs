//! Which two names make an ordered pair.

use std::collections::HashSet;

/// The words that make a name a start, and those that make it an end.
type Words = [&'static [&'static str]; 2];

/// These count even inside a word, as in `startdate`.
const NOUNS: Words = [&["start", "begin"], &["end", "stop"]];
/// Tried only for names that the nouns leave single, and only as whole words, since `to` is in `total`.
const ALL_WORDS: Words = [&["from", "since", "start", "begin"], &["to", "until", "till", "end", "stop"]];

/// The names in a section.
pub(super) trait Neighbours {
    fn has(&self, name: &str) -> bool;
    /// Those of ordered pairs.
    fn paired(&self) -> impl Iterator<Item = &str>;
}

pub(super) struct Partner {
    pub name: String,
    pub is_end: bool,
}

/// A name, cut at the word that makes it a start or an end.
#[derive(Clone, Copy)]
struct Marked<'a> {
    before: &'a str,
    after: &'a str,
    is_start: bool,
}

/// Whether a `datetimeorderedpair` of this name is held against any of `others`, the dates of its section. All names
/// are in lower case, and `others` may hold `name` too.
///
/// # Example
///
/// ```
/// # use inicheck_checkers::internal::has_partner;
/// assert!(has_partner("valid_from", ["valid_until", "issued"]));
/// assert!(!has_partner("issued", ["valid_from", "valid_until"]));
/// ```
pub fn has_partner<'a>(name: &'a str, others: impl IntoIterator<Item = &'a str>) -> bool {
    let names: HashSet<&str> = others.into_iter().chain([name]).collect();
    // One end that several starts share has no partner of its own, but each of them is held against it.
    let is_shared = |own: Marked<'_>| {
        only(single_nouns(own.is_start, &names)).is_some() && single_nouns(!own.is_start, &names).next().is_some()
    };
    partner(name, &names).is_some() || noun(name).is_some_and(is_shared)
}

impl Neighbours for HashSet<&str> {
    fn has(&self, name: &str) -> bool {
        self.contains(name)
    }

    fn paired(&self) -> impl Iterator<Item = &str> {
        self.iter().copied()
    }
}

pub(super) fn partner(name: &str, names: &impl Neighbours) -> Option<Partner> {
    by_noun(name, names).or_else(|| by_any_word(name, names).filter(|found| by_noun(&found.name, names).is_none()))
}

/// The item that has otherwise the same name, or else the only candidate.
fn by_noun(name: &str, names: &impl Neighbours) -> Option<Partner> {
    let own = noun(name)?;
    let name = own.namesake(NOUNS, names).or_else(|| only(single_nouns(!own.is_start, names)).map(str::to_owned))?;
    Some(Partner { name, is_end: own.is_start })
}

/// The item that has otherwise the same name; or else the other one, if just one start and one end are left.
fn by_any_word(name: &str, names: &impl Neighbours) -> Option<Partner> {
    let namesake = |name: &str| {
        whole_words(name).find_map(|cut| Some(Partner { name: cut.namesake(ALL_WORDS, names)?, is_end: cut.is_start }))
    };
    let is_start = |name: &str| whole_words(name).next().map(|cut| cut.is_start);
    let single = |side| only(names.paired().filter(|other| is_start(other) == Some(side) && namesake(other).is_none()));
    namesake(name).or_else(|| {
        let side = is_start(name)?;
        single(side).and_then(|_| single(!side)).map(|other| Partner { name: other.to_owned(), is_end: side })
    })
}

/// The starts, or the ends, that have no namesake.
fn single_nouns(is_start: bool, names: &impl Neighbours) -> impl Iterator<Item = &str> {
    let is_single = move |cut: Marked<'_>| cut.is_start == is_start && cut.namesake(NOUNS, names).is_none();
    names.paired().filter(move |name| noun(name).is_some_and(is_single))
}

fn only<T>(mut candidates: impl Iterator<Item = T>) -> Option<T> {
    candidates.next().filter(|_| candidates.next().is_none())
}

/// A whole word counts before a part of one, so that `restart_end` is an end.
fn noun(name: &str) -> Option<Marked<'_>> {
    cuts(name, NOUNS).find(Marked::is_whole_word).or_else(|| cuts(name, NOUNS).next())
}

fn whole_words(name: &str) -> impl Iterator<Item = Marked<'_>> {
    // Each cut costs a copy of the name, so an endless one would take quadratic time.
    const MOST_CUTS: usize = 8;
    cuts(name, ALL_WORDS).filter(Marked::is_whole_word).take(MOST_CUTS)
}

fn cuts(name: &str, [starts, ends]: Words) -> impl Iterator<Item = Marked<'_>> {
    let words = starts.iter().map(|word| (word, true)).chain(ends.iter().map(|word| (word, false)));
    words.flat_map(move |(word, is_start)| {
        let cut = move |(at, _)| Marked { before: &name[..at], after: &name[at + word.len()..], is_start };
        name.match_indices(word).map(cut)
    })
}

impl Marked<'_> {
    fn is_whole_word(&self) -> bool {
        !self.before.ends_with(char::is_alphabetic) && !self.after.starts_with(char::is_alphabetic)
    }

    fn namesake(self, [starts, ends]: Words, names: &impl Neighbours) -> Option<String> {
        let opposites = if self.is_start { ends } else { starts };
        opposites.iter().map(|word| [self.before, word, self.after].concat()).find(|name| names.has(name))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each name's partner, or `-`.
    fn partners(names: &str) -> String {
        let set: HashSet<&str> = names.split(' ').collect();
        let found = names.split(' ').map(|name| partner(name, &set).map_or("-".to_owned(), |found| found.name));
        found.collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn a_start_and_an_end_find_each_other() {
        #[rustfmt::skip]
        let pairs = [
            ("from", "to"), ("valid_from", "valid_until"), ("date-from", "date-to"), ("since", "till"),
            ("send_from", "send_until"), ("start_from", "start_to"), ("start", "until"), ("from_day", "open_until"),
            ("startdate", "enddate"), ("restart_begin", "restart_end"),
        ];
        for (start, end) in pairs {
            assert_eq!(partners(&format!("{start} {end}")), format!("{end} {start}"));
            assert!(partner(start, &HashSet::from([start, end])).unwrap().is_end);
            assert!(!partner(end, &HashSet::from([start, end])).unwrap().is_end);
        }
    }

    #[test]
    fn the_small_words_count_only_whole_and_after_the_nouns() {
        assert_eq!(partners("fromage total"), "- -");
        assert_eq!(partners("start_date end_time from to"), "end_time start_date to from");
        assert_eq!(partners("start end until"), "end start -");
        assert_eq!(partners("start_from start_to end_from end_to"), "end_from end_to start_from start_to");
        assert_eq!(partners("a_from a_to b_from b_to c_from"), "a_to a_from b_to b_from -");
        assert_eq!(partners("a_from b_from until"), "- - -");
    }

    #[test]
    fn an_end_that_two_starts_share_is_not_single() {
        let names = ["a_start", "b_start", "end"];
        assert!(names.iter().all(|name| has_partner(name, names)));
        assert!(!has_partner("start", ["begin"]) && !has_partner("start", []));
    }
}
