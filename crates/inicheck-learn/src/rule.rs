//! The rule "this key has this type".

use inicheck::wording::looks_secret;

use crate::Learner;
use crate::corpus::Counts;
use crate::fit::{ALL, BOOL, FLOAT, Fit, INT, LIST, NAMES, SIZE};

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
        let is_supported = support >= learner.support;
        let is_secret = looks_secret(counts.name());
        // A switch such as `old_passwords` only looks like a secret.
        let typed = best_types(counts, learner.confidence)
            .filter(|(types, _)| is_supported && (!is_secret || types & BOOL != 0));
        let (types, misfits) = typed.unwrap_or((0, 0));
        let names: Vec<&str> =
            NAMES.iter().enumerate().filter(|(bit, _)| types >> bit & 1 == 1).map(|(_, name)| *name).collect();
        let type_name = match types {
            0 if is_secret => "password".to_owned(),
            0 => "rawstring".to_owned(),
            _ => names.join(" | ") + if types & LIST != 0 { " list" } else { "" },
        };
        Rule {
            section: section.map(str::to_owned),
            item: counts.name().to_owned(),
            confidence: 1.0 - misfits as f64 / counts.files as f64,
            repeats: counts.repeated * 4 >= counts.files && (counts.repeated >= 2 || counts.files < 4),
            files: counts.files,
            type_name,
            types,
            support,
            is_supported,
        }
    }
}

/// The narrowest types that explain the values, and the number of files that they do not.
fn best_types(counts: &Counts, confidence: f64) -> Option<(Fit, usize)> {
    let valued: usize = counts.fits.values().sum();
    if valued == 0 {
        return (counts.bare > 0).then_some((BOOL, 0));
    }
    let covered = |types: Fit| -> usize {
        let holds = |fit: Fit| fit & types & ALL != 0 && (fit & LIST == 0 || types & LIST != 0);
        counts.fits.iter().filter(|(fit, _)| holds(**fit)).map(|(_, files)| files).sum()
    };
    // One odd file among many is a fault; two of the same kind, or one among few, are a custom.
    let is_custom = |files: usize| files >= 2 && files * 200 >= valued || files * 20 >= valued;
    let singles = || (0..NAMES.len()).map(|bit| 1 << bit);
    let lists = if is_custom(covered(ALL | LIST) - covered(ALL)) { LIST } else { 0 };
    let most = singles().map(|one| covered(one | lists)).max().filter(|&most| most > 0)?;
    let mut types = singles().map(|one| one | lists).find(|&one| !is_custom(most - covered(one)))?;
    while let Some(wider) = singles()
        .rev()
        .map(|one| types | one)
        .max_by_key(|&wider| covered(wider))
        .filter(|&wider| is_custom(covered(wider) - covered(types)))
    {
        types = wider;
    }
    for one in singles() {
        if covered(types & !one) == covered(types) {
            types &= !one;
        }
    }
    // Ones and zeros do not tell a switch from a number that is mostly small.
    if types & (BOOL | SIZE | FLOAT) == BOOL && counts.fits.keys().any(|fit| fit & (BOOL | INT) == BOOL | INT) {
        types |= INT;
    }
    if counts.bare > 0 && is_custom(counts.bare) {
        types |= BOOL;
    }
    // A bare item is true, so it speaks for a bool. For another type, only the files with a value speak.
    let (misfits, speaking) = (valued - covered(types), if types & ALL & !INT == BOOL { counts.files } else { valued });
    (misfits as f64 <= (1.0 - confidence) * speaking as f64 + 1e-9).then_some((types, misfits))
}
