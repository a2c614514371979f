//! Something wrong with a master, before it is worded as a finding.

use crate::word::Site;

pub struct Fault {
    pub site: Option<Site>,
    pub message: String,
    pub help: Option<String>,
}

impl Fault {
    pub fn new(site: Option<Site>, message: String) -> Self {
        Fault { site, message, help: None }
    }
}
