//! Whole processes and the Python package, against Python inicheck 0.9.1.

use std::path::Path;
use std::process::Command;

use crate::measure::{faster, median, process_seconds, reported_seconds};
use crate::setup::Setup;
use crate::{Failure, Row};

const PEER: &str = "inicheck 0.9.1";
const FILES: usize = 10_000;

pub fn whole_processes(setup: &Setup) -> Result<Vec<Row>, Failure> {
    setup.build_commands()?;
    let peers = setup.peers()?;
    let mut old = Command::new(peers.join("inicheck"));
    old.current_dir(&setup.folder).arg("-f").arg(&setup.config).arg("-mf").args(&setup.masters);
    // The two take turns, so that a slow spell of the machine hits both.
    let (mut our_times, mut old_times) = (Vec::new(), Vec::new());
    for _ in 0..5 {
        our_times.push(process_seconds(101, setup.ours("inicheck").arg("-f").arg(&setup.config))?);
        old_times.push(process_seconds(1, &mut old)?);
    }
    let mut rows = vec![faster("one check, whole process", median(our_times), PEER, median(old_times))];

    let (copies, warm) = (setup.copies(FILES)?, reported_seconds(python(setup, &peers).arg("--warm"))?);
    for format in ["human", "json"] {
        let all = process_seconds(5, setup.ours("inicheck").arg(&copies).args(["--format", format]))?;
        rows.push(faster(&format!("a file among 10,000, --format {format}"), all / FILES as f64, "0.9.1, warm", warm));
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

pub fn python_package(setup: &Setup) -> Result<Vec<Row>, Failure> {
    let (ours, peers) = (setup.our_package()?, setup.peers()?);
    let fresh = |scripts| process_seconds(9, &mut python(setup, scripts));
    let warm = |scripts| reported_seconds(python(setup, scripts).arg("--warm"));
    Ok(vec![
        faster("Python: import, load and check", fresh(&ours)?, PEER, fresh(&peers)?),
        faster("Python: one more file", warm(&ours)?, PEER, warm(&peers)?),
    ])
}

fn python(setup: &Setup, scripts: &Path) -> Command {
    let mut command = Command::new(scripts.join("python"));
    command.current_dir(&setup.folder).args(["-c", include_str!("check.py")]).arg(&setup.config).args(&setup.masters);
    command
}
