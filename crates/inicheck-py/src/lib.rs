//! `inicheck._native`: the engine as the Python package uses it. The package's own modules give it the names and shapes
//! of inicheck 0.9.1.
#![cfg(feature = "python")]

mod classes;
mod commands;
mod config;
mod convert;
mod describe;
mod fix;
mod layers;
mod lines;
mod master;
mod syntax;
mod value;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<classes::Master>()?;
    module.add_class::<classes::Config>()?;
    module.add_function(wrap_pyfunction!(commands::run_command, module)?)?;
    module.add_function(wrap_pyfunction!(fix::fix_file, module)?)?;
    module.add_function(wrap_pyfunction!(layers::load_layers, module)?)?;
    module.add_function(wrap_pyfunction!(layers::origins, module)?)?;
    module.add_function(wrap_pyfunction!(layers::placed_findings, module)?)?;
    module.add_function(wrap_pyfunction!(layers::texts_with_whole_paths, module)?)?;
    module.add_function(wrap_pyfunction!(master::read_changelogs, module)?)?;
    module.add_function(wrap_pyfunction!(master::on_search_path, module)?)?;
    module.add_function(wrap_pyfunction!(syntax::parse_properties, module)?)?;
    module.add_function(wrap_pyfunction!(syntax::parse_changes, module)?)?;
    module.add_function(wrap_pyfunction!(syntax::find_old_names, module)?)?;
    module.add_function(wrap_pyfunction!(value::judge_order, module)?)?;
    module.add_function(wrap_pyfunction!(value::judge, module)?)
}
