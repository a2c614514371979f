//! Copies of built-in texts, since an editor can only open files. They last as long as the session.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;
use std::path::Path;

use gen_lsp_types::Uri;
use inicheck::Code;
use inicheck::file::write_atomically;
use tempfile::TempDir;

use crate::file::uri_of;

#[derive(Default)]
pub(crate) struct Copies {
    folder: OnceCell<Option<TempDir>>,
    /// By the names of their codes. Each finding of each keystroke asks for one, so the disk is not looked at again.
    explanations: RefCell<BTreeMap<&'static str, Uri>>,
}

impl Copies {
    pub fn hold(&self, path: &Path) -> bool {
        self.folder.get().and_then(Option::as_ref).is_some_and(|folder| path.starts_with(folder))
    }

    pub fn of_master(&self, name: &str, text: &str) -> Option<Uri> {
        self.write(&format!("{name}.ini"), text)
    }

    /// What `inicheck --explain` prints for the code with this name.
    pub fn of_explanation(&self, name: &str) -> Option<Uri> {
        let mut explanations = self.explanations.borrow_mut();
        if let Some(uri) = explanations.get(name) {
            return Some(uri.clone());
        }
        let code = Code::ALL.iter().find(|code| code.as_str() == name)?;
        let uri = self.write(&format!("{code}.md"), &code.explanation())?;
        explanations.insert(code.as_str(), uri.clone());
        Some(uri)
    }

    fn write(&self, name: &str, text: &str) -> Option<Uri> {
        let path = self.folder.get_or_init(|| TempDir::with_prefix("inicheck-").ok()).as_ref()?.path().join(name);
        uri_of(&path).filter(|_| path.exists() || write_atomically(&path, text.as_bytes()).is_ok())
    }
}
