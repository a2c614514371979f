//! Where a master or a changelog comes from, and how much care its reading takes.

use std::path::{Path, PathBuf};

use inicheck_core::file::{absolute, read_file, read_plain_file};
use inicheck_core::master::recognize::{is_changelog, is_master};
use inicheck_core::{Diagnostic, Document, Error, ErrorKind, ReadOptions};

use crate::schema::sources::{Argument, CodeSettings};

pub(crate) enum Address {
    /// A path that the user gave.
    Trusted(PathBuf),
    /// A path that a file gave. It may lead to a device, or to a private file.
    Untrusted(PathBuf),
    /// The path that a text stands for.
    Text(PathBuf),
    /// `@name`, of the catalog.
    Named(String),
}

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Master,
    ChangeLog,
}

impl Address {
    pub fn given(path: &Path, options: &CodeSettings) -> Self {
        match path.to_str().filter(|name| is_named(name, path, options)) {
            Some(name) => Address::Named(name.to_owned()),
            None if options.is_untrusted => Address::Untrusted(path.to_owned()),
            None => Address::Trusted(path.to_owned()),
        }
    }

    /// What `name` means in the master that is here.
    pub fn beside(&self, name: &str, options: &CodeSettings) -> Self {
        let (Address::Trusted(own) | Address::Untrusted(own) | Address::Text(own)) = self else {
            return Address::Named(name.to_owned());
        };
        let path = own.parent().unwrap_or(Path::new("")).join(name);
        if is_named(name, &path, options) { Address::Named(name.to_owned()) } else { Address::Untrusted(path) }
    }

    /// The same for every way to name it.
    pub fn identity(&self) -> PathBuf {
        match self {
            Address::Trusted(path) | Address::Untrusted(path) | Address::Text(path) => {
                path.canonicalize().unwrap_or_else(|_| absolute(path))
            }
            Address::Named(name) => name.into(),
        }
    }

    /// What `parse` makes of its name and its bytes.
    pub fn parse<T>(
        &self,
        options: &CodeSettings,
        kind: Kind,
        parse: impl FnOnce(&str, Vec<u8>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let catalog = options.catalog.as_deref();
        let unsaved = |path| Some(Ok(catalog?.unsaved(path)?.into()));
        match self {
            Address::Named(name) => {
                let lacking = || Error::new(ErrorKind::Master, format!("no catalog of masters contains {name}"));
                let (catalog, bare) = catalog.zip(name.strip_prefix('@')).ok_or_else(lacking)?;
                parse(name, catalog.text(bare)?.into_owned().into_bytes())
            }
            Address::Trusted(path) | Address::Text(path) => {
                parse(&path.to_string_lossy(), unsaved(path).unwrap_or_else(|| read_file(path))?)
            }
            Address::Untrusted(path) => {
                let (name, bytes) = (path.to_string_lossy(), unsaved(path).unwrap_or_else(|| read_plain_file(path))?);
                parse(&name, bytes.clone()).map_err(|cause| discreet(cause, &name, bytes, kind))
            }
        }
    }
}

fn is_named(name: &str, path: &Path, options: &CodeSettings) -> bool {
    options.catalog.is_some() && name.starts_with('@') && !name.contains(['/', '\\']) && !path.exists()
}

/// The failure without the file's text, unless the file is plainly what it was taken for.
fn discreet(cause: Error, name: &str, bytes: Vec<u8>, kind: Kind) -> Error {
    let (is_one, what, flag): (fn(&str) -> bool, _, _) = match kind {
        Kind::Master => (is_master, "master", Argument::Master.flag()),
        Kind::ChangeLog => (is_changelog, "changelog", Argument::ChangeLog.flag()),
    };
    let Some(report) = cause.report() else { return cause };
    if Document::from_bytes(name, bytes, ReadOptions::new()).is_ok_and(|file| is_one(file.text())) {
        return cause;
    }
    let place = report.errors().find_map(Diagnostic::line).map(|line| format!(" (line {line})")).unwrap_or_default();
    Error::new(
        cause.kind(),
        format!("{name} is not a valid {what}{place}; if it should be one, `{flag} {name}` shows its errors"),
    )
}
