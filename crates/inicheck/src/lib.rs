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
//! | derive a program's config from its struct | `Config` |
//! | load and check a file in one call | [`get_user_config`] |
//! | check many files, add custom types or build a master in code | [`MasterConfig`], [`Checker`], [`SectionRule`] |
//! | make one config of several files and the environment | [`MasterConfig::layers`] |
//! | read values | [`UserConfig::get`], `MasterConfig::load_into` |
//! | show findings | [`Report`], [`Printer`] |
//! | fix findings | [`Fixer`] |
//! | follow renamed items | [`UserConfig::migrate`], [`OldNameFinder`] |
//! | edit a file, and see what the edit causes | [`UserConfig::revise`] |
//! | write, compare or create configs | [`generate_config`], [`ConfigDiff`], [`Interview`] |
//! | document a master | [`config_documentation`], [`MasterConfig::sample`] |
//! | read or edit a file with no master | [`Ini`], [`Document`] |
//!
//! # Features
//!
//! - `derive`: `#[derive(Config)]`.
//! - `serde` (default): `MasterConfig::load_into`, `UserConfig::deserialize` and `check_struct`.
//! - `check-urls`: `MasterBuilder::check_urls`, which brings in an HTTP client.

#[cfg(feature = "derive")]
mod derived;
mod master;
mod ops;
mod output;
mod resolve;
mod schema;

use std::path::Path;

#[cfg(feature = "derive")]
pub use derived::config::Config;
pub use inicheck_checkers::{Checker, Context, Decoder, Problem, Registry, Shape, cast};
pub use inicheck_core::master::recognize::{is_changelog, is_master};
pub use inicheck_core::{
    Code, ColumnUnit, DateOrder, Diagnostic, Dialect, Document, Edit, Entry, Error, ErrorKind, Fix, GLOBAL_SECTION,
    Identifier, ItemRef, LineIndex, Naming, Place, Position, ReadOptions, Replacement, Report, Secret, SectionRef,
    Severity, Span, Style, Target, Unknown, Value, file, limits, text,
};
#[cfg(feature = "derive")]
pub use inicheck_derive::Config;
pub use master::code::{ItemRule, Name, RelationRule, SectionRule, ValueRule};
pub use master::language;
pub use ops::builder::MasterBuilder;
pub use ops::diff::{ConfigDiff, DiffRow};
pub use ops::fix::Fixer;
pub use ops::fix::result::Mended;
pub use ops::ini::Ini;
pub use ops::interview::Interview;
pub use ops::interview::question::Question;
pub use ops::migrate::Migration;
pub use ops::old_names::{OldName, OldNameFinder};
pub use ops::reference::declaration::Declaration;
pub use ops::reference::{Documentation, Markup, config_documentation};
pub use ops::revise::Revision;
pub use ops::revise::assign::Assignment;
pub use ops::revise::scope::Selector;
pub use ops::revise::written::{WrittenItem, WrittenSection};
pub use ops::write::{ConfigWriter, generate_config};
pub use output::printer::{Format, Printer};
pub use resolve::config::UserConfig;
pub use resolve::from_value::FromValue;
pub use resolve::item::{Item, Origin};
pub use resolve::layers::Layers;
pub use resolve::master_config::MasterConfig;
pub use resolve::occurrence::Occurrence;
pub use resolve::size::Size;
pub use schema::catalog::Catalog;
pub use schema::change::{Change, ChangeKind};
pub use schema::changelog::ChangeLog;
pub use schema::recipe::Recipe;
pub use schema::section::Section;

/// How a user's text appears in messages and tables, for programs that write their own messages in the same style as
/// inicheck.
pub mod wording {
    pub use inicheck_core::wording::*;

    pub use crate::output::json::to_json;
    pub use crate::output::table::{Table, cell};
}

/// What the Python package and the ready masters need of the engine. It is not part of the API and changes without notice, like everything
/// else that is hidden from the documentation.
#[doc(hidden)]
pub mod host {
    pub use inicheck_checkers::internal::{LazyTypes, type_in_words};
    pub use inicheck_core::internal::{Mask, Word, shell_words};
    pub use inicheck_core::master::index::MasterIndex;
    pub use inicheck_core::master::recognize::{may_be_changelog, may_be_master};
    pub use inicheck_core::master::write::{write_entry, write_value};
    pub use inicheck_core::master::{Form, Owner, pairs};

    pub use crate::master::module::Module;
    pub use crate::ops::host::Sections;
    pub use crate::ops::host::amend::Amendment;
    pub use crate::ops::host::repeats::Headers;
    pub use crate::ops::host::rows::{EntryRow, RecipeRow, entry_row_of, entry_rows, recipe_row};
}

/// What the code of `#[derive(Config)]` needs. It is not part of the API.
#[cfg(feature = "derive")]
#[doc(hidden)]
pub mod generated {
    pub use crate::derived::checks::{Literals, Subject};
    pub use crate::derived::dispatch::{ByDisplay, ByFromStr, ErrorOf, FieldType, Probe};
    pub use crate::derived::model::{Attribute, Embedded, Field, Name, Rule, Struct, Type, ValueType};
    pub use crate::derived::read::{Found, Node, Read, Reader};
    pub use crate::derived::values::{check, no_option, option_position};
}

/// Reads a user's file, completes it from the masters and checks it.
///
/// # Errors
///
/// If a file cannot be read or a master is broken; or if the user's file has any error, in which case [`Error::report`]
/// contains all findings. If there are only warnings, they are in [`UserConfig::report`].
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

/// All findings about a config. Unlike [`UserConfig::report`], it looks at the disk and requests URLs again each time.
pub fn check_config(config: &UserConfig) -> Report {
    config.check(&Default::default())
}

/// Prints the errors and warnings of a report to standard output, as a table. A closed output is ignored.
pub fn print_config_report(report: &Report) {
    let _ = std::io::Write::write_all(&mut std::io::stdout(), Printer::new(Format::Table).report(report).as_bytes());
}
