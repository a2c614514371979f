//! The lowest layer of [inicheck](https://docs.rs/inicheck): a lossless INI [`Document`], typed [`Value`]s and
//! [`Diagnostic`]s. Applications depend on `inicheck`, which re-exports all that is documented here.

mod diagnostic;
mod dialect;
mod document;
mod encoding;
mod entry;
pub mod file;
mod grammar;
pub mod limits;
mod mask;
#[doc(hidden)]
pub mod master;
mod name;
mod place;
mod policy;
mod syntax;
mod template;
pub mod text;
mod value;
mod version;
mod word;
pub mod wording;

pub use diagnostic::Diagnostic;
pub use diagnostic::code::{Code, Severity};
pub use diagnostic::error::{Error, ErrorKind};
pub use diagnostic::fix::Fix;
pub use diagnostic::report::Report;
pub use dialect::Dialect;
pub use document::habits::Style;
pub use document::options::ReadOptions;
pub use document::{Document, GLOBAL_SECTION, ItemRef, SectionRef};
pub use entry::Entry;
pub use name::{Identifier, Naming};
pub use place::Place;
pub use place::edit::{Edit, Replacement};
pub use place::index::{ColumnUnit, LineIndex, Position};
pub use place::span::Span;
pub use policy::{DateOrder, Unknown};
pub use value::{Secret, Value};
pub use version::Target;

/// What the engine needs of the core. It is not part of the API and changes without notice, like everything else
/// that is hidden from the documentation.
#[doc(hidden)]
pub mod internal {
    pub use crate::diagnostic::findings::Findings;
    pub use crate::dialect::inventory::words::{Word, shell_words};
    pub use crate::document::editor::{Editor, NewValue};
    pub use crate::document::join::Joiner;
    pub use crate::document::order::ReadingOrder;
    pub use crate::document::part::{Given, PartSource};
    pub use crate::entry::EntryFacts;
    pub use crate::mask::{Mask, Secrecy};
    pub use crate::name::Map;
    pub use crate::syntax::Variables;
    pub use crate::syntax::elements::{Element, Elements, Expected};
    pub use crate::syntax::include::{Include, IncludeScope, IncludeStart, IncludeTarget};
    pub use crate::syntax::interpolate::{InterpolationError, Interpolator};
    pub use crate::syntax::mistakes::is_about_bom;
    pub use crate::syntax::order::{LaterLine, Rank, Reference};
    pub use crate::syntax::rules::{Repeats, Rules};
    pub use crate::syntax::tree::{Block, LineRange, RawItem, Separator};
    pub use crate::template::{Presence, Template};
    pub use crate::value::{Comparison, compare};
    pub use crate::version::{Version, is_program_name};
    pub use crate::wording::near::{Effort, NameIndex, sole_typo_of};
}
