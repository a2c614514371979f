//! `iniedit` as a whole process, against crudini and `git config` on the same file.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::commands::in_turns;
use crate::measure::seconds;
use crate::row::{Failure, Row};
use crate::setup::Setup;

/// Of the three, only `iniedit` waits for the disk. A folder in memory takes that out of the comparison.
const IN_MEMORY: &str = "/dev/shm";

pub fn rows(setup: &Setup) -> Result<Vec<Row>, Failure> {
    setup.build_commands()?;
    let in_memory = Path::new(IN_MEMORY).join(format!("inicheck-bench-{}", std::process::id()));
    fs::create_dir(&in_memory)?;
    let rows = rows_in(setup, &in_memory);
    fs::remove_dir_all(&in_memory)?;
    rows
}

fn rows_in(setup: &Setup, in_memory: &Path) -> Result<Vec<Row>, Failure> {
    let (crudini, mut rows) = (setup.python_tool("crudini")?, Vec::new());
    let remote = |number| format!("[remote{number}]\nurl = https://example.org/{number}\nfetch = main\n");
    let text = "[core]\nabbrev = 12\n".to_owned() + &String::from_iter((0..30).map(remote));
    for (action, file, detail) in [
        ("get", in_memory.join("plain.ini"), ""),
        ("set", in_memory.join("plain.ini"), ""),
        ("set", setup.folder.join("plain.ini"), ", synced to the disk"),
        ("get", in_memory.join(".gitconfig"), ", with the ready master"),
        ("set", in_memory.join(".gitconfig"), ", checked against the ready master"),
    ] {
        fs::write(&file, &text)?;
        let (work, sets) = (format!("iniedit {action}{detail}"), action == "set");
        let ours = || time(101, sets, &|| with(setup.binary("iniedit"), &[action], &file, &["core", "abbrev"]));
        let git = || time(101, sets, &|| with(Command::new("git"), &["config", "-f"], &file, &["core.abbrev"]));
        let flag = format!("--{action}");
        let python = || time(5, sets, &|| with(Command::new(&crudini), &[&flag], &file, &["core", "abbrev"]));
        rows.extend([in_turns(&work, "crudini", ours, python)?, in_turns(&work, "git config", ours, git)?]);
    }
    Ok(rows)
}

fn with(mut command: Command, before: &[&str], file: &Path, after: &[&str]) -> Command {
    command.args(before).arg(file).args(after).stdout(Stdio::null());
    command
}

/// Each run that sets has another value than the one before, so that it must write.
fn time(runs: usize, sets: bool, command: &dyn Fn() -> Command) -> Result<f64, Failure> {
    let mut values = ["10", "11"].into_iter().cycle();
    seconds(runs, || {
        let mut command = command();
        let status = command.args(values.next().filter(|_| sets)).status()?;
        if status.success() { Ok(()) } else { Err(format!("{command:?} failed").into()) }
    })
}
