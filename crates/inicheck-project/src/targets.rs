//! Finds the versions of its program that a file is for.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use inicheck::wording::{did_you_mean, listed, nearest, shown};
use inicheck::{Error, ErrorKind, MasterConfig, Target};
use inicheck_ready::Ready;

use crate::comments;

#[derive(Default)]
pub(crate) struct Targets {
    /// They win over all others.
    pub given: Vec<Target>,
    /// The programs of the masters so far, while a given target names none that is ready.
    met: Mutex<BTreeSet<String>>,
}

/// Where the targets of one file can come from.
pub(crate) struct Origins<'a> {
    pub path: &'a Path,
    /// Empty if its comments do not count.
    pub text: &'a str,
    /// Those of the project file. The first list wins.
    pub of_project: Vec<&'a [Target]>,
}

impl Targets {
    /// `master` for the first of these that names one of its programs: the given targets, the file's comments, the project
    /// file, and the path.
    pub fn applied(&self, master: MasterConfig, origins: &Origins<'_>) -> Result<MasterConfig, Error> {
        let programs = Vec::from_iter(master.programs());
        let in_file = |error: Error| Error::new(ErrorKind::Master, format!("in a comment: {}", error.message()));
        let commented = comments::targets(origins.text).map(str::parse).collect::<Result<Vec<Target>, _>>();
        let commented = commented.map_err(in_file)?;
        // A file that is checked only for its syntax may name the program of its usual master.
        if master.names().next().is_some() {
            check_programs(&commented, &programs).map_err(in_file)?;
        }
        if programs.is_empty() {
            return Ok(master);
        }
        if self.has_own_programs() {
            self.met
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .extend(programs.iter().map(|&name| name.to_owned()));
        }
        let of_master =
            |targets: &[Target]| Vec::from_iter(targets.iter().filter(|it| programs.contains(&it.program())).cloned());
        let lists = [&self.given, master.targets(), &commented].into_iter().chain(origins.of_project.iter().copied());
        let by_path =
            || Vec::from_iter(programs.iter().find_map(|program| Ready::target_in_path(program, origins.path)));
        master.for_targets(lists.map(of_master).find(|targets| !targets.is_empty()).unwrap_or_else(by_path))
    }

    pub fn has_own_programs(&self) -> bool {
        self.given.iter().any(|target| !is_ready(target.program()))
    }

    /// Refuses a given target that names none of the `programs`, and none that was met. Until `is_final`, a file may still
    /// name a master for it, so only a likely typo is refused.
    pub fn check_given(&self, programs: &[String], is_final: bool) -> Result<(), Error> {
        let met = self.met.lock().unwrap_or_else(PoisonError::into_inner);
        let programs = Vec::from_iter(programs.iter().chain(&*met).map(String::as_str));
        let is_typo = |target: &&Target| nearest(target.program(), with_ready(&programs)).is_some();
        check_programs(self.given.iter().filter(|target| is_final || is_typo(target)), &programs)
    }
}

pub(crate) fn is_ready(program: &str) -> bool {
    Ready::programs().any(|name| name == program)
}

fn with_ready<'a>(programs: &[&'a str]) -> BTreeSet<&'a str> {
    programs.iter().copied().chain(Ready::programs().map(|name| -> &str { name })).collect()
}

/// Refuses a target that names none of the `programs`, and none of a ready master.
pub(crate) fn check_programs<'t>(
    targets: impl IntoIterator<Item = &'t Target>,
    programs: &[&str],
) -> Result<(), Error> {
    let mut names = targets.into_iter().map(Target::program);
    let Some(unknown) = names.find(|name| !programs.contains(name) && !is_ready(name)) else { return Ok(()) };
    let known = with_ready(programs);
    let help = did_you_mean(unknown, known.iter().copied())
        .unwrap_or_else(|| format!("there are {}", listed(known.into_iter(), "and")));
    Err(Error::new(ErrorKind::Usage, format!("there is no master for the program {}; {help}", shown(unknown))))
}
