//! Finds a ready master by its name, or for a file.

use std::cmp::Reverse;
use std::path::Path;

use inicheck::wording::{nearest, shown};
use inicheck::{Error, ErrorKind};

use crate::headers::has_header;
use crate::names;
use crate::program::{Program, Ready};
use crate::programs::PROGRAMS;

impl Ready {
    /// All of them, without the parts and changelogs that they share.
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

    /// The one for a file or a template of it. Of those that do not decline its text, the most specific pattern wins.
    pub fn for_file(path: &Path, text: &str) -> Option<&'static Ready> {
        most_specific(path, |program| program.headers.is_empty() || has_header(text, program.headers))
    }

    /// The one that the path alone suggests. [`for_file`](Self::for_file) may still decline the file once it sees the text.
    pub fn for_path(path: &Path) -> Option<&'static Ready> {
        most_specific(path, |_| true)
    }
}

fn most_specific(path: &Path, claims: impl Fn(&Program) -> bool) -> Option<&'static Ready> {
    let claiming = names::matches(path).filter(|pattern| claims(pattern.program));
    claiming.min_by_key(|pattern| Reverse(pattern.specificity())).map(|pattern| pattern.ready)
}
