//! The lowest layer of [inicheck](https://docs.rs/inicheck): a lossless INI [`Document`], typed [`Value`]s and
//! [`Diagnostic`]s. Applications depend on `inicheck`, which re-exports all that is documented here.

mod diagnostic;
mod dialect;
mod document;
mod encoding;
mod entry;
mod error;
#[allow(missing_docs)]
mod file;
mod grammar;
pub mod limits;
mod name;
#[allow(missing_docs)]
mod near;
mod place;

mod policy;
mod report;
mod syntax;
#[allow(missing_docs)]
mod text;
mod value;
mod word;

pub use diagnostic::{Code, Diagnostic, Severity};
pub use dialect::Dialect;
pub use document::edit::{Edit, Replacement};
pub use document::{Document, GLOBAL_SECTION, ItemRef, ReadOptions, SectionRef};
pub use entry::Entry;
pub use error::{Error, ErrorKind};
pub use name::{Identifier, Naming};
pub use place::Place;
pub use place::index::{LineIndex, Position};
pub use place::span::Span;
pub use policy::{DateOrder, Unknown};
pub use report::Report;
pub use value::{Secret, Value};

/// Plumbing between the inicheck crates. It is no part of the API and changes without notice, like everything else
/// that is hidden from the documentation.
#[doc(hidden)]
pub mod internal {

    pub use crate::document::editor::{Editor, NewValue};
    pub use crate::entry::EntryFacts;
    pub use crate::file::{
        absolute, fold_dots, follow_links, read_file, read_stream, write_atomically, write_privately,
    };
    pub use crate::near::{Effort, NameIndex, did_you_mean, is_typo, nearest};
    pub use crate::syntax::elements::{Element, Elements, Expected};
    pub use crate::syntax::interpolate::{InterpolationError, Interpolator};
    pub use crate::syntax::tree::{LineRange, RawItem, Separator, Tree};
    pub use crate::word::{Limits, Site, Word};

    pub use crate::syntax::quote::{split_commas, unquote};
    pub use crate::text::{
        MASK, counted, escape_controls, is_none, is_space, keyword, listed, looks_secret, parse_bool, shown, trim,
    };

    /// The syntax of masters and changelogs.
    pub mod grammar {
        pub use crate::grammar::change::{change_sides, changelog_lines};
        pub use crate::grammar::outline::{Outline, OutlineItem, OutlineSection};
        pub use crate::grammar::pairs::{Form, Owner, Pair, pairs};
        pub use crate::grammar::{PROPERTIES, parse_type};
    }

    /// A map that keeps the order of insertion, with a fast hash that is seeded anew in each process.
    pub type Map<K, V> = indexmap::IndexMap<K, V, foldhash::fast::RandomState>;
}
