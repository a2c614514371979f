//! Which master is for which file: the ready masters of [inicheck](https://docs.rs/inicheck).

mod checkers;
mod ready;

pub use ready::{Ready, ReadyMasters};
