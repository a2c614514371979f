//! A master gives a sample, and the sample gives the master back.

use inicheck::MasterConfig;
use inicheck_learn::Draft;

use crate::{declarations, document, notes};

fn through_a_sample(declared: &[&str]) -> Draft {
    let text = format!("[@inicheck]\nformat: 2\nenv_prefix: APP\n{}\n", declared.join("\n"));
    Draft::from_sample(&document(&MasterConfig::builder().text("m.ini", text).build().unwrap().sample())).unwrap()
}

#[test]
fn every_fact_that_a_sample_states_comes_back() {
    let long_options = Vec::from_iter((0..30).map(|number| format!("option{number}"))).join(" ");
    let wrapped = format!("many: type = string, options = [{long_options}], not_options = [x y]");
    let declared = [
        "[@global]",
        "top: type = bool, default = true",
        "[log]",
        r#"@section: description = "What is logged""#,
        r#"level: type = string, options = [debug "a b"], default = debug, description = "Type: how much. Min: none""#,
        "keep: type = int, min = 1, max = 9, default = 7",
        "ratio: type = float, min = 0.5, required = true",
        r#"name: type = string, min_length = 2, max_length = 5, pattern = "[a-z]+\.""#,
        r#"ports: type = "port list", default = [80 443]"#,
        r#"limit: type = "size | duration", deprecated = "Use keep", url = "https://example.org/a.""#,
        "host: type = host, repeat = true, default = [a b]",
        "key: type = password",
        &wrapped,
        "[extra]",
        "@section: required = false",
        "when: type = date",
        "[peer]",
        "@section: repeat = true",
        "ip: type = ipaddress",
        "[db.NAME]",
        r#"@section: match = "db\..+""#,
        "url: type = url",
        "[@any]",
        "note: type = string",
    ];
    let draft = through_a_sample(&declared);
    assert_eq!(declarations(&draft), declared);
    assert_eq!(notes(&draft), [""; 0]);
}

#[test]
fn a_pattern_of_names_comes_back_and_a_rule_is_named() {
    let declared = ["[s]", "a: type = int", "veg: match = \"veg_[0-9]+\", type = float", "@rule r: check = \"a > 1\""];
    let draft = through_a_sample(&declared);
    assert!(declarations(&draft)[2].ends_with(r#"match = "veg_[0-9]+", type = float"#), "{}", draft.text());
    assert!(matches!(&notes(&draft)[..], [only] if only.contains("Rule: a must be")), "{:?}", notes(&draft));
}
