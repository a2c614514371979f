use std::collections::BTreeMap;

use inicheck::Config;

#[derive(Config)]
struct Section {
    value: u8,
}

#[derive(Config)]
#[ini(dialect = "python")]
struct Outer {
    inner: Section,
}

#[derive(Config)]
struct Middle {
    inner: Section,
}

#[derive(Config)]
struct Misplaced {
    #[ini(default = 1)]
    section: Section,
    #[ini(title = "A")]
    item: u8,
    #[ini(allow_none, required = false, severity = "warning")]
    needed: u8,
    #[ini(repeat, default = [1, 2])]
    single: u8,
    #[ini(renamed_from = "old")]
    map: BTreeMap<String, Section>,
    #[ini(type = "url")]
    secret: inicheck::Secret,
    #[ini(flatten)]
    flat: u8,
    with_settings: Outer,
    repeated_nest: Vec<Middle>,
}

fn main() {}
