//! Reads the parts of a master, with all that they include.

use std::path::{Path, PathBuf};

use inicheck_core::internal::{
    ChangeLogFile, MasterFile, SectionSpec, SettingsSpec, Word, absolute, key, parse_changelog, parse_master, read_file,
};
use inicheck_core::limits::DEPTH;
use inicheck_core::{Code, Diagnostic, Error, ErrorKind, ReadOptions};

use super::builder::{Options, Part};
use super::golden;
use super::module::Module;

/// All that a master was built from.
#[derive(Default)]
pub(crate) struct Sources {
    /// A site's `file` is a position here.
    pub(super) files: Vec<MasterFile>,
    /// For each of `files` that is on the disk, its real path, so that it is read once.
    identities: Vec<Option<PathBuf>>,
    /// The order of merging: an included file comes before the one that includes it.
    pub(super) layers: Vec<Layer>,
    pub(crate) changelogs: Vec<ChangeLogFile>,
    pub(crate) options: Options,
    /// The flags that name this master on the command line.
    flags: Vec<String>,
}

#[derive(Clone)]
pub(super) enum Layer {
    File(usize),
    Section(Box<SectionSpec>),
    Settings(SettingsSpec),
}

impl Sources {
    pub(super) fn read(parts: Vec<Part>, options: Options) -> Result<Self, Error> {
        let mut sources = Sources { options, ..Sources::default() };
        for part in parts.iter().rev() {
            if let Part::Master(master) = part {
                sources.options.put_over(&master.0.sources.options);
            }
        }
        parts.into_iter().try_for_each(|part| sources.add(part))?;
        Ok(sources)
    }

    fn add(&mut self, part: Part) -> Result<(), Error> {
        let mut flag = |flag: &str, value: &str| self.flags.extend([flag.to_owned(), value.to_owned()]);
        match part {
            Part::File(path) => {
                flag("-c", &path.to_string_lossy());
                self.add_file(&path, &mut Vec::new())
            }
            Part::Text { name, text } => {
                flag("-c", &name);
                self.add_master(Path::new(&name), None, text.into_bytes(), &mut Vec::new())
            }
            Part::ChangeLogFile(path) => {
                flag("--chlog", &path.to_string_lossy());
                self.add_changelog_file(&path)
            }
            Part::ChangeLogText { name, text } => {
                flag("--chlog", &name);
                self.add_changelog(parse_changelog(&name, text.into_bytes())?);
                Ok(())
            }
            Part::Module(name, found) => {
                flag("-m", &name);
                self.add_module(found.map_or_else(|| Module::find(&name), Ok)?)
            }
            Part::Golden(path) => {
                flag("--golden", &path.to_string_lossy());
                let layers = golden::layers(&path, self.read_options()?, &mut self.options.registry)?;
                self.layers.extend(layers);
                Ok(())
            }
            Part::Section(section) => {
                self.layers.push(Layer::Section(section));
                Ok(())
            }
            Part::Master(master) => self.add_sources(&master.0.sources),
        }
    }

    fn add_module(&mut self, module: Module) -> Result<(), Error> {
        module.masters.iter().try_for_each(|path| self.add_file(path, &mut Vec::new()))?;
        module.changelogs.iter().try_for_each(|path| self.add_changelog_file(path))?;
        self.layers.push(Layer::Settings(SettingsSpec { header: module.header, ..SettingsSpec::default() }));
        for (name, title) in module.titles {
            // A title must not bring a section into being.
            if self.sections().any(|section| section.name == key(&name)) {
                let section = SectionSpec { name: key(&name).into(), title: Some(title), ..SectionSpec::default() };
                self.layers.push(Layer::Section(Box::new(section)));
            }
        }
        self.options.stands_in_for_types |= module.has_checkers;
        Ok(())
    }

    /// Files are parsed again, because their sites must carry their new numbers.
    fn add_sources(&mut self, other: &Sources) -> Result<(), Error> {
        for layer in &other.layers {
            let Layer::File(index) = *layer else {
                self.layers.push(layer.clone());
                continue;
            };
            let (file, identity) = (&other.files[index], &other.identities[index]);
            if identity.is_none() || !self.identities.contains(identity) {
                self.layers.push(Layer::File(self.files.len()));
                self.files.push(parse_master(&file.name, file.text.clone().into_bytes(), self.files.len() as u32)?);
                self.identities.push(identity.clone());
            }
        }
        other.changelogs.iter().for_each(|changelog| self.add_changelog(changelog.clone()));
        self.flags.extend(other.flags.iter().cloned());
        Ok(())
    }

    /// `open` holds the files that include this one, outermost first.
    fn add_file(&mut self, path: &Path, open: &mut Vec<usize>) -> Result<(), Error> {
        let identity = Some(identity(path));
        if self.identities.contains(&identity) {
            Ok(())
        } else {
            self.add_master(path, identity, read_file(path)?, open)
        }
    }

    fn add_master(
        &mut self,
        path: &Path,
        identity: Option<PathBuf>,
        bytes: Vec<u8>,
        open: &mut Vec<usize>,
    ) -> Result<(), Error> {
        let index = self.files.len();
        let file = parse_master(&path.to_string_lossy(), bytes, index as u32)?;
        let (includes, changelogs) = (file.includes.clone(), file.changelogs.clone());
        self.files.push(file);
        self.identities.push(identity);
        let beside = |word: &Word| path.parent().unwrap_or(Path::new("")).join(word.text.as_str());
        open.push(index);
        for word in &includes {
            self.check_nesting(&beside(word), word, open)?;
            self.add_file(&beside(word), open).map_err(|cause| self.blame(index, word, cause))?;
        }
        open.pop();
        for word in &changelogs {
            self.add_changelog_file(&beside(word)).map_err(|cause| self.blame(index, word, cause))?;
        }
        self.layers.push(Layer::File(index));
        Ok(())
    }

    fn check_nesting(&self, included: &Path, word: &Word, open: &[usize]) -> Result<(), Error> {
        let identity = Some(identity(included));
        let (kind, message) = match open.iter().position(|&index| self.identities[index] == identity) {
            Some(start) => {
                let circle: Vec<&str> = open[start..].iter().map(|&index| self.files[index].name.as_str()).collect();
                (ErrorKind::Master, format!("these files include each other: {} -> {}", circle.join(" -> "), circle[0]))
            }
            None if open.len() > DEPTH => {
                (ErrorKind::Limit, format!("includes are nested past the limit of {DEPTH} deep"))
            }
            None => return Ok(()),
        };
        Err(self.error_at(open[open.len() - 1], word, kind, &message))
    }

    /// Points at the line that names a file which cannot be read.
    fn blame(&self, file: usize, word: &Word, cause: Error) -> Error {
        if cause.kind() == ErrorKind::Io {
            self.error_at(file, word, ErrorKind::Master, cause.message())
        } else {
            cause
        }
    }

    fn error_at(&self, file: usize, word: &Word, kind: ErrorKind, message: &str) -> Error {
        let file = &self.files[file];
        let code = if kind == ErrorKind::Limit { Code::Limit } else { Code::Master };
        let fault = Diagnostic::error(code, message).at(word.site.map(|site| site.span));
        Error::new(kind, format!("the master {} cannot be read whole", file.name)).with_report(file.report(vec![fault]))
    }

    fn add_changelog_file(&mut self, path: &Path) -> Result<(), Error> {
        self.add_changelog(parse_changelog(&path.to_string_lossy(), read_file(path)?)?);
        Ok(())
    }

    fn add_changelog(&mut self, changelog: ChangeLogFile) {
        if self.changelogs.iter().all(|known| known.text != changelog.text) {
            self.changelogs.push(changelog);
        }
    }

    pub(super) fn ordered_files(&self) -> impl Iterator<Item = &MasterFile> {
        self.layers
            .iter()
            .filter_map(|layer| if let Layer::File(index) = layer { Some(&self.files[*index]) } else { None })
    }

    /// Every declaration of a section, in the order of merging.
    pub(super) fn sections(&self) -> impl Iterator<Item = &SectionSpec> {
        self.layers.iter().flat_map(|layer| match layer {
            Layer::File(index) => &self.files[*index].sections[..],
            Layer::Section(section) => std::slice::from_ref(&**section),
            Layer::Settings(_) => &[],
        })
    }

    pub(super) fn settings(&self) -> SettingsSpec {
        let merged = self.layers.iter().fold(SettingsSpec::default(), |merged, layer| match layer {
            Layer::File(index) => self.files[*index].settings.over(&merged),
            Layer::Settings(settings) => settings.over(&merged),
            Layer::Section(_) => merged,
        });
        self.options.settings.over(&merged)
    }

    pub(super) fn read_options(&self) -> Result<ReadOptions, Error> {
        let settings = self.settings();
        let options = ReadOptions::new().dialect(settings.dialect.unwrap_or_default());
        let options = options.inline_comments(settings.inline_comments != Some(false));
        self.options.encoding.as_ref().map_or(Ok(options), |name| options.encoding(name))
    }

    /// The command that checks `config` against this master.
    pub(crate) fn command(&self, config: &str) -> String {
        let built_in = crate::Registry::new();
        let custom =
            self.options.registry.names().filter(|name| built_in.get(name).is_none() && !name.starts_with('@'));
        let aliases = self.options.aliases.iter().map(|(name, target)| format!("{name}={target}"));
        let types = custom.map(|name| format!("{name}=rawstring")).chain(aliases);
        let mut words = vec!["inicheck".to_owned(), "-f".to_owned(), config.to_owned()];
        words.extend(self.flags.iter().cloned().chain(types.flat_map(|alias| ["--type".to_owned(), alias])));
        words.extend(self.options.settings.dialect.map(|dialect| format!("--dialect={dialect}")));
        words.extend(self.options.encoding.as_ref().map(|name| format!("--encoding={name}")));
        words.iter().map(|word| for_the_shell(word)).collect::<Vec<_>>().join(" ")
    }
}

fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| absolute(path))
}

fn for_the_shell(word: &str) -> String {
    let is_plain = word.chars().all(|c| c.is_alphanumeric() || "-_./=+:@".contains(c) || cfg!(windows) && c == '\\');
    if is_plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}
