//! A master that a struct declares with `#[derive(Config)]`, and the struct that a config becomes.

mod checked;
#[doc(hidden)]
pub(crate) mod checks;
pub(crate) mod config;
mod declare;
mod direct;
#[doc(hidden)]
pub(crate) mod dispatch;
#[doc(hidden)]
pub(crate) mod model;
#[doc(hidden)]
pub(crate) mod read;
mod rules;
pub(crate) mod values;
