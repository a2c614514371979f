//! What a release wrote still opens, and its JSON keeps every field.
//!
//! tests/release-1.0.0 holds the snow example of that release, and tests/release-1.1.0 a project with its project file and
//! `# inicheck:` comments. Each release's commands wrote migrated.ini and all of written/, where `{folder}` stands for the
//! folder that they ran in. None of it is ever brought up to date.

use serde_json::Value;

use crate::scratch::Scratch;

/// The fields whose wording may change.
const PROSE: [&str; 5] = ["message", "help", "title", "finding", "remedy"];

fn files_of(release: &str) -> Scratch {
    let (scratch, folder) = (Scratch::new(), format!("{}/tests/release-{release}/.", env!("CARGO_MANIFEST_DIR")));
    assert!(scratch.shell("cp -R \"$RELEASE\" .").env("RELEASE", folder).status().unwrap().success());
    scratch
}

/// Holds what `command` prints today against what it printed then.
fn assert_still_gives(release: &str, command: &str, kept: &str) {
    let scratch = files_of(release);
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
    assert_still_gives("1.0.0", "inicheck written/complete.ini -c master.ini", "complete.json");
    assert_still_gives("1.0.0", "inicheck written/made.ini -c master.ini", "made.json");
    assert_still_gives("1.0.0", "inicheck migrated.ini -c master.ini", "migrated.json");
}

#[test]
fn its_learned_master_finds_the_same() {
    assert_still_gives("1.0.0", "inicheck broken.ini -c written/learned.ini", "learned.json");
}

#[test]
fn a_report_has_every_field() {
    assert_still_gives("1.0.0", "inicheck broken.ini -c master.ini", "broken.json");
}

#[test]
fn a_profile_has_every_field() {
    assert_still_gives("1.0.0", "inifault -f config.ini -c master.ini --section time -n 6", "profile.json");
}

#[test]
fn a_project_file_and_comments_mean_the_same() {
    for file in
        ["peers/site.ini", "peers/template.ini", "peers/broken.ini", "db/main.conf", "db/other.conf", "db/plain.conf"]
    {
        let name = std::path::Path::new(file).with_extension("json");
        assert_still_gives("1.1.0", &format!("inicheck {file}"), name.file_name().unwrap().to_str().unwrap());
    }
    assert_still_gives("1.1.0", "inicheck peers/site.ini --layer peers/broken.ini", "layered.json");
    let searched = files_of("1.1.0").run("inicheck --format json");
    assert_eq!((searched.code, searched.out.lines().count()), (1, 9), "{searched:?}");
}

#[test]
fn its_edited_and_fixed_configs_have_the_same_values() {
    for name in ["edited", "fixed", "complete"] {
        assert_still_gives("1.1.0", &format!("inicheck written/{name}.ini"), &format!("{name}.json"));
    }
}
