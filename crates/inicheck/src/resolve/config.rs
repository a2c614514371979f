//! A user's file, resolved against a master.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use inicheck_checkers::internal::UrlAnswers;
use inicheck_core::file::absolute;
use inicheck_core::internal::{Effort, is_about_bom};
use inicheck_core::wording::{counted, shown};
use inicheck_core::{Diagnostic, Document, Error, ErrorKind, Naming, Report, Severity, Unknown, Value};

use super::from_value::FromValue;
use super::inputs::{Inputs, Overrides};
use super::master_config::MasterConfig;
use super::resolve;
use super::stack::Stack;
use super::state::{SectionKey, State};
use super::template::blame_placeholder;
use super::values::check;
use crate::schema::is_misspelling;
use crate::schema::recipe::Recipe;

/// A user's file with its recipes run and its values cast. Names are looked up without regard to case, and `Debug`
/// never shows a password.
#[derive(Clone)]
pub struct UserConfig {
    master: MasterConfig,
    document: Document,
    path: PathBuf,
    folder: PathBuf,
    overrides: Overrides,
    pub(crate) state: State,
    pub(crate) report: OnceLock<Report>,
    /// What it was made of, if it has layers.
    pub(crate) stack: Option<Arc<Stack>>,
    /// The file and the line of each item of the document.
    pub(crate) origins: OnceLock<Vec<(Arc<str>, usize)>>,
}

impl UserConfig {
    pub(crate) fn new(master: &MasterConfig, document: Document, path: &Path) -> Result<Self, Error> {
        Self::resolved(master, document, absolute(path), Overrides::default())
    }

    pub(crate) fn resolved(
        master: &MasterConfig,
        document: Document,
        path: PathBuf,
        overrides: Overrides,
    ) -> Result<Self, Error> {
        let folder = path.parent().unwrap_or(&path).to_owned();
        let inputs = Inputs { master: &master.schema, targets: &master.targets, document: &document, folder: &folder };
        let state = resolve(inputs, &overrides)?;
        let mut config = UserConfig {
            master: master.clone(),
            document,
            path,
            folder,
            overrides,
            state,
            report: OnceLock::new(),
            stack: None,
            origins: OnceLock::new(),
        };
        master.amend.iter().try_for_each(|amend| amend(&mut config))?;
        Ok(config)
    }

    pub(crate) fn with_document(&self, document: Document) -> Result<Self, Error> {
        Self::resolved(&self.master, document, self.path.clone(), self.overrides.clone())
    }

    /// With what [`set`](Self::set) has given to `other`.
    pub(crate) fn with_values_set_in(self, other: &UserConfig) -> Result<Self, Error> {
        if other.overrides.values.is_empty() {
            return Ok(self);
        }
        let config = Self::resolved(&self.master, self.document, self.path, other.overrides.clone())?;
        Ok(UserConfig { stack: self.stack, ..config })
    }

    /// The master that it was resolved against.
    pub fn master(&self) -> &MasterConfig {
        &self.master
    }

    /// The file as it was written. Where there are layers it contains them all, one after the other, and cannot be
    /// edited.
    pub fn document(&self) -> &Document {
        &self.document
    }

    pub(crate) fn into_document(self) -> Document {
        self.document
    }

    /// Whether it was loaded through [`Layers`](crate::Layers).
    pub fn has_layers(&self) -> bool {
        self.stack.is_some()
    }

    /// The absolute path of the file. Relative paths in it start at its folder.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// All findings. The disk is consulted on the first call; [`check_config`](crate::check_config) does so again.
    pub fn report(&self) -> &Report {
        let remembered = self.master.schema.sources.options.url_answers.as_deref();
        self.report.get_or_init(|| self.check(remembered.unwrap_or(&UrlAnswers::default())))
    }

    /// The findings that `keep` accepts. The others do not count towards the [limit](crate::limits::FINDINGS) of a
    /// report, which they do with [`Report::filtered`]. To achieve this, a config that exceeds the limit is checked a
    /// second time.
    pub fn report_where(&self, keep: impl Fn(&Diagnostic) -> bool + Send + Sync + 'static) -> Report {
        let keep = Arc::new(keep);
        let again = || {
            let overrides = Overrides { filter: Some(keep.clone()), ..self.overrides.clone() };
            Self::resolved(&self.master, self.document.clone(), self.path.clone(), overrides).ok()
        };
        let config = (self.report().omitted() > 0).then(again).flatten();
        config.as_ref().unwrap_or(self).report().filtered(|finding| finding.passes(&*keep))
    }

    /// The config itself, if it has no error.
    ///
    /// # Errors
    ///
    /// If the config has an error. The [`Error`] contains the whole report.
    pub fn validated(self) -> Result<Self, Error> {
        self.check_is_valid().map(|()| self)
    }

    pub(crate) fn check_is_valid(&self) -> Result<(), Error> {
        match self.report().count(Severity::Error) {
            0 => Ok(()),
            errors => {
                let message = format!("{} has {}", self.document.name(), counted(errors, "error"));
                Err(Error::new(ErrorKind::Invalid, message).with_report(self.report().clone()))
            }
        }
    }

    /// The value of an item, as a Rust type. Ask for an `Option` if it may be `None` or not set.
    ///
    /// # Errors
    ///
    /// If the item is not there, could not be cast or does not fit `T`; or if there are several such sections, which
    /// [`occurrences`](Self::occurrences) tells apart.
    pub fn get<T: FromValue>(&self, section: &str, item: &str) -> Result<T, Error> {
        self.check_is_single(section)?;
        self.item(section, item).map_or_else(|| self.absent(section, item), |found| found.get())
    }

    /// What stands for an item that is not there.
    pub(crate) fn absent<T: FromValue>(&self, section: &str, item: &str) -> Result<T, Error> {
        if !self.may_have(section, item) {
            return Err(self.master.schema.lacks(section, Some(item)));
        }
        let message = || format!("{} gives no {} in [{section}]", self.document.name(), shown(item));
        T::from_absent().ok_or_else(|| Error::new(ErrorKind::Missing, message()))
    }

    pub(crate) fn check_is_single(&self, section: &str) -> Result<(), Error> {
        match self.occurrences(section).nth(1) {
            Some(_) => Err(Error::new(
                ErrorKind::Type,
                format!("{} has several sections [{section}]; read each on its own", self.document.name()),
            )),
            None => Ok(()),
        }
    }

    /// The value of an item, if it is there. A value that could not be cast is returned as its text.
    pub fn value(&self, section: &str, item: &str) -> Option<&Value> {
        self.item(section, item).map(|found| found.value())
    }

    /// Whether the section is there, once recipes have run.
    pub fn has_section(&self, section: &str) -> bool {
        self.occurrences(section).next().is_some()
    }

    /// The names of the sections, each once: those of the file in its order, and then those that recipes add.
    pub fn sections(&self) -> impl Iterator<Item = &str> {
        let is_first = |position: usize, name| self.state.occurrences(name).next() == Some(position);
        self.state
            .present()
            .filter(move |(position, name, _)| is_first(*position, name))
            .map(|(_, name, _)| name.name())
    }

    /// The recipes that fired, in their order.
    pub fn recipes(&self) -> impl Iterator<Item = &Recipe> {
        self.state.fired.iter().map(|&position| &self.master.schema.recipes[position as usize])
    }

    /// Sets an item as if the user had written it, and runs the recipes and casts again. A text is used literally,
    /// including its commas. A bad value is a finding in the report. The file and its [`document`](Self::document) stay
    /// as they are.
    ///
    /// # Errors
    ///
    /// If the master does not know the item, and the file does not have it either; or if there are several such sections.
    pub fn set(&mut self, section: &str, item: &str, value: impl Into<Value>) -> Result<(), Error> {
        let value = value.into();
        self.check_is_single(section)?;
        if self.item(section, item).is_none() && !self.may_have(section, item) {
            return Err(self.master.schema.lacks(section, Some(item)));
        }
        let is_beyond_text = |element: &Value| {
            matches!(element, Value::List(_)) || matches!(element, Value::Path(path) if path.to_str().is_none())
        };
        if value.elements().iter().any(is_beyond_text) {
            let message = format!(
                "{} in [{section}] cannot contain a list within a list, or a path that is not Unicode",
                shown(item)
            );
            return Err(Error::new(ErrorKind::Type, message));
        }
        let (master, section) = (&self.master.schema, self.naming().section(section));
        let item = master.identify_item(master.find_section(&section), item);
        self.overrides.values.entry(SectionKey { name: section, occurrence: 0 }).or_default().insert(item, value);
        self.state = resolve(self.inputs(), &self.overrides)?;
        self.report = OnceLock::new();
        Ok(())
    }

    /// Whether a name is one that the master knows, or allows and does not treat as a typo.
    fn may_have(&self, section: &str, item: &str) -> bool {
        let master = &self.master.schema;
        let (section_id, item) = (master.find_section(&master.naming.section(section)), master.naming.item(item));
        let is_near = || {
            master
                .nearest_item(section_id, &item, Effort::Thorough)
                .is_some_and(|id| is_misspelling(&item, &master.typed_entry(id).name))
        };
        let allows = |policy| policy == Some(Unknown::Allow) || policy == Some(Unknown::Similar) && !is_near();
        let item_policy =
            master.scopes(section_id).find_map(|(_, scope)| scope.spec.unknown_items).or(master.settings.unknown_items);
        master.is_syntax_only()
            || master.find_item(section_id, &item).is_some()
            || if section_id.is_some() || master.any.is_some() {
                allows(item_policy)
            } else {
                allows(master.settings.unknown_sections)
            }
    }

    pub(crate) fn naming(&self) -> Naming {
        self.master.schema.naming
    }

    #[inline]
    pub(crate) fn inputs(&self) -> Inputs<'_> {
        Inputs {
            master: &self.master.schema,
            targets: &self.master.targets,
            document: &self.document,
            folder: &self.folder,
        }
    }

    /// Several programs may share a file, and each of them must take the mark.
    fn allows_bom(&self) -> bool {
        let ids =
            self.state.sections.values().filter(|section| section.has_header).filter_map(|section| section.section_id);
        let mut answers = ids.map(|id| self.master.schema.sections[id as usize].spec.allows_bom).peekable();
        answers.peek().is_some() && answers.all(|allows| allows == Some(true))
    }

    pub(crate) fn check(&self, urls: &UrlAnswers) -> Report {
        let problems = self.document.tree().problems.iter();
        let earlier = problems
            .filter(|finding| !is_about_bom(finding) || !self.allows_bom())
            .chain(self.state.findings.iter())
            .cloned();
        let all = earlier.chain(check(self.inputs(), &self.state, urls));
        let all = all.filter(|finding| self.state.findings.accepts(finding));
        let is_derived = std::cell::LazyCell::new(|| self.master.schema.is_derived());
        let all = all.map(|finding| blame_placeholder(&self.document, finding));
        self.report_of(all.map(|finding| if *is_derived { finding.for_users_of_a_program() } else { finding }))
    }
}

impl fmt::Debug for UserConfig {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UserConfig").field("path", &self.path).field("items", &Vec::from_iter(self.items())).finish()
    }
}
