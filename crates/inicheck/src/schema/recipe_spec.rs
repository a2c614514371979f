//! A recipe as it is declared.

use compact_str::CompactString;
use inicheck_core::internal::{Site, Word};

#[derive(Clone)]
pub(crate) struct RecipeSpec {
    pub name: CompactString,
    pub site: Site,
    pub triggers: Vec<Trigger>,
    pub edits: Vec<RecipeEdit>,
}

#[derive(Clone)]
pub(crate) struct Trigger {
    pub name: CompactString,
    pub conditions: Vec<Condition>,
}

/// `None` stands for `any`.
#[derive(Clone)]
pub(crate) struct Condition {
    pub section: Option<CompactString>,
    pub item: Option<CompactString>,
    pub value: Option<Word>,
    /// It was written with `has_section`, and so holds for an empty section too.
    pub section_only: bool,
    pub site: Site,
}

#[derive(Clone)]
pub(crate) struct RecipeEdit {
    /// `None` stands for the section that the trigger matched.
    pub section: Option<CompactString>,
    pub actions: Vec<(Action, Site)>,
    pub site: Site,
}

/// An item of `None` stands for the one that the trigger matched.
#[derive(Clone)]
pub(crate) enum Action {
    ApplyDefaults,
    /// `apply_defaults = [items]`, which creates its section.
    ApplyDefault(Option<CompactString>),
    Default(Option<CompactString>),
    /// A value of `None` stands for the one that the trigger matched.
    Set(Option<CompactString>, Option<Vec<Word>>),
    RemoveItem(Option<CompactString>),
    RemoveSection,
}
