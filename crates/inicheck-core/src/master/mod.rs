//! Reads masters and changelogs into entries, recipes and changes. The engine compiles them with the checkers.
//!
//! This is no part of the API, and changes without notice.

pub mod files;
pub mod index;
pub mod keywords;
pub mod merge;
pub mod mistake;
pub mod read;
pub mod recipe;
pub mod recognize;
pub mod settings;
pub mod spec;
pub mod write;

pub use crate::grammar::expression::{Expression, FUNCTIONS, Misreading, Operator, Term, parse_expression};
pub use crate::grammar::outline::Outline;
pub use crate::grammar::pairs::{Form, Owner, pairs};
pub use crate::grammar::{Format, LATER_PROPERTIES, parse_type};
pub use crate::word::{Limits, Site, Word};
