//! Names the parts of a master.

use std::borrow::Cow;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use inicheck_checkers::{Checker, Registry};
use inicheck_core::master::settings::SettingsSpec;
use inicheck_core::master::spec::{RULES_SECTION, SectionSpec, type_key};
use inicheck_core::{Code, DateOrder, Diagnostic, Dialect, Error, Report, Severity, Unknown};

use super::golden;
use crate::master::code::{RelationRule, SectionRule};
use crate::master::compile::compile;
use crate::master::lint::lint;
use crate::master::module::Module;
use crate::resolve::master_config::{Amend, MasterConfig};
use crate::schema::catalog::Catalog;
use crate::schema::sources::{Argument, CodeSettings, GivenText, Layer, Sources};

/// Builds a [`MasterConfig`]. Parts are merged in the order given, and the later one wins item by item. A setting that
/// is made here wins over `[@inicheck]`.
#[derive(Clone, Default)]
#[must_use]
pub struct MasterBuilder {
    parts: Vec<Part>,
    options: CodeSettings,
    amend: Option<Amend>,
}

#[derive(Clone)]
enum Part {
    File(PathBuf),
    /// With its `@`.
    Named(String),
    Text {
        name: String,
        text: String,
    },
    /// With what it declares, once that is known. Clones share it, since importing a package may take seconds.
    Module(String, Arc<OnceLock<Module>>),
    Golden(PathBuf),
    Section(Box<SectionSpec>),
    /// What a struct declares, or why it cannot.
    #[cfg(feature = "derive")]
    Derived(Result<Vec<Layer>, String>),
    Master(MasterConfig),
    ChangeLogFile(PathBuf),
    ChangeLogText {
        name: String,
        text: String,
    },
}

impl Part {
    /// `text_position` is where the next text stands in `sources`.
    fn add_to(self, sources: &mut Sources, text_position: &mut usize) -> Result<(), Error> {
        sources.is_embedded |= matches!(self, Part::Text { .. } | Part::ChangeLogText { .. } | Part::Section(_));
        sources.arguments.extend(self.argument().map(|(argument, name)| (argument, name.into_owned())));
        match self {
            Part::File(path) => sources.add_file(&path)?,
            Part::Named(name) => sources.add_named(&name)?,
            Part::Text { .. } | Part::ChangeLogText { .. } => {
                sources.add_text(*text_position)?;
                *text_position += 1;
            }
            Part::ChangeLogFile(path) => sources.add_changelog_file(&path)?,
            Part::Module(name, found) => {
                let module = found.get().cloned().map_or_else(|| Module::find(&name), Ok)?;
                sources.add_module(found.get_or_init(|| module).clone())?;
            }
            Part::Golden(path) => {
                let layers = golden::layers(&path, sources.read_options()?, &mut sources.options.registry)?;
                sources.layers.extend(layers);
            }
            Part::Section(section) => sources.layers.push(Layer::Section(section)),
            #[cfg(feature = "derive")]
            Part::Derived(layers) => {
                sources.layers.extend(layers.map_err(|mistake| Error::new(inicheck_core::ErrorKind::Master, mistake))?);
                sources.is_embedded = true;
            }
            Part::Master(master) => {
                master.schema.check_is_compiled()?;
                sources.add_sources(&master.schema.sources)?
            }
        }
        Ok(())
    }

    fn take_text(&mut self) -> Option<GivenText> {
        let is_changelog = matches!(self, Part::ChangeLogText { .. });
        let (Part::Text { name, text } | Part::ChangeLogText { name, text }) = self else { return None };
        Some(GivenText { name: name.clone(), text: Some(std::mem::take(text)), is_changelog, file: None })
    }

    /// How the command line names it.
    fn argument(&self) -> Option<(Argument, Cow<'_, str>)> {
        Some(match self {
            Part::File(path) => (Argument::Master, path.to_string_lossy()),
            Part::Named(name) | Part::Text { name, .. } => (Argument::Master, name.into()),
            Part::ChangeLogFile(path) => (Argument::ChangeLog, path.to_string_lossy()),
            Part::ChangeLogText { name, .. } => (Argument::ChangeLog, name.into()),
            Part::Module(name, _) => (Argument::Module, name.into()),
            Part::Golden(path) => (Argument::Golden, path.to_string_lossy()),
            _ => return None,
        })
    }
}

impl MasterConfig {
    /// Starts a master from files, texts, modules or code.
    pub fn builder() -> MasterBuilder {
        MasterBuilder::default()
    }

    /// Reads and merges master files. The later one wins, item by item.
    ///
    /// # Errors
    ///
    /// If a file cannot be read or is broken.
    pub fn from_files(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Self, Error> {
        paths.into_iter().fold(Self::builder(), MasterBuilder::file).build()
    }

    /// A master that expects the sections and items of a known-good file. See [`MasterBuilder::golden`].
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or has syntax errors.
    pub fn from_golden(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::builder().golden(path).build()
    }

    /// This master and then `later`, which wins item by item.
    ///
    /// # Errors
    ///
    /// If the two do not fit together, as when the target of a changelog no longer exists.
    pub fn merge(&self, later: &MasterConfig) -> Result<Self, Error> {
        Self::builder().master(self).master(later).build()
    }

    /// The masters, modules and golden files that it was built from, as they were named. It has none if it checks only the
    /// syntax.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let arguments = self.schema.sources.arguments.iter().filter(|_| !self.schema.is_syntax_only());
        arguments.filter(|(argument, _)| *argument != Argument::ChangeLog).map(|(_, name)| name.as_str())
    }

    /// The warnings and notes about the master itself, in one report for each of its files.
    pub fn lint(&self) -> Vec<Report> {
        let unplaced = |error: &Error| Report::new("<program>", "", [Diagnostic::error(Code::Master, error.message())]);
        let refusal = |error: Error| vec![error.report().cloned().unwrap_or_else(|| unplaced(&error))];
        let mut reports = self.whole().map_or_else(refusal, |whole| lint(&whole.schema));
        if self.schema.sources.index.is_some() {
            // The file that includes an indexed master was read after it.
            reports.sort_by_key(|report| report.file().starts_with('@'));
        }
        reports
    }

    /// With all of its files read, which an indexed master puts off.
    pub(crate) fn whole(&self) -> Result<MasterConfig, Error> {
        self.schema.check_is_compiled()?;
        if self.schema.sources.index.is_none() {
            return Ok(self.clone());
        }
        Ok(MasterConfig { targets: self.targets.clone(), ..Self::builder().master(self).build()? })
    }
}

impl MasterBuilder {
    /// Adds a master file, with the files that it includes and its changelogs.
    pub fn file(self, path: impl AsRef<Path>) -> Self {
        self.part(Part::File(path.as_ref().to_owned()))
    }

    /// Says what `@name` means as the path of a master or a changelog, in `include:` too. A file with exactly that name
    /// wins.
    pub fn catalog(mut self, catalog: impl Catalog + 'static) -> Self {
        self.options.catalog = Some(Arc::new(catalog));
        self
    }

    /// Adds the [`catalog`](Self::catalog)'s master `@name`, whatever files there are.
    pub fn named(self, name: &str) -> Self {
        self.part(Part::Named(format!("@{}", name.trim_start_matches('@'))))
    }

    /// Treats all files as carefully as `include:` does. Use it for paths from an untrusted source. Only plain files
    /// are read, and an error shows the text of a file only if the file is clearly a [master](crate::is_master) or a
    /// changelog.
    pub fn untrusted(mut self) -> Self {
        self.options.is_untrusted = true;
        self
    }

    /// Adds the text of a master. `name` is the path that it represents: messages use it, and includes start at its
    /// folder. If it includes another text of this builder, or names a [`changelog_text`](Self::changelog_text), that
    /// text is used and the disk is not read.
    pub fn text(self, name: &str, text: impl Into<String>) -> Self {
        self.part(Part::Text { name: name.to_owned(), text: text.into() })
    }

    /// Adds a project's whole set-up by name: `NAME.ini` or `NAME/master.ini` on `INICHECK_PATH`, or else the attributes
    /// of the installed Python package of that name, which `python3` imports. A builder and its clones look it up once.
    pub fn module(self, name: &str) -> Self {
        self.part(Part::Module(name.to_owned(), Arc::default()))
    }

    /// Adds the sections and items of a known-good file. Any other name is then an error. A missing one, or a value that
    /// is no longer a number or a bool, is a warning.
    pub fn golden(self, path: impl AsRef<Path>) -> Self {
        self.part(Part::Golden(path.as_ref().to_owned()))
    }

    /// Adds a section that is built in code.
    pub fn section(self, section: SectionRule) -> Self {
        self.part(Part::Section(Box::new(section.0)))
    }

    /// Adds a rule across sections, as `[@rules]` does.
    pub fn rule(self, rule: RelationRule) -> Self {
        self.section(SectionRule::new(RULES_SECTION).rule(rule))
    }

    /// Adds all of a master that is already built, with its custom types and settings.
    pub fn master(self, master: &MasterConfig) -> Self {
        self.part(Part::Master(master.clone()))
    }

    /// Adds a changelog file.
    pub fn changelog_file(self, path: impl AsRef<Path>) -> Self {
        self.part(Part::ChangeLogFile(path.as_ref().to_owned()))
    }

    /// Adds the text of a changelog, which messages call `name`.
    pub fn changelog_text(self, name: &str, text: impl Into<String>) -> Self {
        self.part(Part::ChangeLogText { name: name.to_owned(), text: text.into() })
    }

    /// Adds a custom type, or replaces a built-in one.
    pub fn checker(mut self, name: &str, checker: impl Checker + 'static) -> Self {
        self.options.registry.insert(name, checker);
        self
    }

    /// Adds the custom types of a registry.
    pub fn checkers(mut self, registry: &Registry) -> Self {
        self.options.registry.extend(registry);
        self
    }

    /// Reads the type `name` as the type `target`, as `--type name=target` does.
    pub fn type_alias(mut self, name: &str, target: &str) -> Self {
        self.options.aliases.push((type_key(name), target.trim().to_owned()));
        self
    }

    /// Sets the text at the top of a generated config.
    pub fn header(self, header: &str) -> Self {
        self.setting(|settings| settings.header = Some(header.to_owned()))
    }

    /// Sets whether a name that was renamed or removed is only a warning, as under `old_names: warning`.
    pub fn accept_old_names(self, accepted: bool) -> Self {
        self.setting(|settings| settings.old_names = Some(if accepted { Severity::Warning } else { Severity::Error }))
    }

    /// Sets what the program's environment variables start with, as `env_prefix` does.
    pub fn env_prefix(self, prefix: &str) -> Self {
        self.setting(|settings| settings.env_prefix = Some(prefix.to_owned()))
    }

    /// Sets the dialect of users' files.
    pub fn dialect(self, dialect: Dialect) -> Self {
        self.setting(|settings| settings.dialect = Some(dialect))
    }

    /// Sets whether a comment may follow a value on its line.
    pub fn inline_comments(self, allowed: bool) -> Self {
        self.setting(|settings| settings.inline_comments = Some(allowed))
    }

    /// Sets whether users' files are templates. See [`ReadOptions::placeholders`](crate::ReadOptions::placeholders).
    pub fn placeholders(self, allowed: bool) -> Self {
        self.setting(|settings| settings.placeholders = Some(allowed))
    }

    /// Reads a file as a template if its text shows that it is one, unless the master or
    /// [`placeholders`](Self::placeholders) says otherwise. See [`ReadOptions::detect_templates`](crate::ReadOptions::detect_templates).
    pub fn detect_templates(self) -> Self {
        self.setting(|settings| settings.detects_templates = true)
    }

    /// Sets whether `-` and `_` are the same in names.
    pub fn fold_dashes(self, folded: bool) -> Self {
        self.setting(|settings| settings.fold_dashes = Some(folded))
    }

    /// Sets whether names that differ in case are different, whatever the dialect says. Results then keep the case.
    pub fn case_sensitive(self, counts: bool) -> Self {
        self.setting(|settings| settings.case_sensitive = Some(counts))
    }

    /// Sets what may be between a name and its value in the `auto` dialect: `=`, `:` or both.
    pub fn separators(self, marks: &str) -> Self {
        self.setting(|settings| settings.separators = Some(marks.to_owned()))
    }

    /// Sets whether a backslash at the end of a line joins the next one in the `auto` dialect, however it is indented.
    pub fn backslash_continuation(self, joins: bool) -> Self {
        self.setting(|settings| settings.backslash_continuation = Some(joins))
    }

    /// Sets how to read a date whose day and month are both numbers.
    pub fn date_order(self, order: DateOrder) -> Self {
        self.setting(|settings| settings.date_order = Some(order))
    }

    /// Sets whether every section that is present gets its defaults before recipes run, as under `defaults: all`.
    pub fn all_defaults(self, all: bool) -> Self {
        self.setting(|settings| settings.all_defaults = Some(all))
    }

    /// Sets how to report an item that the master does not know.
    pub fn unknown_items(self, policy: Unknown) -> Self {
        self.setting(|settings| settings.unknown_items = Some(policy))
    }

    /// Sets how to report a section that the master does not know.
    pub fn unknown_sections(self, policy: Unknown) -> Self {
        self.setting(|settings| settings.unknown_sections = Some(policy))
    }

    /// Sets the encoding of users' files that have no byte-order mark.
    pub fn encoding(mut self, name: &str) -> Self {
        self.options.encoding = Some(name.to_owned());
        self
    }

    /// Sets whether a check requests each `url`.
    #[cfg(feature = "check-urls")]
    pub fn check_urls(mut self, requested: bool) -> Self {
        self.options.check_urls = requested;
        self
    }

    /// Keeps the answer of each URL for as long as the master lives, so that the reports of many configs request it
    /// only once. [`check_config`](crate::check_config) still requests it each time.
    #[cfg(feature = "check-urls")]
    pub fn remember_urls(mut self) -> Self {
        self.options.url_answers = Some(Default::default());
        self
    }

    /// Checks nothing but the syntax: every name is allowed, and values stay whole texts, even empty ones. Of any
    /// master that is given, only the settings for reading count.
    pub fn syntax_only(mut self) -> Self {
        self.options.syntax_only = true;
        self
    }

    /// Reads and compiles all parts.
    ///
    /// # Errors
    ///
    /// If a file or module cannot be found or read, or a master or changelog is broken.
    pub fn build(mut self) -> Result<MasterConfig, Error> {
        let texts = self.parts.iter_mut().filter_map(Part::take_text).collect();
        let mut sources = Sources { options: self.options, texts, ..Sources::default() };
        for part in self.parts.iter().rev() {
            if let Part::Master(master) = part {
                sources.options.put_over(&master.schema.sources.options);
            }
        }
        sources.has_one_part = matches!(self.parts[..], [Part::Named(_) | Part::File(_)]);
        let mut text_position = 0;
        self.parts.into_iter().try_for_each(|part| part.add_to(&mut sources, &mut text_position))?;
        Ok(MasterConfig::new(compile(sources)?, self.amend))
    }

    #[cfg(feature = "derive")]
    pub(crate) fn derived(self, layers: Result<Vec<Layer>, String>) -> Self {
        self.part(Part::Derived(layers))
    }

    fn part(mut self, part: Part) -> Self {
        self.parts.push(part);
        self
    }

    fn setting(mut self, change: impl FnOnce(&mut SettingsSpec)) -> Self {
        change(&mut self.options.settings);
        self
    }
}

/// For the Python package.
#[doc(hidden)]
impl MasterBuilder {
    pub fn found_module(self, name: &str, module: Module) -> Self {
        self.part(Part::Module(name.to_owned(), Arc::new(module.into())))
    }

    /// An unknown type is read as `rawstring`.
    pub fn standing_in_for_types(mut self) -> Self {
        self.options.stands_in_for_types = true;
        self
    }

    /// Runs on each config once it is resolved.
    pub fn amending(mut self, amend: Amend) -> Self {
        self.amend = Some(amend);
        self
    }
}

impl fmt::Debug for MasterBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MasterBuilder").finish_non_exhaustive()
    }
}
