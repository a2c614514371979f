//! Compiles an entry once for each stretch of versions in which it stays the same.

use std::sync::{Arc, OnceLock};

use inicheck_core::Identifier;
use inicheck_core::internal::Version;
use inicheck_core::master::Word;
use inicheck_core::master::keywords::{MOST_CLAUSES, with_clauses};
use inicheck_core::master::mistake::Mistake;
use inicheck_core::master::spec::{Clause, ClauseKind, EntrySpec};

use super::{Typed, Types};
use crate::schema::typed_entry::{EntryVersions, OptionVersions, TypedEntry};
use crate::schema::versions::{Lifetime, Period};

/// Entries, their clauses and the clauses of their named types multiply each other. This many words take about 200 MB.
const MOST_WORDS: usize = 4_000_000;

impl Types {
    /// `oldest` is the type of the entry before any `from` clause.
    pub(super) fn versioned(
        &mut self,
        name: Identifier,
        spec: &Arc<EntrySpec>,
        oldest: Typed,
    ) -> Result<TypedEntry, Mistake> {
        let owners = oldest.types_with_clauses.clone();
        let clauses = Vec::from_iter(owners.iter().chain([spec]).flat_map(|owner| owner.clauses()));
        let plain = self.entry_of_type(name, spec, oldest);
        let lifetime = plain.spec.about.as_ref().map_or(Ok(None), |about| self.programs.lifetime(&about.versions))?;
        if clauses.is_empty() {
            let (options, by_option, variants) = Default::default();
            let versions =
                lifetime.is_some().then(|| Arc::new(EntryVersions { lifetime, options, by_option, variants }));
            return Ok(TypedEntry { versions, ..plain });
        }
        let of_kind = |kind| clauses.iter().copied().filter(move |clause| clause.kind == kind);
        let periods = self.periods(of_kind(ClauseKind::From), lifetime.as_ref(), spec)?;
        let words: usize = owners.iter().chain([spec]).map(|owner| size_in_words(owner)).sum();
        self.versioned_words = self.versioned_words.saturating_add(words * (periods.len() + 1));
        if self.versioned_words > MOST_WORDS {
            let message = format!("with all of their versions, the entries are past the limit of {MOST_WORDS} words");
            return Err(Mistake::new(spec.site, message));
        }
        let mut options = Vec::new();
        for clause in of_kind(ClauseKind::Option) {
            options.push(self.option_versions(clause)?);
        }
        let mut variants = Vec::new();
        for period in periods {
            let (variant, more) = self.variant(&plain, spec, &period)?;
            variants.push((period, variant));
            // A type that only some versions have may say more about its options.
            let later = more.iter().filter(|owner| !owners.iter().any(|known| Arc::ptr_eq(known, owner)));
            for clause in later.flat_map(|owner| owner.clauses()).filter(|it| it.kind == ClauseKind::Option) {
                options.insert(0, self.option_versions(clause)?);
            }
        }
        let versions = EntryVersions { lifetime, options, by_option: OnceLock::new(), variants };
        let usual = versions.covered().next().map_or(plain, |newest| {
            let is_deprecated = versions.covered().all(|variant| variant.is_deprecated);
            if is_deprecated { newest.clone() } else { newest.clone().without_deprecation() }
        });
        Ok(TypedEntry { versions: Some(Arc::new(versions)), ..usual })
    }

    fn option_versions(&self, clause: &Clause) -> Result<OptionVersions, Mistake> {
        let spec = with_clauses(&EntrySpec::default(), [clause].into_iter()).unwrap_or_default();
        let lifetime = spec.about.as_ref().map_or(Ok(None), |about| self.programs.lifetime(&about.versions))?;
        Ok(OptionVersions { words: clause.subjects.clone(), lifetime, spec })
    }

    /// Those between the versions that the clauses name, within the entry's lifetime. The newest of a program is first.
    fn periods<'c>(
        &self,
        clauses: impl Iterator<Item = &'c Clause>,
        lifetime: Option<&Lifetime>,
        spec: &EntrySpec,
    ) -> Result<Vec<Period>, Mistake> {
        let words = Vec::from_iter(clauses.flat_map(|clause| &clause.subjects));
        let Some(first) = words.first() else { return Ok(Vec::new()) };
        if words.len() > MOST_CLAUSES {
            return Err(Mistake::new(spec.site, format!("this entry is past the limit of {MOST_CLAUSES} changes")));
        }
        let changes = words.iter().map(|word| self.programs.version(word)).collect::<Result<Vec<_>, _>>()?;
        let mut periods = Vec::new();
        for program in self.programs.family_at(first.site)? {
            let own = changes.iter().filter(|(own, _)| own.name == program.name).map(|(_, version)| version.clone());
            let mut starts: Vec<Option<Version>> = own.chain([None]).collect();
            starts.sort_unstable_by(|a, b| b.cmp(a));
            starts.dedup();
            let living = lifetime.and_then(|lifetime| lifetime.0.iter().find(|it| it.program.name == program.name));
            let mut until = None;
            for since in starts {
                let period = Period { since: since.clone(), until, ..Period::whole(program) };
                periods.push(living.map_or_else(|| period.clone(), |living| period.within(living)));
                until = since;
            }
        }
        periods.retain(|period| !period.is_absent && period.since.as_ref().is_none_or(|it| period.lack(it).is_none()));
        Ok(periods)
    }

    /// The entry in a period, and its named types that have clauses.
    fn variant(
        &mut self,
        plain: &TypedEntry,
        spec: &Arc<EntrySpec>,
        period: &Period,
    ) -> Result<(TypedEntry, Vec<Arc<EntrySpec>>), Mistake> {
        self.period = Some(period.clone());
        let changed = self.in_period(spec);
        let typed = self.all(&changed.rules, None, &changed);
        self.period = None;
        let typed = typed?;
        let owners = typed.types_with_clauses.clone();
        let variant = self.entry_of_type(plain.name.clone(), &changed, typed);
        if (variant.splits_commas, variant.repeats, variant.traits.is_secret)
            != (plain.splits_commas, plain.repeats, plain.traits.is_secret)
        {
            let message = "an entry must be a list, or a password, in all versions or in none";
            return Err(Mistake::new(spec.site, message.to_owned()));
        }
        Ok((variant, owners))
    }

    /// An entry or a named type, with the clauses that hold in the period that is being compiled.
    pub(super) fn in_period(&self, spec: &Arc<EntrySpec>) -> Arc<EntrySpec> {
        let Some(period) = self.period.as_ref().filter(|_| !spec.clauses().is_empty()) else { return spec.clone() };
        let holds = |clause: &&Clause| {
            let mut starts = clause.subjects.iter().filter_map(|word| self.programs.version(word).ok());
            clause.kind == ClauseKind::From
                && starts.any(|(program, start)| program.name == period.program.name && start <= period.since)
        };
        with_clauses(spec, spec.clauses().iter().filter(holds)).map_or_else(|| spec.clone(), Arc::new)
    }
}

/// About how much memory a copy of an entry takes, where one word of a list takes 1.
fn size_in_words(spec: &EntrySpec) -> usize {
    const ENTRY: usize = 32;
    const WORD_BYTES: usize = 48;
    let size = |words: &[Word]| words.iter().map(|word| 1 + word.text.len() / WORD_BYTES).sum::<usize>();
    let of_clause = |clause: &Clause| {
        size(&clause.subjects) + clause.properties.iter().map(|(_, words, _)| 1 + size(words)).sum::<usize>()
    };
    let own = spec.options().count() + size(&spec.default) + spec.description.len() / WORD_BYTES;
    ENTRY + own + spec.clauses().iter().map(of_clause).sum::<usize>()
}
