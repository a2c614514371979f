//! The library as its callers use it.

mod finder;
#[cfg(target_os = "linux")]
mod git;
