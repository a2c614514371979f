//! Runs the Rust code in the docs as tests.

#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct Rust;

#[cfg(doctest)]
#[doc = include_str!("../docs/derive.md")]
struct Derive;

#[cfg(doctest)]
#[doc = include_str!("../docs/versions.md")]
struct Versions;
