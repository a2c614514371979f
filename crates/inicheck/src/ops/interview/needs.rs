//! The sections that a config needs although nobody has asked for them.

use foldhash::HashSet;
use inicheck_core::{Code, Error, GLOBAL_SECTION, Identifier};

use super::Interview;
use crate::resolve::config::UserConfig;
use crate::resolve::relations::demands::Demand;
use crate::resolve::relations::{Violation, violations};

impl Interview {
    /// The section that the file is about, such as the `[Service]` of a service. A master may accept a file without
    /// it, since an empty unit has a meaning too. It is the only section in which something must be set.
    pub(super) fn main_section(&self) -> Result<Option<Identifier>, Error> {
        let master = &self.master.schema;
        if master.rules.has_none || self.config()?.state.present().any(|(_, name, _)| name.key() != GLOBAL_SECTION) {
            return Ok(None);
        }
        let candidates = self.master.sections().filter(|section| {
            section.is_named()
                && !master.is_optional(section)
                && !master.repeats_section(Some(section.id), &section.name)
        });
        let candidates = Vec::from_iter(candidates.map(|section| section.name.clone()));
        let config = self.config_with(&candidates)?;
        let missing = config.report().errors().filter(|error| error.code() == Code::MissingItem);
        let mut demanding = HashSet::from_iter(missing.filter_map(|error| error.section()).map(str::to_owned));
        for violation in violations(config.inputs(), &config.state).filter(Violation::is_binding) {
            if let Some(Demand::Item(section, _)) = violation.demands().first() {
                demanding.insert(section.name().to_owned());
            }
        }
        let mut found = candidates.into_iter().filter(|name| demanding.contains(name.name()));
        Ok(found.next().filter(|_| found.next().is_none()))
    }

    /// The config with each section that a rule demands. The rules of a new section can demand more.
    pub(super) fn config_with_demanded_sections(&self) -> Result<UserConfig, Error> {
        let mut needed = Vec::from_iter(self.main.clone());
        loop {
            let (config, before) = (self.config_with(&needed)?, needed.len());
            for violation in violations(config.inputs(), &config.state).filter(Violation::is_binding) {
                match violation.demands().into_iter().next() {
                    Some(Demand::Section(name)) if !needed.contains(&name) => needed.push(name),
                    _ => {}
                }
            }
            if needed.len() == before {
                return Ok(config);
            }
        }
    }
}
