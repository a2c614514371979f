//! The masters that are built in.

mod headers;
pub(crate) mod names;
mod table;

use std::borrow::Cow;
use std::fmt;
use std::path::Path;

use inicheck::wording::{nearest, shown};
use inicheck::{Catalog, Error, ErrorKind, Registry};

use table::READY;

/// A master for the files of a well-known program.
pub struct Ready {
    name: &'static str,
    summary: &'static str,
    patterns: &'static [&'static str],
    /// Whether a file with one of those names and this text is the program's.
    claims: fn(&str) -> bool,
    text: &'static str,
}

impl Ready {
    /// All of them, without the parts and changelogs that they share.
    pub fn all() -> impl Iterator<Item = &'static Ready> {
        READY.iter().filter(|ready| !ready.summary.is_empty())
    }

    /// The master, part or changelog of this name, with or without its `@`.
    ///
    /// # Errors
    ///
    /// If there is none.
    pub fn named(name: &str) -> Result<&'static Ready, Error> {
        let name = name.strip_prefix('@').unwrap_or(name);
        READY.iter().find(|ready| ready.name == name).ok_or_else(|| {
            let hint = match nearest(name, Ready::all().map(Ready::name)) {
                Some(near) => format!("did you mean `@{near}`?"),
                None => "`inicheck --ready` lists them".to_owned(),
            };
            Error::new(ErrorKind::Master, format!("there is no ready master {}; {hint}", shown(&format!("@{name}"))))
        })
    }

    /// The one for a file or a template of it. Of those that do not decline its text, the most specific pattern wins.
    pub fn for_file(path: &Path, text: &str) -> Option<&'static Ready> {
        Ready::best(path, Some(text))
    }

    /// With no text, the name decides.
    pub(crate) fn best(path: &Path, text: Option<&str>) -> Option<&'static Ready> {
        let claiming = names::matches(path).filter(|(ready, _)| text.is_none_or(ready.claims));
        claiming.min_by_key(|(_, specificity)| std::cmp::Reverse(*specificity)).map(|(ready, _)| ready)
    }

    /// Its name, without the `@`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it is for, in one line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// How the paths of its files end. `*` stands for any part of one name.
    pub fn patterns(&self) -> &'static [&'static str] {
        self.patterns
    }

    /// The master file.
    pub fn text(&self) -> &'static str {
        self.text
    }
}

impl fmt::Debug for Ready {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ready").field("name", &self.name).finish_non_exhaustive()
    }
}

/// Gives a [`MasterBuilder`](inicheck::MasterBuilder) the ready masters as `@name`.
///
/// ```
/// let master = inicheck::MasterConfig::builder().catalog(inicheck_project::ReadyMasters).file("@editorconfig").build()?;
/// assert!(master.entry("*.rs", "indent_style").is_some());
/// # Ok::<(), inicheck::Error>(())
/// ```
#[derive(Debug, Clone, Copy, Default)]
pub struct ReadyMasters;

impl Catalog for ReadyMasters {
    fn text(&self, name: &str) -> Result<Cow<'_, str>, Error> {
        Ready::named(name).map(|ready| ready.text.into())
    }

    fn checkers(&self) -> Registry {
        crate::checkers::registry()
    }

    fn describes_other_programs(&self) -> bool {
        true
    }
}
