//! The answers of a dialect that are plain facts.

use crate::encoding::Storage;
use crate::name::{Folding, Naming};

/// What a dialect means by names, repeats, empty values and bools, and how it is written.
pub struct Rules {
    pub(crate) naming: Naming,
    /// What comes of giving an item again.
    pub repeats: Repeats,
    /// Whether the program judges a line that a later one overrides.
    pub reads_every_line: bool,
    /// Whether opening a section again is ordinary.
    pub reopens_sections: bool,
    /// Whether a header with no items is sure to mean nothing, unless its section repeats.
    pub ignores_empty_sections: bool,
    /// The key of the section that usually ends a file.
    pub last_section: Option<&'static str>,
    /// The key of a section of which each header starts a new one.
    pub repeated_section: Option<&'static str>,
    /// Whether items may stand above the first header.
    pub has_global_section: bool,
    /// The key of the section that means the same as standing there.
    pub global_alias: Option<&'static str>,
    /// The spelling of the section whose items all others inherit.
    pub inherited_section: Option<&'static str>,
    /// Whether `%(name)s` stands for another item's value.
    pub interpolates: bool,
    /// Whether an item with nothing after its separator is given, as an empty text.
    pub has_empty_values: bool,
    /// Whether the word `None` is no value.
    pub has_none: bool,
    /// Whether a line with no separator may be an item that has lost it.
    pub guesses_separators: bool,
    /// Whether a deeper line continues a value, so that a line break is written with an indentation.
    pub indents_values: bool,
    /// Whether a backslash at the end of a line joins the next one.
    pub(crate) joins_at_backslash: bool,
    /// Whether `${NAME}` is sure to mean nothing to the program.
    pub(crate) lacks_variables: bool,
    /// Whether a written file must keep the order of sections and items, because the program minds it.
    pub minds_order: bool,
    /// What starts a line of comment. The first is the one that is written.
    pub comment_marks: &'static [char],
    /// What is written between a name and its value, where no other item shows the way.
    pub separator: &'static str,
    pub(crate) reads_utf16: bool,
    pub(crate) bools: Bools,
}

/// What comes of giving an item again.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Repeats {
    /// The last one wins, unless the master says that they add up.
    Replace,
    /// The program is given them all.
    AddUp,
    /// The same, where an empty value drops those before it.
    AddUpFromEmpty,
    /// The file is refused, and so is one that opens a section again.
    Refused,
}

impl Repeats {
    /// Whether the program is given every line.
    pub fn add_up(self) -> bool {
        matches!(self, Repeats::AddUp | Repeats::AddUpFromEmpty)
    }

    /// Whether a file with one is refused.
    pub fn are_refused(self) -> bool {
        self == Repeats::Refused
    }
}

/// The spellings of a bool. The first of each kind is the one that is written.
pub(crate) struct Bools {
    pub truths: &'static [&'static str],
    pub falsehoods: &'static [&'static str],
    pub ignores_case: bool,
    /// Any whole number will do, and only 0 is false.
    pub takes_numbers: bool,
}

impl Bools {
    pub const fn of(truths: &'static [&'static str], falsehoods: &'static [&'static str]) -> Self {
        Bools { truths, falsehoods, ignores_case: true, takes_numbers: false }
    }

    pub fn parse(&self, text: &str) -> Option<bool> {
        let among = |words: &[&str]| {
            words.iter().any(|word| if self.ignores_case { word.eq_ignore_ascii_case(text) } else { *word == text })
        };
        let as_number = || text.parse::<i32>().ok().filter(|_| self.takes_numbers).map(|number| number != 0);
        if among(self.truths) { Some(true) } else { among(self.falsehoods).then_some(false).or_else(as_number) }
    }

    pub fn spell(&self, flag: bool) -> &'static str {
        if flag { self.truths[0] } else { self.falsehoods[0] }
    }
}

impl Rules {
    /// What most programs do. Each dialect says where it differs.
    pub(crate) const USUAL: Rules = Rules {
        naming: Naming::alike(Folding::EXACT),
        repeats: Repeats::Replace,
        reads_every_line: false,
        reopens_sections: false,
        ignores_empty_sections: false,
        last_section: None,
        repeated_section: None,
        has_global_section: true,
        global_alias: None,
        inherited_section: None,
        interpolates: false,
        has_empty_values: true,
        has_none: false,
        guesses_separators: false,
        indents_values: false,
        joins_at_backslash: false,
        lacks_variables: false,
        minds_order: true,
        comment_marks: &['#', ';'],
        separator: " = ",
        reads_utf16: false,
        bools: Bools::of(&["true", "yes", "on", "1"], &["false", "no", "off", "0"]),
    };

    /// What Python inicheck's users are used to.
    pub(crate) const LENIENT: Rules = Rules {
        naming: Naming::alike(Folding::LOOSE),
        has_none: true,
        indents_values: true,
        minds_order: false,
        separator: ": ",
        reads_utf16: true,
        bools: Bools::of(&["True", "yes", "y", "on", "1"], &["False", "no", "n", "off", "0"]),
        ..Rules::USUAL
    };
}

/// How a program has set up configparser.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Variant {
    /// It says `strict=False`.
    pub(crate) allows_repeats: bool,
    /// `None` leaves it to the dialect.
    pub(crate) interpolates: Option<bool>,
}

/// How one file is to be scanned.
#[derive(Debug, Clone, Copy)]
pub struct ScanOptions {
    pub(crate) storage: Storage,
    pub(crate) inline_comments: bool,
    /// The only separator, if it is not both.
    pub(crate) only_separator: Option<u8>,
    /// A backslash at the end of a line joins the next one, however that is indented.
    pub(crate) joins_at_backslash: bool,
    /// What starts a comment after white space for configparser, which has none unless it is told.
    pub(crate) python_marks: &'static [char],
    /// The text is the copy of a template, in which each statement has become a line of comment marks.
    pub(crate) has_statements: bool,
}

impl ScanOptions {
    pub(crate) const USUAL: ScanOptions = ScanOptions {
        storage: Storage::UTF8,
        inline_comments: true,
        only_separator: None,
        joins_at_backslash: false,
        python_marks: &[],
        has_statements: false,
    };
}
