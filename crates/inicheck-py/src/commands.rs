//! The commands, with `-m` answered by this interpreter so that a package's own checkers run.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;

use inicheck::host::Module;
use inicheck::{Error, ErrorKind, MasterBuilder, UserConfig};
use inicheck_cli::Tool;
use pyo3::exceptions::{PyImportError, PyValueError};
use pyo3::prelude::*;

use crate::classes::{Config, Master};
use crate::config::{Verdict, amendment};
use crate::convert::detached;
use crate::master::with_python_types;

/// The masters, changelogs, header, titles and types of a package.
type Declared = (Vec<PathBuf>, Vec<PathBuf>, Option<String>, Vec<(String, String)>, Vec<(String, bool)>);

/// `host` is an `inicheck.cli.Host`.
#[pyfunction]
pub fn run_command(py: Python<'_>, name: &str, words: Vec<OsString>, host: Py<PyAny>) -> PyResult<u8> {
    let tool = Tool::named(name).ok_or_else(|| PyValueError::new_err(format!("there is no command {name}")))?;
    let host = Arc::new(host);
    // Files are checked on other threads, which need the interpreter for custom types.
    detached(py, || Ok(inicheck_cli::run(tool, words, &|builder, name| add_module(builder, name, &host))))
}

fn add_module(builder: MasterBuilder, name: &str, host: &Arc<Py<PyAny>>) -> Result<MasterBuilder, Error> {
    if let Some(module) = Module::on_search_path(name) {
        return Ok(builder.found_module(name, module));
    }
    let (masters, changelogs, header, titles, types): Declared = Python::attach(|py| {
        let declared = host.call_method1(py, "add", (name,)).and_then(|declared| declared.extract(py));
        declared.map_err(|raised| {
            let is_plain = raised.is_instance_of::<PyImportError>(py) || raised.is_instance_of::<PyValueError>(py);
            failure(py, &raised, &format!("cannot load the module `{name}`, which is not on INICHECK_PATH"), !is_plain)
        })
    })?;
    let builder = with_python_types(builder, &types)
        .found_module(name, Module { masters, changelogs, header, titles, ..Module::default() });
    let host = host.clone();
    let run_classes = move |config: &mut UserConfig| {
        Python::attach(|py| {
            run_classes(host.bind(py), config).map_err(|raised| failure(py, &raised, "a custom checker failed", true))
        })
    };
    Ok(if types.is_empty() { builder } else { builder.amending(Arc::new(run_classes)) })
}

pub fn run_classes(host: &Bound<'_, PyAny>, config: &mut UserConfig) -> PyResult<()> {
    let arguments = (Master(config.master().clone()), Config(config.clone()), config.path().as_os_str());
    let rows: Vec<(Verdict, Bound<'_, PyAny>)> = host.call_method1("run_checkers", arguments)?.extract()?;
    let amendments = rows.into_iter().map(|(verdict, value)| amendment(verdict, Some(&value)));
    config.amend(amendments.collect::<PyResult<_>>()?);
    Ok(())
}

fn failure(py: Python<'_>, raised: &PyErr, what: &str, shows_traceback: bool) -> Error {
    if shows_traceback {
        raised.display(py);
    }
    Error::new(ErrorKind::Master, format!("{what}: {raised}"))
}
