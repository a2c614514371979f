//! Reading within the limit, and writing so that a file is always either the old one or the new one.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Component, Path, PathBuf};

use crate::error::{Error, ErrorKind};
use crate::limits::FILE_BYTES;

pub fn read_file(path: &Path) -> Result<Vec<u8>, Error> {
    let name = path.display();
    let failed = |cause| Error::io(format_args!("cannot read {name}"), cause);
    let file = File::open(path).map_err(failed)?;
    let metadata = file.metadata().map_err(failed)?;
    if metadata.is_dir() {
        return Err(failed(io::Error::new(io::ErrorKind::IsADirectory, "it is a folder, not a file")));
    }
    if metadata.len() > FILE_BYTES as u64 {
        return Err(too_large(&name));
    }
    read_bounded(&name, file, metadata.len() as usize)
}

pub fn read_stream(name: &str, stream: impl Read) -> Result<Vec<u8>, Error> {
    read_bounded(&name, stream, 0)
}

fn read_bounded(name: &dyn std::fmt::Display, stream: impl Read, expected: usize) -> Result<Vec<u8>, Error> {
    let failed = |cause| Error::io(format_args!("cannot read {name}"), cause);
    let mut bytes = Vec::with_capacity(expected + 1);
    let mut stream = stream.take(FILE_BYTES as u64);
    stream.read_to_end(&mut bytes).map_err(failed)?;
    // Probing for one more byte, rather than reading it into the buffer, saves doubling a full buffer.
    if bytes.len() == FILE_BYTES && stream.into_inner().read(&mut [0]).map_err(failed)? > 0 {
        return Err(too_large(name));
    }
    Ok(bytes)
}

pub(crate) fn too_large(name: &dyn std::fmt::Display) -> Error {
    Error::new(ErrorKind::Limit, format!("{name} is larger than the limit of {} MiB for a file", FILE_BYTES >> 20))
}

/// Writes a file beside the target and renames it over the target. A symbolic link is followed, and the permissions
/// and the owner of an existing file stay.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    replace(path, bytes, 0o666).map_err(|cause| cannot_write(path, cause))
}

/// The same, but only its owner may read a new file.
pub fn write_privately(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    replace(path, bytes, 0o600).map_err(|cause| cannot_write(path, cause))
}

fn cannot_write(path: &Path, cause: io::Error) -> Error {
    Error::io(format_args!("cannot write {}", path.display()), cause)
}

#[cfg_attr(not(unix), allow(unused_variables))]
fn replace(path: &Path, bytes: &[u8], mode_if_new: u32) -> io::Result<()> {
    let existing = match fs::metadata(path) {
        Ok(metadata) => Some(metadata),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => None,
        Err(cause) => return Err(cause),
    };
    if let Some(metadata) = &existing {
        // A device or a pipe must not be replaced, and has no old content to protect.
        if !metadata.is_file() {
            return File::options().write(true).open(path)?.write_all(bytes);
        }
        // A rename would get past the file's own permissions, so they are checked here.
        if metadata.permissions().readonly() {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        File::options().write(true).open(path)?;
    }
    let target = follow_links(path);
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    if !folder.is_dir() {
        return Err(io::Error::new(io::ErrorKind::NotFound, format!("there is no folder {}", folder.display())));
    }
    let mut builder = tempfile::Builder::new();
    builder.prefix(".inicheck-").suffix(".tmp");
    #[cfg(unix)]
    if existing.is_none() {
        // The umask narrows this, as for any new file.
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(mode_if_new));
    }
    let mut temporary = builder.tempfile_in(folder)?;
    temporary.as_file_mut().write_all(bytes)?;
    if let Some(metadata) = existing {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away; others can at least keep its group.
            let _ = fchown(temporary.as_file(), Some(metadata.uid()), Some(metadata.gid()))
                .or_else(|_| fchown(temporary.as_file(), None, Some(metadata.gid())));
        }
        temporary.as_file().set_permissions(metadata.permissions())?;
    }
    temporary.as_file().sync_all()?;
    temporary.persist(&target).map(drop).map_err(|failure| failure.error)
}

/// Unlike `canonicalize`, this also follows a link whose target does not exist yet.
pub fn follow_links(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    let mut target = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(link) = fs::read_link(&target) else { break };
        target.pop();
        target.push(link);
    }
    target
}

/// `path` from the root, with `.` and `..` folded by text alone.
pub fn absolute(path: &Path) -> PathBuf {
    if path.is_absolute() {
        fold_dots(path, Path::new(""))
    } else {
        fold_dots(&std::env::current_dir().unwrap_or_default(), path)
    }
}

/// `folder` joined with `path`, with `.` and `..` folded by text alone.
pub fn fold_dots(folder: &Path, path: &Path) -> PathBuf {
    let mut folded = PathBuf::with_capacity(folder.as_os_str().len() + path.as_os_str().len() + 1);
    for component in folder.components().chain(path.components()) {
        match component {
            Component::CurDir => {}
            Component::ParentDir => drop(folded.pop()),
            other => folded.push(other),
        }
    }
    folded
}
