//! Something wrong with a master, before it is worded as a finding.

use crate::word::Site;

pub struct Mistake {
    pub site: Option<Site>,
    pub message: String,
    pub help: Option<String>,
}

impl Mistake {
    pub fn new(site: Option<Site>, message: String) -> Self {
        Mistake { site, message, help: None }
    }
}
