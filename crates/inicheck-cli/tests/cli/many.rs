//! Many files in one run.

use crate::scratch::Scratch;

fn fleet() -> Scratch {
    let scratch = Scratch::with(&[("sites/master.ini", "[s]\nn: type = int, max = 289"), ("sites/notes.txt", "[")]);
    (0..300).for_each(|number| {
        scratch.write(&format!("sites/{}/{number:03}.cfg", number / 100), format!("[s]\nn = {number}\n"))
    });
    scratch
}

#[test]
fn reports_come_in_the_order_of_the_names() {
    let ran = fleet().run("inicheck sites -c sites/master.ini --format json");
    let numbers: Vec<u64> = ran
        .out
        .lines()
        .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap()["config"]["s"]["n"].as_u64().unwrap())
        .collect();
    assert_eq!(numbers, Vec::from_iter(0..300));
    assert_eq!((ran.code, ran.err.as_str()), (1, "300 files: 10 errors in 10 files\n"));
}

#[test]
fn an_unreadable_file_does_not_stop_the_others() {
    let ran = fleet().run("ln -s nowhere sites/0/gone.ini; mkfifo sites/0/pipe.ini; inicheck sites -c sites/master.ini --format json --exit-zero");
    assert_eq!((ran.code, ran.out.lines().count(), ran.out.matches(r#""code":"unreadable""#).count()), (2, 302, 2));
    assert!(
        ran.err.contains("cannot read sites/0/gone.ini") && ran.err.ends_with("2 could not be checked\n"),
        "{ran:?}"
    );
}

#[test]
fn sarif_is_one_document_for_all_files() {
    let scratch = fleet();
    scratch.write("sites/a b.ini", "[s]\nn = [x]");
    let log = scratch.run("inicheck sites -c sites/master.ini --format sarif").json();
    let results = log["runs"][0]["results"].as_array().unwrap();
    assert_eq!((log["version"].as_str(), results.len()), (Some("2.1.0"), 11));
    assert_eq!(results[10]["locations"][0]["physicalLocation"]["artifactLocation"]["uri"], "sites/a%20b.ini");
    assert_eq!(
        scratch.run("inicheck sites/0 -c sites/master.ini --format sarif").json()["runs"][0]["results"],
        serde_json::json!([])
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let scratch = fleet();
    scratch.write("long.ini", "[s]\n".to_owned() + &"n = x\n".repeat(5000));
    let ran = scratch.run("inicheck long.ini -c sites/master.ini | head -n 1");
    assert_eq!((ran.out.lines().count(), ran.err.as_str()), (1, ""));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_a_failure() {
    fleet().run("inicheck sites -c sites/master.ini > /dev/full").assert_refused("cannot write the output");
}
