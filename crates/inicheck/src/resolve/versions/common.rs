//! With no target: whether any one version has all that a config uses.

use indexmap::IndexMap;
use inicheck_core::{Code, Diagnostic, Span};

use crate::schema::versions::{Lifetime, Period};

/// What a config uses, such as ``item `port` ``, and where.
type Use = (String, Option<Span>);

/// The versions of one program that have all so far, and what narrowed them last.
struct Remaining {
    period: Period,
    newest: Option<Use>,
    first_removed: Option<Use>,
    absent: Option<Use>,
}

/// By the family and the name of each program.
#[derive(Default)]
pub(super) struct CommonVersions(IndexMap<(usize, String), Remaining>);

impl CommonVersions {
    pub fn add(&mut self, what: &str, lifetime: &Lifetime, place: Option<Span>) {
        for period in &lifetime.0 {
            let program = &period.program;
            let all = || Remaining { period: Period::whole(program), newest: None, first_removed: None, absent: None };
            let remaining = self.0.entry((program.family, program.name.clone())).or_insert_with(all);
            let (narrowed, own) = (remaining.period.within(period), || Some((what.to_owned(), place)));
            if narrowed.is_absent != remaining.period.is_absent {
                remaining.absent = own();
            }
            if narrowed.since != remaining.period.since {
                remaining.newest = own();
            }
            if narrowed.until != remaining.period.until {
                remaining.first_removed = own();
            }
            remaining.period = narrowed;
        }
    }

    /// One for each family in which no version remains.
    pub fn findings(&self) -> Vec<Diagnostic> {
        let all = Vec::from_iter(self.0.values());
        let families = all.chunk_by(|one, other| one.period.program.family == other.period.program.family);
        families.filter(|family| !family.iter().any(|it| it.period.is_covered())).map(finding).collect()
    }
}

fn finding(family: &[&Remaining]) -> Diagnostic {
    let (reasons, uses): (Vec<String>, Vec<Vec<&Use>>) = family.iter().map(|remaining| remaining.reason()).unzip();
    let mut places = Vec::from_iter(uses.into_iter().flatten().filter_map(|(_, place)| *place));
    places.sort_unstable();
    places.dedup();
    let message = format!("no single version accepts this file: {}", reasons.join("; "));
    let finding = Diagnostic::warning(Code::Version, message).at(places.pop());
    let finding =
        finding.advise("set the target to the version that the file is for, to see what that version does not have");
    places.into_iter().fold(finding, |finding, place| finding.also_at(place, "no version also has this"))
}

impl Remaining {
    fn reason(&self) -> (String, Vec<&Use>) {
        let name = &self.period.program.spelling;
        if let Some(absent) = &self.absent {
            return (format!("{name} has no {}", absent.0), vec![absent]);
        }
        let removed = self.first_removed.as_ref().zip(self.period.until.as_ref());
        let added = self.newest.as_ref().zip(self.period.since.as_ref());
        let parts = [
            removed.map(|((what, _), version)| format!("removed the {what} in {version}")),
            added.map(|((what, _), version)| format!("added the {what} in {version}")),
        ];
        let deeds = Vec::from_iter(parts.into_iter().flatten()).join(", and ");
        (format!("{name} {deeds}"), self.first_removed.iter().chain(&self.newest).collect())
    }
}
