//! Reads the parts of a master, with all that they include.

use std::path::{Path, PathBuf};

use inicheck_core::file::absolute;
use inicheck_core::limits::DEPTH;
use inicheck_core::master::Word;
use inicheck_core::master::files::{ChangeLogFile, MasterFile};
use inicheck_core::master::read::changelog::parse_changelog;
use inicheck_core::master::read::parse_master;
use inicheck_core::master::settings::SettingsSpec;
use inicheck_core::master::spec::SectionSpec;
use inicheck_core::text::keyword;
use inicheck_core::{Code, Diagnostic, Error, ErrorKind};

use super::address::{Address, Kind};
use super::module::Module;
use crate::schema::sources::{Layer, Sources};

impl Sources {
    pub fn add_file(&mut self, path: &Path) -> Result<(), Error> {
        self.include(&Address::given(path, &self.options), &mut Vec::new())
    }

    pub fn add_named(&mut self, name: &str) -> Result<(), Error> {
        self.include(&Address::Named(name.to_owned()), &mut Vec::new())
    }

    /// Reads no more of the catalog's master at `address` than its index asks for, unless anything else has entries.
    fn use_index(&mut self, address: &Address) {
        if let (Address::Named(name), Some(catalog)) = (address, &self.options.catalog)
            && self.has_one_part
            && self.files.is_empty()
            && self.options.keep_index_valid()
        {
            self.index = catalog.index(name.trim_start_matches('@'));
        }
    }

    /// Adds the one of `texts` at this position, unless another has included it already.
    pub fn add_text(&mut self, position: usize) -> Result<(), Error> {
        self.include_text(position, &mut Vec::new())
    }

    fn include_text(&mut self, position: usize, open: &mut Vec<usize>) -> Result<(), Error> {
        let given = &mut self.texts[position];
        let Some(bytes) = given.text.take().map(String::into_bytes) else { return Ok(()) };
        if given.is_changelog {
            return parse_changelog(&given.name, bytes).map(|changelog| self.add_changelog(changelog));
        }
        given.file = Some(self.files.len());
        let (file, address) =
            (parse_master(&given.name, bytes, self.files.len() as u32)?, Address::Text(given.name.clone().into()));
        self.add_master(file, &address, None, open)
    }

    /// The position of the text that the master `file` means by `name`, if that master is a text itself.
    fn text_named(&self, name: &str, is_changelog: bool, (file, address): (usize, &Address)) -> Option<usize> {
        let Address::Text(own) = address else { return None };
        let path = absolute(&own.parent().unwrap_or(Path::new("")).join(name));
        let texts = || {
            let texts = self.texts.iter().enumerate();
            texts.filter(|(_, text)| text.is_changelog == is_changelog && text.file != Some(file))
        };
        let beside = texts().find(|(_, text)| absolute(Path::new(&text.name)) == path);
        beside.or_else(|| texts().find(|(_, text)| text.name == name)).map(|(position, _)| position)
    }

    pub fn add_module(&mut self, module: Module) -> Result<(), Error> {
        module.masters.iter().try_for_each(|path| self.add_file(path))?;
        module.changelogs.iter().try_for_each(|path| self.add_changelog_file(path))?;
        self.layers.push(Layer::Settings(SettingsSpec { header: module.header, ..SettingsSpec::default() }));
        for (name, title) in module.titles {
            // A title must not bring a section into being.
            if self.sections().any(|section| keyword(&section.name) == keyword(&name)) {
                let section = SectionSpec { name: name.into(), title: Some(title), ..SectionSpec::default() };
                self.layers.push(Layer::Section(Box::new(section)));
            }
        }
        self.options.stands_in_for_types |= module.has_checkers;
        self.options.host_types.extend(module.types);
        Ok(())
    }

    /// Files are parsed again, because their sites must carry their new numbers.
    pub fn add_sources(&mut self, other: &Sources) -> Result<(), Error> {
        for layer in &other.layers {
            let Layer::File(index) = *layer else {
                self.layers.push(layer.clone());
                continue;
            };
            let (file, identity) = (&other.files[index], &other.identities[index]);
            if identity.is_none() || !self.identities.contains(identity) {
                self.layers.push(Layer::File(self.files.len()));
                self.files.push(parse_master(&file.name, file.text.as_bytes().into(), self.files.len() as u32)?);
                self.identities.push(identity.clone());
            }
        }
        other.changelogs.iter().for_each(|changelog| self.add_changelog(changelog.clone()));
        self.arguments.extend_from_slice(&other.arguments);
        self.is_embedded |= other.is_embedded;
        Ok(())
    }

    /// `open` holds the files that include this one, outermost first.
    fn include(&mut self, address: &Address, open: &mut Vec<usize>) -> Result<(), Error> {
        let identity = Some(address.identity());
        if self.identities.contains(&identity) {
            return Ok(());
        }
        self.use_index(address);
        let number = self.files.len() as u32;
        let mut file = match (address, self.index) {
            (Address::Named(name), Some(index)) => index.read_file(number, name).unwrap_or_else(|| {
                Err(Error::new(ErrorKind::Master, format!("the index of the master does not have {name}")))
            })?,
            _ => address.parse(&self.options, Kind::Master, |name, bytes| parse_master(name, bytes, number))?,
        };
        if let Some(base) = base_of(&file).filter(|_| self.files.is_empty() && self.index.is_none()) {
            let base = address.beside(&base.text, &self.options);
            self.use_index(&base);
            if self.index.is_some() {
                // An index numbers its files from 0, so this one goes after them.
                self.include(&base, open)?;
                file = parse_master(&file.name, file.text.as_bytes().into(), self.files.len() as u32)?;
            }
        }
        let is_first_named = matches!(address, Address::Named(_)) && !self.has_catalog_types;
        if let Some(catalog) = self.options.catalog.as_ref().filter(|_| is_first_named) {
            let own = std::mem::replace(&mut self.options.registry, catalog.checkers());
            self.options.registry.extend(&own);
            self.has_catalog_types = true;
        }
        self.add_master(file, address, identity, open)
    }

    fn add_master(
        &mut self,
        file: MasterFile,
        address: &Address,
        identity: Option<PathBuf>,
        open: &mut Vec<usize>,
    ) -> Result<(), Error> {
        let index = self.files.len();
        let (includes, changelogs) = (file.includes.clone(), file.changelogs.clone());
        self.files.push(file);
        self.identities.push(identity);
        open.push(index);
        for word in &includes {
            if let Some(text) = self.text_named(&word.text, false, (index, address)) {
                self.check_nesting(|file| self.texts[text].file == Some(file), word, open)?;
                self.include_text(text, open)?;
                continue;
            }
            let included = address.beside(&word.text, &self.options);
            let identity = Some(included.identity());
            self.check_nesting(|file| self.identities[file] == identity, word, open)?;
            self.include(&included, open).map_err(|cause| self.blame(index, word, cause))?;
        }
        open.pop();
        for word in &changelogs {
            if let Some(text) = self.text_named(&word.text, true, (index, address)) {
                self.add_text(text)?;
                continue;
            }
            let changelog = address.beside(&word.text, &self.options);
            self.add_changelog_at(&changelog).map_err(|cause| self.blame(index, word, cause))?;
        }
        self.layers.push(Layer::File(index));
        Ok(())
    }

    fn check_nesting(&self, is_included: impl Fn(usize) -> bool, word: &Word, open: &[usize]) -> Result<(), Error> {
        let (kind, message) = match open.iter().position(|&index| is_included(index)) {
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
        if cause.kind() != ErrorKind::Limit && cause.report().is_none() {
            self.error_at(file, word, ErrorKind::Master, cause.message())
        } else {
            cause
        }
    }

    fn error_at(&self, file: usize, word: &Word, kind: ErrorKind, message: &str) -> Error {
        let file = &self.files[file];
        let code = if kind == ErrorKind::Limit { Code::Limit } else { Code::Master };
        let mistake = Diagnostic::error(code, message).at(word.site.map(|site| site.span));
        Error::new(kind, format!("the master {} cannot be read completely", file.name))
            .with_report(file.report(vec![mistake]))
    }

    pub fn add_changelog_file(&mut self, path: &Path) -> Result<(), Error> {
        self.add_changelog_at(&Address::given(path, &self.options))
    }

    fn add_changelog_at(&mut self, address: &Address) -> Result<(), Error> {
        self.add_changelog(address.parse(&self.options, Kind::ChangeLog, parse_changelog)?);
        Ok(())
    }

    fn add_changelog(&mut self, changelog: ChangeLogFile) {
        if self.changelogs.iter().all(|other| other.text != changelog.text) {
            self.changelogs.push(changelog);
        }
    }
}

/// The one master that a file includes, if it adds only settings that leave the names and types of that as they are.
fn base_of(file: &MasterFile) -> Option<&Word> {
    let SettingsSpec { dialect, fold_dashes, case_sensitive, programs, .. } = &file.settings;
    let keeps_names = dialect.is_none() && fold_dashes.is_none() && case_sensitive.is_none() && programs.is_none();
    let declares = !(file.sections.is_empty() && file.types.is_empty() && file.recipes.is_empty());
    let is_alone = file.includes.len() == 1 && file.changelogs.is_empty();
    file.includes.first().filter(|_| is_alone && keeps_names && !declares)
}
