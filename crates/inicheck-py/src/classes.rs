//! The two classes. Their methods take each other, and stand in `master` and `config`.

use inicheck::{MasterConfig, UserConfig};
use pyo3::prelude::*;

#[pyclass(frozen, module = "inicheck._native")]
pub struct Master(pub MasterConfig);

#[pyclass(module = "inicheck._native")]
pub struct Config(pub UserConfig);
