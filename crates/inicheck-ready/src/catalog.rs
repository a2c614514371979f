//! The ready masters as a catalog.

use std::borrow::Cow;

use inicheck::host::MasterIndex;
use inicheck::{Catalog, Error, Registry};

use crate::index::index;
use crate::program::Ready;
use crate::programs::PROGRAMS;

/// Gives a [`MasterBuilder`](inicheck::MasterBuilder) the ready masters as `@name`.
///
/// ```
/// let master = inicheck::MasterConfig::builder().catalog(inicheck_ready::ReadyMasters).file("@editorconfig").build()?;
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
        let mut registry = Registry::new();
        PROGRAMS.iter().for_each(|program| (program.types)(&mut registry));
        registry
    }

    fn index(&self, name: &str) -> Option<MasterIndex> {
        index(name)
    }

    fn describes_other_programs(&self) -> bool {
        true
    }
}
