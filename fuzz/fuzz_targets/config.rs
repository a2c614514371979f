#![no_main]

mod exercise;

use std::sync::LazyLock;

use inicheck::{Dialect, Document, MasterConfig};

const CHANGELOG: &str =
    "[changes]\ns/old -> s/n\ns/away -> t/new\nany/gone -> REMOVED\nu -> t\ns/n/default/3 -> s/n/default/5";

static MASTERS: LazyLock<Vec<MasterConfig>> = LazyLock::new(|| {
    let builder = MasterConfig::builder().text("master.ini", exercise::MASTER).changelog_text("log.ini", CHANGELOG);
    let both =
        |&dialect: &Dialect| [false, true].map(|on| builder.clone().dialect(dialect).placeholders(on).build().unwrap());
    Dialect::ALL.iter().flat_map(both).collect()
});

// The first byte chooses the dialect, and whether the rest is a template or two layers.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, bytes)) = bytes.split_first() else { return };
    let master = &MASTERS[usize::from(choice & 0x7f) % MASTERS.len()];
    let read = |name, bytes| Document::from_bytes(name, bytes, master.read_options()).unwrap();
    if choice & 0x80 == 0 {
        let document = read("a.ini", bytes);
        assert_eq!(document.to_bytes().unwrap(), bytes);
        master.load_document(document).iter().for_each(exercise::exercise);
    } else {
        let (first, second) = bytes.split_at(bytes.len() / 2);
        let variable = String::from_utf8_lossy(&second[..second.len().min(8)]).into_owned();
        let layers = master.layers().document(read("a.ini", first)).document(read("b.ini", second));
        layers.variables("A", [("A_S__RAW", variable)]).load().iter().for_each(exercise::exercise);
    }
});
