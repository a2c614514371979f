//! One finding about a file.

use std::fmt;

use compact_str::CompactString;

use crate::place::Place;
use crate::place::span::Span;
use crate::text::floor_boundary;

/// How much a finding matters. Only an error makes a file invalid.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// Worth knowing, and not a fault.
    Note,
    /// Probably a mistake.
    Warning,
    /// Certainly a mistake.
    Error,
}

impl Severity {
    /// `error`, `warning` or `note`.
    pub fn as_str(self) -> &'static str {
        match self {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
        }
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

macro_rules! codes {
    ($($variant:ident $name:literal $summary:literal)*) => {
        /// The kind of a finding. Its name stays the same from release to release; the wording of messages may not.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = $summary] $variant,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Code] = &[$(Code::$variant),*];

            /// The name, such as `invalid-type`.
            pub fn as_str(self) -> &'static str {
                match self { $(Code::$variant => $name,)* }
            }

            /// What the code means, in one sentence.
            pub fn summary(self) -> &'static str {
                match self { $(Code::$variant => $summary,)* }
            }
        }
    };
}

codes! {
    Syntax "syntax" "A line cannot be read."
    Encoding "encoding" "The encoding of the file had to be guessed, or does not fit."
    Directive "directive" "A line that starts with an exclamation mark is kept and not followed."
    MissingSeparator "missing-separator" "An item has no colon or equals sign."
    AmbiguousComment "ambiguous-comment" "A mark may or may not have been meant to start a comment."
    CommentedOut "commented-out" "A comment stands where the value would."
    DuplicateItem "duplicate-item" "An item is given more than once."
    DuplicateSection "duplicate-section" "A section is opened more than once."
    UnknownItem "unknown-item" "The master does not know the item."
    UnknownSection "unknown-section" "The master does not know the section."
    MissingItem "missing-item" "A required item is not given."
    MissingSection "missing-section" "A required section is not given."
    Count "count" "Too few or too many names match a pattern."
    UnexpectedList "unexpected-list" "An item that takes one value has several."
    NoneNotAllowed "none-not-allowed" "An item that needs a value is None."
    InvalidOption "invalid-option" "A value is not one of the options, or is a forbidden one."
    InvalidType "invalid-type" "A value is not of the item's type."
    OutOfRange "out-of-range" "A value is outside its bounds."
    Pattern "pattern" "A value does not match its pattern, or matches a forbidden one."
    Rule "rule" "A value breaks a rule that a program built in code."
    DayFirst "day-first" "A date can only be read day first, unlike others of its form."
    DateOrder "date-order" "A start is not before its end."
    PathNotFound "path-not-found" "A file or folder does not exist."
    Unreachable "unreachable" "A URL does not answer."
    Overridden "overridden" "A recipe changed or removed what the user wrote."
    Deprecated "deprecated" "A section or item was renamed or removed."
    OldDefault "old-default" "A value equals a default that has since changed."
    Conflict "conflict" "An item has different values under its old and its new name."
    Master "master" "A master config has a fault."
    ChangeLog "changelog" "A changelog has a fault."
    Limit "limit" "The input is past a limit of size or depth."
    Unreadable "unreadable" "The file cannot be read at all."
    AmbiguousDate "ambiguous-date" "A date is read month first, and could as well be day first."
    AmbiguousZone "ambiguous-zone" "The name of a time zone has several meanings."
    QuotedList "quoted-list" "A list is one quoted text with commas, and so has one element."
    EmptyFile "empty-file" "The file has no section and no item."
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// One finding: where it is, what is wrong and how to mend it. It never holds a password.
#[derive(Debug, Clone, PartialEq)]
pub struct Diagnostic {
    severity: Severity,
    code: Code,
    section: Option<CompactString>,
    item: Option<CompactString>,
    message: String,
    help: Option<String>,
    place: Option<Place>,
    related: Vec<(Place, &'static str)>,
}

impl Diagnostic {
    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// Its kind.
    pub fn code(&self) -> Code {
        self.code
    }

    /// The section concerned, in lower case.
    pub fn section(&self) -> Option<&str> {
        self.section.as_deref()
    }

    /// The item concerned, in lower case.
    pub fn item(&self) -> Option<&str> {
        self.item.as_deref()
    }

    /// What was found and what was expected.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// How to mend it.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// Where it stands, unless it is about the whole file.
    pub fn place(&self) -> Option<&Place> {
        self.place.as_ref()
    }

    /// The other places that it is about, each with a label such as "given here before".
    pub fn related(&self) -> impl ExactSizeIterator<Item = (&Place, &str)> {
        self.related.iter().map(|(place, label)| (place, *label))
    }

    /// The line, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.place().map(|place| place.start().line())
    }

    /// The column, counted in characters from 1.
    pub fn column(&self) -> Option<usize> {
        self.place().map(|place| place.start().column())
    }

    /// The line in which its range ends.
    pub fn end_line(&self) -> Option<usize> {
        self.place().map(|place| place.end().line())
    }

    /// The column after the last character of its range.
    pub fn end_column(&self) -> Option<usize> {
        self.place().map(|place| place.end().column())
    }
}

/// For making findings. Their spans become lines and columns in a [`Report`](crate::Report).
impl Diagnostic {
    /// A finding about a whole file.
    pub fn new(severity: Severity, code: Code, message: impl Into<String>) -> Self {
        let message = message.into();
        Diagnostic { severity, code, section: None, item: None, message, help: None, place: None, related: Vec::new() }
    }

    /// An error.
    pub fn error(code: Code, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, message)
    }

    /// A warning.
    pub fn warning(code: Code, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, message)
    }

    /// A note.
    pub fn note(code: Code, message: impl Into<String>) -> Self {
        Self::new(Severity::Note, code, message)
    }

    /// Names the section concerned.
    pub fn in_section(mut self, section: &str) -> Self {
        // Every finding in a section repeats its name, so an endless name would make memory quadratic.
        const LONGEST: usize = 500;
        let end = floor_boundary(section, LONGEST);
        self.section = Some(section[..end].into());
        self
    }

    /// Names the section and the item concerned.
    pub fn of_item(mut self, section: &str, item: &str) -> Self {
        self.item = Some(item.into());
        self.in_section(section)
    }

    /// Sets where it stands.
    pub fn at(mut self, span: impl Into<Option<Span>>) -> Self {
        self.place = span.into().map(Place::new);
        self
    }

    /// Adds a related place.
    pub fn also_at(mut self, span: Span, label: &'static str) -> Self {
        self.related.push((Place::new(span), label));
        self
    }

    /// Says how to mend it.
    pub fn with_help(mut self, help: impl Into<Option<String>>) -> Self {
        self.help = help.into();
        self
    }

    /// The same, for a fixed text.
    pub fn advise(self, help: &str) -> Self {
        self.with_help(help.to_owned())
    }

    pub(crate) fn places(&self) -> impl Iterator<Item = &Place> {
        self.place.iter().chain(self.related.iter().map(|(place, _)| place))
    }

    pub(crate) fn places_mut(&mut self) -> impl Iterator<Item = &mut Place> {
        self.place.iter_mut().chain(self.related.iter_mut().map(|(place, _)| place))
    }
}
