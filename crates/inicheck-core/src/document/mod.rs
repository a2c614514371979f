//! An INI file as it was written.

mod change;
pub(crate) mod editor;
pub(crate) mod habits;
pub(crate) mod join;
mod new_lines;
pub(crate) mod options;
pub(crate) mod order;
pub(crate) mod part;
mod read_back;
mod splices;
mod style;
mod view;

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use self::options::{ReadOptions, Templates};
use self::part::Part;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::diagnostic::error::{Error, ErrorKind};
use crate::diagnostic::findings::Findings;
use crate::diagnostic::report::Report;
use crate::dialect::Dialect;
use crate::encoding::{self, Decoded, Storage, decode_text_file};
use crate::file::endings::without_template_endings;
use crate::file::read::{check_size, read_file, read_stream};
use crate::file::write::write_atomically;
use crate::mask::Mask;
use crate::name::Naming;
use crate::place::index::LineIndex;
use crate::place::span::Span;
use crate::syntax::Syntax;
use crate::syntax::foreign::other_format;
use crate::syntax::rules::{Rules, ScanOptions};
use crate::syntax::tree::{RawItem, RawValue, Tree};
use crate::template::tag::{sign_of_template, unclosed_tags};
use crate::template::{Source, Template};
use crate::text::placeholder::{Form, tags};

pub use view::{ItemRef, SectionRef};

/// The name of the section that contains the items above the first header.
pub const GLOBAL_SECTION: &str = "@global";

/// An INI file with every byte of its comments, spacing and encoding. A document does not use a master. Parsing
/// continues after a bad line, and an edit does not change the lines around it.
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
    /// `None` unless it is read as a template, and has a tag.
    template: Option<Arc<Template>>,
    /// None unless it is joined of several.
    parts: Vec<Part>,
}

impl Document {
    /// A document with no text yet.
    pub fn empty(options: ReadOptions) -> Self {
        let (name, text) = ("<new>".to_owned(), String::new());
        Document {
            name,
            text,
            storage: Storage::UTF8,
            original: None,
            lossy: false,
            options,
            tree: Tree::default(),
            template: None,
            parts: Vec::new(),
        }
    }

    /// The options that it was read with.
    #[doc(hidden)]
    pub fn read_options(&self) -> ReadOptions {
        self.options
    }

    /// Reads `text` with the default options.
    ///
    /// # Errors
    ///
    /// Only if the text exceeds a limit. Bad lines are listed in [`report`](Self::report).
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::from_text("<text>", text, ReadOptions::default())
    }

    /// Reads `text`, which messages call `name`.
    ///
    /// # Errors
    ///
    /// Only if the input exceeds a limit.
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
    /// Only if the input exceeds a limit.
    pub fn from_bytes(name: &str, bytes: impl Into<Vec<u8>>, options: ReadOptions) -> Result<Self, Error> {
        let bytes = bytes.into();
        check_size(name, bytes.len())?;
        Self::from_decoded(name, encoding::decode(bytes, options.encoding), options)
    }

    /// Reads a file.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is not text, or exceeds a limit.
    pub fn read(path: impl AsRef<Path>, options: ReadOptions) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::from_text_file(&path.to_string_lossy(), read_file(path)?, options)
    }

    /// Reads `reader` to its end. Messages call it `name`.
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read). An endless stream is refused at the limit for a file.
    pub fn from_reader(name: &str, reader: impl std::io::Read, options: ReadOptions) -> Result<Self, Error> {
        Self::from_text_file(name, read_stream(name, reader)?, options)
    }

    fn from_text_file(name: &str, bytes: Vec<u8>, options: ReadOptions) -> Result<Self, Error> {
        Self::from_decoded(name, decode_text_file(name, bytes, options.encoding)?, options)
    }

    fn from_decoded(name: &str, decoded: Decoded, mut options: ReadOptions) -> Result<Self, Error> {
        let Decoded { text, storage, original, problem } = decoded;
        let syntax = options.syntax();
        let scan = ScanOptions { storage, ..options.scan };
        // No edit makes a template of a plain file.
        if options.templates == Templates::ByContent && sign_of_template(&text, syntax.rules()).is_none() {
            options.templates = Templates::None;
        }
        let scanned = match options.templates {
            Templates::None => syntax.scan(&text, scan).map(|tree| (tree, None)),
            which => Template::scan(Source {
                name,
                text: &text,
                syntax,
                options: scan,
                has_variables: which == Templates::All,
            }),
        };
        let (mut tree, template) = scanned.map_err(|too_long| too_long.in_file(name))?;
        if template.as_ref().is_none_or(|template| !template.is_open() && !template.has_statements()) {
            let mistakes = syntax.mistakes_of_whole(&text, &tree);
            tree.problems.extend(mistakes);
        }
        if options.templates != Templates::None {
            tree.problems.extend(unclosed_tags(name, &text).into_iter().map(|opening| {
                let finding =
                    Diagnostic::warning(Code::Syntax, "this tag of the template is never closed").with_fixed_message();
                finding.at(opening).advise("close it, or have the template write these characters as text")
            }));
        }
        let starts_with_tag =
            || tags(text.trim_start()).next().is_some_and(|(tag, form)| tag.start == 0 && form != Form::Name);
        if let Some(refusal) = other_format(&text).filter(|_| !starts_with_tag()) {
            tree = Tree { problems: Findings::from_iter([refusal]), ..Tree::default() };
        }
        if storage.encoding.name().starts_with("UTF-16") && !syntax.rules().reads_utf16 {
            let finding = Diagnostic::error(Code::Encoding, "the file is in UTF-16, which the program cannot read");
            tree.problems.push(finding.at(Span::default()).advise("save it as UTF-8"));
        }
        tree.problems.extend(problem);

        Ok(Document {
            name: name.to_owned(),
            text,
            storage,
            lossy: original.is_some(),
            original,
            options,
            tree,
            template: template.map(Arc::new),
            parts: Vec::new(),
        })
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The decoded text, without a byte-order mark. Every span points into it.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The index that turns offsets of the text into lines and columns. It is made on each call.
    pub fn lines(&self) -> LineIndex<'_> {
        LineIndex::new(&self.text)
    }

    /// The name of the encoding, such as `UTF-8`.
    pub fn encoding(&self) -> &'static str {
        self.storage.encoding.name()
    }

    /// The dialect that it was read in.
    pub fn dialect(&self) -> Dialect {
        self.options.dialect
    }

    /// Whether it is read as a template, and its name or its text shows that it is one.
    pub fn is_template(&self) -> bool {
        let has_ending = without_template_endings(&self.name).len() < self.name.len();
        self.options.templates != Templates::None
            && (has_ending || sign_of_template(&self.text, self.rules()).is_some())
    }

    /// How its names are compared.
    pub fn naming(&self) -> Naming {
        self.options.naming()
    }

    /// The findings about lines that could not be read, and about the encoding.
    pub fn report(&self) -> Report {
        self.traced(Report::new(&self.name, &self.text, self.tree.problems.clone()))
    }

    /// The parts of the text that look like passwords: in order, and each within one line.
    pub fn secret_spans(&self) -> Vec<Range<usize>> {
        Mask::default().spans(&self.text, Span::new(0, self.text.len())).into_iter().map(Span::range).collect()
    }

    /// The file's bytes: exactly those that were read, if nothing was edited.
    ///
    /// # Errors
    ///
    /// After an edit, if the file's encoding does not have a character or the file had bytes that are not valid in it.
    pub fn to_bytes(&self) -> Result<Cow<'_, [u8]>, Error> {
        self.check_is_one_file()?;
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
    /// As for [`to_bytes`](Self::to_bytes), or if the write fails. The old file is then unchanged.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        write_atomically(path.as_ref(), &self.to_bytes()?)
    }

    fn check_is_one_file(&self) -> Result<(), Error> {
        let message =
            || format!("{} has layers, so it is not a single file; edit or write each layer on its own", self.name);
        if self.parts.is_empty() { Ok(()) } else { Err(Error::new(ErrorKind::Usage, message())) }
    }
}

#[doc(hidden)]
impl Document {
    /// What the scan has found.
    #[inline]
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The rules of its dialect.
    #[inline]
    pub fn syntax(&self) -> &'static dyn Syntax {
        self.options.syntax()
    }

    /// An item with the text that its spans point into.
    #[inline]
    pub fn value_of(&self, item: &RawItem) -> RawValue<'_> {
        RawValue {
            text: &self.text,
            tree: &self.tree,
            item: *item,
            has_inline_comments: self.options.scan.inline_comments,
        }
    }

    /// Whether it is read as a template, and the text at `span` holds a placeholder.
    #[inline]
    pub fn is_unfilled(&self, span: Span) -> bool {
        self.template().is_some_and(|template| template.is_unfilled(span))
    }

    /// Its tags and branches.
    #[inline]
    pub fn template(&self) -> Option<&Template> {
        self.template.as_deref()
    }

    /// The tag by which it was found to be a template, if nothing else says that it is one.
    pub fn sign_of_template(&self) -> Option<Span> {
        (self.options.templates == Templates::ByContent).then(|| sign_of_template(&self.text, self.rules()))?
    }

    /// The facts of its dialect.
    #[inline]
    pub fn rules(&self) -> &'static Rules {
        self.syntax().rules()
    }

    /// The name at a span, decoded.
    #[inline]
    pub fn name_at(&self, span: Span) -> &str {
        self.tree.name(&self.text, span)
    }

    /// What is written between a name and its value, where no other item shows the way.
    pub fn usual_separator(&self) -> &'static str {
        match self.options.scan.only_separator {
            Some(b'=') if self.rules().separator.contains(':') => " = ",
            _ => self.rules().separator,
        }
    }

    /// The value as one text.
    pub fn whole_text(&self, item: &RawItem) -> Cow<'_, str> {
        self.syntax().whole_text(self.value_of(item))
    }
}

/// Leaves the text out, because it may hold passwords.
impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").field("name", &self.name).field("encoding", &self.encoding()).finish_non_exhaustive()
    }
}
