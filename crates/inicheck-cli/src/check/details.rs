//! `inicheck --details`.

use std::path::{Path, PathBuf};

use inicheck::{Error, MasterConfig, UserConfig};
use inicheck_project::{Choice, Claim, Finder};

use super::flags::Arguments;
use crate::found;
use crate::usage::usage;

impl Arguments {
    /// In `-d port my.cnf`, the second word is the config.
    pub(super) fn take_config_from_details(&mut self) {
        let has_source = self.has_master() || !self.paths.is_empty() || !self.config_file.is_empty();
        if !has_source && self.details.get(1).is_some_and(|word| Path::new(word).is_file()) {
            self.paths.extend(self.details.pop().map(Into::into));
        }
    }

    pub(super) fn details(&self, master: &MasterConfig) -> Result<Option<String>, Error> {
        match &self.details[..] {
            [] => Ok(None),
            [name] => master.look_up(name).map(Some),
            [section, item, ..] => master.details(section, Some(item)).map(Some),
        }
    }

    /// A dotted name means the section or the item that the config has, as it does for `iniedit`.
    pub(super) fn details_for(&self, config: &UserConfig) -> Result<Option<String>, Error> {
        let in_file = |name: &String| {
            if !matches!(config.written_in(name.as_str(), Some("")), Ok(None)) {
                return config.master().details(name, None).ok();
            }
            let (section, item) = config.split_name(name).ok().filter(|(section, _)| !section.is_empty())?;
            config.written_in(section.as_str(), Some(&item)).ok()??.items.first()?;
            config.master().details(&section, Some(&item)).ok()
        };
        let dotted = self.details.first().filter(|name| self.details.len() == 1 && name.contains('.'));
        dotted.and_then(in_file).map_or_else(|| self.details(config.master()), |details| Ok(Some(details)))
    }

    /// With no path, the masters of the current folder are asked. The only path can also be a master or a changelog.
    pub(super) fn details_without_config(&self, finder: &Finder, paths: &[PathBuf]) -> Result<Option<String>, Error> {
        let is_part = |it: Choice| matches!(it.claim(), Claim::MasterFile | Claim::ChangeLogFile);
        let masters = match paths {
            _ if self.details.is_empty() => return Ok(None),
            [] => found::masters(finder, Path::new("."))?,
            [path] if found::choice_for(finder, path).is_ok_and(is_part) => found::masters(finder, path)?,
            _ => return Ok(None),
        };
        let (texts, errors): (Vec<_>, Vec<_>) = masters.iter().map(|it| self.details(it)).partition(Result::is_ok);
        if texts.is_empty() {
            let no_master = || usage("-d needs a master; name a config with `-f FILE`, or a master with `-c FILE`");
            return Err(errors.into_iter().find_map(Result::err).unwrap_or_else(no_master));
        }
        Ok(Some(Vec::from_iter(texts.into_iter().flatten().flatten()).join("\n")))
    }
}
