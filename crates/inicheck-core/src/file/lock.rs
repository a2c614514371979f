//! Keeps edits of one file apart, so that each starts from the result of the one before.

use std::fs::File;
use std::io;
use std::path::Path;

use super::path::follow_links;
use crate::diagnostic::error::Error;

/// An exclusive lock for reading, changing and writing a file. It is released when this value is dropped, or when the
/// process ends.
#[derive(Debug)]
#[must_use]
pub struct EditLock {
    _held: File,
}

impl EditLock {
    /// Waits until nobody else holds the lock for `path`, and takes it. The file does not have to exist. The lock is
    /// advisory: it blocks only other users of this lock.
    ///
    /// # Errors
    ///
    /// If the file's folder is not there, or cannot be locked.
    pub fn wait_for(path: &Path) -> Result<Self, Error> {
        Self::take(path, true)
    }

    /// Takes the lock for `path` if nobody else holds it.
    ///
    /// # Errors
    ///
    /// As for [`wait_for`](Self::wait_for).
    pub fn try_for(path: &Path) -> Result<Option<Self>, Error> {
        match Self::take(path, false) {
            Err(error) if error.io_error().is_some_and(|cause| cause.kind() == io::ErrorKind::WouldBlock) => Ok(None),
            taken => taken.map(Some),
        }
    }

    fn take(path: &Path, waits: bool) -> Result<Self, Error> {
        let held = hold(&follow_links(path), waits);
        held.map(|_held| EditLock { _held })
            .map_err(|cause| Error::io(format_args!("cannot lock the folder of {}", path.display()), cause))
    }
}

/// Each write puts a new file in the old one's place, so it is the folder that is locked.
#[cfg(unix)]
fn hold(target: &Path, waits: bool) -> io::Result<File> {
    use rustix::fs::FlockOperation::{LockExclusive, NonBlockingLockExclusive};
    let folder = File::from(rustix::fs::open(
        super::path::folder_of(target),
        rustix::fs::OFlags::DIRECTORY | rustix::fs::OFlags::CLOEXEC,
        rustix::fs::Mode::empty(),
    )?);
    let operation = if waits { LockExclusive } else { NonBlockingLockExclusive };
    rustix::io::retry_on_intr(|| rustix::fs::flock(&folder, operation))?;
    Ok(folder)
}

/// A file beside the target, which nobody else can open and which goes when it is closed.
#[cfg(windows)]
fn hold(target: &Path, waits: bool) -> io::Result<File> {
    use std::os::windows::fs::OpenOptionsExt;
    const DELETE_ON_CLOSE: u32 = 0x0400_0000;
    const SHARING_VIOLATION: i32 = 32;
    let path = super::path::folder_of(target).join(".inicheck.lock");
    // Access is also denied for the moment in which the last holder's file goes.
    let mut denials = 0..100;
    loop {
        match File::options()
            .write(true)
            .create(true)
            .truncate(true)
            .share_mode(0)
            .custom_flags(DELETE_ON_CLOSE)
            .open(&path)
        {
            Err(cause) if cause.raw_os_error() == Some(SHARING_VIOLATION) && waits => {}
            Err(cause) if cause.raw_os_error() == Some(SHARING_VIOLATION) => {
                return Err(io::ErrorKind::WouldBlock.into());
            }
            Err(cause) if cause.kind() == io::ErrorKind::PermissionDenied && denials.next().is_some() => {}
            opened => return opened,
        }
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
}

#[cfg(not(any(unix, windows)))]
fn hold(_: &Path, _: bool) -> io::Result<File> {
    Err(io::ErrorKind::Unsupported.into())
}
