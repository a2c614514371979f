//! Checks with no set-up, against an empty process and the programs' own tools.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::commands::in_turns;
use crate::measure::process_seconds;
use crate::row::{Failure, Row};
use crate::setup::Setup;

const UNIT: &str = "[Unit]\nDescription=Site NUMBER\nAfter=network-online.target\nWants=network-online.target\n\n\
    [Service]\nType=simple\nExecStart=/bin/sleep NUMBER\nRestart=on-failure\nRestartSec=5s\nEnvironment=SITE=NUMBER\n\
    WorkingDirectory=/tmp\nLimitNOFILE=65536\nMemoryMax=1G\nPrivateTmp=true\n\n[Install]\nWantedBy=multi-user.target\n";
const DESKTOP: &str = "[Desktop Entry]\nType=Application\nName=Site NUMBER\nName[de]=Ort NUMBER\nComment=Shows a site\n\
    Exec=viewer --site NUMBER %F\nIcon=viewer\nTerminal=false\nCategories=Science;Geoscience;\nMimeType=text/csv;\n";
const MY_CNF: &str = "[client]\nport = 3306\nsocket = /run/mysqld/mysqld.sock\n\n[mysqld]\nuser = mysql\n\
    datadir = /var/lib/mysql\nbind-address = 127.0.0.1\nskip-name-resolve\nmax_connections = 200\n\
    max_allowed_packet = 64M\ninnodb_buffer_pool_size = 2G\nslow_query_log = ON\nlong_query_time = 2\n";

pub fn rows(setup: &Setup) -> Result<Vec<Row>, Failure> {
    setup.build_commands()?;
    let ours = |runs, path: &Path| process_seconds(runs, setup.binary("inicheck").arg(path));
    let mut rows = Vec::new();
    for (name, text) in [("site.service", UNIT), ("my.cnf", MY_CNF)] {
        let path = setup.write(name, &text.replace("NUMBER", "1"))?;
        let empty = || process_seconds(101, &mut Command::new("/bin/true"));
        rows.push(in_turns(&format!("one {name}"), "an empty process", || ours(101, &path), empty)?);
    }
    for (ending, text, peer) in
        [("service", UNIT, &["systemd-analyze", "verify"][..]), ("desktop", DESKTOP, &["desktop-file-validate"])]
    {
        let (folder, files) = thousand(setup, ending, text)?;
        let theirs = || process_seconds(1, Command::new(peer[0]).args(&peer[1..]).args(&files));
        rows.push(in_turns(&format!("1,000 .{ending} files"), &peer.join(" "), || ours(5, &folder), theirs)?);
    }
    let tree = tree(setup)?;
    let listing = || process_seconds(5, Command::new("rg").arg("--files").arg(&tree));
    rows.push(in_turns("a tree of 100,000 files", "rg --files", || ours(5, &tree), listing)?);
    Ok(rows)
}

/// A repository of its own, since git ignores the target folder.
fn fresh_repository(setup: &Setup, name: &str) -> Result<PathBuf, Failure> {
    let folder = setup.folder.join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(folder.join(".git"))?;
    Ok(folder)
}

fn thousand(setup: &Setup, ending: &str, text: &str) -> Result<(PathBuf, Vec<PathBuf>), Failure> {
    let folder = fresh_repository(setup, ending)?;
    let write = |number: usize| {
        let path = folder.join(format!("site{number}.{ending}"));
        fs::write(&path, text.replace("NUMBER", &number.to_string())).map(|()| path)
    };
    let files = (1..=1000).map(write).collect::<Result<_, _>>()?;
    Ok((folder, files))
}

/// 5,000 folders of 20 sources, and a unit in every hundredth.
fn tree(setup: &Setup) -> Result<PathBuf, Failure> {
    let root = fresh_repository(setup, "tree")?;
    fs::write(root.join(".gitignore"), "*.o\nbuild/\n")?;
    for number in 0..5000 {
        let folder = root.join(format!("part{}/module{number}", number % 50));
        fs::create_dir_all(&folder)?;
        (0..20).try_for_each(|file| fs::write(folder.join(format!("source{file}.c")), ""))?;
        if number % 100 == 0 {
            fs::write(folder.join("site.service"), UNIT.replace("NUMBER", "1"))?;
        }
    }
    Ok(root)
}
