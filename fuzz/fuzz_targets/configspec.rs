#![no_main]

mod drafted;

libfuzzer_sys::fuzz_target!(|text: &str| drafted::check(&inicheck_learn::Draft::from_configspec("a.spec", text)));
