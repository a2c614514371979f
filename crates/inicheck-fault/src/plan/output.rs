//! The file that the program reads, which is put back as it was.

use std::fs;
use std::io::ErrorKind::NotFound;
use std::path::{Path, PathBuf};

use inicheck::file::{follow_links, read_file, write_atomically, write_privately};
use inicheck::{Document, Error, ErrorKind};

pub(super) struct Output {
    /// With links followed, so that a link to a file that is not there yet stays.
    path: PathBuf,
    original: Option<Vec<u8>>,
    /// The folders that were made for it, the innermost first.
    folders: Vec<PathBuf>,
    is_restored: bool,
}

impl Output {
    /// A copy stays beside the file during the run, for the case that the run is killed outright.
    pub fn borrow(path: &Path) -> Result<Self, Error> {
        let mut output = Output { path: follow_links(path), original: None, folders: Vec::new(), is_restored: true };
        if output.backup().exists() {
            let (backup, path) = (output.backup(), output.path.display());
            return Err(Error::new(
                ErrorKind::Usage,
                format!(
                    "another run is using {path}, or was killed; if so, put {} back in its place",
                    backup.display()
                ),
            ));
        }
        match output.path.metadata() {
            Err(cause) if cause.kind() == NotFound => {
                output.folders =
                    output.path.ancestors().skip(1).take_while(|folder| !folder.exists()).map(Path::to_owned).collect();
                let made = output.folders.first().map_or(Ok(()), fs::create_dir_all);
                made.map_err(|cause| Error::io(format_args!("cannot make the folder of {}", path.display()), cause))?;
            }
            Ok(found) if !found.is_file() => {
                return Err(Error::new(ErrorKind::Usage, format!("the output {} is not a plain file", path.display())));
            }
            _ => {
                let bytes = read_file(&output.path)?;
                write_privately(&output.backup(), &bytes)?;
                output.original = Some(bytes);
            }
        }
        output.is_restored = false;
        Ok(output)
    }

    /// A new file gets the permissions of its template, which may hold passwords.
    pub fn write(&self, document: &Document, template: &Path) -> Result<(), Error> {
        let is_new = !self.path.exists();
        write_privately(&self.path, &document.to_bytes()?)?;
        #[cfg(unix)]
        if let Some(template) = template.metadata().ok().filter(|_| is_new) {
            use std::os::unix::fs::PermissionsExt;
            let permissions = fs::Permissions::from_mode(template.permissions().mode() & 0o777 | 0o600);
            fs::set_permissions(&self.path, permissions)
                .map_err(|cause| Error::io(format_args!("cannot write {}", self.path.display()), cause))?;
        }
        Ok(())
    }

    pub fn restore(&mut self) -> Result<(), Error> {
        if std::mem::replace(&mut self.is_restored, true) {
            return Ok(());
        }
        let superfluous = match &self.original {
            Some(bytes) if fs::read(&self.path).is_ok_and(|now| now == *bytes) => self.backup(),
            Some(bytes) => write_atomically(&self.path, bytes).map(|()| self.backup())?,
            None => self.path.clone(),
        };
        match fs::remove_file(&superfluous) {
            Err(cause) if cause.kind() != NotFound => {
                return Err(Error::io(format_args!("cannot remove {}", superfluous.display()), cause));
            }
            _ => {}
        }
        // One that the program has put files in stays.
        let _ = self.folders.iter().try_for_each(fs::remove_dir);
        Ok(())
    }

    fn backup(&self) -> PathBuf {
        [self.path.as_os_str(), ".before-inifault".as_ref()].join("".as_ref()).into()
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        let _ = self.restore();
    }
}
