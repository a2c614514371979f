//! The versions of fields, sections and the variants of an enum.

#![expect(dead_code, reason = "only the master of these structs is looked at")]

use inicheck::{Config, Fixer, MasterConfig};

#[derive(Config)]
#[ini(program = "relay 1.0 to 3.1")]
struct Settings {
    #[ini(default = 4, since = "1.10")]
    workers: u16,
    #[ini(default = "safe")]
    mode: Mode,
    #[ini(removed = "3.0")]
    cluster: Option<Cluster>,
}

#[derive(Config)]
struct Cluster {
    name: Option<String>,
}

#[derive(Config)]
enum Mode {
    Safe,
    Fast,
    #[ini(removed = "2.0", renamed_to = "fast")]
    Eager,
}

const TEXT: &str = "workers = 2\nmode = eager\n[cluster]\n";

fn lines_at_mistake(master: &MasterConfig, target: &str) -> Vec<usize> {
    let config = master.for_targets([target.parse().unwrap()]).unwrap().load_str("app.ini", TEXT).unwrap();
    config.report().errors().filter_map(|finding| finding.line()).collect()
}

#[test]
fn each_target_lacks_its_own_lines_also_in_the_master_as_a_file() {
    let written = MasterConfig::builder().text("master.ini", Settings::master().to_text().unwrap()).build().unwrap();
    for master in [Settings::master(), written] {
        let found = ["relay=1.9", "relay=1.10", "relay=2.0", "relay=3"].map(|target| lines_at_mistake(&master, target));
        assert_eq!(found, [vec![1], vec![], vec![2], vec![2, 3]]);
    }
}

#[test]
fn a_removed_variant_is_renamed() {
    let master = Settings::master().for_targets(["relay=2.0".parse().unwrap()]).unwrap();
    let fixed = Fixer::new().fix(&master.load_str("app.ini", TEXT).unwrap());
    assert_eq!(fixed.config().document().text(), TEXT.replace("eager", "fast"));
}

#[test]
fn a_target_must_name_the_program() {
    let error = Settings::master().for_targets(["realy=2".parse().unwrap()]).unwrap_err();
    assert!(error.message().ends_with("did you mean `relay`?"), "{error}");
}
