//! Finds a ready master by its name, or for a file.

use std::cmp::Reverse;
use std::path::Path;

use inicheck::wording::{nearest, shown};
use inicheck::{Error, ErrorKind, Target};

use crate::content::{fits_name, has_any, is_foreign, shows};
use crate::names::{self, Pattern};
use crate::program::{Part, Program, Ready};
use crate::programs::PROGRAMS;
use crate::role::is_in_role;

impl Ready {
    /// All ready masters, without the parts and changelogs that they share.
    pub fn all() -> impl Iterator<Item = &'static Ready> {
        PROGRAMS.iter().flat_map(Program::listed)
    }

    /// The master, part or changelog of this name, with or without its `@`.
    ///
    /// # Errors
    ///
    /// If there is none.
    pub fn named(name: &str) -> Result<&'static Ready, Error> {
        let name = name.strip_prefix('@').unwrap_or(name);
        PROGRAMS.iter().flat_map(|program| program.masters).find(|ready| ready.name == name).ok_or_else(|| {
            let hint = match nearest(name, Ready::all().map(Ready::name)) {
                Some(near) => format!("did you mean `@{near}`?"),
                None => "`inicheck --ready` lists them".to_owned(),
            };
            Error::new(ErrorKind::Master, format!("there is no ready master {}; {hint}", shown(&format!("@{name}"))))
        })
    }

    /// The ready master for a file, or for a template of that file. The choice depends on the name, the folder and the
    /// text. Among the patterns that accept the text, the most specific one wins. If many programs use the name, the
    /// text must show which program the file belongs to.
    pub fn for_file(path: &Path, text: &str) -> Option<&'static Ready> {
        let fits = |pattern: &Pattern| match pattern.evidence {
            Some(evidence) => shows(text, pattern.ready.name, evidence) && !is_foreign(text, pattern.program.sharing),
            None => fits_name(text, pattern.ready.name, pattern.program.sharing),
        };
        let Pattern { ready, program, .. } =
            most_specific(names::matches(path).filter(fits)).or_else(|| names::hints(path).find(fits))?;
        let is_part =
            |part: &&Part| part.masters.0 == ready.name && !has_any(text, part.signs_of_whole) && is_in_role(path);
        program.parts.iter().find(is_part).map_or(Some(ready), |part| Ready::named(part.masters.1).ok())
    }

    /// The ready master that the path suggests. [`for_file`](Self::for_file) may still reject the file once it sees the
    /// text.
    pub fn for_path(path: &Path) -> Option<&'static Ready> {
        most_specific(names::matches(path)).map(|pattern| pattern.ready)
    }

    /// The programs whose versions the ready masters know, by the names that a [`Target`] has for them.
    pub fn programs() -> impl Iterator<Item = &'static str> {
        PROGRAMS.iter().flat_map(|program| program.targets).copied()
    }

    /// The version of one of those programs that a path names, as `etc/php/8.3/cli/php.ini` does.
    pub fn target_in_path(program: &str, path: &Path) -> Option<Target> {
        let version = (PROGRAMS.iter().find(|own| own.targets.contains(&program))?.version_in_path)(path)?;
        format!("{program}={version}").parse().ok()
    }

    /// Whether [`for_file`](Self::for_file) has a master for this path and some text.
    pub fn may_claim(path: &Path) -> bool {
        names::matches(path).chain(names::hints(path)).next().is_some()
    }
}

fn most_specific(patterns: impl Iterator<Item = Pattern>) -> Option<Pattern> {
    patterns.min_by_key(|pattern| Reverse(pattern.specificity()))
}
