//! A folder to run the commands in.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub struct Scratch {
    pub path: PathBuf,
    _folder: tempfile::TempDir,
}

#[derive(Debug)]
pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap_or_else(|cause| panic!("{cause}: {self:?}"))
    }

    #[track_caller]
    pub fn assert_refused(&self, words: &str) {
        assert!(self.code == 2 && self.err.contains(words), "expected exit 2 and {words:?}: {self:?}");
    }
}

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

impl Scratch {
    pub fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        Scratch { path: folder.path().canonicalize().unwrap(), _folder: folder }
    }

    pub fn with(files: &[(&str, &str)]) -> Self {
        let scratch = Scratch::new();
        files.iter().for_each(|(name, text)| scratch.write(name, text));
        scratch
    }

    /// With a copy of examples/ in it.
    pub fn with_examples() -> Self {
        let scratch = Scratch::new();
        assert!(
            Command::new("cp")
                .arg("-R")
                .arg(repository().join("examples"))
                .arg(&scratch.path)
                .status()
                .unwrap()
                .success()
        );
        scratch
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path.join(name)).unwrap()
    }

    pub fn has(&self, name: &str) -> bool {
        self.path.join(name).exists()
    }

    /// A shell that finds our commands first.
    pub fn shell(&self, script: &str) -> Command {
        let binaries = Path::new(env!("CARGO_BIN_EXE_inicheck")).parent().unwrap().to_owned();
        let others = std::env::var_os("PATH").unwrap();
        let search_path = std::env::join_paths([binaries].into_iter().chain(std::env::split_paths(&others))).unwrap();
        let mut shell = Command::new("/bin/sh");
        shell
            .args(["-c", script])
            .current_dir(&self.path)
            .env("PATH", search_path)
            .env_remove("INICHECK_PATH")
            .stdin(Stdio::null());
        shell
    }

    pub fn run(&self, script: &str) -> Ran {
        let output = self.shell(script).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Ran { code: output.status.code().unwrap_or(-1), out: text(&output.stdout), err: text(&output.stderr) }
    }
}

/// Waits for something that another process does. The bound only keeps a failure from hanging.
pub fn wait_until(what: &str, mut is_done: impl FnMut() -> bool) {
    let mut tries = 0..60_000;
    while !is_done() {
        assert!(tries.next().is_some(), "{what} never happened");
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
}
