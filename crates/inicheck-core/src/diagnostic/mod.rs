//! Findings about a file, and failures to run.

pub(crate) mod code;
pub(crate) mod error;
pub(crate) mod findings;
pub(crate) mod fix;
pub(crate) mod report;

use std::borrow::Cow;

use compact_str::CompactString;

use self::code::{Code, Severity};
use self::fix::Fix;
use crate::mask::Mask;
use crate::mask::quotes::NearbyLines;
use crate::place::Place;
use crate::place::span::Span;
use crate::text::floor_boundary;
use crate::wording::credentials::without_logins;

/// One finding: where it is, what is wrong and how to fix it. It never contains a password.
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
    fix: Option<Fix>,
    /// How many more of its kind are past the limit, and not listed.
    omitted: usize,
    /// The message, and the help, quote nothing of the file. Masking them would only hide our own words.
    is_fixed_text: [bool; 2],
}

impl Diagnostic {
    /// The severity of the finding.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The code of the finding.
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

    /// How to fix the problem.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The place of the finding. A finding about the whole file has no place.
    pub fn place(&self) -> Option<&Place> {
        self.place.as_ref()
    }

    /// The other places that it is about, each with a label such as "given here before".
    pub fn related(&self) -> impl ExactSizeIterator<Item = (&Place, &str)> {
        self.related.iter().map(|(place, label)| (place, *label))
    }

    /// The edit that fixes the finding. inicheck's own findings have a fix only in the report of a `Fixer`.
    pub fn fix(&self) -> Option<&Fix> {
        self.fix.as_ref()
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
        Diagnostic {
            severity,
            code,
            section: None,
            item: None,
            message,
            help: None,
            place: None,
            related: Vec::new(),
            fix: None,
            omitted: 0,
            is_fixed_text: [false; 2],
        }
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

    /// Sets the place of the finding.
    pub fn at(mut self, span: impl Into<Option<Span>>) -> Self {
        self.place = span.into().map(Place::new);
        self
    }

    /// Whether `keep` accepts it. One that counts others is also asked for without its place, since they stand elsewhere.
    #[doc(hidden)]
    pub fn passes(&self, keep: &dyn Fn(&Diagnostic) -> bool) -> bool {
        keep(self) || self.omitted > 0 && keep(&self.clone().at(None))
    }

    /// Adds a related place.
    pub fn also_at(mut self, span: Span, label: &'static str) -> Self {
        self.related.push((Place::new(span), label));
        self
    }

    /// Adds an edit that fixes the finding.
    pub fn with_fix(mut self, fix: impl Into<Option<Fix>>) -> Self {
        self.fix = fix.into();
        self
    }

    /// Says how to fix the problem.
    pub fn with_help(mut self, help: impl Into<Option<String>>) -> Self {
        (self.help, self.is_fixed_text[1]) = (help.into(), false);
        self
    }

    /// Like [`with_help`](Self::with_help), for a constant text. Nothing in that text is masked.
    pub fn advise(mut self, help: &str) -> Self {
        (self.help, self.is_fixed_text[1]) = (Some(help.to_owned()), true);
        self
    }

    /// Drops the end of a help that names a flag or the master, since the users of another program have neither.
    #[doc(hidden)]
    pub fn for_users_of_a_program(mut self) -> Self {
        const ENDINGS: [&str; 3] = [", or name its encoding", ", or set `date_order", "; `--placeholders`"];
        if let Some(help) = &mut self.help {
            help.truncate(ENDINGS.iter().find_map(|ending| help.find(ending)).unwrap_or(help.len()));
        }
        self
    }

    /// Says that its message quotes nothing of the file, so that nothing in it is masked.
    #[doc(hidden)]
    pub fn with_fixed_message(mut self) -> Self {
        self.is_fixed_text[0] = true;
        self
    }

    fn mask(&mut self, nearby_lines: &NearbyLines, mask: &Mask<'_>) {
        let texts = [Some(&mut self.message), self.help.as_mut()].into_iter().zip(self.is_fixed_text);
        for words in texts.filter_map(|(words, is_fixed)| words.filter(|_| !is_fixed)) {
            if let Some(masked) = nearby_lines.message(words, mask) {
                *words = masked;
            }
            // The name of a section stands in brackets, and may be a URL.
            if let Cow::Owned(masked) = without_logins(words) {
                *words = masked;
            }
        }
        for name in self.section.iter_mut().chain(&mut self.item) {
            if let Cow::Owned(masked) = nearby_lines.quote(name, mask) {
                *name = masked.into();
            }
        }
    }

    fn places_mut(&mut self) -> impl Iterator<Item = &mut Place> {
        self.place.iter_mut().chain(self.related.iter_mut().map(|(place, _)| place))
    }
}
