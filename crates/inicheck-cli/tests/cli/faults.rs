//! `inifault`, with a small script as the program.

use crate::scratch::{Scratch, wait_until};

const PLAN: &str = "[plan]\nname: toy\nstartup: sh start.sh\nshutdown: sh stop.sh\ntests: tests\n\
                    [template]\nsource: toy.ini\noutput: live.ini\nmaster: m.ini\n";
const TEMPLATE: &str = "[toy]\nmode = fine\nkey = Zq9xKw7\n";

/// The program does what its `mode` says. It leaves a process behind, which inifault must end.
fn toy(generator: &str) -> Scratch {
    Scratch::with(&[
        ("plan.ini", &format!("{PLAN}[generator]\n{generator}")),
        ("toy.ini", TEMPLATE),
        ("live.ini", "the operator's own\n"),
        ("m.ini", "[toy]\nmode: options = [fine other]\nkey: type = password"),
        ("start.sh", "cat live.ini; sleep 300 & echo $! >> pids; ! grep -q refuse live.ini"),
        ("tests/a.sh", "if grep -q hang live.ini; then touch hanging; sleep 300; fi; ! grep -q fail live.ini"),
        ("stop.sh", "touch \"$OUTPUTDIR/stopped\"; ! grep -q linger live.ini"),
    ])
}

fn assert_cleaned_up(scratch: &Scratch) {
    assert_eq!(
        (scratch.read("live.ini").as_str(), scratch.read("toy.ini").as_str()),
        ("the operator's own\n", TEMPLATE)
    );
    assert!(!scratch.has("live.ini.before-inifault"));
    let is_alive = |pid: &str| scratch.run(&format!("ps -o stat= -p {pid}")).out.trim().starts_with(['S', 'R']);
    wait_until("the end of the program's processes", || !scratch.read("pids").lines().any(is_alive));
}

#[test]
fn each_outcome_is_told_apart() {
    let scratch = toy("items: mode\nvalues: refuse, fail, linger, hang, other, \"$(touch pwned)<script>\"");
    scratch.write("plan.ini", scratch.read("plan.ini").replace("tests: tests", "tests: tests\ntest_timeout: 3s"));
    let ran = scratch.run("inifault --plan plan.ini -o out --format json --fail-under 70");
    let profile = ran.json();
    let column = |name: &str| {
        profile["faults"].as_array().unwrap().iter().map(|fault| fault[name].as_str().unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(column("outcome"), ["refused", "failed-test", "failed-shutdown", "timed-out", "unnoticed", "unnoticed"]);
    assert_eq!(column("master"), ["caught", "caught", "caught", "caught", "missed", "caught"]);
    assert!(column("folder").iter().all(|folder| scratch.has(&format!("out/{folder}/stopped"))));
    assert_eq!(
        scratch.read("out/0002-list/fault.diff"),
        "--- toy.ini\n+++ toy.ini\n@@ -2,1 +2,1 @@\n-mode = fine\n+mode = fail\n"
    );
    assert!(ran.code == 1 && !scratch.has("pwned"));
    assert!(
        ["html", "xml"]
            .iter()
            .all(|format| scratch.read(&format!("out/profile.{format}")).contains("pwned)&lt;script&gt;"))
    );
    assert_cleaned_up(&scratch);
}

#[test]
fn passwords_stay_out_of_diffs_and_logs() {
    let scratch = toy("items: key\nkinds: omit, separator, repeat, delete");
    let ran = scratch.run(
        "inifault --plan plan.ini -o out; inifault -f toy.ini -c m.ini --format json; find out -type f -exec cat {} +",
    );
    assert!(
        ran.out.contains("key = ********") && !["Zq9", "9xK", "Kw7"].iter().any(|part| ran.out.contains(part)),
        "{}",
        ran.out
    );
}

#[test]
fn ctrl_c_shuts_down_and_keeps_the_results() {
    let scratch = toy("items: mode\nvalues: fail, hang, other");
    let mut running = scratch.shell("exec inifault --plan plan.ini -o out > /dev/null 2>&1").spawn().unwrap();
    wait_until("the hanging test", || scratch.has("hanging"));
    scratch.run(&format!("kill -INT {}", running.id()));
    assert_eq!(running.wait().unwrap().code(), Some(130));
    let profile: serde_json::Value = serde_json::from_str(&scratch.read("out/profile.json")).unwrap();
    assert!(
        profile["complete"] == false
            && profile["faults"].as_array().unwrap().len() == 1
            && scratch.has("out/0002-list/stopped")
    );
    assert_cleaned_up(&scratch);
}

#[test]
fn a_plan_that_cannot_work_is_refused() {
    let scratch = toy("kinds: swop");
    let run =
        |edit: &str| scratch.run(&format!("sed '{edit}' plan.ini > edited.ini; inifault --plan edited.ini -o out"));
    run("").assert_refused("did you mean `swap`?");
    run("s/swop/swap/; s/live.ini/toy.ini/").assert_refused("is a template");
    run("s/swop/swap/; s/tests:/test:/").assert_refused("did you mean `tests`?");
    run("s/swop/swap/; s/^shutdown: sh/  sh/; s/^tests:/shutdown:/").assert_refused("would be joined");
    run("s/swop/swap/; s/sh start.sh/sh start.sh ; false/").assert_refused("would cut the command short");
    run("s/swop/swap/; s/sh start.sh/sh start.sh; false/")
        .assert_refused("the untouched config must pass, but the step startup failed");
    assert_cleaned_up(&scratch);
}

#[test]
fn a_seed_repeats_a_run_byte_for_byte() {
    let scratch = Scratch::with_examples();
    let run = |seed| {
        scratch
            .run(&format!("cd examples/snow; inifault -f config.ini -c master.ini -n 200 --seed {seed} --format json"))
            .out
    };
    assert!(run(7) == run(7) && run(7).replace("\"seed\":7", "") != run(8).replace("\"seed\":8", ""));
}
