//! Paths: those of files and folders on the disk, and those that need not exist.

use std::io::ErrorKind;
use std::path::{Path, is_separator};

use inicheck_core::file::fold_dots;
use inicheck_core::wording::shown;
use inicheck_core::{Code, Severity, Value};

use crate::{Checker, Context, Problem, Shape};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    File,
    Folder,
}

pub(crate) struct OnDisk {
    pub kind: Kind,
    pub severity: Severity,
    pub allows_none: bool,
}

/// A `path`, which need not exist.
pub(crate) struct Resolved;

impl Checker for Resolved {
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        if text.is_empty() {
            return Err(Problem::expected("a path"));
        }
        let in_home = text.strip_prefix('~').filter(|rest| rest.is_empty() || rest.starts_with(is_separator));
        Ok(Value::Path(match in_home.and_then(|rest| Some((std::env::home_dir()?, rest))) {
            Some((home, rest)) => fold_dots(&home, Path::new(rest.trim_start_matches(is_separator))),
            None => fold_dots(context.folder(), Path::new(text)),
        }))
    }

    fn shape(&self) -> Shape {
        Shape::Verbatim
    }

    fn only_casts(&self) -> bool {
        true
    }
}

impl Checker for OnDisk {
    fn cast(&self, text: &str, context: &Context<'_>) -> Result<Value, Problem> {
        Resolved.cast(text, context)
    }

    fn check(&self, value: &Value, context: &Context<'_>) -> Result<(), Problem> {
        let Value::Path(path) = value else { return Ok(()) };
        let (wanted, other) = if self.kind == Kind::File { ("file", "folder") } else { ("folder", "file") };
        let found = match path.metadata() {
            Ok(found) if found.is_dir() == (self.kind == Kind::Folder) => return Ok(()),
            found => found,
        };
        let text = path.to_str().map_or_else(|| path.to_string_lossy(), Into::into);
        let name = shown(&text);
        let message = match found {
            Ok(_) => format!("{name} is a {other}, not a {wanted}"),
            Err(cause) if cause.kind() == ErrorKind::NotFound => ["there is no ", wanted, " ", &name].concat(),
            Err(cause) => format!("the {wanted} {name} cannot be reached: {cause}"),
        };
        let help = if cfg!(unix) && text.contains('\\') {
            Some("on this system the parts of a path are separated by `/`")
        } else if text.contains('$') {
            Some("variables in a path are not expanded")
        } else {
            text.as_bytes()
                .starts_with(context.folder().as_os_str().as_encoded_bytes())
                .then_some("a relative path starts at the config's folder")
        };
        Err(Problem::error(message).severity(self.severity).code(Code::PathNotFound).help_if(help))
    }

    fn allows_none(&self) -> bool {
        self.allows_none
    }
}

/// Casts a `filepath`.
pub fn path_shaped(text: &str) -> Result<Value, Problem> {
    let is_extension =
        |end: &str| end.contains(char::is_alphabetic) && end.chars().all(|c| c.is_alphanumeric() || "-_~".contains(c));
    let has_extension = text.rsplit_once('.').is_some_and(|(_, end)| is_extension(end));
    if (text.contains(['/', '\\']) || has_extension || matches!(text, "." | ".." | "~")) && !text.contains("://") {
        return Ok(text.into());
    }
    Err(Problem::expected("a path").help("a path has a `/`, a `\\` or an extension; write `./name` for a plain name"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_has_a_separator_or_an_extension() {
        for text in ["/tmp/x", "C:\\data", "host.err", "./out", ".."] {
            assert_eq!(path_shaped(text), Ok(text.into()));
        }
        for text in ["MySQL", "1.5", "127.0.0.1", "https://example.org/a", ""] {
            assert!(path_shaped(text).is_err(), "{text}");
        }
    }
}
