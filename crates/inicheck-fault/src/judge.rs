//! What a master makes of a fault.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use inicheck::wording::MASK;
use inicheck::{Diagnostic, Error, Fixer, Item, Severity, UserConfig, Value};
use rayon::prelude::*;

use crate::masking::Masking;
use crate::{Fault, Generator, Mending, Profile, Record, Target, Verdict};

pub(crate) struct Judge<'a> {
    original: &'a UserConfig,
    items: Vec<Item<'a>>,
    /// How often the untouched config has each error and warning.
    known: HashMap<(Option<&'a str>, &'a str), usize>,
    notes: HashSet<(Option<&'a str>, &'a str)>,
}

impl Profile {
    /// Injects each fault into a config, and checks it against the config's own master, on all cores and with no files.
    ///
    /// # Errors
    ///
    /// If a template makes a fault that cannot be applied.
    pub fn of_master(config: &UserConfig, generator: &Generator, seed: u64) -> Result<Profile, Error> {
        let (judge, masking) = (Judge::new(config), Masking::new(config.document(), config));
        let record = |(position, fault): (usize, &Fault<'_>)| {
            let document = fault.apply()?;
            let mut record = Record::new(position + 1, fault, &masking);
            judge.judge(fault, document, &masking, &mut record);
            Ok(record)
        };
        let records = generator
            .faults(config.document(), seed)
            .par_iter()
            .enumerate()
            .map(record)
            .collect::<Result<_, Error>>()?;
        Ok(Profile { has_master: true, records, is_complete: true, ..Profile::new(config.document().name(), seed) })
    }
}

impl<'a> Judge<'a> {
    pub fn new(original: &'a UserConfig) -> Self {
        let mut known = HashMap::default();
        serious(original).for_each(|finding| *known.entry((finding.section(), finding.message())).or_default() += 1);
        Judge {
            original,
            items: original.items().collect(),
            known,
            notes: original.report().notes().map(|note| (note.section(), note.message())).collect(),
        }
    }

    pub fn judge(&self, fault: &Fault<'_>, document: inicheck::Document, masking: &Masking<'_>, record: &mut Record) {
        let faulty = self.original.master().load_document(document);
        let (verdict, reason) = match faulty.as_ref().map(|faulty| (faulty, self.new_finding(faulty))) {
            Err(refusal) => (Verdict::Caught, Some(refusal.message().to_owned())),
            Ok((_, Some(finding))) if masking.touches_a_secret(fault) => {
                (Verdict::Caught, Some(format!("{}[{}]", finding.severity(), finding.code())))
            }
            Ok((_, Some(finding))) => (
                Verdict::Caught,
                Some([finding.severity().as_str(), "[", finding.code().as_str(), "]: ", finding.message()].concat()),
            ),
            Ok((faulty, None)) if self.is_unchanged(faulty) => (Verdict::Harmless, None),
            Ok(_) => (Verdict::Missed, None),
        };
        // A fault nearby can make a password's line part of another value.
        let masked = |reason: String| {
            masking.passwords(None).iter().fold(reason, |reason, password| reason.replace(password, MASK))
        };
        record.mending =
            faulty.as_ref().ok().filter(|_| verdict == Verdict::Caught).and_then(|faulty| self.mending(faulty));
        (record.verdict, record.finding) = (Some(verdict), reason.map(masked));
        record.remedy = (verdict == Verdict::Missed).then(|| self.remedy(fault));
    }

    /// What the fixes make of a fault, if it has any. Findings that the untouched config has too are left alone.
    fn mending(&self, faulty: &UserConfig) -> Option<Mending> {
        let is_old = |finding: &Diagnostic| {
            self.known.contains_key(&(finding.section(), finding.message()))
                || self.notes.contains(&(finding.section(), finding.message()))
        };
        let fixer = Fixer::new()
            .unsafe_fixes(true)
            .findings(|config| Cow::Owned(config.report().filtered(|finding| !is_old(finding))));
        let fixed = Some(fixer.fix(faulty)).filter(|fixed| !fixed.fixes().is_empty())?;
        Some(match fixed.config() {
            config if config.document().text() == self.original.document().text() => Mending::Undone,
            config if self.is_unchanged(config) => Mending::Restored,
            _ => Mending::Other,
        })
    }

    fn new_finding<'f>(&self, faulty: &'f UserConfig) -> Option<&'f Diagnostic> {
        let mut seen: HashMap<_, usize> = HashMap::default();
        serious(faulty).find(|finding| {
            let key = (finding.section(), finding.message());
            let count = seen.entry(key).or_default();
            *count += 1;
            self.known.get(&key).is_none_or(|known| *count > *known)
        })
    }

    fn is_unchanged(&self, faulty: &UserConfig) -> bool {
        let is_same = |(position, item): (usize, Item<'_>)| {
            let in_place = self
                .items
                .get(position)
                .filter(|old| {
                    (old.name(), old.section(), old.occurrence()) == (item.name(), item.section(), item.occurrence())
                })
                .map(Item::value);
            in_place
                .or_else(|| self.original.counterpart(&item).map(|old| old.value()))
                .is_some_and(|old| Value::is_same(old, item.value()))
        };
        faulty.items().count() == self.items.len()
            && faulty.items().enumerate().all(is_same)
            && faulty.sections().count() == self.original.sections().count()
            && faulty.sections().all(|section| self.original.has_section(section))
    }

    /// The rule that would catch a fault which was missed.
    fn remedy(&self, fault: &Fault<'_>) -> &'static str {
        let site = fault.site();
        let item = site.item().and_then(|item| self.original.item(site.section().name(), item.name()));
        let is_gone = matches!(fault.kind(), "delete" | "move" | "separator" | "bracket");
        let Some((entry, value)) = item.and_then(|item| Some((item.entry()?, item.value().elements().first()?))) else {
            return match site.target() {
                Target::Section if is_gone => "@section: required = true",
                Target::Section
                    if self
                        .original
                        .master()
                        .section(site.section().name())
                        .is_some_and(|known| known.name_pattern().is_some()) =>
                {
                    "a narrower match"
                }
                Target::Section => "unknown_sections: error",
                _ if item.is_some() => "an entry for it",
                _ => "none: a recipe removes it",
            };
        };
        let is_bounded = entry.min().is_some() && entry.max().is_some();
        let has_default = entry.default().any(|word| !word.eq_ignore_ascii_case("none"));
        match value {
            _ if fault.kind() == "repeat" => "max_count",
            _ if is_gone
                || site.target() == Target::Value && site.text().chars().count() == 1 && fault.kind() == "omit" =>
            {
                if has_default {
                    "required = true, and no default"
                } else {
                    "required = true"
                }
            }
            _ if site.target() == Target::Item => "unknown_items: warning",
            Value::Int(_) | Value::Float(_) | Value::Duration(_) | Value::DateTime(_) if entry.options().len() == 0 => {
                if is_bounded {
                    "tighter bounds (min, max)"
                } else {
                    "bounds (min, max)"
                }
            }
            _ if entry.options().len() > 0 || matches!(value, Value::Bool(_)) => {
                "none: the wrong value is a valid choice"
            }
            Value::Path(_) | Value::Secret(_) => "pattern",
            _ => "options, or a pattern",
        }
    }
}

fn serious(config: &UserConfig) -> impl Iterator<Item = &Diagnostic> {
    config.report().diagnostics().iter().filter(|finding| finding.severity() > Severity::Note)
}
