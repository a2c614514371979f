//! Reads `[@inicheck]`.

use super::Reader;
use super::lines::OutlineSection;
use super::properties::{Property, join_lines};
use super::spec::Word;
use crate::dialect::Dialect;
use crate::syntax::quote::{split_commas, unquote};
use crate::text::key;

/// How to read a date whose day and month are both numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum DateOrder {
    /// `01/02/2019` is the second of January.
    MonthFirst,
    /// `01/02/2019` is the first of February.
    DayFirst,
}

/// What to say about a name that the master does not know.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unknown {
    /// An error.
    Error,
    /// A warning.
    Warning,
    /// Nothing.
    Allow,
    /// A warning, but only if the name is a slip of the finger away from a known one.
    Similar,
}

pub(super) const UNKNOWN_POLICIES: &[(&str, Unknown)] = &[
    ("error", Unknown::Error),
    ("warning", Unknown::Warning),
    ("allow", Unknown::Allow),
    ("similar", Unknown::Similar),
];

const SETTINGS: &[&str] = &[
    "include",
    "changelog",
    "header",
    "dialect",
    "inline_comments",
    "fold_dashes",
    "date_order",
    "defaults",
    "unknown_items",
    "unknown_sections",
];

/// The settings that one file, or a program, has spoken about.
#[derive(Clone, Default)]
pub struct SettingsSpec {
    pub header: Option<String>,
    pub dialect: Option<Dialect>,
    pub inline_comments: Option<bool>,
    pub fold_dashes: Option<bool>,
    pub date_order: Option<DateOrder>,
    pub all_defaults: Option<bool>,
    pub unknown_items: Option<Unknown>,
    pub unknown_sections: Option<Unknown>,
}

impl SettingsSpec {
    /// These settings, and those of `base` where these are silent.
    pub fn over(&self, base: &SettingsSpec) -> SettingsSpec {
        SettingsSpec {
            header: self.header.as_ref().or(base.header.as_ref()).cloned(),
            dialect: self.dialect.or(base.dialect),
            inline_comments: self.inline_comments.or(base.inline_comments),
            fold_dashes: self.fold_dashes.or(base.fold_dashes),
            date_order: self.date_order.or(base.date_order),
            all_defaults: self.all_defaults.or(base.all_defaults),
            unknown_items: self.unknown_items.or(base.unknown_items),
            unknown_sections: self.unknown_sections.or(base.unknown_sections),
        }
    }
}

impl Reader<'_> {
    pub(super) fn settings(&mut self, outline: &OutlineSection) {
        for item in &outline.items {
            let body = item.body.of(self.clean).trim();
            let (value_span, name) = (self.span(body), key(item.name.of(self.clean)).into());
            let words = vec![Word::new(&join_lines(unquote(body).unwrap_or(body)))];
            let property = Property { name, name_span: item.name, value_span, words, is_list: false };
            let mut settings = std::mem::take(&mut self.master.settings);
            match property.name.as_str() {
                "include" => self.master.includes.extend(self.paths(body)),
                "changelog" => self.master.changelogs.extend(self.paths(body)),
                "header" => {
                    let lines = unquote(body).unwrap_or(body).lines().map(str::trim);
                    settings.header = Some(lines.collect::<Vec<_>>().join("\n"));
                }
                "dialect" => {
                    let choices: Vec<_> = Dialect::ALL.iter().map(|&dialect| (dialect.as_str(), dialect)).collect();
                    settings.dialect = self.choice(property, &choices);
                }
                "inline_comments" => settings.inline_comments = self.flag(property),
                "fold_dashes" => settings.fold_dashes = self.flag(property),
                "date_order" => {
                    settings.date_order =
                        self.choice(property, &[("mdy", DateOrder::MonthFirst), ("dmy", DateOrder::DayFirst)]);
                }
                "defaults" => settings.all_defaults = self.choice(property, &[("recipes", false), ("all", true)]),
                "unknown_items" => settings.unknown_items = self.choice(property, UNKNOWN_POLICIES),
                "unknown_sections" => settings.unknown_sections = self.choice(property, UNKNOWN_POLICIES),
                _ => self.refuse_unknown(&property, "setting", SETTINGS),
            }
            self.master.settings = settings;
        }
    }

    fn paths(&self, body: &str) -> Vec<Word> {
        let pieces = body.lines().flat_map(split_commas);
        pieces.map(|piece| Word { site: Some(self.site(self.span(piece.text))), ..Word::new(piece.text) }).collect()
    }
}
