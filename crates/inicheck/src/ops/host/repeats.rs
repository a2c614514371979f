//! Tells in which occurrence of a repeated section a finding stands.

use foldhash::HashMap;
use inicheck_core::Diagnostic;

use crate::resolve::config::UserConfig;

/// Where each occurrence starts, for the sections of a config that repeat.
#[derive(Debug)]
pub struct Headers(HashMap<String, Vec<usize>>);

impl Headers {
    /// Those of a config.
    pub fn of(config: &UserConfig) -> Self {
        let mut starts = HashMap::<String, Vec<usize>>::default();
        for (_, name, section) in config.state.present().filter(|(.., section)| section.repeats) {
            starts.entry(name.name().to_owned()).or_default().push(section.place.map_or(0, |place| place.start()));
        }
        Headers(starts)
    }

    /// How many there are of a section, if it repeats.
    pub fn count(&self, section: &str) -> Option<usize> {
        self.0.get(section).map(Vec::len)
    }

    /// The position of a finding's section among those of its name, if it repeats.
    pub fn occurrence_of(&self, finding: &Diagnostic) -> Option<usize> {
        let (starts, place) = (self.0.get(finding.section()?)?, finding.place()?.span().start());
        starts.partition_point(|&start| start <= place).checked_sub(1)
    }
}
