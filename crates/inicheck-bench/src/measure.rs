//! Times and peak memory.

use std::ffi::OsString;
use std::hint::black_box;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::row::{Failure, Row};

pub const CHILD: &str = "--as-child";

/// The median of several runs, in seconds, after one to warm up.
pub fn seconds<T>(runs: usize, mut work: impl FnMut() -> Result<T, Failure>) -> Result<f64, Failure> {
    work()?;
    let mut times = Vec::new();
    for _ in 0..runs {
        let start = Instant::now();
        black_box(work()?);
        times.push(start.elapsed().as_secs_f64());
    }
    Ok(median(times))
}

pub fn median(mut figures: Vec<f64>) -> f64 {
    figures.sort_by(f64::total_cmp);
    figures[figures.len() / 2]
}

/// The same for a whole process. Findings are no failure, but a crash would be timed as a success.
pub fn process_seconds(runs: usize, command: &mut Command) -> Result<f64, Failure> {
    let said = String::from_utf8_lossy(&command.stdout(Stdio::null()).output()?.stderr).into_owned();
    seconds(runs, || match command.stderr(Stdio::null()).status()?.code() {
        Some(0 | 1) if !said.contains("Traceback") => Ok(()),
        _ => Err(format!("{command:?} failed: {said}").into()),
    })
}

/// The seconds that a Python script prints.
pub fn reported_seconds(command: &mut Command) -> Result<f64, Failure> {
    let output = command.stderr(Stdio::inherit()).output()?;
    Ok(String::from_utf8(output.stdout)?.lines().last().ok_or("the script printed no time")?.parse()?)
}

/// The seconds and the peak bytes of some work, which the module `child` does in a process of its own.
pub fn in_child(work: &str, arguments: &[OsString]) -> Result<(f64, f64), Failure> {
    let output =
        Command::new(std::env::current_exe()?).args([CHILD, work]).args(arguments).stdout(Stdio::null()).output()?;
    let said = String::from_utf8_lossy(&output.stderr);
    let figures = said.lines().last().and_then(|line| line.split_once(' ')).filter(|_| output.status.success());
    let (time, bytes) = figures.ok_or_else(|| format!("{work} failed: {said}"))?;
    Ok((time.parse()?, bytes.parse()?))
}

pub fn resident_bytes(process: u32) -> Result<f64, Failure> {
    bytes_in_status(&process.to_string(), "VmRSS:")
}

pub fn bytes_in_status(process: &str, label: &str) -> Result<f64, Failure> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status"))?;
    let size =
        status.lines().find_map(|line| line.strip_prefix(label)?.trim().strip_suffix(" kB")?.parse::<f64>().ok());
    Ok(size.ok_or("no memory is reported")? * 1024.0)
}

pub fn time(seconds: f64) -> String {
    match seconds {
        ..0.001 => format!("{:.0} µs", seconds * 1e6),
        ..1.0 => format!("{:.1} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}

pub fn memory(bytes: f64) -> String {
    format!("{:.0} MB", bytes / 1e6)
}

pub fn faster(work: &str, ours: f64, peer_name: &str, peer: f64) -> Row {
    let ratio = if ours <= peer {
        format!("{:.1} times faster", peer / ours)
    } else {
        format!("{:.2} times as long", ours / peer)
    };
    Row { work: work.to_owned(), ours: time(ours), peer: format!("{peer_name}, {}", time(peer)), ratio }
}
