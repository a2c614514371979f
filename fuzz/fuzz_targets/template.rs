#![no_main]

mod exercise;

use std::sync::LazyLock;

use inicheck::{Dialect, Document, MasterConfig};

static MASTERS: LazyLock<Vec<MasterConfig>> = LazyLock::new(|| {
    let builder = MasterConfig::builder().text("master.ini", exercise::MASTER).detect_templates();
    Dialect::ALL.iter().map(|&dialect| builder.clone().dialect(dialect).build().unwrap()).collect()
});

// The first byte chooses the dialect, and the second the language of the template.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [dialect, language, bytes @ ..] = bytes else { return };
    let master = &MASTERS[usize::from(*dialect) % MASTERS.len()];
    let name = ["a.ini.j2", "a.ini.erb", "a.ini.tpl", "a.ini.in", "a.ini"][usize::from(*language) % 5];
    let document = Document::from_bytes(name, bytes, master.read_options()).unwrap();
    assert_eq!(document.to_bytes().unwrap(), bytes);
    master.load_document(document).iter().for_each(exercise::exercise);
});
