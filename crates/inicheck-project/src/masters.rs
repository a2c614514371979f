//! Compiles a master when a file first needs it, and keeps it for the next ones.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use inicheck::file::fold_dots;
use inicheck::{Dialect, Error, MasterBuilder, MasterConfig};

use crate::unsaved::Unsaved;

/// A master or a changelog that a file has named.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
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

    /// Short for messages: from the current folder, if it is below that.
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
    /// It starts from the finder's fallback.
    pub is_fallback: bool,
}

type Settings = Box<dyn Fn(MasterBuilder) -> MasterBuilder + Send + Sync>;

struct Compiled {
    master: Result<MasterConfig, Error>,
    /// The files that it is made of, or that were read until it failed.
    files: Vec<PathBuf>,
}

impl Compiled {
    fn master(&self) -> Result<MasterConfig, Error> {
        self.master.as_ref().cloned().map_err(copy_of)
    }
}

/// A master can take megabytes, and each folder of a tree may have its own. Files are checked folder by folder.
const MOST_KEPT: usize = 16;

/// The one that was needed last is first.
type Slots = VecDeque<(Plan, Arc<OnceLock<Compiled>>)>;

#[derive(Default)]
pub(crate) struct Masters {
    pub settings: Option<Settings>,
    pub fallback: Option<MasterBuilder>,
    compiled: Mutex<Slots>,
}

impl Masters {
    pub fn get(&self, plan: &Plan, unsaved: &Unsaved, working_folder: &Path) -> Result<MasterConfig, Error> {
        // Only those who need this very master wait for it.
        let slot = self.slot(plan);
        let compile = || {
            let recording = unsaved.afresh();
            Compiled { master: self.compile(plan, &recording, working_folder), files: unsaved.take_in(&recording) }
        };
        slot.get_or_init(compile).master()
    }

    /// Of those so far that have the file at this absolute path, the one with the most parts.
    pub fn around(&self, path: &Path) -> Option<Result<MasterConfig, Error>> {
        let slots = self.slots();
        let compiled = slots.iter().filter_map(|(plan, slot)| Some((plan, slot.get()?)));
        let having = compiled.filter(|(_, compiled)| compiled.files.iter().any(|file| file == path));
        having
            .max_by_key(|(plan, compiled)| (compiled.files.len(), &plan.types, &plan.masters))
            .map(|(_, it)| it.master())
    }

    pub fn count_failures(&self) -> usize {
        self.slots().iter().filter(|(_, slot)| slot.get().is_some_and(|compiled| compiled.master.is_err())).count()
    }

    fn slot(&self, plan: &Plan) -> Arc<OnceLock<Compiled>> {
        let mut slots = self.slots();
        let known = slots.iter().position(|(own, _)| own == plan).and_then(|position| slots.remove(position));
        let (plan, slot) = known.unwrap_or_else(|| (plan.clone(), Arc::default()));
        slots.push_front((plan, slot.clone()));
        // Freeing takes long, so it is done for many at once, and others do not wait for it.
        let oldest = (slots.len() > MOST_KEPT).then(|| slots.split_off(MOST_KEPT / 2));
        drop(slots);
        drop(oldest);
        slot
    }

    fn slots(&self) -> MutexGuard<'_, Slots> {
        self.compiled.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Drops all that depend on a file, or have failed.
    pub fn forget(&mut self) {
        let is_built_in =
            |plan: &Plan| plan.masters.iter().chain(&plan.changelogs).all(|it| matches!(it, Source::Ready(_)));
        let is_sound = |slot: &OnceLock<Compiled>| slot.get().is_some_and(|compiled| compiled.master.is_ok());
        self.slots().retain(|(plan, slot)| !plan.is_fallback && is_built_in(plan) && is_sound(slot));
    }

    fn compile(&self, plan: &Plan, unsaved: &Unsaved, working_folder: &Path) -> Result<MasterConfig, Error> {
        let start = self.fallback.as_ref().filter(|_| plan.is_fallback);
        let mut builder = start.cloned().unwrap_or_default().catalog(unsaved.clone()).untrusted().detect_templates();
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
        if plan.masters.is_empty() && !plan.is_fallback {
            builder = builder.syntax_only();
        }
        self.settings.iter().fold(builder, |builder, settings| settings(builder)).build()
    }
}

/// A failure is remembered, and each file that meets it gets its own.
pub(crate) fn copy_of(error: &Error) -> Error {
    error.report().cloned().into_iter().fold(Error::new(error.kind(), error.message()), Error::with_report)
}
