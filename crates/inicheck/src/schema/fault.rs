//! Something wrong with a master, before it is worded as a finding.

use inicheck_core::internal::Site;

pub(crate) struct Fault {
    pub site: Option<Site>,
    pub message: String,
    pub help: Option<String>,
}

impl Fault {
    pub fn new(site: Option<Site>, message: String) -> Self {
        Fault { site, message, help: None }
    }
}
