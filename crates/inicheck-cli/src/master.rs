//! The flags that name a master, and those that say how to read a file.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use inicheck::{Dialect, Error, MasterBuilder, MasterConfig, Target};
use inicheck_project::{Finder, ReadyMasters};

use crate::arguments::{Call, assignment};

#[derive(Args, Default)]
#[cfg_attr(test, derive(Debug, PartialEq))]
#[command(next_help_heading = "The master")]
pub(crate) struct MasterFlags {
    /// A master, or a ready master as @NAME. Can be repeated, and the last master wins
    #[arg(short = 'c', value_name = "FILE")]
    pub master_file: Vec<PathBuf>,
    /// One or more masters (also -mf)
    #[arg(long, alias = "master_files", value_name = "FILE", num_args = 1..)]
    master: Vec<PathBuf>,
    /// Use the master of an installed Python package, or a master with this name in INICHECK_PATH
    #[arg(short, long, value_name = "NAME", num_args = 1..)]
    modules: Vec<String>,
    /// One or more changelogs, which list renamed and removed items (also -ch)
    #[arg(long, alias = "changelog", value_name = "FILE", num_args = 1..)]
    pub chlog: Vec<PathBuf>,
    /// Treat the type NAME as TYPE, as in station=rawstring. Can be repeated
    #[arg(long = "type", value_name = "NAME=TYPE", value_parser = assignment)]
    pub types: Vec<(String, String)>,
}

/// For the commands that find masters by themselves.
#[derive(Args, Clone, Default)]
#[cfg_attr(test, derive(Debug, PartialEq))]
#[command(next_help_heading = "The master")]
pub(crate) struct ProjectFlags {
    /// Ignore all `# inicheck:` comments and inicheck.ini files
    #[arg(long)]
    isolated: bool,
    /// Use this project file instead of the nearest inicheck.ini. Its globs start at the current folder
    #[arg(long, value_name = "FILE")]
    project: Option<PathBuf>,
}

/// The same, for the commands that also check files against a version of their program.
#[derive(Args, Default)]
#[cfg_attr(test, derive(Debug, PartialEq))]
#[command(next_help_heading = "The master")]
pub(crate) struct FindFlags {
    #[command(flatten)]
    project: ProjectFlags,
    /// Check the files for this version of their program, as in mysql=8.4. Can be repeated
    #[arg(long, value_name = "PROGRAM=VERSION", value_parser = target, value_delimiter = ',')]
    target: Vec<Target>,
}

#[derive(Args, Clone, Default)]
#[cfg_attr(test, derive(Debug, PartialEq))]
#[command(next_help_heading = "Reading")]
pub(crate) struct ReadFlags {
    /// The kind of INI syntax that the files use [default: the master's dialect, or auto]
    #[arg(long, value_name = "NAME", value_parser = dialect_names())]
    pub dialect: Option<Dialect>,
    /// The encoding of the files that have no byte-order mark [default: detected]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
    /// Read the files as templates, and skip placeholders such as {{ }}, <%= %>, ${ } and @NAME@
    #[arg(long, overrides_with = "no_placeholders")]
    pub placeholders: bool,
    /// Do not read any file as a template, even if it looks like one
    #[arg(long, overrides_with = "placeholders")]
    no_placeholders: bool,
}

impl MasterFlags {
    pub fn names_a_master(&self) -> bool {
        !(self.master_file.is_empty() && self.master.is_empty() && self.modules.is_empty())
    }

    /// Every master, module and changelog, as it was named.
    pub fn parts(&self) -> impl Iterator<Item = &Path> {
        let masters = self.master_file.iter().chain(&self.master).map(PathBuf::as_path);
        masters.chain(self.modules.iter().map(Path::new)).chain(self.chlog.iter().map(PathBuf::as_path))
    }

    /// Adds masters and modules in the order of the command line, whichever flags name them.
    pub fn add_to(&self, builder: MasterBuilder, call: &Call<'_>) -> Result<MasterBuilder, Error> {
        let mut builder = builder.catalog(ReadyMasters);
        let files = call.in_order("master_file", &self.master_file).chain(call.in_order("master", &self.master));
        let modules = call.in_order("modules", &self.modules).map(|(position, name)| (position, Err(name)));
        let mut parts: Vec<_> = files.map(|(position, path)| (position, Ok(path))).chain(modules).collect();
        parts.sort_unstable();
        for (_, part) in parts {
            builder = match part {
                Ok(path) => builder.file(path),
                Err(name) => (call.modules)(builder, name)?,
            };
        }
        Ok(self.additions()(builder))
    }

    /// Adds the changelogs and the types, which apply to any master.
    fn additions(&self) -> impl Fn(MasterBuilder) -> MasterBuilder + use<> {
        let (changelogs, types) = (self.chlog.clone(), self.types.clone());
        move |builder| {
            let builder = changelogs.iter().fold(builder, MasterBuilder::changelog_file);
            types.iter().fold(builder, |builder, (name, target)| builder.type_alias(name, target))
        }
    }

    pub fn build(&self, builder: MasterBuilder, call: &mut Call<'_>) -> Result<MasterConfig, Error> {
        let master =
            self.add_to(builder, call).and_then(MasterBuilder::build).map_err(|error| self.with_hint(error))?;
        master.notes().iter().for_each(|note| call.console.tell(&format!("note: {note}")));
        Ok(master)
    }

    /// A plain name may be both a folder and a module, so only the failure to load it tells which was meant.
    fn with_hint(&self, error: Error) -> Error {
        let is_meant = |name: &&String| Path::new(name).exists() && error.message().contains(&format!("`{name}`:"));
        match self.modules.iter().skip(1).find(is_meant) {
            Some(name) => {
                Error::new(error.kind(), format!("{}; if it is a path, put {name} before `-m`", error.message()))
            }
            None => error,
        }
    }
}

impl ProjectFlags {
    /// A finder for a command line that names no master. The other flags and `settings` apply to each master that it finds.
    pub fn finder(
        &self,
        master: &MasterFlags,
        settings: impl Fn(MasterBuilder) -> MasterBuilder + Send + Sync + 'static,
    ) -> Finder {
        let additions = master.additions();
        self.plain().settings(move |builder| additions(settings(builder)))
    }

    fn plain(&self) -> Finder {
        self.project.iter().fold(Finder::new().isolated(self.isolated), |finder, path| finder.project(path))
    }
}

impl From<ProjectFlags> for FindFlags {
    fn from(project: ProjectFlags) -> Self {
        FindFlags { project, target: Vec::new() }
    }
}

impl FindFlags {
    pub fn plain(&self) -> Finder {
        self.target.iter().cloned().fold(self.project.plain(), Finder::target)
    }

    /// A finder with one master for all files.
    pub fn with_master(&self, master: MasterConfig) -> Finder {
        self.plain().master(master)
    }

    /// A finder for a command line that names no master.
    pub fn without_master(&self, master: &MasterFlags, reading: &ReadFlags, check_urls: bool) -> Finder {
        let (dialect, reading) = (reading.dialect, reading.clone());
        let settings = move |builder| reading.add_to(builder).check_urls(check_urls).remember_urls();
        let finder = dialect.into_iter().fold(self.project.finder(master, settings), Finder::dialect);
        self.target.iter().cloned().fold(finder, Finder::target)
    }

    /// The master that the flags name, or else the one that each file has.
    pub fn finder(&self, master: &MasterFlags, reading: &ReadFlags, call: &mut Call<'_>) -> Result<Finder, Error> {
        if master.names_a_master() {
            let finder = self.with_master(master.build(reading.builder(), call)?);
            finder.check_targets().map(|()| finder)
        } else {
            Ok(self.without_master(master, reading, false))
        }
    }
}

impl ReadFlags {
    pub fn builder(&self) -> MasterBuilder {
        self.add_to(MasterConfig::builder())
    }

    fn add_to(&self, builder: MasterBuilder) -> MasterBuilder {
        let builder = self.dialect.into_iter().fold(builder, MasterBuilder::dialect);
        let is_set = self.placeholders || self.no_placeholders;
        let builder = if is_set { builder.placeholders(self.placeholders) } else { builder };
        self.encoding.iter().fold(builder, |builder, name| builder.encoding(name))
    }
}

fn target(text: &str) -> Result<Target, String> {
    text.parse().map_err(|_| "write a program and its version, as in `mysql=8.4`".to_owned())
}

fn dialect_names() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new(Dialect::ALL.iter().map(|dialect| dialect.as_str()))
        .try_map(|name| name.parse::<Dialect>())
}
