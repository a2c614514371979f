#![no_main]

#[allow(dead_code)]
mod exercise;

use inicheck::{Markup, MasterConfig, config_documentation};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // These would read other files.
    if text.to_lowercase().contains("include") || text.to_lowercase().contains("changelog") {
        return;
    }
    match MasterConfig::builder().text("master.ini", format!("[@inicheck]\nformat: 2\n{text}")).build() {
        Ok(master) => {
            let _ = (master.lint(), master.sample(), config_documentation(&master, Markup::Rst));
            // Without its comments, a text with many NULs may count as a binary file.
            if let Some(exported) = master.to_text().ok().filter(|text| !text.contains('\0')) {
                let copy = MasterConfig::builder().text("copy.ini", exported.clone()).build();
                assert!(copy.is_ok(), "{exported}");
            }
            master.load_str("a.ini", "[s]\nn: 1\nraw: a, b\nflag\n[t]\nnew = None").iter().for_each(exercise::exercise);
        }
        Err(refusal) => assert!(refusal.to_string().contains("master.ini")),
    }
});
