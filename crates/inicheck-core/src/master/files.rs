//! What one file of a master, or one changelog, declares.

use std::borrow::Cow;
use std::sync::Arc;

use foldhash::HashSet;

use super::recipe::RecipeSpec;
use super::recognize::{has_property, is_like_a_config};
use super::settings::SettingsSpec;
use super::spec::{EntrySpec, SectionSpec};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::code::Severity;
use crate::diagnostic::error::{Error, ErrorKind};
use crate::diagnostic::findings::Findings;
use crate::diagnostic::report::Report;
use crate::grammar::Format;
use crate::mask::{Mask, Secrecy};
use crate::name::{Identifier, Naming};
use crate::place::span::Span;
use crate::text::{is_space, keyword, trim};
use crate::word::Word;
use crate::wording::{counted, looks_secret};

#[derive(Clone, Default)]
pub struct ChangeLogFile {
    pub name: String,
    pub text: String,
    pub info: String,
    pub date: Option<Span>,
    pub lines: Vec<ChangeLine>,
}

#[derive(Clone)]
pub struct ChangeLine {
    pub old: ChangePath,
    /// `None` for `REMOVED`.
    pub new: Option<ChangePath>,
}

/// One side of a change.
#[derive(Clone)]
pub struct ChangePath {
    /// `None` for `any`.
    pub section: Option<Identifier>,
    /// `None` for the whole section.
    pub item: Option<Identifier>,
    pub default: Option<String>,
    pub span: Span,
}

impl ChangeLogFile {
    /// The error for `mistakes`, whose spans point into this file.
    pub fn refusal(&self, mistakes: impl IntoIterator<Item = Diagnostic>) -> Error {
        let report = {
            let secrets = if self.text.contains("->") { Vec::new() } else { all_values(&self.text) };
            Mask { secrets: &secrets, ..Mask::default() }.report(&self.name, &self.text, mistakes)
        };
        let message = format!("the changelog {} has {}", self.name, counted(report.count(Severity::Error), "error"));
        Error::new(ErrorKind::ChangeLog, message).with_report(report)
    }
}

/// What one file declares.
#[derive(Clone, Default)]
pub struct MasterFile {
    pub name: String,
    pub text: Cow<'static, str>,
    pub format: Format,
    pub settings: SettingsSpec,
    /// The setting `allow_bom`, which holds for the sections of this file alone.
    pub allows_bom: Option<bool>,
    pub includes: Vec<Word>,
    pub changelogs: Vec<Word>,
    pub types: Vec<Arc<EntrySpec>>,
    pub sections: Vec<SectionSpec>,
    pub recipes: Vec<RecipeSpec>,
    /// The lesser mistakes, which only the lint shows.
    pub remarks: Findings,
}

impl MasterFile {
    /// The error for `mistakes`, whose spans point into this file.
    pub fn refusal(&self, mistakes: impl IntoIterator<Item = Diagnostic>) -> Error {
        let report = self.report(mistakes);
        let message = format!("the master {} has {}", self.name, counted(report.count(Severity::Error), "error"));
        Error::new(ErrorKind::Master, message).with_report(report)
    }

    /// The report of `findings`, with the defaults and options of passwords masked.
    pub fn report(&self, findings: impl IntoIterator<Item = Diagnostic>) -> Report {
        let secret_types = self.types.iter().filter(|named| named.type_name().is_some_and(looks_secret));
        let secret_types: HashSet<_> = secret_types.map(|named| keyword(&named.name)).collect();
        let is_password = |name: &str| looks_secret(name) || secret_types.contains(&keyword(name));
        let entries = self.sections.iter().flat_map(|section| &section.entries).map(|own| (&own.name, &own.spec));
        let entries = entries.chain(self.types.iter().map(|named| (&named.name, named)));
        let secret = entries.filter(|(name, entry)| looks_secret(name) || entry.type_name().is_some_and(is_password));
        let (secret, mut secrets): (Vec<_>, _) = (secret.collect(), Vec::new());
        for (_, entry) in &secret {
            secrets.extend(entry.default.iter().chain(entry.options()).filter_map(|word| Some(word.site?.span)));
        }
        secrets.sort_unstable();
        // A user's config that is given as a master has passwords under any name.
        if self.recipes.is_empty() && is_like_a_config(&self.text) {
            secrets = all_values(&self.text);
        }
        let names: Vec<_> = secret.iter().take(64).map(|(name, _)| keyword(name).into()).collect();
        let of_line = |line: Span| has_property(line.of(&self.text)).then_some(Secrecy::Plain);
        Mask { secrets: &secrets, names: &names, of_line: &of_line, ..Mask::default() }
            .report(&self.name, &self.text, findings)
    }
}

impl ChangeLine {
    /// A copy whose names have the keys of `naming`.
    pub fn rekeyed(&self, naming: Naming) -> ChangeLine {
        let path = |path: &ChangePath| ChangePath {
            section: path.section.as_ref().map(|name| naming.section(name.spelling())),
            item: path.item.as_ref().map(|name| naming.item(name.spelling())),
            ..path.clone()
        };
        ChangeLine { old: path(&self.old), new: self.new.as_ref().map(path) }
    }
}

/// What follows the first separator or word of each line that is no header.
fn all_values(text: &str) -> Vec<Span> {
    let value = |line| {
        let line = trim(line);
        let start =
            line.find([':', '=']).map(|at| at + 1).or(line.find(is_space).filter(|_| !line.starts_with('[')))?;
        Some(Span::within(text, &line[start..]))
    };
    text.split(['\n', '\r']).filter_map(value).collect()
}
