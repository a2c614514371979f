//! Reads, completes, casts, checks and migrates INI files against a *master config*, which gives each item its type,
//! default, options and bounds.
//!
//! ```
//! use inicheck::MasterConfig;
//!
//! let master = MasterConfig::builder()
//!     .text("master.ini", "[time]\nstep: type = int, min = 1\nzone: type = rawstring, default = UTC")
//!     .all_defaults(true)
//!     .build()?;
//! let config = master.load_str("config.ini", "[time]\nstep: 60  # minutes")?.validated()?;
//! assert_eq!(config.get::<i64>("time", "step")?, 60);
//! assert_eq!(config.get::<String>("time", "zone")?, "UTC");
//! # Ok::<(), inicheck::Error>(())
//! ```
//!
//! | to | use |
//! |---|---|
//! | load and check a file in one call | [`get_user_config`] |
//! | check many files, add custom types or build a master in code | [`MasterConfig`], [`Checker`], [`SectionRule`] |
//! | read values | [`UserConfig::get`], `UserConfig::deserialize` |
//! | show findings | [`Report`], [`Printer`] |
//! | follow renamed items | [`UserConfig::migrate`], [`OldNameFinder`] |
//! | write, compare or create configs | [`generate_config`], [`ConfigDiff`], [`Interview`] |
//! | document a master | [`config_documentation`] |
//! | read or edit a file with no master | [`Ini`], [`Document`] |
//!
//! # Features
//!
//! - `serde` (default): `UserConfig::deserialize`.
//! - `check-urls`: `MasterBuilder::check_urls`, which brings in an HTTP client.

mod changelog;
mod config;
#[cfg(feature = "serde")]
mod de;
mod diff;
mod from_value;
mod host;
mod ini;
mod interview;
mod item;
mod master;
mod output;
mod reference;
mod resolve;
mod write;

use std::path::Path;

pub use changelog::{Change, ChangeKind, ChangeLog, Migration, OldName, OldNameFinder};
pub use config::UserConfig;
pub use diff::{ConfigDiff, DiffRow};
pub use from_value::FromValue;
pub use ini::Ini;
pub use inicheck_checkers::{Checker, Context, Problem, Registry, Shape};
pub use inicheck_core::{
    Code, DateOrder, Diagnostic, Dialect, Document, Entry, Error, ErrorKind, GLOBAL_SECTION, ItemRef, ReadOptions,
    Report, Secret, SectionRef, Severity, Unknown, Value, limits,
};
pub use interview::{Interview, Question};
pub use item::{Item, Origin};
pub use master::{ItemRule, MasterBuilder, MasterConfig, Name, Recipe, Section, SectionRule, ValueRule};
pub use output::{Format, Printer};
pub use reference::{Documentation, Markup, config_documentation};
pub use write::{ConfigWriter, generate_config};

/// Plumbing between the inicheck crates. It is no part of the API and changes without notice, like everything else
/// that is hidden from the documentation.
#[doc(hidden)]
pub mod internal {
    pub use inicheck_checkers::internal::*;
    pub use inicheck_core::internal::*;

    pub use crate::host::Sections;
    pub use crate::master::Module;
    pub use crate::output::json::{Shown, to_json};
    pub use crate::output::table::{Table, cell};
    pub use crate::resolve::same_value;
}

/// Reads a user's file, completes it from the masters and checks it.
///
/// # Errors
///
/// If a file cannot be read or a master is broken; or if the user's file has any error, in which case
/// [`Error::report`] holds all findings. Warnings alone stay in [`UserConfig::report`].
///
/// # Example
///
/// ```no_run
/// let config = inicheck::get_user_config("config.ini", ["master.ini", "recipes.ini"])?;
/// let step: i64 = config.get("time", "time_step")?;
/// # Ok::<(), inicheck::Error>(())
/// ```
pub fn get_user_config(
    config: impl AsRef<Path>,
    masters: impl IntoIterator<Item = impl AsRef<Path>>,
) -> Result<UserConfig, Error> {
    MasterConfig::from_files(masters)?.load(config)?.validated()
}

/// All findings about a config. Unlike [`UserConfig::report`], it looks at the disk and asks URLs afresh each time.
pub fn check_config(config: &UserConfig) -> Report {
    config.check(&Default::default())
}

/// Prints the errors and warnings of a report to standard output, as a table. A closed output is ignored.
pub fn print_config_report(report: &Report) {
    let _ = std::io::Write::write_all(&mut std::io::stdout(), Printer::new(Format::Table).report(report).as_bytes());
}
