//! The programs of a master, and which of their versions have an item, a section or an option.

use std::sync::Arc;

use inicheck_core::Target;
use inicheck_core::internal::Version;

pub(crate) struct Program {
    /// In lower case.
    pub name: String,
    pub spelling: String,
    /// The oldest and the newest version that the master covers.
    pub covered: Option<(Version, Version)>,
    /// The same for the programs that one `program` setting names, any of which may read a config.
    pub family: usize,
}

/// Some versions of one program.
#[derive(Clone)]
pub(crate) struct Period {
    pub program: Arc<Program>,
    pub since: Option<Version>,
    /// The first version after them.
    pub until: Option<Version>,
    /// The program has no such version at all.
    pub is_absent: bool,
}

/// Why a version is outside a period.
#[derive(Clone, Copy)]
pub(crate) enum Absence<'a> {
    Absent,
    Added(&'a Version),
    Removed(&'a Version),
}

/// One period for each program of a family.
#[derive(Clone)]
pub(crate) struct Lifetime(pub Vec<Period>);

impl Period {
    pub fn whole(program: &Arc<Program>) -> Self {
        Period { program: program.clone(), since: None, until: None, is_absent: false }
    }

    pub fn is_for(&self, target: &Target) -> bool {
        self.program.name == target.program()
    }

    pub fn has(&self, target: &Target) -> bool {
        self.is_for(target) && self.lack(target.release()).is_none()
    }

    pub fn lack(&self, version: &Version) -> Option<Absence<'_>> {
        let added = || self.since.as_ref().filter(|since| version < *since).map(Absence::Added);
        let removed = || self.until.as_ref().filter(|until| *until <= version).map(Absence::Removed);
        self.is_absent.then_some(Absence::Absent).or_else(added).or_else(removed)
    }

    /// The versions that both have.
    pub fn within(&self, other: &Period) -> Period {
        Period {
            program: self.program.clone(),
            since: self.since.iter().chain(&other.since).max().cloned(),
            until: self.until.iter().chain(&other.until).min().cloned(),
            is_absent: self.is_absent || other.is_absent,
        }
    }

    /// Whether it has any version that the master covers.
    pub fn is_covered(&self) -> bool {
        let (oldest, newest) = self.program.covered.as_ref().map(|(oldest, newest)| (oldest, newest)).unzip();
        let first = self.since.as_ref().max(oldest);
        !self.is_absent && first.is_none_or(|first| self.lack(first).is_none() && newest.is_none_or(|it| first <= it))
    }

    /// Whether it has all of those.
    pub fn is_whole(&self) -> bool {
        match &self.program.covered {
            Some((oldest, newest)) => self.lack(oldest).or(self.lack(newest)).is_none(),
            None => !self.is_absent && self.since.is_none() && self.until.is_none(),
        }
    }

    /// Such as `MySQL 8.0 and later`.
    pub fn in_words(&self) -> String {
        let name = &self.program.spelling;
        match (&self.since, &self.until) {
            (None, None) => name.clone(),
            (Some(since), None) => format!("{name} {since} and later"),
            (None, Some(until)) => format!("{name} before {until}"),
            (Some(since), Some(until)) => format!("{name} from {since} and before {until}"),
        }
    }
}

impl Lifetime {
    /// The first of the targets that lacks it. Those of other families have no say.
    pub fn lack<'t>(&self, targets: &[&'t Target]) -> Option<(&'t Target, &Period, Absence<'_>)> {
        targets.iter().find_map(|&target| {
            let period = self.0.iter().find(|period| period.is_for(target))?;
            Some((target, period, period.lack(target.release())?))
        })
    }

    pub fn is_for(&self, target: &Target) -> bool {
        self.0.iter().any(|period| period.is_for(target))
    }

    /// Whether all targets have it. With none of its family, all covered versions must.
    pub fn is_certain(&self, targets: &[&Target]) -> bool {
        match targets.iter().any(|target| self.is_for(target)) {
            true => self.lack(targets).is_none(),
            false => self.0.iter().all(Period::is_whole),
        }
    }

    /// The same, where one target that has it is enough.
    pub fn has_any(&self, targets: &[&Target]) -> bool {
        self.is_certain(targets) || targets.iter().any(|target| self.0.iter().any(|period| period.has(target)))
    }

    pub fn in_words(&self) -> String {
        Vec::from_iter(self.0.iter().filter(|period| !period.is_absent).map(Period::in_words)).join("; ")
    }
}
