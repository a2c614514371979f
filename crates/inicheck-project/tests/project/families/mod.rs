//! What each ready master makes of good and of faulty files.

mod desktop;
mod editorconfig;
mod git;
mod rsync;
mod samba;
mod systemd;
mod wireguard;

use std::path::Path;

use inicheck::{Diagnostic, MasterConfig, Report};
use inicheck_project::{Ready, ReadyMasters};

fn master_for(file: &str, text: &str) -> Option<&'static str> {
    Ready::for_file(Path::new(file), text).map(Ready::name)
}

fn report(file: &str, text: &str) -> Report {
    let master = MasterConfig::builder().catalog(ReadyMasters).named(master_for(file, text).unwrap()).build().unwrap();
    master.load_str(file, text).unwrap().report().clone()
}

/// `expected` has `severity code:line` for each finding.
#[track_caller]
fn finds(file: &str, text: &str, expected: &[&str]) {
    let report = report(file, text);
    let brief = |found: &Diagnostic| {
        format!("{} {}:{}", found.severity().as_str(), found.code().as_str(), found.line().unwrap_or_default())
    };
    assert_eq!(report.diagnostics().iter().map(brief).collect::<Vec<_>>(), expected, "{report}");
}
