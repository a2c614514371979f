//! The error for a command line that cannot be obeyed.

use inicheck::{Error, ErrorKind};

pub(crate) fn usage(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Usage, message)
}
