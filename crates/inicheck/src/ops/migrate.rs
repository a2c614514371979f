//! Applies the changelog to a user's file, and touches no other line.

use std::fmt;
use std::path::Path;

use foldhash::{HashMap, HashSet};
use inicheck_core::internal::Editor;
use inicheck_core::wording::shown;
use inicheck_core::{Code, Error, ErrorKind, Identifier};

use super::file_edits::FileEdits;
use crate::resolve::config::UserConfig;
use crate::resolve::item::Item;
use crate::resolve::plan::{HeaderChange, ItemChange, Plan};
use crate::schema::change::{Change, ChangeKind};
use crate::schema::trace::Address;

/// A config with its changelog applied, from [`UserConfig::migrate`]. Nothing is written until [`write`](Self::write).
///
/// # Example
///
/// ```
/// let master = inicheck::MasterConfig::builder()
///     .text("master.ini", "[air]\nidw_power: type = float")
///     .changelog_text("changelog.ini", "[changes]\nair/power -> air/idw_power")
///     .build()?;
/// let migration = master.load_str("config.ini", "[air]\npower = 2  ; tuned\n")?.migrate()?;
/// assert_eq!(migration.config().document().text(), "[air]\nidw_power = 2  ; tuned\n");
/// # Ok::<(), inicheck::Error>(())
/// ```
pub struct Migration {
    changes: Vec<Change>,
    edits: FileEdits,
}

impl UserConfig {
    /// The changes that the changelog has for this file, in the order of their places.
    pub fn changes(&self) -> Vec<Change> {
        Plan::new(self.inputs()).changes().map(|placed| placed.change.clone()).collect()
    }

    /// Applies the changelog to a copy. Comments, order, spacing and encoding stay, and a moved item takes its comments
    /// along. Where there are layers, each file is edited on its own.
    ///
    /// # Errors
    ///
    /// If the file has a `conflict` or a `syntax` error, which the error's report contains, or if the edited text would
    /// not read back as intended.
    pub fn migrate(&self) -> Result<Migration, Error> {
        let mut changes = Vec::new();
        let edits = FileEdits::new(self, |file| file.migrated(&mut changes).map(Some))?;
        Ok(Migration { changes, edits })
    }

    /// Adds its changes to `all`.
    fn migrated(&self, all: &mut Vec<Change>) -> Result<UserConfig, Error> {
        let blocking = self.report().filtered(|finding| matches!(finding.code(), Code::Conflict | Code::Syntax));
        if !blocking.is_valid() {
            let message = format!("{} is left as it is until these errors are fixed", self.document().name());
            return Err(Error::new(ErrorKind::Invalid, message).with_report(blocking));
        }
        let plan = Plan::new(self.inputs());
        let after = self.with_document(editor_for(&plan, self)?.finish()?)?;
        let changes: Vec<Change> = plan.changes().map(|placed| placed.change.clone()).collect();
        self.check_values_stay(&after, &changes)?;
        all.extend(changes);
        Ok(after)
    }

    /// The editor vouches for each line. But a value can depend on other lines too, through interpolation.
    fn check_values_stay(&self, after: &UserConfig, changes: &[Change]) -> Result<(), Error> {
        let rules = self.document().rules();
        if !rules.interpolates && rules.inherited_section.is_none() {
            return Ok(());
        }
        let [before, after] =
            [self, after].map(|config| self.master().load_without_recipes(config.document().clone(), self.path()));
        let (before, after) = (before?, after?);
        let renewed: HashSet<_> = changes
            .iter()
            .filter(|change| change.kind() == ChangeKind::NewDefault)
            .map(|change| (change.section(), change.item()))
            .collect();
        let stays = |item: &Item<'_>| after.counterpart(item).is_some_and(|other| other.value().is_same(item.value()));
        let Some(item) =
            before.items().find(|item| !renewed.contains(&(item.section(), Some(item.name()))) && !stays(item))
        else {
            return Ok(());
        };
        let (file, place) = (
            self.document().name(),
            format!("{} in [{}]", shown(item.identifier().spelling()), item.section_identifier()),
        );
        Err(Error::new(
            ErrorKind::Unwritable,
            format!(
                "cannot edit {file}: {place} is interpolated or inherited, and would change; make this edit by hand"
            ),
        ))
    }
}

impl Migration {
    /// What was changed.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// The config as it is now.
    pub fn config(&self) -> &UserConfig {
        &self.edits.after
    }

    /// Like [`config`](Self::config), but by value.
    pub fn into_config(self) -> UserConfig {
        self.edits.after
    }

    /// The edit as a unified diff for people to read: passwords are masked and control characters escaped.
    pub fn diff(&self) -> String {
        self.edits.diff()
    }

    /// The names of the files that are changed.
    pub fn changed_files(&self) -> impl Iterator<Item = &str> {
        self.edits.changed_files()
    }

    /// Writes each file that is changed to its own place, atomically.
    ///
    /// # Errors
    ///
    /// If a layer is not a file on the disk, or cannot be written. That file is then unchanged.
    pub fn write_in_place(&self) -> Result<(), Error> {
        self.edits.write_in_place()
    }

    /// Writes the edited file atomically. Its encoding, line ends, permissions and symbolic links stay.
    ///
    /// # Errors
    ///
    /// If the write fails. The old file is then unchanged.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        self.edits.after.document().write(path)
    }
}

impl fmt::Debug for Migration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Migration").field("changes", &self.changes).finish_non_exhaustive()
    }
}

pub(crate) fn editor_for<'a>(plan: &Plan, config: &'a UserConfig) -> Result<Editor<'a>, Error> {
    let (document, naming, master) = (config.document(), config.naming(), &config.master().schema);
    let repeats = |section: &Identifier| master.repeats_section(master.find_section(section), section);
    let has_several = |section: &Identifier| config.state.position(section, 1).is_some();
    let mut editor = Editor::new(document);
    // For each section of the result, the old section whose header it keeps.
    let unchanged = document.sections().filter(|block| plan.block(block.position()).is_none());
    let mut owners: HashMap<Identifier, Identifier> =
        unchanged.map(|block| naming.section(block.name())).map(|name| (name.clone(), name)).collect();
    for (position, block) in document.sections().enumerate() {
        let own = naming.section(block.name());
        let home = match plan.block(position) {
            None => Some(&own),
            Some(HeaderChange::Renamed(new))
                if block.header_span().is_some()
                    && (*new == own
                        || repeats(new)
                        || *owners.entry(new.clone()).or_insert_with(|| own.clone()) == own) =>
            {
                editor.rename_block(block, new.spelling());
                Some(new)
            }
            Some(_) => {
                editor.remove_block(block);
                None
            }
        };
        for found in block.items() {
            let index = found.position() as u32;
            match plan.item(index) {
                Some(ItemChange::Moved(to)) => {
                    let Address { section, item } = &**to;
                    if let Some(item) = item.as_ref().filter(|item| naming.item(found.name()).name() != item.name()) {
                        editor.rename_item(found, item.spelling());
                    }
                    if home != Some(section) {
                        if let Some(repeated) = home.into_iter().chain([section]).find(|section| has_several(section)) {
                            let (file, item) = (document.name(), shown(found.name()));
                            let cause = format!("{item} moves to or from [{repeated}], of which there are several");
                            return Err(Error::new(
                                ErrorKind::Unwritable,
                                format!("cannot edit {file}: {cause}; make this edit by hand"),
                            ));
                        }
                        editor.move_item(found, section.spelling());
                    }
                }
                Some(ItemChange::Dropped { .. }) => editor.remove_item(found),
                None => {}
            }
            if let Some(value) = plan.values.get(&index) {
                editor.set_value(found, value.clone());
            }
        }
    }
    Ok(editor)
}
