//! tox.

mod types;

pub(super) use types::register;
