//! One round of the program: start, run each test, shut down.

use std::fs::{self, File};
use std::io::{Read, Seek, SeekFrom};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::atomic::AtomicBool;

use inicheck::Error;
use inicheck::file::write_atomically;
use inicheck::wording::MASK;

use super::process::{Exit, Processes};
use super::{Plan, Step};
use crate::Outcome;

/// A log file keeps this much of a step's output, from its end.
const KEPT_IN_FILE: u64 = 16 << 20;
/// And a profile this much.
const KEPT_IN_PROFILE: usize = 8 << 10;

pub(super) struct Trial {
    /// `None` if it was interrupted.
    pub outcome: Option<Outcome>,
    /// The first step that did not pass.
    pub step: Option<String>,
    pub logs: Vec<(String, String)>,
}

/// The shutdown command runs whatever came before it, and is not interrupted.
pub(super) fn run(plan: &Plan, folder: &Path, passwords: &[String], stop: &AtomicBool) -> Result<Trial, Error> {
    let (mut processes, mut steps) = (Processes::new(), Vec::new());
    let mut run = |step, stop| {
        let exit = run_step(&mut processes, plan, step, folder, stop);
        let goes_on =
            matches!(exit, Ok(Exit::Passed)) || matches!(exit, Ok(Exit::Failed)) && !std::ptr::eq(step, &plan.startup);
        steps.push((step, exit));
        goes_on
    };
    let _ = [&plan.startup].into_iter().chain(&plan.tests).all(|step| run(step, Some(stop)));
    run(&plan.shutdown, None);
    drop(processes);

    let mut trial = Trial { outcome: Some(Outcome::Unnoticed), step: None, logs: Vec::new() };
    let logs: Vec<_> = steps.iter().map(|(step, _)| masked_log(&log_path(folder, step), passwords)).collect();
    for ((step, exit), log) in steps.into_iter().zip(logs) {
        let outcome = match exit? {
            Exit::Passed => trial.outcome,
            Exit::Interrupted => None,
            Exit::TimedOut => Some(Outcome::TimedOut),
            Exit::Failed if std::ptr::eq(step, &plan.startup) => Some(Outcome::Refused),
            Exit::Failed if std::ptr::eq(step, &plan.shutdown) => Some(Outcome::FailedShutdown),
            Exit::Failed => Some(Outcome::FailedTest),
        };
        if trial.step.is_none() && outcome != trial.outcome {
            (trial.outcome, trial.step) = (outcome, Some(step.name.clone()));
        }
        trial.logs.push((step.name.clone(), log?));
    }
    Ok(trial)
}

/// Output goes to a file and not a pipe, because a daemon may hold it open long after its command has exited.
fn run_step(
    processes: &mut Processes,
    plan: &Plan,
    step: &Step,
    folder: &Path,
    stop: Option<&AtomicBool>,
) -> Result<Exit, Error> {
    let mut command = Command::new(&step.words[0]);
    command.args(&step.words[1..]).current_dir(&plan.root).env("OUTPUTDIR", folder).stdin(Stdio::null());
    // With no room for a log, the command still runs: it may be the one that stops the program.
    match File::create(log_path(folder, step)).and_then(|log| Ok((log.try_clone()?, log))) {
        Ok((out, errors)) => command.stdout(out).stderr(errors),
        Err(_) => command.stdout(Stdio::null()).stderr(Stdio::null()),
    };
    processes
        .run(&mut command, step.limit, stop)
        .map_err(|cause| Error::io(format_args!("cannot run the step {}", step.name), cause))
}

fn log_path(folder: &Path, step: &Step) -> std::path::PathBuf {
    folder.join(format!("{}.log", step.name))
}

/// Masks the passwords in a log file, and returns its end.
fn masked_log(path: &Path, passwords: &[String]) -> Result<String, Error> {
    let mut bytes = Vec::new();
    let read = fs::metadata(path).and_then(|found| {
        let mut file = File::open(path)?;
        file.seek(SeekFrom::Start(found.len().saturating_sub(KEPT_IN_FILE)))?;
        file.take(KEPT_IN_FILE).read_to_end(&mut bytes).map(|_| found.len())
    });
    let length = read.map_err(|cause| Error::io(format_args!("cannot read {}", path.display()), cause))?;
    let text = passwords
        .iter()
        .fold(String::from_utf8_lossy(&bytes).into_owned(), |text, password| text.replace(password, MASK));
    if length > KEPT_IN_FILE || text.as_bytes() != bytes {
        write_atomically(path, text.as_bytes())?;
    }
    let cut = (text.len().saturating_sub(KEPT_IN_PROFILE)..).find(|&at| text.is_char_boundary(at)).unwrap_or_default();
    Ok([if cut > 0 { "..." } else { "" }, &text[cut..]].concat())
}
