//! What holds for every ready master.

mod lazy;

use inicheck::{MasterConfig, Severity};
use inicheck_ready::{Ready, ReadyMasters};

fn compiled(ready: &Ready) -> MasterConfig {
    MasterConfig::builder().catalog(ReadyMasters).named(ready.name()).build().unwrap()
}

#[test]
fn each_compiles_and_passes_the_lint() {
    for report in Ready::all().flat_map(|ready| compiled(ready).lint()) {
        assert_eq!(report.count(Severity::Error) + report.count(Severity::Warning), 0, "{report}");
    }
}

#[test]
fn each_is_told_from_the_configs_that_have_its_name() {
    for ready in Ready::all() {
        assert!(inicheck::is_master(ready.text()), "{ready:?}");
    }
}
