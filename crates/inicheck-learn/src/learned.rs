//! All that a corpus teaches.

use std::collections::BTreeMap;

use inicheck::{Code, Dialect, Report, Severity, UserConfig};

use crate::corpus::Corpus;
use crate::counts::Counts;
use crate::family::{Family, families, widen_by_family};
use crate::hint::hints;
use crate::relation::relations;
use crate::{Hint, Relation, Rule, Typo, spelling};

/// The rules, typos and hints of a [`Corpus`]. It holds no value of a key that looks like a secret.
#[derive(Debug, Clone)]
pub struct Learned {
    pub(crate) files: usize,
    pub(crate) dialect: Dialect,
    pub(crate) folds_dashes: bool,
    pub(crate) sections: Vec<String>,
    /// Those below the support too, whose names the master must know.
    pub(crate) rules: Vec<Rule>,
    typos: Vec<Typo>,
    pub(crate) hints: Vec<Hint>,
    pub(crate) families: Vec<Family>,
    pub(crate) relations: Vec<Relation>,
    pub(crate) allows_placeholders: bool,
}

impl Corpus {
    /// Finds the rules, the typos and the hints.
    pub fn learn(&self) -> Learned {
        Learned::from_corpus(self)
    }
}

impl Learned {
    fn from_corpus(corpus: &Corpus) -> Self {
        let folds_dashes = spelling::folds_dashes(corpus.keys.values().chain(corpus.sections.values()));
        let (sections, typos) = spelling::sift(
            corpus.sections.iter().map(|(name, counts)| (name.as_str(), counts)).collect(),
            folds_dashes,
        );
        let sections: Vec<String> = sections.into_iter().map(|counts| counts.name().to_owned()).collect();
        let typos = typos.into_iter().map(|typo| Typo { is_section: true, ..typo }).collect();
        let mut learned = Learned {
            files: corpus.files,
            dialect: corpus.dialect,
            folds_dashes,
            sections,
            rules: Vec::new(),
            typos,
            hints: Vec::new(),
            families: Vec::new(),
            relations: Vec::new(),
            allows_placeholders: corpus.learner.allows_placeholders,
        };

        let mut scopes: BTreeMap<&str, Vec<(&str, &Counts)>> = BTreeMap::new();
        corpus.keys.iter().for_each(|((scope, name), counts)| scopes.entry(scope).or_default().push((name, counts)));
        for (scope, names) in scopes {
            let section = corpus.sections.get(scope).filter(|_| corpus.learner.by_section).map(Counts::name);
            let (mut real, typos) = spelling::sift(names, folds_dashes);
            learned.typos.extend(typos.into_iter().map(|typo| Typo { section: section.map(str::to_owned), ..typo }));
            real.sort_unstable_by_key(|counts| counts.name());
            for counts in real {
                let rule = Rule::learn(&corpus.learner, corpus.files, section, counts);
                learned.hints.extend(hints(&rule, counts, corpus.files));
                learned.rules.push(rule);
            }
        }
        learned.typos.sort_unstable();
        if corpus.learner.support.is_none() && !corpus.learner.by_section {
            learned.families = families(&learned.rules, corpus.learner.confidence);
            widen_by_family(&mut learned.rules, &learned.families);
        }
        learned.relations = relations(&corpus.rows, &learned.sections, &learned.rules);
        learned
    }

    /// The number of files that it was learned from.
    pub fn files(&self) -> usize {
        self.files
    }

    /// Whether the files use `-` and `_` alike in names.
    pub fn folds_dashes(&self) -> bool {
        self.folds_dashes
    }

    /// A rule for each key that has enough support.
    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(|rule| rule.is_supported)
    }

    /// The names that are probably slips.
    pub fn typos(&self) -> &[Typo] {
        &self.typos
    }

    /// The hints, if they were asked for.
    pub fn hints(&self) -> &[Hint] {
        &self.hints
    }

    /// The relations between items, if hints were asked for.
    pub fn relations(&self) -> &[Relation] {
        &self.relations
    }

    /// The findings of a config, loaded with [`master`](Self::master), that come of what was learned: wrong types and
    /// misspelt names, and not the faults that any check finds.
    pub fn breaches(&self, config: &UserConfig) -> Report {
        config.report().filtered(|finding| match finding.code() {
            Code::UnknownItem | Code::UnknownSection => finding.severity() > Severity::Note,
            Code::Syntax | Code::Encoding | Code::DuplicateItem | Code::DuplicateSection => false,
            _ => finding.severity() == Severity::Error,
        })
    }
}
