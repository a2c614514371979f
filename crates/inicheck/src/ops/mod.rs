//! What is done with masters and configs.

#[cfg(feature = "serde")]
mod agreement;
pub(crate) mod builder;
pub(crate) mod diff;
mod effective;
mod export;
pub(crate) mod file_edits;
pub(crate) mod fix;
pub(crate) mod golden;
pub(crate) mod host;
pub(crate) mod ini;
pub(crate) mod interview;
pub(crate) mod migrate;
pub(crate) mod old_names;
pub(crate) mod reference;
pub(crate) mod revise;

mod sample;
mod save;
pub(crate) mod text_diff;
pub(crate) mod write;
