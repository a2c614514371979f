#![no_main]

mod exercise;

use std::sync::LazyLock;

use inicheck::{Dialect, Document, MasterConfig};

const CHANGELOG: &str =
    "[changes]\ns/old -> s/n\ns/away -> t/new\nany/gone -> REMOVED\nu -> t\ns/n/default/3 -> s/n/default/5";

static MASTERS: LazyLock<Vec<MasterConfig>> = LazyLock::new(|| {
    let builder = MasterConfig::builder().text("master.ini", exercise::MASTER).changelog_text("log.ini", CHANGELOG);
    Dialect::ALL.iter().map(|&dialect| builder.clone().dialect(dialect).build().unwrap()).collect()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for master in &*MASTERS {
        let document = Document::from_bytes("a.ini", bytes, master.read_options()).unwrap();
        assert_eq!(document.to_bytes().unwrap(), bytes);
        master.load_document(document).iter().for_each(exercise::exercise);
    }
});
