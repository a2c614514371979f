//! Adds the values that stand in no file: variables, matched against the master's names, and a program's own.

use std::borrow::Cow;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use inicheck_core::file::{absolute, read_file};
use inicheck_core::internal::{Effort, Given, PartSource};
use inicheck_core::limits::DEPTH;
use inicheck_core::wording::{nearest, shown};
use inicheck_core::{Code, Diagnostic, Error, ErrorKind, GLOBAL_SECTION, Identifier, Unknown, Value};

use super::loader::Loader;
use crate::schema::trace::Address;
use crate::schema::typed_entry::TypedEntry;
use crate::schema::variable::{as_variable, variable_name};

/// So many names are compared with a variable that matches none.
const MOST_CANDIDATES: usize = 10_000;

/// A section, and an item of it.
type Names = (Identifier, Identifier);

/// The item that a variable names, its text, and how that is to be read.
type Assignment<'v> = (Names, Cow<'v, str>, fn(String) -> Given);

/// Why a variable gives no value.
enum Refusal {
    Finding(Box<Diagnostic>),
    Error(Error),
}

impl Loader<'_> {
    pub(super) fn add_variables(&mut self, prefix: &str, found: &[(String, OsString)]) -> Result<(), Error> {
        let folder = if found.is_empty() { PathBuf::new() } else { absolute(Path::new("")) };
        for (position, (name, value)) in found.iter().enumerate() {
            self.layer += 1;
            let source = |layer, given| {
                Arc::new(PartSource { name: ["$", name].concat().into(), folder: folder.clone(), layer, given })
            };
            let ((section, item), text, given) = match self.value_of(prefix, (name, value), found, position) {
                // `${NAME:-}` must not open a section that is optional.
                Ok((_, text, _)) if text.is_empty() && !self.joiner.has_empty_values() => continue,
                Ok(found) => found,
                Err(Refusal::Error(error)) => return Err(error),
                Err(Refusal::Finding(finding)) => {
                    self.joiner.add_remark(&source(self.layer, None), name, *finding)?;
                    continue;
                }
            };
            let source = source(self.layer, Some(given(text.to_string())));
            self.joiner.add_given(&source, section.spelling(), item.spelling(), name, &text)?;
        }
        Ok(())
    }

    /// The variable is the one at `position` of `all`.
    fn value_of<'v>(
        &self,
        prefix: &str,
        (name, value): (&str, &'v OsStr),
        all: &[(String, OsString)],
        position: usize,
    ) -> Result<Assignment<'v>, Refusal> {
        let stem = self.without_file_ending(prefix, name);
        let of_stem = stem.and_then(|plain| Some((plain, self.item_of(&plain[prefix.len()..])?)));
        // A pattern would take `BOB_FILE` for one more name, and the path for its password.
        let is_meant = |own: &Names| {
            self.entry_of(own).is_none_or(TypedEntry::is_named)
                || !of_stem.as_ref().is_some_and(|(_, other)| self.is_secret(other))
        };
        if let Some(item) = self.item_of(&name[prefix.len()..]).filter(is_meant) {
            let refusal = || Error::new(ErrorKind::Invalid, format!("the value of the variable {name} is not Unicode"));
            return Ok((item, value.to_str().ok_or_else(|| Refusal::Error(refusal()))?.into(), Given::Variable));
        }
        let Some((plain, names)) = of_stem else {
            return Err(Refusal::Finding(self.unmatched(prefix, name, Effort::after(position)).into()));
        };
        let (section, item) = &names;
        let finding = |finding: Diagnostic| Refusal::Finding(finding.of_item(section.name(), item.name()).into());
        if !self.is_secret(&names) {
            let message =
                format!("the variable {} has no effect, since only a secret is read from a file", shown(name));
            return Err(finding(
                Diagnostic::error(Code::UnknownItem, message).with_help(format!("set `{plain}` itself")),
            ));
        } else if all.binary_search_by(|(other, _)| other.as_str().cmp(plain)).is_ok_and(|at| !all[at].1.is_empty())
            && !value.is_empty()
        {
            let message = format!("both {} and {} are set", shown(plain), shown(name));
            return Err(finding(Diagnostic::error(Code::Conflict, message).advise("unset one of them")));
        }
        let text = secret_in(Path::new(value)).map_err(|cause| {
            let message = format!("the file that {} names {cause}", shown(name));
            finding(Diagnostic::error(Code::Unreadable, message).with_fixed_message())
        })?;
        Ok((names, text.into(), Given::Secret))
    }

    /// `NAME` for `NAME_FILE`, if the program reads secrets from files.
    fn without_file_ending<'n>(&self, prefix: &str, name: &'n str) -> Option<&'n str> {
        name.strip_suffix("_FILE").filter(|plain| self.reads_secret_files && plain.len() > prefix.len())
    }

    /// The entry of an item, which may have an old name.
    fn entry_of(&self, (section, item): &Names) -> Option<&TypedEntry> {
        let today = self.master.changelog.trace(self.master, Address::new(section, Some(item)));
        today.end().and_then(|end| self.master.entry_of(&end.section, end.item.as_ref()?))
    }

    fn is_secret(&self, names: &Names) -> bool {
        self.entry_of(names).is_some_and(|typed| typed.traits.is_secret)
    }

    pub(super) fn add_value(&mut self, section: &str, item: &str, value: &Value) -> Result<(), Error> {
        self.master.check_takes_one_value(section, item)?;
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
    fn item_of(&self, variable: &str) -> Option<Names> {
        let master = self.master;
        let cuts = (0..variable.len())
            .filter(|&at| variable.as_bytes()[at..].starts_with(b"__"))
            .map(|at| (&variable[..at], &variable[at + 2..]));
        let find = |(section, item): (&str, &str)| {
            let declared = master.sections.iter().filter(|own| own.is_named()).map(|own| own.name.clone());
            let section = declared
                .chain(self.written_sections())
                .find(|own| is_spelled(own, section))
                .unwrap_or_else(|| self.new_section(section));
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
                .or_else(|| self.written_item(&section, item, &plain))
                .unwrap_or(plain);
            let is_known = master.find_item(id, &item).is_some()
                && (id.is_some() || master.settings.unknown_sections == Some(Unknown::Allow))
                || master.changelog.retires(master, &section, &item);
            ((is_known || master.is_syntax_only()) && !item.key().is_empty() && !master.repeats_section(id, &section))
                .then_some((section, item))
        };
        cuts.take(DEPTH).chain([(GLOBAL_SECTION, variable)]).find_map(find)
    }

    fn written_sections(&self) -> impl Iterator<Item = Identifier> {
        self.files.iter().flat_map(|file| file.document.sections()).map(|own| self.master.naming.section(own.name()))
    }

    /// The name that a pattern of the master has matched in a file: `X_ID` overrides `X-Id`.
    fn written_item(&self, section: &Identifier, in_variable: &str, plain: &Identifier) -> Option<Identifier> {
        let (master, blocks) = (self.master, self.files.iter().flat_map(|file| file.document.sections()));
        let id = master.find_section(section);
        master.scopes(id).flat_map(|(_, scope)| scope.items.iter()).find(|typed| !typed.is_named())?;
        blocks
            .filter(|block| master.naming.section(block.name()) == *section)
            .flat_map(|block| block.items())
            .filter(|own| own.name().len() == in_variable.len())
            .map(|own| master.naming.item(own.name()))
            .filter(|own| is_spelled(own, in_variable) && master.find_item(id, own).is_some())
            .min_by_key(|own| own.spelling() != plain.spelling())
    }

    /// The section of a variable that no file has. `DB_MAIN` is `db.main` if the master has a pattern for `db.NAME`.
    fn new_section(&self, in_variable: &str) -> Identifier {
        let (master, lower_cased) = (self.master, in_variable.to_lowercase());
        let plain = master.naming.section(&lower_cased);
        let patterned = |start: String| {
            let (own, rest) = lower_cased.split_at_checked(start.len())?;
            as_variable(own).eq(as_variable(&start)).then(|| master.naming.section(&(start + rest)))
        };
        let starts = master.section_names.patterned().filter_map(|id| master.sections[id as usize].name_start());
        [plain.clone()]
            .into_iter()
            .chain(starts.filter_map(patterned))
            .find(|name| master.find_section(name).is_some())
            .unwrap_or(plain)
    }

    fn unmatched(&self, prefix: &str, name: &str, effort: Effort) -> Diagnostic {
        let master = self.master;
        let declared = master.sections.iter().filter(|own| own.is_named()).map(|own| own.name.clone());
        let most = if effort == Effort::Thorough { MOST_CANDIDATES } else { 0 };
        let variables = declared.chain(self.written_sections()).take(most).flat_map(|section| {
            let id = master.find_section(&section);
            let repeats = master.repeats_section(id, &section);
            let entries = master.scopes(id).flat_map(|(_, scope)| scope.items.iter());
            entries.filter(move |typed| typed.is_named() && !repeats).flat_map(move |typed| {
                let name = variable_name(section.spelling(), typed.name.spelling());
                let of_file = (self.reads_secret_files && typed.traits.is_secret).then(|| format!("{name}_FILE"));
                [name].into_iter().chain(of_file)
            })
        });
        let variables: Vec<String> = variables.take(most).collect();
        let help = match nearest(&name[prefix.len()..].to_uppercase(), variables.iter().map(String::as_str)) {
            Some(meant) => format!("did you mean {}?", shown(&[prefix, meant].concat())),
            None => format!(
                "write `{prefix}SECTION__ITEM`, with two `_` before the item; a section that repeats cannot be named"
            ),
        };
        Diagnostic::warning(Code::UnknownItem, format!("the variable {} names no item", shown(name))).with_help(help)
    }
}

/// The text of a file, without the line end that an editor or `echo` adds. The error never has the path, in whose place a
/// user may have put the secret itself.
fn secret_in(path: &Path) -> Result<String, String> {
    if path.as_os_str().is_empty() {
        return Ok(String::new());
    }
    let bytes = read_file(path).map_err(|error| match error.io_error() {
        Some(cause) => format!("cannot be read: {cause}"),
        None => "is too large".to_owned(),
    })?;
    let text = String::from_utf8(bytes).or(Err("is not UTF-8 text"))?;
    let text = text.strip_prefix('\u{feff}').unwrap_or(&text);
    match text.strip_suffix("\r\n").or(text.strip_suffix('\n')).unwrap_or(text) {
        "" => Err("is empty".to_owned()),
        secret => Ok(secret.to_owned()),
    }
}

fn is_spelled(name: &Identifier, in_variable: &str) -> bool {
    name.spelling().len() == in_variable.len() && as_variable(name.spelling()).eq(as_variable(in_variable))
}
