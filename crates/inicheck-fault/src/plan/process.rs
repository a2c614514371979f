//! The processes of one trial. Each command leads a process group, and all carry a mark in their environment, by which
//! a daemon that has left its group is found. Nothing else is ever signalled.

use std::io;
use std::path::Path;
use std::process::{Child, Command};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant, SystemTime};

const MARK: &str = "INIFAULT_TRIAL";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Exit {
    Passed,
    Failed,
    TimedOut,
    Interrupted,
}

/// Dropping it ends whatever is still running.
pub(super) struct Processes {
    mark: String,
    /// They are not reaped until the end, so that no other process can get their numbers.
    leaders: Vec<Child>,
}

impl Processes {
    pub fn new() -> Self {
        static TRIALS: AtomicU64 = AtomicU64::new(0);
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
        Processes {
            mark: format!("{}-{now}-{}", std::process::id(), TRIALS.fetch_add(1, Ordering::Relaxed)),
            leaders: Vec::new(),
        }
    }

    /// Waits for the command itself. What it leaves running stays, unless it is cut short.
    pub fn run(&mut self, command: &mut Command, limit: Duration, stop: Option<&AtomicBool>) -> io::Result<Exit> {
        let leader = system::spawn_leader(command.env(MARK, &self.mark))?;
        self.leaders.push(leader);
        let (leader, started) = (&self.leaders[self.leaders.len() - 1], Instant::now());
        let cut_short = loop {
            if let Some(passed) = system::has_passed(leader)? {
                return Ok(if passed { Exit::Passed } else { Exit::Failed });
            }
            if stop.is_some_and(|stop| stop.load(Ordering::Relaxed)) {
                break Exit::Interrupted;
            }
            if started.elapsed() > limit {
                break Exit::TimedOut;
            }
            std::thread::sleep((started.elapsed() / 10).clamp(Duration::from_millis(1), Duration::from_millis(50)));
        };
        system::kill_group(leader);
        Ok(cut_short)
    }
}

impl Drop for Processes {
    fn drop(&mut self) {
        self.leaders.iter().for_each(system::kill_group);
        // A daemon may fork between the search and the signal, and the next trial needs its port.
        for _ in (0..200).take_while(|_| system::kill_marked(&format!("{MARK}={}", self.mark))) {
            std::thread::sleep(Duration::from_millis(10));
        }
        self.leaders.iter_mut().for_each(|leader| drop(leader.wait()));
    }
}

pub(super) fn is_executable(path: &Path) -> bool {
    system::is_executable(path)
}

#[cfg(unix)]
mod system {
    use std::os::unix::fs::PermissionsExt;
    use std::os::unix::process::CommandExt;

    use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process, kill_process_group, waitid};

    use super::{Child, Command, Path, io};

    pub fn spawn_leader(command: &mut Command) -> io::Result<Child> {
        command.process_group(0).spawn()
    }

    /// `None` while it runs.
    pub fn has_passed(leader: &Child) -> io::Result<Option<bool>> {
        let options = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
        Ok(waitid(WaitId::Pid(Pid::from_child(leader)), options)?.map(|status| status.exit_status() == Some(0)))
    }

    pub fn kill_group(leader: &Child) {
        let _ = kill_process_group(Pid::from_child(leader), Signal::KILL);
        let _ = kill_process(Pid::from_child(leader), Signal::KILL);
    }

    /// Whether there was any. Only Linux shows other processes' environments so.
    pub fn kill_marked(variable: &str) -> bool {
        let marked = std::fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(|entry| {
            let pid = Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)?;
            std::fs::read(entry.path().join("environ"))
                .ok()?
                .split(|byte| *byte == 0)
                .any(|set| set == variable.as_bytes())
                .then_some(pid)
        });
        marked.filter(|pid| kill_process(*pid, Signal::KILL).is_ok()).count() > 0
    }

    pub fn is_executable(path: &Path) -> bool {
        path.metadata().is_ok_and(|found| found.permissions().mode() & 0o111 != 0)
    }
}

/// With no process groups, what a command starts could not be ended safely, so none is started.
#[cfg(not(unix))]
mod system {
    use super::{Child, Command, Path, io};

    pub fn spawn_leader(_: &mut Command) -> io::Result<Child> {
        Err(io::Error::new(io::ErrorKind::Unsupported, "plans run only on Unix systems"))
    }

    pub fn has_passed(_: &Child) -> io::Result<Option<bool>> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn kill_group(_: &Child) {}

    pub fn kill_marked(_: &str) -> bool {
        false
    }

    pub fn is_executable(_: &Path) -> bool {
        true
    }
}
