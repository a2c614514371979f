//! MySQL and MariaDB.

mod types;

pub(super) use types::register;
