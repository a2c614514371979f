#![no_main]

mod drafted;

use inicheck::{Dialect, Document, ReadOptions};
use inicheck_learn::Draft;

// The first byte chooses the dialect. The rest is read as a sample, and as a config for `--init`.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, bytes)) = bytes.split_first() else { return };
    let dialect = Dialect::ALL.get(usize::from(choice % 64)).copied().unwrap_or_default();
    let document = Document::from_bytes("a.ini", bytes, ReadOptions::new().dialect(dialect)).unwrap();
    drafted::check(&Draft::from_sample(&document));
    drafted::check(&Draft::from_configs(&[document]));
});
