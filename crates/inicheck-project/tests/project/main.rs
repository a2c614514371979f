//! The library as its callers use it.

mod families;
mod finder;
mod ready;
