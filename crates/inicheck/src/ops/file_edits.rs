//! A config after an edit, with the files that the edit has changed.

use std::path::PathBuf;

use foldhash::HashSet;
use inicheck_core::file::write_atomically;
use inicheck_core::{Document, Error, ErrorKind};

use super::text_diff::{masked_text, unified_diff};
use crate::resolve::config::UserConfig;
use crate::resolve::stack::StackedFile;

pub(crate) struct FileEdits {
    pub after: UserConfig,
    changed: Vec<Changed>,
}

struct Changed {
    /// `None` if it is no file on the disk.
    path: Option<PathBuf>,
    document: Document,
    /// The old text and the new, with their passwords masked.
    texts: [String; 2],
}

impl Changed {
    fn new(path: Option<PathBuf>, before: &UserConfig, after: &UserConfig) -> Option<Self> {
        (before.document().text() != after.document().text()).then(|| Changed {
            path,
            document: after.document().clone(),
            texts: [before, after].map(masked_text),
        })
    }
}

impl FileEdits {
    /// `edit` gives a file's config as it is to be, or `None` to leave it. Each file of a config with layers is edited on its own.
    pub fn new(
        config: &UserConfig,
        mut edit: impl FnMut(&UserConfig) -> Result<Option<UserConfig>, Error>,
    ) -> Result<Self, Error> {
        let Some(stack) = &config.stack else {
            return Ok(
                edit(config)?.map_or_else(|| FileEdits::unchanged(config), |after| FileEdits::of_file(config, after))
            );
        };
        let (mut files, mut changed, mut seen) = (Vec::new(), Vec::<Changed>::new(), HashSet::default());
        for file in stack.files.iter().filter(|file| seen.insert((&file.path, file.given_as))) {
            let before = config.alone(file)?;
            let after = edit(&before)?;
            changed.extend(
                after
                    .as_ref()
                    .and_then(|after| Changed::new(file.is_on_disk.then(|| file.path.clone()), &before, after)),
            );
            files.push(StackedFile { document: after.unwrap_or(before).into_document(), ..file.clone() });
        }
        // A file may be both given as a document and read as a layer.
        let mut written = HashSet::default();
        changed.retain(|file| file.path.clone().is_none_or(|path| written.insert(path)));
        let after = if changed.is_empty() {
            config.clone()
        } else {
            stack.stacking.load(config.master(), &files)?.with_values_set_in(config)?
        };
        Ok(FileEdits { after, changed })
    }

    pub fn unchanged(config: &UserConfig) -> Self {
        FileEdits { after: config.clone(), changed: Vec::new() }
    }

    fn of_file(before: &UserConfig, after: UserConfig) -> Self {
        FileEdits {
            changed: Vec::from_iter(Changed::new(
                Some(before.path().to_owned()).filter(|path| path.is_file()),
                before,
                &after,
            )),
            after,
        }
    }

    pub fn diff(&self) -> String {
        self.changed.iter().map(|file| unified_diff(file.document.name(), &file.texts[0], &file.texts[1])).collect()
    }

    pub fn changed_files(&self) -> impl Iterator<Item = &str> {
        self.changed.iter().map(|file| file.document.name())
    }

    /// Nothing is written unless each can be put into its encoding, and is a file.
    pub fn write_in_place(&self) -> Result<(), Error> {
        let ready = |file: &'_ Changed| {
            let no_file = || {
                Error::new(
                    ErrorKind::Unwritable,
                    format!("{} is not a file on the disk, so it cannot be edited in place", file.document.name()),
                )
            };
            Ok::<_, Error>((file.path.clone().ok_or_else(no_file)?, file.document.to_bytes()?.into_owned()))
        };
        self.changed
            .iter()
            .map(ready)
            .collect::<Result<Vec<_>, _>>()?
            .iter()
            .try_for_each(|(path, bytes)| write_atomically(path, bytes))
    }
}

impl UserConfig {
    /// One of its files, as a config of its own.
    pub(crate) fn alone(&self, file: &StackedFile) -> Result<UserConfig, Error> {
        UserConfig::new(self.master(), file.document.clone(), &file.path)
    }
}
