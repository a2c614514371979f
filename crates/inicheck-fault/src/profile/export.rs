//! A profile in the formats that other programs read.

use std::path::Path;

use inicheck::Error;
use inicheck::file::write_atomically;

use super::{Profile, html, json, xml};

impl Profile {
    /// The profile as one line of JSON.
    pub fn to_json(&self) -> String {
        json::write(self)
    }

    /// The profile as XML.
    pub fn to_xml(&self) -> String {
        xml::write(self)
    }

    /// The profile as a page that needs no other file.
    pub fn to_html(&self) -> String {
        html::write(self)
    }

    /// Writes profile.json, profile.xml and profile.html into a folder, which is made if necessary.
    ///
    /// # Errors
    ///
    /// If one cannot be written.
    pub fn export(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        let folder = folder.as_ref();
        std::fs::create_dir_all(folder)
            .map_err(|cause| Error::io(format_args!("cannot make the folder {}", folder.display()), cause))?;
        let files =
            [("profile.json", self.to_json() + "\n"), ("profile.xml", self.to_xml()), ("profile.html", self.to_html())];
        files.iter().try_for_each(|(name, text)| write_atomically(&folder.join(name), text.as_bytes()))
    }
}
