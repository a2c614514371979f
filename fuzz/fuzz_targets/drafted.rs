//! What must be true of every drafted master.

use inicheck::{Error, ErrorKind};
use inicheck_learn::Draft;

pub fn check(draft: &Result<Draft, Error>) {
    match draft {
        Ok(draft) => {
            assert!(draft.master().lint().iter().all(|report| report.diagnostics().is_empty()), "{}", draft.text());
            // No text of the input has become an entry or the name of another file.
            let entries: usize = draft.master().sections().map(|section| section.entries().len()).sum();
            assert!(entries <= draft.items() && draft.master().file_names().count() == 1, "{}", draft.text());
        }
        Err(refusal) => assert_ne!(refusal.kind(), ErrorKind::Master, "{refusal}"),
    }
}
