#![no_main]

#[allow(dead_code)]
mod exercise;

use std::path::Path;
use std::sync::LazyLock;

use inicheck::MasterConfig;
use inicheck_project::Baseline;

static MASTER: LazyLock<MasterConfig> =
    LazyLock::new(|| MasterConfig::builder().text("master.ini", exercise::MASTER).build().unwrap());

// The input is read as a baseline, and then as the name and the text of a config whose findings a baseline lists.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let path = std::env::temp_dir().join(format!("inicheck-fuzz-{}.txt", std::process::id()));
    std::fs::write(&path, bytes).unwrap();
    let mut baseline = Baseline::read(&path).unwrap_or_else(|_| Baseline::new(&path));
    let text = String::from_utf8_lossy(bytes);
    let name = format!("a{}.ini", text.chars().take(8).collect::<String>());
    if let Ok(config) = MASTER.load_str(&name, &text) {
        baseline.add(Path::new(&name), config.report());
        baseline.write().unwrap();
        let new = Baseline::read(&path).unwrap().new_findings(Path::new(&name), config.report());
        assert_eq!(new.errors().chain(new.warnings()).next(), None);
    }
    std::fs::remove_file(&path).unwrap();
});
