//! Values and errors between Rust and Python.

use std::panic::{AssertUnwindSafe, catch_unwind};

use inicheck::host::Sections;
use inicheck::text::is_none;
use inicheck::{Error, ErrorKind, MasterConfig, Value};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyOSError, PyRuntimeError, PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyDelta, PyDict, PyFloat, PyInt, PyList, PyString, PyTuple, PyType};

/// A failure of the engine, or an exception that Python code raised on the way.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Engine(#[from] Error),
    #[error(transparent)]
    Python(#[from] PyErr),
}

/// Runs one call into the engine. PyO3 would turn a panic into an exception that `except Exception` does not catch.
pub fn guarded<T>(call: impl FnOnce() -> Result<T, Failure>) -> PyResult<T> {
    match catch_unwind(AssertUnwindSafe(call)) {
        Ok(Ok(result)) => Ok(result),
        Ok(Err(Failure::Python(raised))) => Err(raised),
        Ok(Err(Failure::Engine(error))) => Err(match error.io_error().and_then(std::io::Error::raw_os_error) {
            // Given a number, Python picks the subclass, such as FileNotFoundError.
            Some(number) if cfg!(unix) => PyOSError::new_err((number, error.to_string())),
            _ if error.kind() == ErrorKind::Io => PyOSError::new_err(error.to_string()),
            _ => PyValueError::new_err(error.to_string()),
        }),
        Err(_) => Err(PyRuntimeError::new_err(
            "inicheck hit an internal error; please report it, with the files that you gave it",
        )),
    }
}

/// The same for work that needs no Python object, during which other threads run.
pub fn detached<T: Send>(py: Python<'_>, work: impl FnOnce() -> Result<T, Failure> + Send) -> PyResult<T> {
    py.detach(|| guarded(work))
}

pub fn ordered_dict(py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
    static ORDERED_DICT: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    ORDERED_DICT.import(py, "collections", "OrderedDict")?.call0()
}

pub fn to_python<'py>(py: Python<'py>, value: &Value) -> PyResult<Bound<'py, PyAny>> {
    match value {
        Value::None => Ok(py.None().into_bound(py)),
        Value::Bool(flag) => flag.into_bound_py_any(py),
        Value::Int(number) => number.into_bound_py_any(py),
        Value::BigInt(digits) => py.get_type::<PyInt>().call1((digits,)),
        Value::Float(number) => number.into_bound_py_any(py),
        Value::Text(text) => text.into_bound_py_any(py),
        Value::Secret(secret) => secret.expose().into_bound_py_any(py),
        Value::DateTime(moment) => moment.into_bound_py_any(py),
        Value::Path(path) => path.as_os_str().into_bound_py_any(py),
        Value::Duration(length) => length.into_bound_py_any(py),
        Value::List(elements) => {
            Ok(PyList::new(py, elements.iter().map(|element| to_python(py, element)).collect::<PyResult<Vec<_>>>()?)?
                .into_any())
        }
        other => other.to_string().into_bound_py_any(py),
    }
}

/// Any object stands for its text, which the engine casts as it would a user's. That covers NumPy's and pandas' too.
pub fn from_python(object: &Bound<'_, PyAny>) -> PyResult<Value> {
    in_dialect(object, true, &|| true)
}

/// The same for an item of a master.
pub fn item_value(object: &Bound<'_, PyAny>, master: &MasterConfig, section: &str, item: &str) -> PyResult<Value> {
    in_dialect(object, master.has_none(), &|| !master.has_none_option(section, item))
}

/// Without `has_none`, the dialect is that of another program, to which Python's words for None and bools are foreign.
/// `means_none` is asked if a text is the word `none`.
fn in_dialect(object: &Bound<'_, PyAny>, has_none: bool, means_none: &dyn Fn() -> bool) -> PyResult<Value> {
    let value = |object: &Bound<'_, PyAny>| {
        Ok(match text_of(object, has_none)? {
            Some(text) if !(has_none && is_none(&text) && means_none()) => Value::Text(text),
            _ => Value::None,
        })
    };
    if is_list(object) {
        return Ok(Value::List(object.try_iter()?.map(|each| value(&each?)).collect::<PyResult<_>>()?));
    }
    value(object)
}

fn is_list(object: &Bound<'_, PyAny>) -> bool {
    object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>()
}

fn text_of(object: &Bound<'_, PyAny>, has_none: bool) -> PyResult<Option<String>> {
    let text = match object.cast::<PyString>() {
        Ok(text) => text.to_cow()?.into_owned(),
        Err(_) if object.is_none() => return Ok(None),
        Err(_) if !has_none && object.is_instance_of::<PyBool>() => object.is_truthy()?.to_string(),
        Err(_) => match plain_text(object) {
            Some(text) => text,
            None if object.is_instance_of::<PyDelta>() => {
                format!("{:.6}s", object.call_method0("total_seconds")?.extract::<f64>()?)
            }
            None => object.str()?.to_cow()?.into_owned(),
        },
    };
    Ok(Some(text))
}

/// What `str()` gives for the commonest values, at a fraction of its cost.
fn plain_text(object: &Bound<'_, PyAny>) -> Option<String> {
    if let Ok(flag) = object.cast_exact::<PyBool>() {
        return Some(if flag.is_true() { "True" } else { "False" }.to_owned());
    }
    if let Ok(number) = object.cast_exact::<PyFloat>().map(|number| number.value()) {
        // Beyond these, Python and Rust write the exponent differently.
        return (number == 0.0 || (1e-4..1e16).contains(&number.abs())).then(|| format!("{number:?}"));
    }
    object.cast_exact::<PyInt>().ok()?.extract::<i64>().ok().map(|number| number.to_string())
}

/// The keys and values of a dict, in the order that it keeps itself.
pub fn pairs<'py>(mapping: &Bound<'py, PyAny>) -> PyResult<Vec<(Bound<'py, PyAny>, Bound<'py, PyAny>)>> {
    if !mapping.is_instance_of::<PyDict>() && !mapping.hasattr("items")? {
        return Err(PyTypeError::new_err(format!(
            "a config is a dict of dicts, but it contains a {}",
            mapping.get_type().name()?
        )));
    }
    mapping.call_method0(intern!(mapping.py(), "items"))?.try_iter()?.map(|pair| pair?.extract()).collect()
}

/// The name and the dict of each section. One that repeats may be a list of dicts.
pub fn occurrences<'py>(cfg: &Bound<'py, PyAny>, master: &MasterConfig) -> PyResult<Vec<(String, Bound<'py, PyAny>)>> {
    let mut all = Vec::new();
    for (name, items) in pairs(cfg)? {
        let name: String = name.extract()?;
        if !is_list(&items) {
            all.push((name, items));
        } else if master.repeats_section(&name) {
            items.try_iter()?.try_for_each(|each| each.map(|each| all.push((name.clone(), each))))?;
        } else {
            return Err(PyTypeError::new_err(format!("[{name}] does not repeat, so it must be a dict, not a list")));
        }
    }
    Ok(all)
}

pub fn sections(cfg: &Bound<'_, PyAny>, master: &MasterConfig) -> PyResult<Sections> {
    let section = |(section, items): (String, Bound<'_, PyAny>)| {
        let item = |(name, value): (Bound<'_, PyAny>, _)| {
            let name: String = name.extract()?;
            item_value(&value, master, &section, &name).map(|value| (name, value))
        };
        let items = pairs(&items)?.into_iter().map(item).collect::<PyResult<_>>()?;
        Ok((section, items))
    };
    occurrences(cfg, master)?.into_iter().map(section).collect()
}

/// What a Python class has cast, with its numbers and dates as such.
pub fn typed(object: &Bound<'_, PyAny>) -> PyResult<Value> {
    let plain = match object {
        _ if object.is_instance_of::<PyList>() => {
            let element = |each: Bound<'_, PyAny>| {
                if each.is_instance_of::<PyList>() { from_python(each.str()?.as_any()) } else { typed(&each) }
            };
            Some(Value::List(object.try_iter()?.map(|each| element(each?)).collect::<PyResult<_>>()?))
        }
        _ if object.is_instance_of::<PyBool>() => object.extract().ok().map(Value::Bool),
        _ if object.is_instance_of::<PyInt>() => object.extract().ok().map(Value::Int),
        _ if object.is_instance_of::<PyFloat>() => object.extract().ok().map(Value::Float),
        _ => object.extract().ok().map(Value::DateTime),
    };
    plain.map_or_else(|| from_python(object), Ok)
}

/// Whether `typed` keeps what the object means, and not just its text.
pub fn is_plain(object: &Bound<'_, PyAny>) -> bool {
    let is_simple = |object: &Bound<'_, PyAny>| {
        object.is_none()
            || object.is_instance_of::<PyString>()
            || object.is_instance_of::<PyFloat>()
            || object.is_instance_of::<PyInt>() && object.extract::<i64>().is_ok()
            || object.extract::<chrono::NaiveDateTime>().is_ok()
    };
    object.cast::<PyList>().map_or_else(|_| is_simple(object), |list| list.iter().all(|each| is_simple(&each)))
}
