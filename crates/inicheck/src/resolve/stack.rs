//! What a config with layers keeps of them, so that its files can be edited and the whole loaded again.

use std::ffi::OsString;
use std::path::PathBuf;

use inicheck_core::{Document, Value};

#[derive(Clone)]
pub(crate) enum LayerStep {
    File {
        path: PathBuf,
        is_optional: bool,
    },
    Folder(PathBuf),
    Text {
        name: PathBuf,
        text: String,
    },
    Document(Box<Document>),
    Variables {
        prefix: String,
        found: Vec<(String, OsString)>,
    },
    /// The environment was asked for by a prefix that the master lacks.
    NoPrefix,
    Value {
        section: String,
        item: String,
        value: Value,
    },
}

/// The layers that a program has asked for.
#[derive(Clone, Default)]
pub(crate) struct Stacking {
    pub steps: Vec<LayerStep>,
    pub follows_includes: bool,
    pub reads_secret_files: bool,
}

/// What a config with layers was made of.
pub(crate) struct Stack {
    pub stacking: Stacking,
    pub files: Vec<StackedFile>,
    /// One file could say the same.
    pub is_flat: bool,
}

#[derive(Clone)]
pub(crate) struct StackedFile {
    pub path: PathBuf,
    pub document: Document,
    /// It was read from the disk, and so can be written back.
    pub is_on_disk: bool,
    /// The number of its layer, if that is a text or a document: several of those may have one path.
    pub given_as: Option<usize>,
}
