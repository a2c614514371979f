//! setuptools.

mod types;

pub(super) use types::register;
