//! How to read a file.

use std::borrow::Cow;

use crate::diagnostic::error::{Error, ErrorKind};
use crate::dialect::Dialect;
use crate::encoding::Encoding;
use crate::name::{Case, Naming};
use crate::syntax::Syntax;
use crate::syntax::rules::{ScanOptions, Variant};
use crate::wording::shown;

/// How to read a file.
#[derive(Debug, Clone, Copy)]
pub struct ReadOptions {
    pub(super) dialect: Dialect,
    pub(super) scan: ScanOptions,
    pub(super) encoding: Option<Encoding>,
    /// `None` leaves it to the dialect.
    case: Option<Case>,
    pub(super) templates: Templates,
    pub(crate) variant: Variant,
}

/// Which files are templates.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Templates {
    None,
    All,
    /// Those whose text shows it. In them `${ }` is the program's own.
    ByContent,
}

impl Default for ReadOptions {
    fn default() -> Self {
        ReadOptions {
            dialect: Dialect::default(),
            scan: ScanOptions::USUAL,
            encoding: None,
            case: None,
            templates: Templates::None,
            variant: Variant::default(),
        }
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

    pub(super) fn syntax(&self) -> &'static dyn Syntax {
        let usual = self.dialect.syntax();
        if self.variant == Variant::default() { usual } else { usual.variant(self.variant).unwrap_or(usual) }
    }

    /// How names are compared in files that are read with these options.
    pub fn naming(self) -> Naming {
        let naming = self.dialect.syntax().rules().naming;
        self.case.map_or(naming, |case| naming.with_case(case))
    }

    /// The settings with which a master reads lines as these options do, apart from its dialect.
    #[doc(hidden)]
    pub fn settings(self) -> Vec<(&'static str, String)> {
        let (scan, quoted) = (self.scan, |marks: String| format!("\"{marks}\""));
        let marks = (!scan.python_marks.is_empty()).then(|| quoted(scan.python_marks.iter().collect()));
        let settings = [
            ("inline_comments", marks.or((!scan.inline_comments).then(|| false.to_string()))),
            ("separators", scan.only_separator.map(|mark| quoted(char::from(mark).to_string()))),
            ("continuation", scan.joins_at_backslash.then(|| "backslash".to_owned())),
            ("case_sensitive", self.case.map(|case| (case == Case::Counts).to_string())),
            ("allow_repeats", self.variant.allows_repeats.then(|| true.to_string())),
            ("interpolation", self.variant.interpolates.map(|flag| flag.to_string())),
            ("placeholders", (self.templates == Templates::All).then(|| true.to_string())),
        ];
        settings.into_iter().filter_map(|(setting, value)| Some((setting, value?))).collect()
    }

    /// Sets whether a comment may follow a value on its line.
    pub fn inline_comments(self, inline_comments: bool) -> Self {
        ReadOptions { scan: ScanOptions { inline_comments, ..self.scan }, ..self }
    }

    /// Sets whether names that differ in case are different, whatever the dialect says.
    pub fn case_sensitive(self, counts: bool) -> Self {
        ReadOptions { case: Some(if counts { Case::Counts } else { Case::Ignored }), ..self }
    }

    /// Sets what may be between a name and its value in the `auto` dialect: `=`, `:` or both.
    ///
    /// # Errors
    ///
    /// If `marks` contains neither, or anything else but spaces and commas.
    pub fn separators(self, marks: &str) -> Result<Self, Error> {
        let only_separator = match (marks.contains('='), marks.contains(':'), marks.trim_matches(['=', ':', ' ', ',']))
        {
            (true, true, "") => None,
            (true, false, "") => Some(b'='),
            (false, true, "") => Some(b':'),
            _ => {
                return Err(Error::new(
                    ErrorKind::Usage,
                    format!("the separators are `=`, `:` or both, not {}", shown(marks)),
                ));
            }
        };
        Ok(ReadOptions { scan: ScanOptions { only_separator, ..self.scan }, ..self })
    }

    /// Sets whether a backslash at the end of a line joins the next one in the `auto` dialect, however it is indented.
    pub fn backslash_continuation(self, joins_at_backslash: bool) -> Self {
        ReadOptions { scan: ScanOptions { joins_at_backslash, ..self.scan }, ..self }
    }

    /// Sets whether files are templates. A value with `{{ }}`, `<%= %>`, `${ }`, `@NAME@`, `__NAME__` or `<NAME>` then
    /// counts as set, but is not checked, and each branch of a condition is read.
    pub fn placeholders(self, placeholders: bool) -> Self {
        ReadOptions { templates: if placeholders { Templates::All } else { Templates::None }, ..self }
    }

    /// Reads a file as a template if it has one of those tags other than `${ }`. It replaces
    /// [`placeholders`](Self::placeholders).
    pub fn detect_templates(self) -> Self {
        ReadOptions { templates: Templates::ByContent, ..self }
    }

    /// Sets the marks that start a comment after white space in the two python dialects, as `inline_comment_prefixes` does.
    ///
    /// # Errors
    ///
    /// If `marks` contains anything but `#`, `;` and spaces.
    pub fn inline_comment_marks(self, marks: &str) -> Result<Self, Error> {
        let python_marks: &[char] =
            match (marks.contains('#'), marks.contains(';'), marks.trim_matches(['#', ';', ' '])) {
                (true, true, "") => &['#', ';'],
                (true, false, "") => &['#'],
                (false, true, "") => &[';'],
                (false, false, "") => &[],
                _ => {
                    return Err(Error::new(
                        ErrorKind::Usage,
                        format!("the marks of comments are `#`, `;` or both, not {}", shown(marks)),
                    ));
                }
            };
        Ok(ReadOptions { scan: ScanOptions { python_marks, ..self.scan }, ..self })
    }

    /// Sets the encoding of files that have no byte-order mark.
    ///
    /// # Errors
    ///
    /// If no encoding has this name.
    pub fn encoding(self, name: &str) -> Result<Self, Error> {
        Ok(ReadOptions { encoding: Some(crate::encoding::by_label(name)?), ..self })
    }

    /// The bytes that these options read as `text`: in the encoding that was set, or else in UTF-8.
    ///
    /// # Errors
    ///
    /// If the encoding does not have a character, which the message shows.
    pub fn encode(self, text: &str) -> Result<Cow<'_, [u8]>, Error> {
        self.encoding.map_or(Ok(text.as_bytes().into()), |encoding| crate::encoding::encode_new(text, encoding))
    }
}
