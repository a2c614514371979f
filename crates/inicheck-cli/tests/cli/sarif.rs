//! The SARIF log, held against what GitHub's code scanning requires.

use serde_json::{Value, json};

use crate::scratch::Scratch;

fn results(log: &Value) -> &[Value] {
    log["runs"][0]["results"].as_array().unwrap()
}

#[test]
fn each_rule_has_its_texts_within_the_limit_and_a_level() {
    let log = Scratch::with(&[("a.ini", "[s]\n")]).run("inicheck a.ini --syntax-only --format sarif").json();
    let rules = log["runs"][0]["tool"]["driver"]["rules"].as_array().unwrap();
    assert_eq!(rules.len(), inicheck::Code::ALL.len());
    for rule in rules {
        for field in ["shortDescription", "fullDescription", "help"] {
            assert!((1..=1024).contains(&rule[field]["text"].as_str().unwrap().len()), "{rule}");
        }
        assert!(["note", "warning", "error"].contains(&rule["defaultConfiguration"]["level"].as_str().unwrap()));
    }
}

#[test]
fn a_result_has_a_whole_region_and_its_related_places() {
    let scratch = Scratch::with(&[("a.ini", "[s]\nkey = 1\nkey = 2\n")]);
    let log = scratch.run("inicheck a.ini --syntax-only --format sarif").json();
    let region = |line| json!({"startLine": line, "startColumn": 1, "endLine": line, "endColumn": 4});
    let (own, related) = (&results(&log)[0]["locations"][0], &results(&log)[0]["relatedLocations"][0]);
    assert_eq!(own["physicalLocation"]["region"], region(3));
    assert_eq!(related["physicalLocation"], json!({"artifactLocation": {"uri": "a.ini"}, "region": region(2)}));
    assert_eq!(related["message"]["text"], "given here before");
}

#[test]
fn a_failure_is_a_result_about_its_file() {
    let scratch =
        Scratch::with(&[("m.ini", "[s]\nn: type = int\n"), ("bad.ini", "[s]\nn: type = itn\n"), ("c.ini", "")]);
    for (words, file, code) in [
        ("gone.ini -c m.ini", "gone.ini", "unreadable"),
        ("c.ini -c bad.ini", "bad.ini", "master"),
        ("c.ini -c m.ini --chlog gone.ini", "gone.ini", "unreadable"),
        ("c.ini -c m.ini --golden gone.ini", "gone.ini", "unreadable"),
    ] {
        let ran = scratch.run(&format!("inicheck {words} --format sarif"));
        ran.assert_refused(file);
        let result = results(&ran.json())[0].clone();
        assert_eq!(result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"], file);
        assert_eq!(result["ruleId"], code);
    }
}

#[test]
fn past_the_limit_of_a_log_errors_are_kept_before_warnings() {
    let repeats = "[s]\n".to_owned() + &"k = 1\n".repeat(9_001);
    let scratch = Scratch::with(&[("a.ini", &repeats), ("b.ini", &repeats), ("c.ini", &repeats), ("z.ini", "[s\n")]);
    let ran = scratch.run("inicheck . --syntax-only --format sarif");
    let log = ran.json();
    let [.., error, notice] = results(&log) else { panic!("there are too few results") };
    assert_eq!((ran.code, results(&log).len()), (1, 25_000));
    assert_eq!((&error["ruleId"], &notice["ruleId"]), (&json!("syntax"), &json!("limit")));
    assert!(ran.err.contains("2002 findings are not listed"), "{}", ran.err);
}
