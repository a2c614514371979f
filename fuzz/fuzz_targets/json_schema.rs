#![no_main]

mod drafted;

use inicheck::Dialect;
use inicheck_learn::Draft;

libfuzzer_sys::fuzz_target!(|text: &str| drafted::check(&Draft::from_json_schema("a.json", text, Dialect::Auto)));
