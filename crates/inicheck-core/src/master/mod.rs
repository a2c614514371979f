//! Reads one file of a master config into declarations.

mod entries;
mod lines;
mod pairs;
mod properties;
pub(crate) mod recipe;
pub(crate) mod settings;
pub(crate) mod spec;

use std::sync::Arc;

use pest::Parser;

use self::grammar::{Grammar, Rule};
use self::lines::OutlineSection;
use self::properties::Property;
use self::recipe::RecipeSpec;
use self::settings::SettingsSpec;
use self::spec::{EntrySpec, SectionSpec, Word};
use crate::diagnostic::{Code, Diagnostic};
use crate::document::decode_text_file;
use crate::error::{Error, ErrorKind};
use crate::internal::Map;
use crate::near::did_you_mean;
use crate::place::span::Span;
use crate::report::Report;
use crate::text::{counted, key, shown};

pub(crate) mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "master/grammar.pest"]
    pub struct Grammar;
}

/// Every property, of an entry or of `@section`. The grammar's rule `known` repeats them.
#[rustfmt::skip]
pub const PROPERTIES: &[&str] = &[
    "default", "type", "options", "min", "max", "allow_none", "pattern", "not_pattern", "not_options", "repeat",
    "description", "required", "match", "min_count", "max_count",
    "title", "unknown_items",
];
const ENTRY_PROPERTIES: &[&str] = PROPERTIES.split_at(15).0;
const SECTION_PROPERTIES: &[&str] = PROPERTIES.split_at(10).1;

/// What one file declares.
#[derive(Clone, Default)]
pub struct MasterFile {
    pub name: String,
    pub text: String,
    pub settings: SettingsSpec,
    pub includes: Vec<Word>,
    pub changelogs: Vec<Word>,
    pub types: Vec<Arc<EntrySpec>>,
    pub sections: Vec<SectionSpec>,
    pub recipes: Vec<RecipeSpec>,
    /// The lesser faults, which only the lint shows.
    pub remarks: Vec<Diagnostic>,
}

/// Reads a master's bytes. Its sites carry the number `file`.
pub fn parse_master(name: &str, bytes: Vec<u8>, file: u32) -> Result<MasterFile, Error> {
    let decoded = decode_text_file(name, bytes, None)?;
    let text = decoded.text;
    let outline = lines::outline(&text).map_err(|too_long| too_long.in_file(name))?;
    let remarks = decoded.problem.into_iter().chain(outline.remarks).collect();
    let master = MasterFile { name: name.to_owned(), remarks, ..MasterFile::default() };
    let mut reader = Reader { text: &text, clean: &outline.clean, file, master, faults: outline.faults };
    reader.read(&outline.sections);
    let Reader { master, faults, .. } = reader;
    let master = MasterFile { text, ..master };
    if faults.is_empty() { Ok(master) } else { Err(master.refusal(faults)) }
}

impl MasterFile {
    /// The error for `faults`, whose spans point into this file.
    pub fn refusal(&self, faults: Vec<Diagnostic>) -> Error {
        let message = format!("the master {} has {}", self.name, counted(faults.len(), "error"));
        Error::new(ErrorKind::Master, message).with_report(self.report(faults))
    }

    /// The report of `findings`, with the defaults of passwords masked.
    pub fn report(&self, findings: Vec<Diagnostic>) -> Report {
        let entries = self.sections.iter().flat_map(|section| &section.entries);
        let is_password =
            |rule: &spec::RuleSpec| matches!(rule, spec::RuleSpec::Type(word) if key(&word.text).contains("password"));
        let secret =
            entries.filter(|entry| crate::text::looks_secret(&entry.name) || entry.rules.iter().any(is_password));
        let mut secrets: Vec<Span> =
            secret.flat_map(|entry| &entry.default).filter_map(|word| Some(word.site?.span)).collect();
        secrets.sort_unstable();
        Report::new(&self.name, &self.text, findings, &secrets)
    }
}

/// The alternatives of a type, each in lower case with its words run together: `Station List | bool` gives
/// `stationlist` and `bool`. `None` if it is malformed.
pub fn parse_type(text: &str) -> Option<Vec<String>> {
    if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return Some(vec![text.to_ascii_lowercase()]);
    }
    let expression = Grammar::parse(Rule::type_expression, text).ok()?.next()?;
    let alternatives = expression.into_inner().filter(|pair| pair.as_rule() == Rule::alternative);
    Some(alternatives.map(|pair| pair.into_inner().map(|word| word.as_str().to_lowercase()).collect()).collect())
}

struct Reader<'a> {
    text: &'a str,
    clean: &'a str,
    file: u32,
    master: MasterFile,
    faults: Vec<Diagnostic>,
}

impl Reader<'_> {
    fn read(&mut self, sections: &[OutlineSection]) {
        const SPECIAL: [&str; 4] = ["@inicheck", "@types", "@global", "@any"];
        self.note_repeats(sections.iter().map(|section| section.name), Code::DuplicateSection, "both apply");
        for outline in sections {
            self.note_repeats(outline.items.iter().map(|item| item.name), Code::DuplicateItem, "the last one wins");
            match &*key(outline.name.of(self.clean)) {
                "@inicheck" => self.settings(outline),
                "@types" => {
                    let types = self.section(outline).entries;
                    self.master.types.extend(types);
                }
                name if name.starts_with('@') && !SPECIAL.contains(&name) => {
                    self.refuse(
                        outline.name,
                        format!("unknown special section {}", shown(name)),
                        did_you_mean(name, SPECIAL),
                    );
                }
                name if name.contains("recipe") => {
                    let recipe = self.recipe(outline);
                    self.master.recipes.push(recipe);
                }
                _ => {
                    let section = self.section(outline);
                    self.master.sections.push(section);
                }
            }
        }
    }

    fn note_repeated_properties(&mut self, properties: &[Property]) {
        // The usual few are compared directly, which saves a map for each entry.
        let is_new = |(position, property): (usize, &Property)| {
            properties[..position].iter().all(|earlier| earlier.name != property.name)
        };
        if properties.len() > 16 || !properties.iter().enumerate().all(is_new) {
            self.note_repeats(
                properties.iter().map(|property| property.name_span),
                Code::DuplicateItem,
                "the last one wins",
            );
        }
    }

    fn note_repeats(&mut self, names: impl ExactSizeIterator<Item = Span>, code: Code, consequence: &str) {
        if names.len() < 2 {
            return;
        }
        let mut seen = Map::with_capacity_and_hasher(names.len(), Default::default());
        for span in names {
            let name = span.of(self.clean);
            if let Some(earlier) = seen.insert(key(name), span) {
                let remark = Diagnostic::warning(code, format!("{} is declared again; {consequence}", shown(name)));
                self.master.remarks.push(remark.at(span).also_at(earlier, "declared here before"));
            }
        }
    }

    fn refuse(&mut self, span: Span, message: impl Into<String>, help: Option<String>) {
        self.faults.push(Diagnostic::error(Code::Master, message).at(span).with_help(help));
    }
}
