//! Whole processes and the Python package, against Python inicheck 0.9.1.

use std::path::Path;
use std::process::Command;

use crate::measure::{faster, median, process_seconds, reported_seconds};
use crate::row::{Failure, Row};
use crate::setup::Setup;

const PEER: &str = "inicheck 0.9.1";
const FILES: usize = 10_000;

type Seconds = Result<f64, Failure>;

pub fn whole_processes(setup: &Setup) -> Result<Vec<Row>, Failure> {
    setup.build_commands()?;
    let peers = setup.peers()?;
    let mut old = Command::new(peers.join("inicheck"));
    old.current_dir(&setup.folder).arg("-f").arg(&setup.config).arg("-mf").args(&setup.masters);
    let ours = || process_seconds(101, setup.ours("inicheck").arg("-f").arg(&setup.config));
    let mut rows = vec![in_turns("one check, whole process", PEER, ours, || process_seconds(1, &mut old))?];

    let (copies, warm) = (setup.copies(FILES)?, || reported_seconds(python(setup, &peers).arg("--warm")));
    for format in ["human", "json"] {
        let ours =
            || Ok(process_seconds(1, setup.ours("inicheck").arg(&copies).args(["--format", format]))? / FILES as f64);
        rows.push(in_turns(&format!("a file among 10,000, --format {format}"), "0.9.1, warm", ours, warm)?);
    }
    let checking = process_seconds(5, setup.ours("inicheck").arg(&copies))?;
    let faults =
        process_seconds(5, setup.ours("inifault").arg("-f").arg(&setup.config).args(["--count", &FILES.to_string()]))?;
    rows.push(faster("10,000 faults", faults, "checking 10,000 files", checking));

    let (fleet, learned) = (setup.fleet(260)?, setup.folder.join("learned.ini"));
    let learning = process_seconds(11, setup.binary("inilearn").arg(&fleet).arg("--force").arg("-o").arg(&learned))?;
    let checking = process_seconds(11, setup.binary("inicheck").arg(&fleet).arg("-c").arg(&learned))?;
    rows.push(faster("learning from 260 files", learning, "checking them", checking));
    Ok(rows)
}

pub fn python_package(setup: &Setup, changelog: Option<&Path>) -> Result<Vec<Row>, Failure> {
    let (ours, peers) = (setup.our_package()?, setup.peers()?);
    let fresh = |scripts, runs| process_seconds(runs, &mut python(setup, scripts));
    let warm = |scripts| reported_seconds(python(setup, scripts).arg("--warm"));
    let package = setup.package(changelog)?;
    let by_package = |scripts: &Path, when| {
        let mut command = Command::new(scripts.join("python"));
        command.current_dir(&setup.folder).args(["-c", include_str!("check_by_package.py")]);
        reported_seconds(command.arg(&setup.config).args([package, when]))
    };
    let with_classes = |work, when| in_turns(work, PEER, || by_package(&ours, when), || by_package(&peers, when));
    Ok(vec![
        in_turns("Python: import, load and check", PEER, || fresh(&ours, 11), || fresh(&peers, 1))?,
        in_turns("Python: one more file", PEER, || warm(&ours), || warm(&peers))?,
        with_classes("Python: by package, the first time", "first")?,
        with_classes("Python: by package, again", "again")?,
    ])
}

/// The two take turns, so that a slow spell of the machine hits both.
pub fn in_turns(
    work: &str,
    peer_name: &str,
    mut ours: impl FnMut() -> Seconds,
    mut peer: impl FnMut() -> Seconds,
) -> Result<Row, Failure> {
    let (ours, peer) = (0..5).map(|_| Ok((ours()?, peer()?))).collect::<Result<(Vec<_>, Vec<_>), Failure>>()?;
    Ok(faster(work, median(ours), peer_name, median(peer)))
}

fn python(setup: &Setup, scripts: &Path) -> Command {
    let mut command = Command::new(scripts.join("python"));
    command.current_dir(&setup.folder).args(["-c", include_str!("check.py")]).arg(&setup.config).args(&setup.masters);
    command
}
