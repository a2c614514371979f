//! The kinds of finding, and how much each matters.

use std::fmt;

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
    Directive "directive" "A line that takes in another file is not followed, or not as its program does."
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
    Deprecated "deprecated" "A section or item was renamed or removed, or is going away."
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
    UnusedIgnore "unused-ignore" "An ignore comment silences nothing."
    NoMaster "no-master" "No master is known for the file, so only its syntax was checked."
    Escape "escape" "A backslash is not read as it was probably meant."
    Relation "relation" "A rule between items is broken."
    Length "length" "A list or a text is too short or too long."
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}
