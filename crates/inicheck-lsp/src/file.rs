//! A file that is open in the editor.

use std::path::{Path, PathBuf};

use gen_lsp_types::{Diagnostic, TextDocumentContentChangeEvent as Change, TextDocumentItem, Uri};
use inicheck::file::absolute;
use inicheck::{ColumnUnit, MasterConfig, UserConfig};
use inicheck_project::Choice;
use url::Url;

use crate::ruler::Ruler;

pub(crate) struct OpenFile {
    pub uri: Uri,
    /// Absolute. A buffer that has no file stands in the workspace's folder.
    pub path: PathBuf,
    pub has_path: bool,
    pub version: i32,
    pub text: String,
    /// The editor or the name says so. Editors give nginx.conf and smb.conf the same language.
    pub is_ini: bool,
    pub unit: ColumnUnit,
    pub reading: Reading,
    /// For a master or a changelog: the last whole one, since a half-typed line breaks it.
    pub last_master: Option<MasterConfig>,
    /// It has looked like a master or a changelog since it was last saved, and stays one while it is half typed.
    pub was_recognized: bool,
    /// Whether the finder had read it, at the last check.
    pub was_read: bool,
    pub needs_check: bool,
    /// What its last check found: in itself, and in a broken master.
    pub findings: Vec<(Uri, Vec<Diagnostic>)>,
}

/// What the last check made of a file.
pub(crate) enum Reading {
    Config(Choice, Box<UserConfig>),
    Master,
    ChangeLog,
    /// Its master is broken, or it is past a limit.
    Failed,
    /// It is none of ours.
    Other,
}

impl OpenFile {
    pub fn new(item: TextDocumentItem, folder: &Path, unit: ColumnUnit) -> Self {
        let own_path = path_of(&item.uri);
        let (has_path, path) = (own_path.is_some(), own_path.unwrap_or_else(|| folder.join("untitled")));
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let is_ini =
            [item.language_id.to_string(), extension].iter().any(|kind| kind.ends_with("ini") || kind == "cfg");
        OpenFile {
            uri: item.uri,
            path,
            has_path,
            version: item.version,
            text: item.text,
            is_ini,
            unit,
            reading: Reading::Other,
            last_master: None,
            was_recognized: false,
            was_read: false,
            needs_check: true,
            findings: Vec::new(),
        }
    }

    pub fn ruler(&self) -> Ruler<'_> {
        Ruler::new(&self.text, self.unit)
    }

    pub fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }

    pub fn apply(&mut self, change: Change) {
        match change {
            Change::TextDocumentContentChangePartial(part) => {
                let bytes = self.ruler().bytes(part.range);
                self.text.replace_range(bytes, &part.text);
            }
            Change::TextDocumentContentChangeWholeDocument(whole) => self.text = whole.text,
        }
    }
}

pub(crate) fn path_of(uri: &Uri) -> Option<PathBuf> {
    Url::parse(&uri.0).ok().filter(|url| url.scheme() == "file")?.to_file_path().ok().map(|path| absolute(&path))
}

pub(crate) fn uri_of(path: &Path) -> Option<Uri> {
    Url::from_file_path(path).ok().map(|url| Uri(url.into()))
}
