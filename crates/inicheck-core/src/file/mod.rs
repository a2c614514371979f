//! Files on disk.

#[cfg(unix)]
mod access;
mod path;
mod read;
mod write;

pub use path::{absolute, fold_dots, follow_links};
pub(crate) use read::too_large;
pub use read::{read_file, read_stream};
pub use write::{write_atomically, write_privately};

/// `cause` with words around it.
fn explained(cause: std::io::Error, what: impl std::fmt::Display, remedy: &str) -> std::io::Error {
    std::io::Error::new(cause.kind(), format!("{what}: {cause}; {remedy}"))
}
