//! What a release wrote still opens, and its JSON keeps every field.
//!
//! tests/release-1.0.0 holds the snow example of that release. Its commands wrote migrated.ini and all of written/,
//! where `{folder}` stands for the folder that they ran in. None of it is ever brought up to date.

use serde_json::Value;

use crate::scratch::Scratch;

/// The fields whose wording may change.
const PROSE: [&str; 4] = ["message", "help", "finding", "remedy"];

/// Holds what `command` prints today against what it printed then.
fn assert_still_gives(command: &str, kept: &str) {
    let scratch = Scratch::new();
    let release = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/release-1.0.0/.");
    assert!(scratch.shell("cp -R \"$RELEASE\" .").env("RELEASE", release).status().unwrap().success());
    let then = scratch.read(&format!("written/{kept}")).replace("{folder}", scratch.path.to_str().unwrap());
    assert_holds(&scratch.run(&format!("{command} --format json")).json(), &serde_json::from_str(&then).unwrap(), kept);
}

/// An object may gain fields, and nothing else may change.
fn assert_holds(now: &Value, then: &Value, path: &str) {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => {
            for (name, then) in then {
                let now = now.get(name).unwrap_or_else(|| panic!("{path}/{name} is gone"));
                if !(PROSE.contains(&name.as_str()) && now.is_string() && then.is_string()) {
                    assert_holds(now, then, &format!("{path}/{name}"));
                }
            }
        }
        (Value::Array(now), Value::Array(then)) if now.len() == then.len() => {
            for (position, (now, then)) in now.iter().zip(then).enumerate() {
                assert_holds(now, then, &format!("{path}/{position}"));
            }
        }
        _ => assert_eq!(now, then, "{path}"),
    }
}

#[test]
fn its_configs_have_the_same_values() {
    assert_still_gives("inicheck written/complete.ini -c master.ini", "complete.json");
    assert_still_gives("inicheck written/made.ini -c master.ini", "made.json");
    assert_still_gives("inicheck migrated.ini -c master.ini", "migrated.json");
}

#[test]
fn its_learned_master_finds_the_same() {
    assert_still_gives("inicheck broken.ini -c written/learned.ini", "learned.json");
}

#[test]
fn a_report_has_every_field() {
    assert_still_gives("inicheck broken.ini -c master.ini", "broken.json");
}

#[test]
fn a_profile_has_every_field() {
    assert_still_gives("inifault -f config.ini -c master.ini --section time -n 6", "profile.json");
}
