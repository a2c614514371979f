//! The [`Checker`] trait of [inicheck](https://docs.rs/inicheck), and its built-in types. Applications depend on
//! `inicheck`, which re-exports all that is documented here.

mod checker;
mod context;
mod date;
mod network;
mod number;
mod path;
mod problem;
mod quantity;
mod reach;
mod registry;
mod text;

pub use checker::{Checker, Decoder, Shape};
pub use context::Context;

pub use problem::Problem;
pub use registry::Registry;

/// The casts of the built-in types, for a text on its own.
pub mod cast {
    pub use crate::date::parse_date;
    pub use crate::network::{host, ip, port, url};
    pub use crate::number::{bigint, float, int, octal};
    pub use crate::path::path_shaped;
    pub use crate::quantity::{duration, size};
    pub use crate::text::flag;
}

/// What the engine needs of the checkers. It is not part of the API and changes without notice.
#[doc(hidden)]
pub mod internal {
    pub use crate::context::{Siblings, Surroundings};
    pub use crate::date::has_partner;
    pub use crate::problem::Grammar;
    pub use crate::reach::UrlAnswers;
    pub use crate::registry::{LazyTypes, built_in_checker, type_in_words};
}
