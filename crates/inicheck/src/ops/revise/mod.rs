//! Edits a file that has a master, and touches no line that need not change.

pub(crate) mod assign;
mod dotted;
mod effect;
pub(crate) mod lines;
pub(crate) mod merge;
mod references;
pub(crate) mod scope;
mod shared_lists;
pub(crate) mod written;

use std::fmt;
use std::path::Path;

use inicheck_core::file::write_privately;
use inicheck_core::internal::{Editor, Rank};
use inicheck_core::wording::{counted, shown, without_logins};
use inicheck_core::{Code, Document, Error, ErrorKind, GLOBAL_SECTION, Identifier};

use self::assign::Assignment;
use self::effect::Effects;
use self::scope::{Headers, Selector};
use super::text_diff::{masked_text, unified_diff};
use crate::resolve::config::UserConfig;

/// Edits to a copy of a config, from [`UserConfig::revise`]. Each edit either succeeds completely or changes nothing.
/// Nothing is written until [`write`](Self::write); hold an [`EditLock`](crate::file::EditLock) from the reading until
/// then.
///
/// # Example
///
/// ```
/// use inicheck::{Assignment, MasterConfig};
///
/// let master = MasterConfig::builder().text("master.ini", "[run]\nsteps: type = int, min = 1").build()?;
/// let config = master.load_str("config.ini", "[run]\n;steps = 5\n")?;
/// let mut revision = config.revise();
/// revision.set("run", Assignment::new("steps", "0"))?;
/// assert_eq!(revision.config().document().text(), "[run]\n;steps = 5\nsteps = 0\n");
/// assert!(!revision.config().report().new_since(config.report()).is_valid());
/// # Ok::<(), inicheck::Error>(())
/// ```
pub struct Revision<'a> {
    before: &'a UserConfig,
    after: Option<UserConfig>,
    warnings: Vec<String>,
}

impl UserConfig {
    /// Starts to edit the file.
    pub fn revise(&self) -> Revision<'_> {
        Revision { before: self, after: None, warnings: Vec::new() }
    }
}

impl Revision<'_> {
    /// Sets an item to a value. A new item follows the style of the file, and is placed below its commented-out example
    /// or else at the end of its section. A new section, or the occurrence after the last, goes at the end of the file.
    /// Where the order of lines matters to the program, both go where they apply.
    ///
    /// # Errors
    ///
    /// If a name or the value would not read back the same, the program would not accept the value, or it is not clear
    /// which section or lines are meant.
    pub fn set<'s>(&mut self, section: impl Into<Selector<'s>>, assignment: Assignment<'_>) -> Result<(), Error> {
        if assignment.item.trim().is_empty() {
            return Err(Error::new(ErrorKind::Unwritable, "cannot set an item that has no name"));
        }
        let section = section.into();
        let section = Selector { name: &section.name_in(self.config()), ..section };
        let headers = Headers::of(self.config());
        let item = headers.item(section.name, assignment.item);
        lines::check_has_one_section(self.config(), Some(&item))?;
        let mut scope = headers.scope_for(section, [&item])?;
        let with_header = if scope.lines(&item).is_empty() { with_headers(self.config(), &[section])? } else { None };
        if let Some(config) = &with_header {
            scope = Headers::of(config).scope(section)?;
        }
        let mut warnings = Vec::new();
        let edited =
            assignment.made_in(scope, &mut warnings)?.map(|edited| self.config().with_document(edited)).transpose()?;
        if edited.is_some() || assignment.is_binding() {
            let config = edited.as_ref().unwrap_or(self.config());
            let now = Headers::of(config);
            Effects::of(config, self.config().document()).check_set(&now, section, [&item])?;
            shared_lists::check_edit(&headers.scope(section)?, &now.scope(section)?, &item)?;
        }
        self.after = edited.or(self.after.take());
        self.warnings.append(&mut warnings);
        Ok(())
    }

    /// Removes every line of an item, or with no item the section. Comments above them stay.
    ///
    /// # Errors
    ///
    /// If the lines around would then be read differently, an include would go with the section, or the section repeats and no occurrence is chosen.
    pub fn unset<'s>(&mut self, section: impl Into<Selector<'s>>, item: Option<&str>) -> Result<(), Error> {
        let (config, section) = (self.config(), section.into());
        let section = Selector { name: &section.name_in(config), ..section };
        let headers = Headers::of(config);
        let item = item.map(|item| headers.item(section.name, item));
        lines::check_has_one_section(config, item.as_ref())?;
        let (mut scope, mut editor) = (headers.scope_for(section, &item)?, Editor::new(config.document()));
        if config.document().rank_of(section.name) == Rank::Inherited && section.occurrence.is_none() {
            scope = headers.inherited(section.name);
        }
        Effects::of(config, config.document()).check_unset(&scope, item.as_ref())?;
        let synonym = item.as_ref().and_then(|item| Some((item, scope.last_synonym(item)?)));
        let warning = synonym.map(|(item, other)| {
            format!("{} stays, and sets the same setting as {}", shown(other.name()), shown(item.spelling()))
        });
        match &item {
            Some(item) => scope.lines(item).iter().for_each(|(_, line)| editor.remove_item(*line)),
            None => scope.blocks.iter().for_each(|block| editor.remove_block(*block)),
        }
        let edited = editor.finish()?;
        if edited.text() != config.document().text() {
            let edited = config.with_document(edited)?;
            if let Some(item) = &item {
                shared_lists::check_edit(&scope, &Headers::of(&edited).scope(section)?, item)?;
            }
            self.after = Some(edited);
        }
        self.warnings.extend(warning);
        Ok(())
    }

    /// Merges the sections and items of another file of the same dialect, as if that file were read after this one. Its
    /// values win. Its lines that add up, and its repeated sections, are added unless they are already there.
    ///
    /// # Errors
    ///
    /// If `other` has a `syntax` error, which the error's report contains; if it has a directive that this file does
    /// not have, or items in a template's branches; or if an item would not read back the same.
    pub fn merge(&mut self, other: Document) -> Result<(), Error> {
        let other = self.config().master().load_document(other)?;
        let misread = other.report().filtered(|finding| matches!(finding.code(), Code::Syntax | Code::Encoding));
        if !misread.is_valid() {
            let message = format!("{} is not merged until these errors are fixed", other.document().name());
            return Err(Error::new(ErrorKind::Invalid, message).with_report(misread));
        }
        merge::refuse_what_is_no_item(self.config().document(), other.document())?;
        let other = Headers::of(&other);
        let pairs = merge::destinations(&Headers::of(self.config()), &other)?;
        let with_headers = with_headers(self.config(), &Vec::from_iter(pairs.iter().map(|(_, section)| *section)))?;
        let own = Headers::of(with_headers.as_ref().unwrap_or(self.config()));
        let scopes: Vec<_> =
            pairs.iter().map(|(from, section)| own.scope_for(*section, from.items.keys())).collect::<Result<_, _>>()?;
        let changes = scopes.iter().zip(&pairs).map(|(into, (from, _))| (into, merge::changes(into, from)));
        let edited = lines::changed(own.config.document(), &Vec::from_iter(changes))?;
        let merged = self.config().with_document(edited)?;
        let (headers, effects) = (Headers::of(&merged), Effects::of(&merged, self.config().document()));
        for ((from, section), into) in pairs.iter().zip(&scopes) {
            shared_lists::check_merge(into, from, &headers.scope(*section)?)?;
            merge::verify(&headers.scope_for(*section, from.items.keys())?, from)?;
            let winners = from.items.keys().filter(|item| from.overriding_synonym(item).is_none());
            effects.check_set(&headers, *section, winners)?;
        }
        self.after = Some(merged);
        Ok(())
    }

    /// The config as it is now.
    pub fn config(&self) -> &UserConfig {
        self.after.as_ref().unwrap_or(self.before)
    }

    /// Warnings about the edits so far, for the person who asked for them. Each is one sentence.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Whether its text differs from the one that it started with.
    pub fn is_changed(&self) -> bool {
        self.config().document().text() != self.before.document().text()
    }

    /// The edit as a unified diff for people to read: passwords are masked and control characters escaped.
    pub fn diff(&self) -> String {
        unified_diff(self.before.document().name(), &masked_text(self.before), &masked_text(self.config()))
    }

    /// Writes the file atomically. Its encoding, line ends, permissions and symbolic links stay. If it is new and
    /// contains a password, only its owner may read it.
    ///
    /// # Errors
    ///
    /// If the write fails, or the file's encoding does not have a character. The old file is then unchanged.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (path, config) = (path.as_ref(), self.config());
        if path.exists() || config.secret_spans().is_empty() {
            config.document().write(path)
        } else {
            write_privately(path, &config.document().to_bytes()?)
        }
    }
}

impl fmt::Debug for Revision<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Revision").field("config", self.config()).finish_non_exhaustive()
    }
}

/// The config with an empty section for each of these that it lacks, if there is any.
fn with_headers(config: &UserConfig, sections: &[Selector<'_>]) -> Result<Option<UserConfig>, Error> {
    let (headers, document) = (Headers::of(config), config.document());
    let (mut editor, mut added) = (Editor::new(document), foldhash::HashMap::<_, usize>::default());
    for section in
        sections.iter().filter(|section| section.name != GLOBAL_SECTION || !document.rules().has_global_section)
    {
        // A header that stands too low for a new item does not count.
        let named = headers.named(section.name);
        let is_too_low =
            section.occurrence.is_none() && !named.iter().any(|block| editor.order().takes_new_items(*block));
        let there = if is_too_low { 0 } else { named.len() } + added.get(&headers.key(section.name)).unwrap_or(&0);
        let wanted = section.occurrence.unwrap_or(0);
        if section.name == GLOBAL_SECTION {
            let message = format!("the {} dialect has no items above the first header", document.dialect());
            return Err(Error::new(ErrorKind::Unwritable, message));
        } else if wanted > there {
            let message = format!("{} has only {} [{}]", document.name(), counted(there, "section"), section.name);
            return Err(Error::new(ErrorKind::Missing, message));
        } else if wanted == there {
            if there == 0 {
                editor.add_section(section.name)
            } else {
                editor.repeat_section(section.name)
            }
            *added.entry(headers.key(section.name)).or_default() += 1;
        }
    }
    if added.is_empty() {
        return Ok(None);
    }
    let edited = editor.finish().map_err(|error| {
        let Some(name) = added.keys().map(Identifier::spelling).find(|name| !can_name_section(config, name)) else {
            return error;
        };
        let name = shown(&without_logins(name));
        Error::new(ErrorKind::Unwritable, format!("the file's dialect does not allow {name} as the name of a section"))
    })?;
    config.with_document(edited).map(Some)
}

fn can_name_section(config: &UserConfig, name: &str) -> bool {
    Document::from_text("", "", config.master().read_options()).is_ok_and(|empty| {
        let mut editor = Editor::new(&empty);
        editor.add_section(name);
        editor.finish().is_ok()
    })
}
