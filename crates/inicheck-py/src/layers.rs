//! The builder of layers, and what Python keeps of where values and findings stand.

use std::ffi::OsString;
use std::path::PathBuf;

use inicheck::host::Headers;
use inicheck::wording::escape_controls;
use inicheck::{Code, Diagnostic, Item, Origin, Severity, Value};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::classes::{Config, Master};
use crate::config::{FindingRow, is_lost_in_values, row, texts};
use crate::convert::{detached, guarded, item_value, to_python};

/// The section, its occurrence, the item, the kind of its origin, the name of that and the line.
type OriginRow<'a> = (&'a str, usize, &'a str, &'static str, Option<&'a str>, Option<usize>);

/// A finding, its place, and whether a check of the values alone would miss it.
type PlacedRow = (FindingRow, String, bool);

/// `steps` are the names of methods of [`inicheck::Layers`], each with its arguments. Returns the whole as it is written,
/// and resolved.
#[pyfunction]
pub fn load_layers(
    py: Python<'_>,
    master: &Master,
    steps: Vec<(String, Bound<'_, PyAny>)>,
    follows_includes: bool,
) -> PyResult<(Config, Config)> {
    let mut layers = master.0.layers().follow_includes(follows_includes);
    for (method, arguments) in steps {
        layers = match method.as_str() {
            "file" => layers.file(arguments.extract::<PathBuf>()?),
            "optional_file" => layers.optional_file(arguments.extract::<PathBuf>()?),
            "folder" => layers.folder(arguments.extract::<PathBuf>()?),
            "text" => {
                let (name, text): (PathBuf, String) = arguments.extract()?;
                layers.text(name, text)
            }
            "variables" => {
                let (prefix, variables): (String, Vec<(OsString, OsString)>) = arguments.extract()?;
                layers.variables(&prefix, variables)
            }
            _ => {
                let (section, item, value): (String, String, Bound<'_, PyAny>) = arguments.extract()?;
                layers.value(&section, &item, item_value(&value, &master.0, &section, &item)?)
            }
        };
    }
    detached(py, || {
        let resolved = layers.load()?;
        Ok((Config(master.0.load_as_written(resolved.document().clone(), resolved.path())?), Config(resolved)))
    })
}

/// The same as [`Config::texts`], but paths are absolute, since dicts do not tell where each would start.
#[pyfunction]
pub fn texts_with_whole_paths<'py>(py: Python<'py>, config: &Config) -> PyResult<Bound<'py, PyAny>> {
    guarded(|| {
        config.as_dicts(py, |item| {
            let values = item.value().elements();
            let has_paths = values.iter().any(|value| matches!(value, Value::Path(_)));
            Ok(if has_paths { to_python(py, &Value::List(values.to_vec())) } else { texts(py, item) }?)
        })
    })
}

/// The origin of each item.
#[pyfunction]
pub fn origins<'py>(py: Python<'py>, config: &Config) -> PyResult<Bound<'py, PyAny>> {
    guarded(|| Ok(Vec::from_iter(config.0.items().map(origin)).into_bound_py_any(py)?))
}

fn origin(item: Item<'_>) -> OriginRow<'_> {
    let (kind, name, line) = match (item.origin(), item.file_and_line()) {
        (_, Some((file, line))) => ("file", Some(file), Some(line)),
        (Origin::Variable(name), _) => ("variable", Some(name), None),
        (Origin::Recipe(name), _) => ("recipe", Some(name), None),
        (Origin::Program, _) => ("program", None, None),
        _ => ("default", None, None),
    };
    (item.section(), item.occurrence().unwrap_or(0), item.name(), kind, name, line)
}

/// The errors and warnings that need no look at the disk, if they have a place.
///
/// # Errors
///
/// If there are lines that could not be read.
#[pyfunction]
pub fn placed_findings(config: &Config) -> PyResult<Vec<PlacedRow>> {
    guarded(|| {
        config.refuse(&[Code::Syntax], "or another of its layers cannot be read")?;
        let (report, headers) = (config.0.report_of_text(|_| true), Headers::of(&config.0));
        let placed = |finding: &Diagnostic| {
            let (source, line) = (escape_controls(finding.place()?.source()), finding.line()?);
            let part = config.0.document().part_at(finding.place()?.span().start())?;
            // A variable that names no item, or an include that is not there.
            let is_of_layers =
                finding.section().is_none() && matches!(finding.code(), Code::UnknownItem | Code::PathNotFound);
            let is_in_file = part.source.given.is_none() && !(is_of_layers && finding.code() == Code::UnknownItem);
            let place = if is_in_file { format!("{source}:{line}") } else { source.into_owned() };
            Some((
                row(finding, headers.occurrence_of(finding), None),
                place,
                is_of_layers || is_lost_in_values(finding),
            ))
        };
        Ok(report
            .diagnostics()
            .iter()
            .filter(|finding| finding.severity() > Severity::Note)
            .filter_map(placed)
            .collect())
    })
}
