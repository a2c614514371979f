#![no_main]

#[allow(dead_code)]
mod exercise;

use std::path::Path;
use std::sync::LazyLock;

use inicheck::{Document, MasterConfig};
use inicheck_ready::{Ready, ReadyMasters};

static MASTERS: LazyLock<Vec<MasterConfig>> = LazyLock::new(|| {
    let build =
        |ready: &Ready| MasterConfig::builder().catalog(ReadyMasters).file(format!("@{}", ready.name())).build();
    Ready::all().map(|ready| build(ready).unwrap()).collect()
});

// The first byte chooses the ready master, and with it the dialect, the types and the rules of a program.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, bytes)) = bytes.split_first() else { return };
    let master = &MASTERS[usize::from(choice) % MASTERS.len()];
    let document = Document::from_bytes("a.conf", bytes, master.read_options()).unwrap();
    assert_eq!(document.to_bytes().unwrap(), bytes);
    Ready::for_file(Path::new("a.conf"), document.text());
    master.load_document(document).iter().for_each(exercise::exercise);
});
