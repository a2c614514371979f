//! Masters that are built in code.

use inicheck::{ItemRule, MasterConfig, Name, SectionRule, Value, ValueRule};

use crate::{findings, load};

fn check(section: SectionRule, config: &str) -> Vec<String> {
    findings(&MasterConfig::builder().section(section).build().unwrap().load_str("config.ini", config).unwrap())
}

#[test]
fn code_and_a_file_build_the_same_master() {
    let file = "[db]\n@section: required = true, unknown_items = error\nhost: required = true\n\
                slot: match = \"slot_\\d\", type = int, max = 9, max_count = 1";
    let slot = ItemRule::new(Name::regex("slot", r"slot_\d"))
        .value(ValueRule::of_type("int").and(ValueRule::max(9)))
        .count(..2);
    let section = SectionRule::new("db").required().closed().item(ItemRule::new("host").required()).item(slot);
    let master = MasterConfig::builder().section(section).build().unwrap();
    for (config, count) in [("", 1), ("[DB]\nslot_1: 10\nslot_2: x\nport: 1", 5), ("[db]\nhost: a", 0)] {
        let from_code = master.load_str("config.ini", config).unwrap();
        assert_eq!((from_code.report(), from_code.report().diagnostics().len()), (load(file, config).report(), count));
    }
}

#[test]
fn names_match_by_case_or_by_closure_and_are_counted() {
    let cased = || SectionRule::new(Name::cased("Main")).item(ItemRule::new(Name::cased("Key")));
    assert_eq!(check(cased(), "[Main]\nkey: 1"), ["unknown-item main/key"]);
    assert_eq!(check(cased(), "[MAIN]\nKey: 1"), ["unknown-section main/"]);
    let shouted = ItemRule::new(Name::matching("shout", |name| name == name.to_uppercase()));
    let pairs = || SectionRule::new("s").item(shouted.clone().count_where("an even number", |count| count % 2 == 0));
    assert_eq!(check(pairs(), "[s]\nA: 1\nB: 2\nc: 3"), ["unknown-item s/c"]);
    assert_eq!(check(pairs(), "[s]\nA: 1"), ["count s/shout"]);
}

#[test]
fn value_rules_combine() {
    let is_even = ValueRule::test("even", |value| matches!(value, Value::Int(number) if number % 2 == 0));
    let number = ValueRule::of_type("int").and(is_even.or(ValueRule::min(100))).and(!ValueRule::one_of([4]));
    let section =
        || SectionRule::new("s").item(ItemRule::new("n").value(number.clone().or(ValueRule::one_of(["auto"]))));
    for (value, is_valid) in [("2", true), ("101", true), ("AUTO", true), ("3", false), ("4.0", false), ("x", false)] {
        assert_eq!(check(section(), &format!("[s]\nn: {value}")).is_empty(), is_valid, "{value}");
    }
}

#[test]
fn a_mistake_in_code_names_its_item() {
    let section = SectionRule::new("s").item(ItemRule::new("n").value(ValueRule::of_type("flaot")));
    let error = MasterConfig::builder().section(section).build().unwrap_err();
    assert_eq!(error.to_string(), "`n` in [s]: unknown type `flaot`; did you mean `float`?");
}
