//! Reads `[@inicheck]`.

use super::DeclarationReader;
use super::properties::{Property, join_lines};
use crate::dialect::Dialect;
use crate::document::options::ReadOptions;
use crate::grammar::outline::OutlineSection;
use crate::policy::{DateOrder, Unknown};
use crate::text::{keyword, split_commas, unquote};
use crate::word::Word;

pub(super) const UNKNOWN_POLICIES: &[(&str, Unknown)] = &[
    ("error", Unknown::Error),
    ("warning", Unknown::Warning),
    ("allow", Unknown::Allow),
    ("similar", Unknown::Similar),
];

pub const SETTINGS: &[&str] = &[
    "include",
    "changelog",
    "header",
    "dialect",
    "inline_comments",
    "placeholders",
    "fold_dashes",
    "case_sensitive",
    "separators",
    "continuation",
    "allow_bom",
    "date_order",
    "defaults",
    "unknown_items",
    "unknown_sections",
];

impl DeclarationReader<'_> {
    pub(super) fn settings(&mut self, outline: &OutlineSection) {
        for item in &outline.items {
            let body = item.body.of(self.clean).trim();
            let (value_span, name) = (self.span(body), keyword(item.name.of(self.clean)).into());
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
                "inline_comments" => match unquote(body)
                    .filter(|marks| !marks.is_empty() && ReadOptions::new().inline_comment_marks(marks).is_ok())
                {
                    Some(marks) => settings.comment_marks = Some(marks.to_owned()),
                    None => settings.inline_comments = self.flag(property),
                },
                "placeholders" => settings.placeholders = self.flag(property),
                "allow_bom" => self.master.allows_bom = self.flag(property),
                "fold_dashes" => settings.fold_dashes = self.flag(property),
                "case_sensitive" => settings.case_sensitive = self.flag(property),
                "separators" => settings.separators = self.separators(property),
                "continuation" => {
                    settings.backslash_continuation = self.choice(property, &[("indent", false), ("backslash", true)])
                }
                "date_order" => {
                    settings.date_order =
                        self.choice(property, &[("mdy", DateOrder::MonthFirst), ("dmy", DateOrder::DayFirst)]);
                }
                "defaults" => settings.all_defaults = self.choice(property, &[("recipes", false), ("all", true)]),
                "unknown_items" => settings.unknown_items = self.choice(property, UNKNOWN_POLICIES),
                "unknown_sections" => {
                    let policies = UNKNOWN_POLICIES.iter().map(|&(name, policy)| (name, (policy, false)));
                    let choices: Vec<_> = policies.chain([("global", (Unknown::Allow, true))]).collect();
                    (settings.unknown_sections, settings.ignores_headers) = self.choice(property, &choices).unzip();
                }
                _ => self.refuse_unknown(&property, "setting", SETTINGS),
            }
            self.master.settings = settings;
        }
    }

    fn separators(&mut self, property: Property) -> Option<String> {
        let marks = property.words.first()?.text.replace(['"', '\'', '[', ']'], "");
        ReadOptions::new()
            .separators(&marks)
            .map_err(|cause| self.refuse(property.value_span, cause.message(), None))
            .ok()?;
        Some(marks)
    }

    fn paths(&self, body: &str) -> Vec<Word> {
        let pieces = body.lines().flat_map(split_commas);
        pieces.map(|piece| Word { site: Some(self.site(self.span(piece.text))), ..Word::new(piece.text) }).collect()
    }
}
