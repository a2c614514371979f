//! coverage.py.

mod types;

pub(super) use types::register;
