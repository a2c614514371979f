//! Writing so that a file is always either the old one or the new one.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::sync::{PoisonError, RwLock};

use tempfile::NamedTempFile;

use super::explained;
use super::path::{folder_of, follow_links};
use crate::diagnostic::error::Error;

/// Each write holds it for reading, for as long as it has a temporary file.
static WRITES: RwLock<()> = RwLock::new(());

/// Waits until the current writes of this process are finished, and blocks new writes until the result is dropped. A
/// program that ends during the pause, for example on Ctrl-C, leaves no temporary file.
#[must_use]
pub fn pause_writes() -> impl Sized {
    WRITES.write().unwrap_or_else(PoisonError::into_inner)
}

/// Writes a file beside the target and renames it over the target. A symbolic link is followed. On Unix, an existing
/// file keeps its mode, owner, group and extended attributes, or is not written.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    write(path, bytes, 0o666)
}

/// Like [`write_atomically`], but if the file is new, only its owner may read it.
pub fn write_privately(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    write(path, bytes, 0o600)
}

fn write(path: &Path, bytes: &[u8], mode_if_new: u32) -> Result<(), Error> {
    let written = match fs::metadata(path) {
        Ok(metadata) if !metadata.is_file() => write_to_device(path, &metadata, bytes),
        Ok(metadata) => open_original(path, &metadata).and_then(|old| replace(path, Some(&old), bytes, mode_if_new)),
        Err(cause) if cause.kind() == ErrorKind::NotFound => replace(path, None, bytes, mode_if_new),
        Err(cause) => Err(cause),
    };
    written.map_err(|cause| Error::io(format_args!("cannot write {}", path.display()), cause))
}

/// A device must not be replaced, and has no old content to protect.
fn write_to_device(path: &Path, metadata: &Metadata, bytes: &[u8]) -> io::Result<()> {
    if is_named_pipe(path, metadata) {
        let message = "it is a pipe, which would wait for a reader; name a file";
        return Err(io::Error::new(ErrorKind::InvalidInput, message));
    }
    File::options().write(true).open(path)?.write_all(bytes)
}

/// A pipe that the process was started with, as `/dev/stdout` may be, is open already and does not count.
#[cfg(unix)]
fn is_named_pipe(path: &Path, metadata: &Metadata) -> bool {
    use std::os::unix::fs::FileTypeExt;
    let is_descriptor = |link: std::path::PathBuf| {
        let Ok(folder) = folder_of(&link).canonicalize() else { return false };
        ["/dev/fd", "/proc/self/fd"].iter().any(|own| fs::canonicalize(own).is_ok_and(|own| own == folder))
    };
    metadata.file_type().is_fifo() && !super::path::link_chain(path).any(is_descriptor)
}

#[cfg(not(unix))]
fn is_named_pipe(_: &Path, _: &Metadata) -> bool {
    false
}

/// A rename would get past the file's own permissions, so they are tried here.
fn open_original(path: &Path, metadata: &Metadata) -> io::Result<File> {
    if metadata.permissions().readonly() {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
    }
    File::options().write(true).open(path)
}

fn replace(path: &Path, original: Option<&File>, bytes: &[u8], mode_if_new: u32) -> io::Result<()> {
    let _under_way = WRITES.read().unwrap_or_else(PoisonError::into_inner);
    let target = follow_links(path);
    let folder = folder_of(&target);
    // Until it has the original's permissions, nobody else may open it. The mode also masks an inherited ACL.
    let mut temporary = temporary_in(folder, if original.is_some() { 0o600 } else { mode_if_new })?;
    temporary.as_file_mut().write_all(bytes)?;
    #[cfg(unix)]
    if let Some(original) = original {
        super::access::copy(original, temporary.as_file())?;
    }
    temporary.as_file().sync_all()?;
    temporary.persist(&target).map_err(|failure| explain_rename(failure.error))?;
    sync_folder(folder)
}

#[cfg_attr(not(unix), allow(unused_variables))]
fn temporary_in(folder: &Path, mode: u32) -> io::Result<NamedTempFile> {
    if !folder.is_dir() {
        return Err(io::Error::new(ErrorKind::NotFound, format!("there is no folder {}", folder.display())));
    }
    let mut builder = tempfile::Builder::new();
    builder.prefix(".inicheck-").suffix(".tmp");
    // The umask narrows this, as for any new file.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(mode));
    builder.tempfile_in(folder).map_err(|cause| match cause.kind() {
        kind @ (ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem) => explained(
            kind.into(),
            format_args!("no file can be made in the folder {}", folder.display()),
            "a file is written there first and then renamed, so the folder must be writable",
        ),
        _ => cause,
    })
}

fn explain_rename(cause: io::Error) -> io::Error {
    match cause.kind() {
        ErrorKind::ResourceBusy | ErrorKind::CrossesDevices => explained(
            cause,
            "it is a bind mount, like any single file that is mounted into a container, so it cannot be replaced",
            "mount its folder instead, or write another file and copy that over it with `cp`",
        ),
        _ => cause,
    }
}

/// Until the folder is on disk, a power cut can undo the rename.
fn sync_folder(folder: &Path) -> io::Result<()> {
    use ErrorKind::{InvalidInput, PermissionDenied, Unsupported};
    // Windows, a folder that may not be listed and some file systems offer no way to do so.
    let Some(folder) = cfg!(unix).then(|| File::open(folder).ok()).flatten() else { return Ok(()) };
    match folder.sync_all() {
        Err(cause) if !matches!(cause.kind(), InvalidInput | PermissionDenied | Unsupported) => {
            Err(explained(cause, "the new file is in place, but its folder cannot be synced", "check the disk"))
        }
        _ => Ok(()),
    }
}
