//! `inilearn` as a command. The method is tested in its own crate.

use crate::scratch::Scratch;

fn fleet() -> Scratch {
    let scratch = Scratch::with(&[("fleet/odd.cnf", "[db]\nport = 33o6\nold_passwords = hunter2\npassword hunter2\n")]);
    (0..20).for_each(|number| {
        scratch.write(
            &format!("fleet/{number}.cnf"),
            format!("[db]\nport = 33{number:02}\nold_passwords = 1\npassword = hunter2\n"),
        )
    });
    scratch
}

#[test]
fn a_file_that_cannot_be_read_is_named_and_no_secret_shows() {
    let scratch = fleet();
    scratch.write("fleet/binary.cnf", [0, 1, 2, 0, 0, 0, 3, 4]);
    let ran = scratch.run("inilearn fleet -o m.ini --suggest --format json");
    let report = ran.json();
    assert_eq!((ran.code, &report["files"], &report["odd_files"]), (0, &21.into(), &1.into()));
    assert!(
        ran.err.contains("skipped: cannot read fleet/binary.cnf") && report["skipped"][0]["file"] == "fleet/binary.cnf"
    );
    assert!(!(ran.out + &scratch.read("m.ini") + &scratch.run("inilearn fleet --suggest").out).contains("hunter2"));
    assert_eq!(scratch.run("inicheck -c m.ini --strict").code, 0);
}

#[test]
fn nothing_is_overwritten_or_learned_from_nothing() {
    let scratch = fleet();
    scratch.run("echo mine > m.ini; inilearn fleet -o m.ini").assert_refused("--force");
    assert_eq!(scratch.read("m.ini"), "mine\n");
    assert_eq!(scratch.run("inilearn fleet -o m.ini --force").code, 0);
    scratch.run("mkdir empty; inilearn empty -o new.ini").assert_refused("holds no .ini");
    assert!(!scratch.has("new.ini"));
}

#[test]
fn templates_teach_nothing_and_break_nothing() {
    let scratch = fleet();
    scratch.write("fleet/odd.cnf", "[db]\n{% if x %}\nport = {{ port }}\n{% endif %}\n");
    assert_eq!(scratch.run("inilearn fleet -o m.ini --format json").json()["odd_files"], 0);
    assert_eq!(scratch.run("inicheck fleet -c m.ini").code, 1);
    assert_eq!(scratch.run("inicheck fleet -c m.ini --placeholders --strict").code, 0);
    assert_eq!(scratch.run("inilearn fleet -o m.ini --force --placeholders && inicheck fleet -c m.ini").code, 0);
}

#[test]
fn a_dialect_is_named_and_rules_are_offered() {
    let scratch = Scratch::with(&[]);
    for number in 1..7 {
        scratch.write(&format!("units/{number}.service"), format!("[Service]\nMinJobs={number}\nMaxJobs=9\n"));
    }
    let report = scratch.run("inilearn units/* --dialect systemd --suggest -o m.ini --format json").json();
    assert_eq!(report["relations"][0]["properties"], "check = \"MinJobs <= MaxJobs\"");
    assert!(
        ["dialect: systemd\n", "\n# @rule MinJobs at most MaxJobs:"]
            .iter()
            .all(|line| scratch.read("m.ini").contains(line))
    );
    assert_eq!(scratch.run("inicheck units/* -c m.ini --strict").code, 0);
}
