//! Fixes a file, with the classes of custom types as judges of each fix.

use std::borrow::Cow;
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use inicheck::file::EditLock;
use inicheck::{Code, Diagnostic, Error, ErrorKind, Fixer, MasterConfig, Mended, UserConfig};
use inicheck_project::{Choice, Finder};
use pyo3::prelude::*;

use crate::commands::run_classes;
use crate::convert::detached;
use crate::master::builder_of;

/// What a [`Master`](crate::classes::Master) is made of.
type MasterParts = (Vec<(String, String)>, Vec<(String, bool)>, Vec<PathBuf>);

/// Returns the titles of the fixes, and their diff. `host` is an `inicheck.cli.Host`.
#[pyfunction]
pub fn fix_file(
    py: Python<'_>,
    path: PathBuf,
    master: MasterParts,
    host: Py<PyAny>,
    makes_guesses: bool,
    writes: bool,
) -> PyResult<(Vec<String>, String)> {
    let (sources, types, changelogs) = master;
    // The fixer takes a failed trial for a bad fix and goes on, so the exception is kept here.
    let raised = Arc::new(OnceLock::<PyErr>::new());
    let first_raised = raised.clone();
    let amend = move |config: &mut UserConfig| {
        Python::attach(|py| run_classes(host.bind(py), config)).map_err(|exception| {
            first_raised.get_or_init(|| exception);
            Error::new(ErrorKind::Master, "a custom checker failed")
        })
    };
    detached(py, || {
        let builder = builder_of(sources, &types, &changelogs);
        let master = if types.is_empty() { builder } else { builder.amending(Arc::new(amend)) }.build()?;
        let _turn = writes.then(|| lock(&path)).transpose()?;
        let loaded = Finder::new().master(master).load(&path);
        let fixed = loaded.map(|(choice, config)| apply_fixes(&choice, &config, &types, makes_guesses));
        if let Some(exception) = raised.get() {
            return Err(Python::attach(|py| exception.clone_ref(py)).into());
        }
        let fixed = fixed?;
        if writes {
            fixed.write_in_place()?;
        }
        Ok((fixed.fixes().to_vec(), fixed.diff()))
    })
}

fn lock(path: &Path) -> Result<EditLock, Error> {
    if path.exists() && !path.is_file() {
        return Err(Error::new(ErrorKind::Io, format!("{} is no file, so it cannot be edited", path.display())));
    }
    EditLock::wait_for(path)
}

/// All that a class says has one code, so a trial cannot tell its new objection from its old one. Hence the values to
/// which it still objects in the end are left alone in a second run.
fn apply_fixes(choice: &Choice, config: &UserConfig, types: &[(String, bool)], makes_guesses: bool) -> Mended {
    let objection = |finding: &Diagnostic| objection(choice.master(), types, finding);
    let objections =
        |config: &UserConfig| HashSet::<_>::from_iter(config.report().diagnostics().iter().filter_map(objection));
    let fixed = choice.fixer().unsafe_fixes(makes_guesses).fix(config);
    let remaining = &objections(config) & &objections(fixed.config());
    if remaining.is_empty() || fixed.fixes().is_empty() {
        return fixed;
    }
    let is_open = |finding: &Diagnostic| objection(finding).is_none_or(|item| !remaining.contains(&item));
    let fixer = Fixer::new().findings(|config| Cow::Owned(choice.report(config).filtered(is_open)));
    fixer.unsafe_fixes(makes_guesses).fix(config)
}

/// The section and the item of a finding that comes from a class.
fn objection(master: &MasterConfig, types: &[(String, bool)], finding: &Diagnostic) -> Option<(String, String)> {
    let (section, item) = finding.section().zip(finding.item()).filter(|_| finding.code() == Code::InvalidType)?;
    let type_name = master.entry(section, item)?.type_name();
    types.iter().any(|(name, _)| name == type_name).then(|| (section.to_owned(), item.to_owned()))
}
