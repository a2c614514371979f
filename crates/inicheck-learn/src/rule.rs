//! The rule "this key has this type".

use inicheck::wording::looks_secret;

use crate::Learner;
use crate::counts::Counts;
use crate::fit::{
    self, ADDRESS, ALL, ALWAYS_LIST, BOOL, EXPONENT, FLOAT, Fit, INT, IP, LIST, LOCAL, NUMBER, PATH, ROUND, SIZE,
    TELLING, TEXT, WORD,
};
use crate::names::last_word;

/// A key is well known if this many files have it, or this share of them. Of any other, the next file may well bring
/// a form that none has shown.
const WELL_KNOWN: (usize, f64) = (20, 0.1);

/// The plain name of a folder has neither a slash nor an extension.
const FOLDER_WORDS: [&str; 3] = ["dir", "directory", "folder"];

/// What was learned about one key.
#[derive(Debug, Clone, PartialEq)]
pub struct Rule {
    pub(crate) section: Option<String>,
    pub(crate) item: String,
    pub(crate) type_name: String,
    /// None of them if the key is text.
    pub(crate) types: Fit,
    pub(crate) files: usize,
    pub(crate) support: f64,
    pub(crate) confidence: f64,
    pub(crate) repeats: bool,
    pub(crate) allows_empty: bool,
    /// `33e06` is an int, but where many files give plain digits it is a typo.
    pub(crate) refuses_exponents: bool,
    pub(crate) is_supported: bool,
}

impl Rule {
    /// The section, unless keys are pooled.
    pub fn section(&self) -> Option<&str> {
        self.section.as_deref()
    }

    /// The item, in its most usual spelling.
    pub fn item(&self) -> &str {
        &self.item
    }

    /// The type, as a master writes it. It is `rawstring` or `password` if no other holds.
    pub fn type_name(&self) -> &str {
        &self.type_name
    }

    /// The share of files that have the key, from 0 to 1.
    pub fn support(&self) -> f64 {
        self.support
    }

    /// The share of those in which the type holds, from 0 to 1.
    pub fn confidence(&self) -> f64 {
        self.confidence
    }

    pub(crate) fn learn(learner: &Learner, all_files: usize, section: Option<&str>, counts: &Counts) -> Rule {
        let support = counts.files as f64 / all_files as f64;
        let is_supported = support >= learner.support.unwrap_or(Learner::SUPPORT);
        let is_secret = looks_secret(counts.name());
        let is_well_known = counts.files >= WELL_KNOWN.0 || support >= WELL_KNOWN.1;
        let is_typed = |types: &Fit| {
            // A switch such as `old_passwords` only looks like a secret.
            (!is_secret || is_supported && types & BOOL != 0)
                && (is_supported || learner.support.is_none() && types & NUMBER != 0)
        };
        let types = best_types(counts, learner.confidence)
            .filter(is_typed)
            .map(|types| widened(types, counts, is_well_known))
            .or_else(|| numbers_or_words(counts, learner.confidence).filter(is_typed))
            .unwrap_or(0);
        let misfits = if types == 0 { 0 } else { counts.valued() - counts.covered(types) };
        let type_name = match types {
            0 if is_secret => "password".to_owned(),
            0 if counts.files_where(|fit| fit & ALWAYS_LIST != 0) > 0 => "rawstring list".to_owned(),
            0 => "rawstring".to_owned(),
            _ => fit::type_name(types),
        };
        Rule {
            section: section.map(str::to_owned),
            item: counts.name().to_owned(),
            confidence: 1.0 - misfits as f64 / counts.files as f64,
            repeats: counts.repeated * 4 >= counts.files && (counts.repeated >= 2 || counts.files < 4)
                || counts.adds_up && types & (BOOL | NUMBER) == 0,
            refuses_exponents: types & ALL & !BOOL == INT
                && counts.valued() >= WELL_KNOWN.0
                && counts.files_where(|fit| fit & EXPONENT != 0) == 0,
            allows_empty: types != 0 && counts.empty > 0,
            files: counts.files,
            type_name,
            types,
            support,
            is_supported,
        }
    }
}

impl Counts {
    /// The number of files whose value says something.
    fn valued(&self) -> usize {
        self.fits.values().sum()
    }

    /// The number of those in which one of the types holds.
    fn covered(&self, types: Fit) -> usize {
        self.files_where(|fit| fit & types & ALL != 0 && (fit & LIST == 0 || types & LIST != 0))
    }

    fn files_where(&self, holds: impl Fn(Fit) -> bool) -> usize {
        self.fits.iter().filter(|(fit, _)| holds(**fit)).map(|(_, files)| files).sum()
    }

    /// One odd file among many is a mistake. Two of the same kind, or one among few, show a common form.
    fn is_common(&self, files: usize) -> bool {
        files >= 2 && files * 200 >= self.valued() || files > 0 && files * 20 >= self.valued()
    }

    fn is_explained(&self, types: Fit, confidence: f64) -> bool {
        // A bare item is true, so it speaks for a bool. For another type, only the files with a value speak.
        let speaking = if types & ALL & !INT == BOOL { self.files } else { self.valued() };
        (self.valued() - self.covered(types)) as f64 <= (1.0 - confidence) * speaking as f64 + 1e-9
    }
}

fn singles() -> impl DoubleEndedIterator<Item = Fit> {
    (0..TELLING.count_ones()).map(|bit| 1 << bit)
}

/// The narrowest types that explain the values.
fn best_types(counts: &Counts, confidence: f64) -> Option<Fit> {
    if counts.valued() == 0 {
        return (counts.bare > 0).then_some(BOOL);
    }
    Some(narrowest(counts)?).filter(|&types| counts.is_explained(types, confidence))
}

/// The narrowest types that explain as many values as any can.
fn narrowest(counts: &Counts) -> Option<Fit> {
    let covered = |types| counts.covered(types);
    let lists = if counts.is_common(covered(TELLING | LIST) - covered(TELLING)) { LIST } else { 0 };
    let most = singles().map(|one| covered(one | lists)).max().filter(|&most| most > 0)?;
    let mut types = singles().map(|one| one | lists).find(|&one| !counts.is_common(most - covered(one)))?;
    // Names stand for addresses wherever files give either them or one of this machine, which is `localhost` to others.
    let has_names = counts.is_common(covered(ADDRESS | lists) - covered(IP | lists));
    if types & IP != 0 && (has_names || counts.files_where(|fit| fit & LOCAL != 0) > 0) {
        types = ADDRESS | lists;
    }
    while let Some(wider) = singles()
        .rev()
        .map(|one| types | one)
        .max_by_key(|&wider| covered(wider))
        .filter(|&wider| counts.is_common(covered(wider) - covered(types)))
    {
        types = wider;
    }
    for one in singles() {
        if covered(types & !one) == covered(types) {
            types &= !one;
        }
    }
    // Ones and zeros do not tell a switch from a number that is mostly small.
    let ones_and_zeros = counts.files_where(|fit| fit & (BOOL | INT) == BOOL | INT);
    if types & (BOOL | SIZE | FLOAT) == BOOL && ones_and_zeros > 0 {
        types |= INT;
    }
    if counts.is_common(counts.bare) || types & NUMBER == INT && counts.is_common(ones_and_zeros) {
        types |= BOOL;
    }
    Some(types)
}

/// Makes room for what is likely to be right although no file has shown it.
fn widened(types: Fit, counts: &Counts, is_well_known: bool) -> Fit {
    let name = last_word(counts.name()).to_lowercase();
    let is_folder = types & PATH != 0 && FOLDER_WORDS.iter().any(|word| name.ends_with(word));
    if is_well_known {
        return types | if is_folder { WORD } else { 0 };
    }
    let is_round = types & NUMBER == INT && counts.files_where(|fit| fit & ROUND != 0) > 0;
    let types = types | if is_round { SIZE } else { 0 };
    match types {
        // What was seen only bare may take any argument.
        BOOL if counts.valued() == 0 => BOOL | INT | TEXT,
        _ if types & (BOOL | NUMBER) != 0 => types | TEXT,
        _ if types & PATH != 0 => types | WORD,
        _ => types,
    }
}

/// A key that takes `auto` or a mode's name besides numbers is no text: what starts as a number must be one.
fn numbers_or_words(counts: &Counts, confidence: f64) -> Option<Fit> {
    let types = narrowest(counts).filter(|types| types & NUMBER != 0)? | TEXT;
    (counts.is_common(counts.covered(NUMBER)) && counts.is_explained(types, confidence)).then_some(types)
}
