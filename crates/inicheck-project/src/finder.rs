//! Chooses the master for a file.

use std::borrow::Cow;
use std::fmt;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use inicheck::file::{absolute, fold_dots, read_file, read_stream};
use inicheck::{
    Dialect, Document, Error, ErrorKind, MasterBuilder, MasterConfig, ReadOptions, Target, UserConfig, is_changelog,
    is_master,
};
use inicheck_ready::{Ready, without_template_ending};

use crate::masters::{Masters, Plan, Source};
use crate::project::{self, Project, Projects, Rule};
use crate::targets::{Origins, Targets, check_programs, is_ready};
use crate::unsaved::Unsaved;
use crate::{Choice, Claim, comments};

/// Finds the master for each file, in this order: the one that it was given, the one that a comment names, the one that
/// the nearest project file names, a ready master, or else none.
///
/// It keeps each project file, and the masters that it needed last, until it is told to [`forget`](Self::forget).
/// Threads can share it. The current folder must not change while it lives.
pub struct Finder {
    pub(crate) given: Option<MasterConfig>,
    is_isolated: bool,
    dialect: Option<Dialect>,
    working_folder: PathBuf,
    unsaved: Unsaved,
    masters: Masters,
    projects: Projects,
    targets: Targets,
}

impl Default for Finder {
    fn default() -> Self {
        let (given, unsaved, masters, projects, targets) = Default::default();
        let working_folder = absolute(Path::new(""));
        Finder { given, is_isolated: false, dialect: None, working_folder, unsaved, masters, projects, targets }
    }
}

/// Setting up.
impl Finder {
    /// A finder that obeys comments, project files and the names of files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses this master for all files. Ignore comments, and a project's `ignore` and `strict`, still apply.
    #[must_use]
    pub fn master(mut self, master: MasterConfig) -> Self {
        self.projects.only_plain_ones = true;
        Finder { given: Some(master), ..self }
    }

    /// Uses the master of this builder for the files that nothing claims. It is built when it is needed, like any other.
    #[must_use]
    pub fn fallback(mut self, builder: MasterBuilder) -> Self {
        self.masters.fallback = Some(builder);
        self
    }

    /// Calls `settings` on the builder of each master that is found, for example to set an encoding.
    #[must_use]
    pub fn settings(mut self, settings: impl Fn(MasterBuilder) -> MasterBuilder + Send + Sync + 'static) -> Self {
        self.masters.settings = Some(Box::new(settings));
        self
    }

    /// Sets whether all comments and project files are ignored.
    #[must_use]
    pub fn isolated(self, is_isolated: bool) -> Self {
        Finder { is_isolated, ..self }
    }

    /// Uses the project file at `path` for all files, and no other, even if the finder is isolated. Its globs and its
    /// `baseline` start at the current folder, and the paths of its masters and changelogs at its own folder.
    #[must_use]
    pub fn project(mut self, path: &Path) -> Self {
        self.projects.named = Some(path.to_owned());
        self
    }

    /// Reads all files in this dialect. A ready master is written for its own dialect, so the finder then chooses no
    /// ready master by the name of a file.
    #[must_use]
    pub fn dialect(self, dialect: Dialect) -> Self {
        Finder { dialect: Some(dialect), ..self }
    }

    /// Adds a version that the files of its program must suit. It wins over comments, project files and paths.
    #[must_use]
    pub fn target(mut self, target: Target) -> Self {
        self.targets.given.push(target);
        self
    }

    /// Reads `text` in place of a master, a changelog or a project file. With `None`, the finder reads the file from
    /// the disk again.
    pub fn set_unsaved(&mut self, path: &Path, text: Option<&str>) {
        self.unsaved.set(path, text);
        if self.has_read(path) {
            self.forget();
        }
    }

    /// Reads masters, changelogs and project files again when they are next needed.
    pub fn forget(&mut self) {
        self.masters.forget();
        self.projects.forget();
        self.unsaved = self.unsaved.afresh();
    }

    /// Forgets the masters, changelogs and project files if any of them has been changed, created or removed on the
    /// disk. Returns whether it did.
    pub fn refresh(&mut self) -> bool {
        // Each letter that is typed into the name of a master leaves a failure behind.
        const MOST_FAILURES: usize = 32;
        let is_stale = self.unsaved.is_stale() || self.masters.count_failures() > MOST_FAILURES;
        if is_stale {
            self.forget();
        }
        is_stale
    }

    /// Whether it has looked for a master, a changelog or a project file at `path`, since it last forgot them.
    pub fn has_read(&self, path: &Path) -> bool {
        self.unsaved.was_asked_for(&self.absolute(path))
    }
}

/// Finding.
impl Finder {
    /// The master for the file at `path`, which has this text and need not exist.
    ///
    /// # Errors
    ///
    /// If the master or the project file cannot be read or is broken. [`Error::report`] then points into that file.
    pub fn choose(&self, path: &Path, text: &str) -> Result<Choice, Error> {
        self.choose_by(path, Some(text))
    }

    /// The master for a file that does not exist yet. Only its name counts, because there is not text that could show
    /// that the file belongs to another program.
    ///
    /// # Errors
    ///
    /// As for [`choose`](Self::choose).
    pub fn choose_for_new(&self, path: &Path) -> Result<Choice, Error> {
        self.choose_by(path, None)
    }

    fn choose_by(&self, path: &Path, text: Option<&str>) -> Result<Choice, Error> {
        let (path, obeys_comments) = (self.absolute(path), !self.is_isolated);
        let plain = |master, claim| Choice {
            master,
            claim,
            ignored: Vec::new(),
            is_strict: false,
            obeys_comments,
            is_found: false,
            unit: None,
        };
        if self.given.is_none() && project::has_project_name(&path) && !text.is_some_and(is_master) {
            return Ok(Choice {
                obeys_comments: false,
                is_strict: true,
                ..plain(project::master()?, Claim::ProjectFile)
            });
        }
        let project = self.project_of(&path)?;
        let rules = Vec::from_iter(project.iter().flat_map(|project| project.rules_for(&path)));
        let (master, claim) = match &self.given {
            Some(master) => (master.clone(), Claim::Given),
            None => {
                let (plan, claim) = self.plan(&path, text, project.as_deref(), &rules);
                (self.compiled(&plan)?, claim)
            }
        };
        let of_rules = rules.iter().rev().map(|rule| &rule.targets[..]);
        let of_project = of_rules.chain(project.iter().map(|project| &project.targets[..])).collect();
        let is_config = !matches!(claim, Claim::MasterFile | Claim::ChangeLogFile);
        let text = text.filter(|_| obeys_comments && is_config).unwrap_or_default();
        let master = self.targets.applied(master, &Origins { path: &path, text, of_project }).map_err(|error| {
            let name = path.strip_prefix(&self.working_folder).unwrap_or(&path).display();
            Error::new(error.kind(), format!("{name}, {}", error.message()))
        })?;
        let ignored =
            project.iter().flat_map(|project| &project.ignore).chain(rules.iter().flat_map(|rule| &rule.ignore));
        let is_strict = project.as_ref().is_some_and(|project| project.strict);
        Ok(Choice { ignored: ignored.copied().collect(), is_strict, ..plain(master, claim) })
    }

    /// The given master, for the given targets.
    ///
    /// # Errors
    ///
    /// If a target names neither one of its programs nor the program of a ready master.
    pub fn given_master(&self) -> Result<Option<MasterConfig>, Error> {
        let Some(master) = &self.given else { return Ok(None) };
        self.targets
            .check_given(&Vec::from_iter(master.programs().map(str::to_owned)), master.names().next().is_some())?;
        let origins = Origins { path: Path::new(""), text: "", of_project: Vec::new() };
        self.targets.applied(master.clone(), &origins).map(Some)
    }

    /// Makes sure, once all files are checked, that each given target was for some master.
    ///
    /// # Errors
    ///
    /// If a target names a program that belongs neither to a master that was used so far nor to a ready master.
    pub fn check_targets(&self) -> Result<(), Error> {
        if self.given.is_some() { self.given_master().map(drop) } else { self.targets.check_given(&[], true) }
    }

    /// Whether the text of a file has a say in its master or its targets.
    pub(crate) fn needs_text(&self) -> bool {
        self.given.as_ref().is_none_or(|master| master.programs().next().is_some())
    }

    /// Reads a file, and resolves it against its master.
    ///
    /// # Errors
    ///
    /// As for [`choose`](Self::choose), or if the file cannot be read or exceeds a limit.
    pub fn load(&self, path: &Path) -> Result<(Choice, UserConfig), Error> {
        if self.needs_text() {
            return self.load_bytes(path, &read_file(path)?);
        }
        let choice = self.choose(path, "")?;
        choice.master.load(path).map(|config| (choice, config))
    }

    /// Like [`load`](Self::load), for a stream that represents the file at `path`.
    ///
    /// # Errors
    ///
    /// As for [`load`](Self::load).
    pub fn load_reader(&self, path: &Path, reader: impl Read) -> Result<(Choice, UserConfig), Error> {
        self.load_bytes(path, &read_stream(&path.to_string_lossy(), reader)?)
    }

    /// The master in the file at `path`, with its unsaved text if it has one.
    ///
    /// # Errors
    ///
    /// If it cannot be read or is broken.
    pub fn master_at(&self, path: &Path) -> Result<MasterConfig, Error> {
        self.compiled(&Plan { masters: vec![Source::File(self.absolute(path))], ..Plan::default() })
    }

    /// The whole master that includes the master or changelog at `path`, or the error if that master is broken. The
    /// finder looks at the masters that it has already loaded, the masters that the nearest project file names, and the
    /// fallback. Returns `None` if none of them includes that file.
    pub fn master_around(&self, path: &Path) -> Option<Result<MasterConfig, Error>> {
        let path = self.absolute(path);
        self.masters.around(&path).or_else(|| {
            let project = self.project_of(&path).ok().flatten();
            let named = project.iter().flat_map(|project| self.plans_of(project));
            let fallback = self.masters.fallback.is_some().then(|| Plan { is_fallback: true, ..Plan::default() });
            named.chain(fallback).find_map(|plan| {
                drop(self.compiled(&plan));
                self.masters.around(&path)
            })
        })
    }

    /// Reads the project file that is for the file at `path`, so that a run can stop before it reports anything.
    ///
    /// # Errors
    ///
    /// If that cannot be read or is broken, and is not the file itself; or if the program of a target is misspelt.
    pub fn check_project(&self, path: &Path) -> Result<(), Error> {
        let project = if project::has_project_name(path) { None } else { self.project_of(&self.absolute(path))? };
        let own = || project.iter().flat_map(|project| project.all_targets()).filter(|it| !is_ready(it.program()));
        if self.given.is_some() || own().next().is_none() && !self.targets.has_own_programs() {
            return Ok(());
        }
        let mut masters = Vec::new();
        for plan in project.iter().flat_map(|project| self.plans_of(project)) {
            masters.push(self.compiled(&plan)?);
        }
        let programs = Vec::from_iter(masters.iter().flat_map(MasterConfig::programs));
        check_programs(own(), &programs)
            .map_err(|error| Error::new(ErrorKind::Master, format!("in the project file: {}", error.message())))?;
        self.targets.check_given(&Vec::from_iter(programs.into_iter().map(str::to_owned)), false)
    }

    /// Each master that the project file for `folder` names.
    ///
    /// # Errors
    ///
    /// If the project file or one of its masters cannot be read or is broken.
    pub fn masters_in(&self, folder: &Path) -> Result<Vec<MasterConfig>, Error> {
        let project = self.project_in(&self.absolute(folder))?;
        project.iter().flat_map(|project| self.plans_of(project)).map(|plan| self.compiled(&plan)).collect()
    }

    /// One for each section of a project file that names masters.
    fn plans_of<'p>(&self, project: &'p Project) -> impl Iterator<Item = Plan> + use<'p> {
        let (rules, dialect) = (project.rules(), self.dialect);
        rules.iter().filter_map(move |rule| {
            Some(Plan {
                masters: rule.masters.clone()?,
                changelogs: rule.changelogs.clone().unwrap_or_default(),
                types: rules.iter().flat_map(|rule| rule.types.iter().cloned()).collect(),
                dialect: dialect.or(rule.dialect),
                ..Plan::default()
            })
        })
    }

    /// The [`Baseline`](crate::Baseline) that the project file names for the files in `folder`.
    ///
    /// # Errors
    ///
    /// If the project file cannot be read or is broken.
    pub fn baseline_in(&self, folder: &Path) -> Result<Option<PathBuf>, Error> {
        let short = |path: &PathBuf| path.strip_prefix(&self.working_folder).unwrap_or(path).to_owned();
        Ok(self.project_in(&self.absolute(folder))?.and_then(|project| project.baseline.as_ref().map(short)))
    }

    fn load_bytes(&self, path: &Path, bytes: &[u8]) -> Result<(Choice, UserConfig), Error> {
        let choice = self.choose(path, &decoded(bytes))?;
        resolved(&choice.master, path, bytes).map(|config| (choice, config))
    }

    fn plan(&self, path: &Path, written: Option<&str>, project: Option<&Project>, rules: &[&Rule]) -> (Plan, Claim) {
        let text = written.unwrap_or_default();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let is_template = without_template_ending(&name).len() < name.len();
        let (later_first, of_project) = (|| rules.iter().rev(), project.and_then(|project| project.placeholders));
        let mut plan = Plan {
            types: rules.iter().flat_map(|rule| rule.types.iter().cloned()).collect(),
            dialect: self.dialect.or_else(|| later_first().find_map(|rule| rule.dialect)),
            placeholders: later_first()
                .find_map(|rule| rule.placeholders)
                .or(of_project)
                .or(is_template.then_some(true)),
            ..Plan::default()
        };
        let named = comments::masters(if self.is_isolated { "" } else { text });
        plan.masters.extend(named.map(|name| Source::new(path.parent().unwrap_or(path), name)));
        if !plan.masters.is_empty() {
            return (plan, Claim::Comment);
        } else if self.dialect.is_some() && rules.iter().all(|rule| rule.masters.is_none()) {
            return (plan, Claim::Dialect);
        } else if project.is_some_and(|project| project.has_changelog(path)) || is_changelog(text) {
            return (Plan::default(), Claim::ChangeLogFile);
        } else if project.is_some_and(|project| project.has_master(path)) || is_master(text) {
            return (Plan::default(), Claim::MasterFile);
        }
        plan.changelogs = later_first().find_map(|rule| rule.changelogs.clone()).unwrap_or_default();
        if let Some(masters) = later_first().find_map(|rule| rule.masters.clone()) {
            return (Plan { masters, ..plan }, Claim::Project);
        }
        match written.map_or_else(|| Ready::for_path(path), |text| Ready::for_file(path, text)) {
            Some(ready) => (Plan { masters: vec![Source::Ready(ready.name().to_owned())], ..plan }, Claim::Ready),
            None if plan.dialect.is_some() => (plan, Claim::Project),
            None if self.masters.fallback.is_some() => (Plan { is_fallback: true, ..plan }, Claim::Fallback),
            None => (plan, Claim::Unclaimed),
        }
    }

    fn compiled(&self, plan: &Plan) -> Result<MasterConfig, Error> {
        self.masters.get(plan, &self.unsaved, &self.working_folder)
    }

    pub(crate) fn absolute(&self, path: &Path) -> PathBuf {
        fold_dots(if path.is_absolute() { Path::new("") } else { &self.working_folder }, path)
    }

    pub(crate) fn project_of(&self, file: &Path) -> Result<Option<Arc<Project>>, Error> {
        self.project_in(file.parent().unwrap_or(file))
    }

    pub(crate) fn project_in(&self, folder: &Path) -> Result<Option<Arc<Project>>, Error> {
        if self.is_isolated && self.projects.named.is_none() {
            Ok(None)
        } else {
            self.projects.nearest(folder, &self.unsaved, &self.working_folder)
        }
    }
}

impl fmt::Debug for Finder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Finder").finish_non_exhaustive()
    }
}

/// Good enough to choose by. The master then says how to read the bytes.
pub(crate) fn decoded(bytes: &[u8]) -> Cow<'_, str> {
    let may_be_utf16 = memchr::memchr(0, bytes).is_some();
    match str::from_utf8(bytes) {
        Ok(text) if !may_be_utf16 => text.into(),
        _ => Document::from_bytes("", bytes, ReadOptions::new())
            .map(|file| file.text().to_owned())
            .unwrap_or_default()
            .into(),
    }
}

pub(crate) fn resolved(master: &MasterConfig, path: &Path, bytes: &[u8]) -> Result<UserConfig, Error> {
    match path.to_str() {
        // A document's name is a text, from which such a path could not be had again.
        None if path.is_file() => master.load(path),
        _ => master.load_document(Document::from_reader(&path.to_string_lossy(), bytes, master.read_options())?),
    }
}
