//! `inicheck --details`.

use std::path::Path;

use inicheck::{Error, MasterConfig};
use inicheck_project::Finder;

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

    /// With no master and no config, the masters of the current folder are asked.
    pub(super) fn details_in_project(&self, finder: &Finder) -> Result<String, Error> {
        let masters = found::masters(finder, Path::new("."))?;
        let (texts, errors): (Vec<_>, Vec<_>) = masters.iter().map(|it| self.details(it)).partition(Result::is_ok);
        if texts.is_empty() {
            let no_master = || usage("-d needs a master; name a config with `-f FILE`, or a master with `-c FILE`");
            return Err(errors.into_iter().find_map(Result::err).unwrap_or_else(no_master));
        }
        Ok(Vec::from_iter(texts.into_iter().flatten().flatten()).join("\n"))
    }
}
