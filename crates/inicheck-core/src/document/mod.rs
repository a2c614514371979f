//! An INI file as it was written.

mod edit;
#[allow(missing_docs)]
pub(crate) mod editor;
mod python;
pub(crate) mod scan;
mod secrets;
#[allow(missing_docs)]
pub(crate) mod tree;
mod view;

use std::borrow::Cow;
use std::fmt;
use std::path::Path;
use std::str::FromStr;

use tree::Tree;
pub use view::{ItemRef, SectionRef};

use crate::encoding::{self, Decoded, Encoding, Storage};
use crate::place::Span;
use crate::text::{key, shown};
use crate::{Error, ErrorKind, Report, file, limits};

/// The name of the section that holds the items above the first header.
pub const GLOBAL_SECTION: &str = "@global";

/// A family of INI syntax.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Dialect {
    /// Both separators, inline comments, quotes and bare items: the files of Python inicheck, and most others.
    #[default]
    Auto,
    /// What CPython's `ConfigParser()` reads.
    Python,
}

impl FromStr for Dialect {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match &*key(name) {
            "auto" => Ok(Dialect::Auto),
            "python" => Ok(Dialect::Python),
            _ => {
                Err(Error::new(ErrorKind::Usage, format!("unknown dialect {}; there are auto and python", shown(name))))
            }
        }
    }
}

/// How to read a file.
#[derive(Debug, Clone, Copy)]
pub struct ReadOptions {
    dialect: Dialect,
    inline_comments: bool,
    encoding: Option<Encoding>,
}

impl Default for ReadOptions {
    fn default() -> Self {
        ReadOptions { dialect: Dialect::Auto, inline_comments: true, encoding: None }
    }
}

impl ReadOptions {
    /// The `auto` dialect, with inline comments and a detected encoding.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the dialect.
    pub fn dialect(self, dialect: Dialect) -> Self {
        ReadOptions { dialect, ..self }
    }

    /// Sets whether a comment may follow a value on its line.
    pub fn inline_comments(self, inline_comments: bool) -> Self {
        ReadOptions { inline_comments, ..self }
    }

    /// Sets the encoding of files that have no byte-order mark.
    ///
    /// # Errors
    ///
    /// If no encoding has this name.
    pub fn encoding(self, name: &str) -> Result<Self, Error> {
        Ok(ReadOptions { encoding: Some(encoding::by_label(name)?), ..self })
    }
}

/// An INI file with every byte of its comments, spacing and encoding. It knows no master, recovers after a bad line,
/// and can be edited without disturbing the lines around the edit.
///
/// # Example
///
/// ```
/// # use inicheck_core::Document;
/// let mut document = Document::parse("[time]\nstep = 60  ; minutes\n")?;
/// document.set("time", "step", 30)?;
/// assert_eq!(document.text(), "[time]\nstep = 30  ; minutes\n");
/// # Ok::<(), inicheck_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Document {
    name: String,
    text: String,
    storage: Storage,
    original: Option<Vec<u8>>,
    /// Decoding lost something, so writing an edited text would damage the file.
    lossy: bool,
    options: ReadOptions,
    tree: Tree,
}

impl Document {
    /// Reads `text` with the default options.
    ///
    /// # Errors
    ///
    /// Only past a limit. Bad lines are in [`report`](Self::report).
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::from_text("<text>", text, ReadOptions::default())
    }

    /// Reads `text`, which messages call `name`.
    ///
    /// # Errors
    ///
    /// Only past a limit.
    pub fn from_text(name: &str, text: &str, options: ReadOptions) -> Result<Self, Error> {
        check_size(name, text.len())?;
        let unmarked = text.strip_prefix('\u{feff}');
        let storage = Storage { has_bom: unmarked.is_some(), ..Storage::UTF8 };
        let decoded = Decoded { text: unmarked.unwrap_or(text).to_owned(), storage, original: None, problem: None };
        Self::from_decoded(name, decoded, options)
    }

    /// Decodes and reads any `bytes`, which messages call `name`.
    ///
    /// # Errors
    ///
    /// Only past a limit.
    pub fn from_bytes(name: &str, bytes: impl Into<Vec<u8>>, options: ReadOptions) -> Result<Self, Error> {
        let bytes = bytes.into();
        check_size(name, bytes.len())?;
        Self::from_decoded(name, encoding::decode(bytes, options.encoding), options)
    }

    /// Reads a file.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is not text, or is past a limit.
    pub fn read(path: impl AsRef<Path>, options: ReadOptions) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::from_text_file(&path.to_string_lossy(), file::read_file(path)?, options)
    }

    /// Reads `reader` to its end. Messages call it `name`.
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read). An endless stream is refused at the limit for a file.
    pub fn from_reader(name: &str, reader: impl std::io::Read, options: ReadOptions) -> Result<Self, Error> {
        Self::from_text_file(name, file::read_stream(name, reader)?, options)
    }

    fn from_text_file(name: &str, bytes: Vec<u8>, options: ReadOptions) -> Result<Self, Error> {
        Self::from_decoded(name, decode_text_file(name, bytes, options.encoding)?, options)
    }

    fn from_decoded(name: &str, decoded: Decoded, options: ReadOptions) -> Result<Self, Error> {
        let Decoded { text, storage, original, problem } = decoded;
        let scanned = match options.dialect {
            Dialect::Auto => scan::scan(&text, options.inline_comments),
            Dialect::Python => python::scan(&text),
        };
        let mut tree = scanned.map_err(|too_long| too_long.in_file(name))?;
        tree.problems.extend(problem);
        if let Some(at) = memchr::memchr(0, text.as_bytes()).filter(|_| options.dialect == Dialect::Auto) {
            tree.refuse(Span::new(at, at + 1), "the file holds a NUL character", "it may be damaged, or in UTF-32");
        }
        Ok(Document { name: name.to_owned(), text, storage, lossy: original.is_some(), original, options, tree })
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The decoded text, without a byte-order mark. Every span points into it.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The name of the encoding, such as `UTF-8`.
    pub fn encoding(&self) -> &'static str {
        self.storage.encoding.name()
    }

    /// The dialect that it was read in.
    pub fn dialect(&self) -> Dialect {
        self.options.dialect
    }

    /// The sections in the order of the file. A repeated section appears once for each header.
    pub fn sections(&self) -> impl DoubleEndedIterator<Item = SectionRef<'_>> {
        self.tree.blocks.iter().map(|block| SectionRef { document: self, block })
    }

    /// The last item of this name, whatever its case.
    pub fn item(&self, section: &str, item: &str) -> Option<ItemRef<'_>> {
        self.items_named(section, item).last()
    }

    /// The lines that could not be read, and what is to be said about the encoding.
    pub fn report(&self) -> Report {
        self.report_of(self.tree.problems.clone(), Vec::new())
    }

    /// The file's bytes: exactly those that were read, if nothing was edited.
    ///
    /// # Errors
    ///
    /// After an edit, if the file's encoding lacks a character or the file had bytes that are not valid in it.
    pub fn to_bytes(&self) -> Result<Cow<'_, [u8]>, Error> {
        if let Some(original) = &self.original {
            return Ok(Cow::Borrowed(original));
        }
        self.storage.encode(&self.text).filter(|_| !self.lossy).ok_or_else(|| {
            let (name, encoding) = (&self.name, self.encoding());
            let message = format!("{name} cannot be written back in {encoding} without loss; save it as UTF-8 first");
            Error::new(ErrorKind::Unwritable, message)
        })
    }

    /// Writes the file atomically, in its own encoding. Permissions and symbolic links stay.
    ///
    /// # Errors
    ///
    /// As for [`to_bytes`](Self::to_bytes), or if the write fails. The old file is then untouched.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        file::write_atomically(path.as_ref(), &self.to_bytes()?)
    }

    fn items_named<'a>(&'a self, section: &str, item: &str) -> impl Iterator<Item = ItemRef<'a>> + use<'a> {
        let item = self.key(item).into_owned();
        let items = self.sections_named(section).flat_map(|section| section.items());
        items.filter(move |found| self.key(found.name()) == item)
    }

    fn sections_named<'a>(&'a self, section: &str) -> impl Iterator<Item = SectionRef<'a>> + use<'a> {
        let section = self.key(section).into_owned();
        self.sections().filter(move |found| self.key(found.name()) == section)
    }
}

#[doc(hidden)]
impl Document {
    #[inline]
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    pub fn empty(options: ReadOptions) -> Self {
        let (name, text) = ("<new>".to_owned(), String::new());
        Document { name, text, storage: Storage::UTF8, original: None, lossy: false, options, tree: Tree::default() }
    }

    pub fn section_at(&self, position: usize) -> SectionRef<'_> {
        SectionRef { document: self, block: &self.tree.blocks[position] }
    }

    pub fn item_at(&self, index: u32) -> ItemRef<'_> {
        ItemRef { document: self, index }
    }

    /// The line that holds the byte at `offset`, counted from 1.
    pub fn line_of(&self, offset: usize) -> usize {
        crate::place::line_ends(self.text.as_bytes(), 0..offset.min(self.text.len())) + 1
    }

    pub fn has_inline_comments(&self) -> bool {
        self.options.inline_comments && self.options.dialect == Dialect::Auto
    }

    /// The form in which this dialect compares names.
    #[inline]
    pub fn key<'n>(&self, name: &'n str) -> Cow<'n, str> {
        match self.options.dialect {
            Dialect::Auto => key(name),
            Dialect::Python => Cow::Owned(name.trim().to_lowercase()),
        }
    }
}

/// Leaves the text out, because it may hold passwords.
impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").field("name", &self.name).field("encoding", &self.encoding()).finish_non_exhaustive()
    }
}

fn check_size(name: &str, size: usize) -> Result<(), Error> {
    if size > limits::FILE_BYTES { Err(file::too_large(&name)) } else { Ok(()) }
}

pub(crate) fn decode_text_file(name: &str, bytes: Vec<u8>, given: Option<Encoding>) -> Result<Decoded, Error> {
    check_size(name, bytes.len())?;
    let is_utf32 = bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff");
    let decoded = encoding::decode(bytes, given);
    let cause = match (is_utf32, encoding::looks_binary(&decoded.text)) {
        (true, _) => "its encoding is UTF-32; save it as UTF-8",
        (_, true) => "it is a binary file, not text",
        _ => return Ok(decoded),
    };
    Err(Error::new(ErrorKind::Io, format!("cannot read {name}: {cause}")))
}
