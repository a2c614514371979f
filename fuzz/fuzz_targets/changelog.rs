#![no_main]

mod exercise;

use inicheck::{MasterConfig, OldNameFinder};

const CONFIG: &str = "top: 1\n[s]\nn: 3;\n# why\nold = 1\nwords: a,\n  b\n[u] x: 1\n[t]\nflag\nnew: 1";

libfuzzer_sys::fuzz_target!(|text: &str| {
    match MasterConfig::builder().text("master.ini", exercise::MASTER).changelog_text("log.ini", text).build() {
        Ok(master) => {
            assert!(OldNameFinder::new(master.changelog()).find(text).iter().all(|old| old.line() > 0));
            exercise::exercise(&master.load_str("a.ini", CONFIG).unwrap());
        }
        Err(refusal) => assert!(refusal.to_string().contains("log.ini")),
    }
});
