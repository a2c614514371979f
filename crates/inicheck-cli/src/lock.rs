//! The lock for an edit, which tells the user when it has to wait.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use inicheck::Error;
use inicheck::file::{EditLock, absolute, follow_links};
use inicheck::wording::escape_controls;

use crate::ci_log::without_commands;

/// The folder of each lock that a thread of this process holds or waits for. Waiting for one of those is no news.
static FOLDERS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// The lock goes first, so that no thread finds it held while its folder is not listed.
pub(crate) struct Lock {
    _held: EditLock,
    _listing: Listing,
}

struct Listing(PathBuf);

impl Lock {
    pub fn wait_for(file: &Path) -> Result<Self, Error> {
        let folder = absolute(&follow_links(file)).with_file_name("");
        let mut folders = listed_folders();
        let is_first = !folders.contains(&folder);
        folders.push(folder.clone());
        // With the list still in hand, no other thread of ours can take the lock in between.
        let at_once = is_first.then(|| EditLock::try_for(file));
        drop(folders);
        let listing = Listing(folder);
        let held = match at_once.transpose()? {
            Some(Some(held)) => held,
            Some(None) => {
                let name = file.to_string_lossy();
                let note =
                    format!("note: waiting for another process to unlock the folder of {}\n", escape_controls(&name));
                let _ = std::io::stderr().write_all(without_commands(&note).as_bytes());
                EditLock::wait_for(file)?
            }
            None => EditLock::wait_for(file)?,
        };
        Ok(Lock { _held: held, _listing: listing })
    }
}

impl Drop for Listing {
    fn drop(&mut self) {
        let mut folders = listed_folders();
        if let Some(position) = folders.iter().position(|folder| *folder == self.0) {
            folders.swap_remove(position);
        }
    }
}

fn listed_folders() -> MutexGuard<'static, Vec<PathBuf>> {
    FOLDERS.lock().unwrap_or_else(PoisonError::into_inner)
}
