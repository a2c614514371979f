//! Adds the values that stand in no file: variables, matched against the master's names, and a program's own.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use inicheck_core::file::absolute;
use inicheck_core::internal::{Effort, Given, PartSource};
use inicheck_core::limits::DEPTH;
use inicheck_core::wording::{nearest, shown};
use inicheck_core::{Code, Diagnostic, Error, ErrorKind, GLOBAL_SECTION, Identifier, Unknown, Value};

use super::loader::Loader;
use crate::schema::variable::{as_variable, variable_name};

/// So many names are compared with a variable that matches none.
const MOST_CANDIDATES: usize = 10_000;

impl Loader<'_> {
    pub(super) fn add_variables(&mut self, prefix: &str, found: &[(String, OsString)]) -> Result<(), Error> {
        let folder = if found.is_empty() { PathBuf::new() } else { absolute(Path::new("")) };
        for (position, (name, value)) in found.iter().enumerate() {
            self.layer += 1;
            let source = |given| {
                Arc::new(PartSource {
                    name: format!("${name}").into(),
                    folder: folder.clone(),
                    layer: self.layer,
                    given,
                })
            };
            let Some((section, item)) = self.item_of(&name[prefix.len()..]) else {
                let (finding, source) = (self.unmatched(prefix, name, Effort::after(position)), source(None));
                self.joiner.add_remark(&source, name, finding)?;
                continue;
            };
            let text = value.to_str().ok_or_else(|| {
                Error::new(ErrorKind::Invalid, format!("the value of the variable {name} is not Unicode"))
            })?;
            let source = source(Some(Given::Variable(text.to_owned())));
            self.joiner.add_given(&source, section.spelling(), item.spelling(), name, text)?;
        }
        Ok(())
    }

    pub(super) fn add_value(&mut self, section: &str, item: &str, value: &Value) -> Result<(), Error> {
        let (master, name) = (self.master, self.master.naming.section(section));
        let id = master.find_section(&name);
        if master.repeats_section(id, &name) {
            return Err(Error::new(
                ErrorKind::Usage,
                format!("there may be several sections [{section}], so no one value can be given to it"),
            ));
        } else if master.find_item(id, &master.naming.item(item)).is_none() && !master.is_syntax_only() {
            return Err(master.lacks(section, Some(item)));
        }
        self.layer += 1;
        let source = PartSource {
            name: "<program>".into(),
            folder: PathBuf::new(),
            layer: self.layer,
            given: Some(Given::Value(value.clone())),
        };
        self.joiner.add_given(&Arc::new(source), section, item, &format!("{section}.{item}"), "")
    }

    /// Both names may hold `__`, so the master decides where one ends.
    fn item_of(&self, variable: &str) -> Option<(Identifier, Identifier)> {
        let master = self.master;
        let cuts = (0..variable.len())
            .filter(|&at| variable.as_bytes()[at..].starts_with(b"__"))
            .map(|at| (&variable[..at], &variable[at + 2..]));
        let find = |(section, item): (&str, &str)| {
            let written = self
                .files
                .iter()
                .flat_map(|file| file.document.sections())
                .map(|own| master.naming.section(own.name()));
            let declared = master.sections.iter().filter(|own| own.is_named()).map(|own| own.name.clone());
            let section = declared
                .chain(written)
                .find(|own| is_spelled(own, section))
                .unwrap_or_else(|| master.naming.section(&section.to_lowercase()));
            let id = master.find_section(&section);
            let entries = master.scopes(id).flat_map(|(_, scope)| scope.items.iter()).filter(|typed| typed.is_named());
            let plain = master.naming.item(&item.to_lowercase());
            let item = entries
                .map(|typed| &typed.name)
                .filter(|own| is_spelled(own, item))
                .min_by_key(|own| **own != plain)
                .or_else(|| {
                    master.changelog.items.iter().filter(|old| is_spelled(old, item)).min_by_key(|old| old.key())
                })
                .cloned()
                .unwrap_or(plain);
            let is_known = master.find_item(id, &item).is_some()
                && (id.is_some() || master.settings.unknown_sections == Some(Unknown::Allow))
                || master.changelog.retires(master, &section, &item);
            ((is_known || master.is_syntax_only()) && !item.key().is_empty() && !master.repeats_section(id, &section))
                .then_some((section, item))
        };
        cuts.take(DEPTH).chain([(GLOBAL_SECTION, variable)]).find_map(find)
    }

    fn unmatched(&self, prefix: &str, name: &str, effort: Effort) -> Diagnostic {
        let sections = self.master.sections.iter().filter(|section| section.is_named() && !section.repeats());
        let variables = sections.flat_map(|section| {
            let entries = self
                .master
                .scopes(self.master.find_section(&section.name))
                .flat_map(|(_, scope)| scope.items.iter())
                .filter(|typed| typed.is_named());
            entries.map(move |typed| variable_name(section.spelling(), typed.name.spelling()))
        });
        let variables: Vec<String> =
            variables.take(if effort == Effort::Thorough { MOST_CANDIDATES } else { 0 }).collect();
        let help = match nearest(&name[prefix.len()..].to_uppercase(), variables.iter().map(String::as_str)) {
            Some(meant) => format!("did you mean {}?", shown(&[prefix, meant].concat())),
            None => format!(
                "write `{prefix}SECTION__ITEM`, with two `_` before the item; a section that repeats cannot be named"
            ),
        };
        Diagnostic::warning(Code::UnknownItem, format!("the variable {} names no item", shown(name))).with_help(help)
    }
}

fn is_spelled(name: &Identifier, in_variable: &str) -> bool {
    name.spelling().len() == in_variable.len() && as_variable(name.spelling()).eq(as_variable(in_variable))
}
