//! Pieces of masters, changelogs and source code, for the helpers of 0.9.1 that take them apart from any file.

use std::path::PathBuf;

use inicheck::host::{Form, Owner, pairs};
use inicheck::{ChangeLog, OldNameFinder};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::convert::{detached, guarded};
use crate::describe::{self, ChangeRow};

/// A name, a value, and its elements if it is a list.
type PropertyRow = (String, String, Option<Vec<String>>);

/// The `name = value` pairs of an entry, a trigger or an edit.
#[pyfunction]
pub fn parse_properties(text: &str) -> PyResult<Vec<PropertyRow>> {
    let bare =
        |text: &str, form| inicheck::text::unquote(text).filter(|_| form == Form::Quoted).unwrap_or(text).to_owned();
    guarded(|| {
        let text = text.replace(['\t', '\r'], " ") + "\n";
        let (found, None) = pairs(&text, Owner::Entry) else {
            return Err(PyValueError::new_err("each property must be written as `name = value`").into());
        };
        let rows = found.iter().map(|pair| {
            let elements = pair.elements.iter().map(|&(text, form)| bare(text, form));
            (
                pair.name.to_lowercase(),
                bare(pair.value, pair.form),
                (pair.form == Form::List).then(|| elements.collect()),
            )
        });
        Ok(rows.collect())
    })
}

/// The changes that lines of `old -> new` state.
#[pyfunction]
pub fn parse_changes(lines: Vec<String>) -> PyResult<Vec<ChangeRow>> {
    // Each on its own, since they need not make sense together.
    let log = |line: &String| ChangeLog::from_text("the change", &format!("[changes]\n{line}"));
    guarded(|| {
        let logs = lines.iter().map(log).collect::<Result<Vec<_>, _>>()?;
        Ok(logs.iter().flat_map(ChangeLog::changes).map(|change| describe::change(&change)).collect())
    })
}

/// For each text of source code, its uses of the old names of changelogs, with their lines.
#[pyfunction]
pub fn find_old_names(
    py: Python<'_>,
    changelogs: Vec<PathBuf>,
    sources: Vec<String>,
) -> PyResult<Vec<Vec<(ChangeRow, usize)>>> {
    detached(py, || {
        let finder = OldNameFinder::new(&ChangeLog::from_files(changelogs)?);
        let uses = |source: &String| {
            finder.find(source).iter().map(|old| (describe::change(old.change()), old.line())).collect()
        };
        Ok(sources.iter().map(uses).collect())
    })
}
