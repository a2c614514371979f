//! Compiles each master once, when a file first needs it.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use foldhash::HashMap;
use inicheck::file::fold_dots;
use inicheck::{Dialect, Error, MasterBuilder, MasterConfig};

use crate::unsaved::Unsaved;

/// A master or a changelog that a file has named.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Source {
    Ready(String),
    /// Absolute.
    File(PathBuf),
}

impl Source {
    /// What `name` means in a file of `folder`.
    pub fn new(folder: &Path, name: &str) -> Self {
        let path = fold_dots(folder, Path::new(name));
        let is_ready = name.starts_with('@') && !name.contains(['/', '\\']) && !path.exists();
        if is_ready { Source::Ready(name.to_owned()) } else { Source::File(path) }
    }

    pub fn is_at(&self, path: &Path) -> bool {
        matches!(self, Source::File(own) if own == path)
    }

    /// Short for messages: from the working folder, if it is below that.
    fn path(&self, working_folder: &Path) -> PathBuf {
        match self {
            Source::Ready(name) => name.into(),
            Source::File(path) => path.strip_prefix(working_folder).unwrap_or(path).to_owned(),
        }
    }
}

/// All that a compiled master depends on. With no master, it checks the syntax.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Plan {
    pub masters: Vec<Source>,
    pub changelogs: Vec<Source>,
    pub types: Vec<(String, String)>,
    pub dialect: Option<Dialect>,
    pub placeholders: Option<bool>,
}

type Settings = Box<dyn Fn(MasterBuilder) -> MasterBuilder + Send + Sync>;
type Compiled = Arc<OnceLock<Result<MasterConfig, Error>>>;

#[derive(Default)]
pub(crate) struct Masters {
    pub settings: Option<Settings>,
    compiled: Mutex<HashMap<Plan, Compiled>>,
}

impl Masters {
    pub fn get(&self, plan: &Plan, unsaved: &Unsaved, working_folder: &Path) -> Result<MasterConfig, Error> {
        // Only those who need this very master wait for it.
        let slot =
            self.compiled.lock().unwrap_or_else(PoisonError::into_inner).entry(plan.clone()).or_default().clone();
        slot.get_or_init(|| self.compile(plan, unsaved, working_folder)).as_ref().cloned().map_err(copy_of)
    }

    /// Drops all that depend on a file.
    pub fn forget(&mut self) {
        let is_built_in =
            |plan: &Plan| plan.masters.iter().chain(&plan.changelogs).all(|it| matches!(it, Source::Ready(_)));
        self.compiled.get_mut().unwrap_or_else(PoisonError::into_inner).retain(|plan, _| is_built_in(plan));
    }

    fn compile(&self, plan: &Plan, unsaved: &Unsaved, working_folder: &Path) -> Result<MasterConfig, Error> {
        let mut builder = MasterConfig::builder().catalog(unsaved.clone()).untrusted();
        for source in &plan.masters {
            builder = match source {
                Source::Ready(name) => builder.named(name),
                Source::File(_) => builder.file(source.path(working_folder)),
            };
        }
        builder =
            plan.changelogs.iter().map(|log| log.path(working_folder)).fold(builder, MasterBuilder::changelog_file);
        builder = plan.types.iter().fold(builder, |builder, (name, target)| builder.type_alias(name, target));
        builder = plan.dialect.into_iter().fold(builder, MasterBuilder::dialect);
        builder = plan.placeholders.into_iter().fold(builder, MasterBuilder::placeholders);
        if plan.masters.is_empty() {
            builder = builder.syntax_only();
        }
        self.settings.iter().fold(builder, |builder, settings| settings(builder)).build()
    }
}

/// A failure is remembered, and each file that meets it gets its own.
pub(crate) fn copy_of(error: &Error) -> Error {
    error.report().cloned().into_iter().fold(Error::new(error.kind(), error.message()), Error::with_report)
}
