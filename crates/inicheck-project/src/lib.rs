//! Which master of [inicheck](https://docs.rs/inicheck) is for which file: comments, project files, and ready masters for
//! well-known programs.
//!
//! ```
//! use std::path::Path;
//!
//! let (path, text) = (Path::new(".editorconfig"), "[*]\nindent_style = tabs\n");
//! let choice = inicheck_project::Finder::new().choose(path, text)?;
//! let config = choice.master().load_str(path, text)?;
//! assert_eq!(Vec::from_iter(choice.master().names()), ["@editorconfig"]);
//! assert_eq!(choice.report(&config).diagnostics()[0].line(), Some(2));
//! # Ok::<(), inicheck::Error>(())
//! ```
//!
//! No file that this crate reads can make it run code, request a URL or block on a device. If a file is named as a
//! master and is not one, its text is never shown.

mod baseline;
mod choice;
mod comments;
mod every_dialect;
mod finder;
mod git;
mod globs;
mod masters;
mod project;
mod search;
mod silence;
mod targets;
mod unsaved;

pub use baseline::Baseline;
pub use choice::{Choice, Claim};
pub use finder::Finder;
pub use globs::Exclusions;
pub use inicheck_ready::{Ready, ReadyMasters};
pub use search::{Search, Skip};
