//! PHP.

mod types;

pub(super) use types::register;
