//! Saves one changed setting into one file of a config that has layers.

use std::borrow::Cow;
use std::fs;
use std::path::{Path, PathBuf};

use inicheck_core::file::{CONFIG_ENDINGS, EditLock, absolute};
use inicheck_core::wording::shown;
use inicheck_core::{Dialect, Document, Error, ErrorKind, Value};

use super::migrate::editor_for;
use super::revise::Revision;
use super::revise::assign::Assignment;
use crate::resolve::config::UserConfig;
use crate::resolve::layers::Layers;
use crate::resolve::master_config::MasterConfig;
use crate::resolve::plan::{ItemChange, Plan};
use crate::resolve::stack::{LayerStep, StackedFile};
use crate::schema::cast::literal;

impl<T> Layers<T> {
    /// Sets an item in one of the files, and returns the new config.
    ///
    /// All layers are read again, and the file is written only if the whole config has no error with the new value. Its
    /// other lines and its comments stay, and it is replaced atomically. It is created if it is not there, with its
    /// folder. If it has the item under an old name, that line is renamed.
    ///
    /// # Errors
    ///
    /// If the file is not one of the layers, the master does not have the item, the whole config would have an error, a
    /// later layer overrides the item, or the write fails. Nothing is changed then.
    ///
    /// # Example
    ///
    /// ```no_run
    /// # let master = inicheck::MasterConfig::builder().build()?;
    /// let layers = master.layers().file("/etc/app.ini").optional_file("/var/lib/app/saved.ini");
    /// let config = layers.save("/var/lib/app/saved.ini", "server", "workers", 8)?;
    /// # Ok::<(), inicheck::Error>(())
    /// ```
    pub fn save(&self, file: impl AsRef<Path>, section: &str, item: &str, value: impl Into<Value>) -> Result<T, Error> {
        let setting = Setting { section, item, value: value.into() };
        let master = self.master();
        master.schema.check_is_compiled()?;
        master.schema.check_takes_one_value(section, item)?;
        let path = self.layer_at(file.as_ref())?;
        // The lock needs the folder, which a refused value must not leave behind.
        if let Some(folder) = absolute(&path).parent().filter(|folder| !folder.exists()) {
            self.with_setting(&master, &path, &setting, |_| Ok(()))?;
            let failure = |cause| Error::io(format_args!("cannot create {}", folder.display()), cause);
            fs::create_dir_all(folder).map_err(failure)?;
        }
        let _lock = EditLock::wait_for(&path)?;
        self.with_setting(&master, &path, &setting, |revision| revision.write(&path))
    }

    /// The path by which the layers know a file.
    fn layer_at(&self, file: &Path) -> Result<PathBuf, Error> {
        let sought = absolute(file);
        let is_listed = sought.extension().is_some_and(|own| CONFIG_ENDINGS.iter().any(|ending| own == *ending));
        let name = sought.file_name().filter(|name| is_listed && !name.as_encoded_bytes().starts_with(b"."));
        let found = self.stacking.steps.iter().find_map(|step| match step {
            LayerStep::File { path, .. } if absolute(path) == sought => Some(path.clone()),
            LayerStep::Folder(folder) if sought.parent() == Some(&absolute(folder)) => Some(folder.join(name?)),
            _ => None,
        });
        let message =
            || format!("cannot save into {}: it is not one of the files that the config is made of", file.display());
        found.ok_or_else(|| Error::new(ErrorKind::Usage, message()))
    }

    /// Calls `write` once the whole is known to be right.
    fn with_setting(
        &self,
        master: &MasterConfig,
        path: &Path,
        setting: &Setting<'_>,
        write: impl FnOnce(&Revision<'_>) -> Result<(), Error>,
    ) -> Result<T, Error> {
        let (name, options) = (path.to_string_lossy(), master.read_options());
        let is_new = path.try_exists().is_ok_and(|is_there| !is_there);
        let before = if is_new { Document::from_text(&name, "", options) } else { Document::read(path, options) }?;
        let before = UserConfig::new(master, before, path)?;
        let renamed = setting.under_its_new_name(&before)?;
        let mut revision = renamed.revise();
        setting.assign(&mut revision)?;

        let document = revision.config().document().clone();
        let is_changed = document.text() != before.document().text();
        let file = StackedFile { path: path.to_owned(), document, is_on_disk: true, given_as: None };
        let whole = self.stacking.load(master, &[file])?;
        whole.check_is_valid().map_err(|error| {
            let refusal = setting.refusal(ErrorKind::Invalid, "the config would have errors");
            error.report().cloned().into_iter().fold(refusal, Error::with_report)
        })?;
        setting.check_holds(&whole, &name)?;
        let loaded = (self.finish)(Cow::Owned(whole))?;
        if is_changed { write(&revision).map(|()| loaded) } else { Ok(loaded) }
    }
}

struct Setting<'a> {
    section: &'a str,
    item: &'a str,
    value: Value,
}

impl Setting<'_> {
    /// The file with the lines that give this item under an old name renamed, since they would be in conflict.
    fn under_its_new_name<'c>(&self, file: &'c UserConfig) -> Result<Cow<'c, UserConfig>, Error> {
        let (section, item) = (file.naming().section(self.section), file.naming().item(self.item));
        let mut plan = Plan::new(file.inputs());
        let old_headers = Vec::from_iter(plan.blocks.keys().filter_map(|block| file.document().section_at(*block)));
        // An old header is renamed whole, with all that goes with that.
        if !old_headers.into_iter().any(|old| file.occurrence_of(old).is_some_and(|now| *now.identifier() == section)) {
            let is_this = |change: &ItemChange| matches!(change, ItemChange::Moved(to) if to.section == section && to.item.as_ref() == Some(&item));
            plan.items.retain(|_, change| is_this(change));
            plan.blocks.clear();
        }
        plan.values.clear();
        if plan.items.is_empty() && plan.blocks.is_empty() {
            return Ok(Cow::Borrowed(file));
        }
        // It refuses a file with a conflict, of whose values the edit would drop one.
        file.migrate()?;
        file.with_document(editor_for(&plan, file)?.finish()?).map(Cow::Owned)
    }

    fn assign(&self, revision: &mut Revision<'_>) -> Result<(), Error> {
        let document = revision.config().document();
        let spelled = |value: &Value| {
            document.syntax().spell_literally(value).map_err(|cause| self.refusal(ErrorKind::Unwritable, cause))
        };
        let typed = revision.config().master().typed_entry(self.section, self.item);
        let has_commas = typed.is_none_or(|typed| typed.splits_commas || !typed.repeats);
        let (lines, is_raw) = match &self.value {
            Value::Path(path) if path.to_str().is_none() => {
                return Err(self.refusal(ErrorKind::Unwritable, "the path is not Unicode"));
            }
            Value::List(elements) if elements.is_empty() => {
                (vec![if document.dialect() == Dialect::Auto { "[]" } else { "" }.to_owned()], true)
            }
            Value::List(elements) if !has_commas => (elements.iter().map(spelled).collect::<Result<_, _>>()?, true),
            Value::Bool(flag) => (vec![flag.to_string()], false),
            Value::List(_) | Value::None => (vec![spelled(&self.value)?], true),
            other => (vec![literal(other).0.into_owned()], false),
        };
        lines.iter().enumerate().try_for_each(|(position, text)| {
            let assignment = Assignment::new(self.item, text);
            let assignment = if position == 0 { assignment.replacing_all() } else { assignment.adding() };
            revision.set(self.section, if is_raw { assignment.raw() } else { assignment })
        })
    }

    /// Whether the whole has the value, from the file `name`. One that is overridden is not even checked.
    fn check_holds(&self, whole: &UserConfig, name: &str) -> Result<(), Error> {
        let Some(item) = whole.item(self.section, self.item) else {
            return Err(self.refusal(ErrorKind::Unwritable, "it would have no effect"));
        };
        let reads_back = match &self.value {
            Value::None => item.value().is_none(),
            Value::List(elements) => item.value().elements().len() == elements.len() && !item.value().is_none(),
            _ => true,
        };
        if item.file_and_line().is_none_or(|(file, _)| file != name) {
            Err(self.refusal(ErrorKind::Invalid, &format!("{} overrides it", item.origin_in_words())))
        } else if !reads_back {
            Err(self.refusal(ErrorKind::Unwritable, "it would not read back the same"))
        } else {
            Ok(())
        }
    }

    fn refusal(&self, kind: ErrorKind, cause: &str) -> Error {
        Error::new(kind, format!("cannot save {} in [{}]: {cause}", shown(self.item), self.section))
    }
}
