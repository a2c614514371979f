//! Reads masters and changelogs into entries, recipes and changes. The engine compiles them with the checkers.
//!
//! This is no part of the API, and changes without notice.

pub mod fault;
pub mod files;
pub mod index;
pub mod keywords;
pub mod merge;
pub mod read;
pub mod recipe;
pub mod recognize;
pub mod settings;
pub mod spec;
