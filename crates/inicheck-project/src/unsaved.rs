//! Texts that stand in for files.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashMap;
use inicheck::file::absolute;
use inicheck::{Catalog, Error, Registry};

use crate::ReadyMasters;

/// The ready masters, and texts by the absolute paths of their files.
#[derive(Clone, Default)]
pub(crate) struct Unsaved(Arc<HashMap<PathBuf, Arc<str>>>);

impl Unsaved {
    pub fn set(&mut self, path: &Path, text: Option<&str>) {
        let texts = Arc::make_mut(&mut self.0);
        match text {
            Some(text) => texts.insert(absolute(path), text.into()),
            None => texts.remove(&absolute(path)),
        };
    }
}

impl Catalog for Unsaved {
    fn text(&self, name: &str) -> Result<Cow<'_, str>, Error> {
        ReadyMasters.text(name)
    }

    fn checkers(&self) -> Registry {
        ReadyMasters.checkers()
    }

    fn unsaved(&self, path: &Path) -> Option<&str> {
        if self.0.is_empty() { None } else { self.0.get(&absolute(path)).map(|text| &**text) }
    }
}
