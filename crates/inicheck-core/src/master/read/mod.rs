//! Reads one file of a master config into declarations.

pub mod changelog;
mod entries;
mod properties;
mod recipe;
mod settings;
mod values;

use std::cell::OnceCell;
use std::sync::Arc;

use foldhash::HashMap;

use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Code;
use crate::diagnostic::error::Error;
use crate::diagnostic::findings::Findings;
use crate::document::GLOBAL_SECTION;
use crate::grammar::Format;
use crate::grammar::outline::{Outline, OutlineItem, OutlineSection};
use crate::master::files::MasterFile;
use crate::master::keywords::{self, Role};
use crate::master::spec::{ANY_SECTION, GROUP_SECTION, RECIPE_SECTION, RULES_SECTION};
use crate::master::spec::{EntrySpec, NamedEntry, RelationSpec};
use crate::name::Map;
use crate::place::span::Span;
use crate::text::keyword;
use crate::wording::{did_you_mean, shown};

/// Reads a master's bytes. Its sites carry the number `file`.
pub fn parse_master(name: &str, bytes: Vec<u8>, file: u32) -> Result<MasterFile, Error> {
    let Outline { text, format, clean, sections, mistakes, remarks } = Outline::new(name, bytes, keywords::is_text)?;
    let mut reader = DeclarationReader::new(&text, &clean, format, file);
    (reader.mistakes, reader.master.remarks) = (mistakes, remarks);
    reader.read(&sections);
    let DeclarationReader { master, mistakes, .. } = reader;
    finished(MasterFile { name: name.to_owned(), text: text.into(), ..master }, mistakes)
}

/// Reads a master of format 2 whose outline is known. `texts` are its own text and the clean one.
pub(super) fn read_outline(
    name: &str,
    (text, clean): (&'static str, &str),
    sections: &[OutlineSection],
    file: u32,
) -> Result<MasterFile, Error> {
    let mut reader = DeclarationReader::new(text, clean, Format::Two, file);
    sections.iter().for_each(|section| reader.read_section(section));
    finished(MasterFile { name: name.to_owned(), text: text.into(), ..reader.master }, reader.mistakes)
}

/// Reads one entry of such a master, unless it has a mistake.
pub(super) fn read_entry((text, clean): (&str, &str), item: OutlineItem, file: u32) -> Option<EntrySpec> {
    let mut reader = DeclarationReader::new(text, clean, Format::Two, file);
    Some(reader.entry(item)).filter(|_| reader.mistakes.is_empty())
}

/// The same for a rule.
pub(super) fn read_rule((text, clean): (&str, &str), item: OutlineItem, file: u32) -> Option<Arc<RelationSpec>> {
    let mut reader = DeclarationReader::new(text, clean, Format::Two, file);
    reader.relation(item).filter(|_| reader.mistakes.is_empty())
}

fn finished(mut master: MasterFile, mistakes: Findings) -> Result<MasterFile, Error> {
    master.sections.iter_mut().for_each(|section| section.allows_bom = master.allows_bom);
    if mistakes.is_empty() { Ok(master) } else { Err(master.refusal(mistakes)) }
}

struct DeclarationReader<'a> {
    text: &'a str,
    clean: &'a str,
    format: Format,
    file: u32,
    master: MasterFile,
    mistakes: Findings,
    plain_entries: HashMap<&'a str, Arc<EntrySpec>>,
    has_triple_quotes: OnceCell<bool>,
}

impl<'a> DeclarationReader<'a> {
    fn new(text: &'a str, clean: &'a str, format: Format, file: u32) -> Self {
        let (master, mistakes, plain_entries, has_triple_quotes) = Default::default();
        DeclarationReader { text, clean, format, file, master, mistakes, plain_entries, has_triple_quotes }
    }

    fn read(&mut self, sections: &[OutlineSection]) {
        self.note_repeats(sections.iter().map(|section| section.name), Code::DuplicateSection, "both apply");
        for outline in sections {
            let name = keyword(outline.name.of(self.clean));
            // The lint finds the repeated entries by itself, which spares every check a map of them.
            let has_entries =
                !self.format.is_recipe(&name) && !matches!(&*name, "@inicheck" | "@types" | RULES_SECTION);
            let others = outline
                .items
                .iter()
                .map(|item| item.name)
                .filter(|name| !has_entries || name.of(self.clean).starts_with('@'));
            self.note_repeats(Vec::from_iter(others).into_iter(), Code::DuplicateItem, "the last one wins");
            self.read_section(outline);
        }
    }

    fn read_section(&mut self, outline: &OutlineSection) {
        match &*keyword(outline.name.of(self.clean)) {
            "@inicheck" => self.settings(outline),
            "@types" => {
                let types = self.section(outline).entries;
                let own = |named: NamedEntry| {
                    Arc::new(EntrySpec { name: named.name, site: named.site, ..Arc::unwrap_or_clone(named.spec) })
                };
                self.master.types.extend(types.into_iter().map(own));
            }
            name if self.format.is_recipe(name) => {
                let recipe = self.recipe(outline);
                self.master.recipes.push(recipe);
            }
            name if name.starts_with('@')
                && !matches!(name, GLOBAL_SECTION | ANY_SECTION | RULES_SECTION)
                && !name.starts_with(GROUP_SECTION) =>
            {
                let help = match name {
                    "@recipe" | "@group" => Some(format!("give it a name, as in `[{name} NAME]`")),
                    _ if name.starts_with(RECIPE_SECTION) => Some("write `format: 2` in [@inicheck]".to_owned()),
                    _ => did_you_mean(name, keywords::keywords(Role::Header).map(|header| header.name)),
                };
                self.refuse(outline.name, format!("unknown special section {}", shown(name)), help);
            }
            _ => {
                let section = self.section(outline);
                self.master.sections.push(section);
            }
        }
    }

    fn note_repeats(&mut self, names: impl ExactSizeIterator<Item = Span>, code: Code, consequence: &str) {
        if names.len() < 2 {
            return;
        }
        let mut seen = Map::with_capacity_and_hasher(names.len(), Default::default());
        for span in names {
            let name = span.of(self.clean);
            if let Some(earlier) = seen.insert(keyword(name), span) {
                let remark = Diagnostic::warning(code, format!("{} is declared again; {consequence}", shown(name)));
                self.master.remarks.push(remark.at(span).also_at(earlier, "declared here before"));
            }
        }
    }

    fn remark(&mut self, span: Span, message: String, help: &str) {
        self.master.remarks.push(Diagnostic::warning(Code::Master, message).at(span).advise(help));
    }

    fn refuse(&mut self, span: Span, message: impl Into<String>, help: Option<String>) {
        self.mistakes.push(Diagnostic::error(Code::Master, message).at(span).with_help(help));
    }
}
