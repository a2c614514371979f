//! No draft and no note has a value that looks like a secret.

use inicheck::Dialect;
use inicheck_learn::Draft;
use serde_json::json;

use crate::{document, findings, notes};

fn assert_hidden(draft: &Draft) {
    let all = format!("{}{:?}", draft.text(), notes(draft));
    assert!(!all.contains("Hunter") && !all.contains("987654"), "{all}");
}

#[test]
fn in_a_sample() {
    let text = "[s]\n;conninfo = host=pg password=Hunter1\n;cs = \"Server=h;Password=Hunter2\"\n;u = jdbc:mysql://h/db?password=Hunter3\n\
                ;rootpw = Hunter4\n# It is Hunter5 at first.\n;password = Hunter5\n;secret_key = 987654\n;token_ttl = 60\n";
    let draft = Draft::from_sample(&document(text)).unwrap();
    assert_hidden(&draft);
    assert!(draft.text().contains("token_ttl: type = int, default = 60"));
}

#[test]
fn in_a_configspec() {
    let text = "passwd = own(default=Hunter1)\ntokens = string_list(default=list(Hunter2))\nsecret_key = integer(default=987654)\n\
                db_password = integer(default=Hunter3)\npassword = Hunter4\n";
    assert_hidden(&Draft::from_configspec("in", text).unwrap());
}

#[test]
fn in_a_json_schema() {
    let schema = json!({"properties": {
        "keys": {"type": "array", "items": {"type": "string", "format": "password"}, "default": ["Hunter1"]},
        "token": {"const": "Hunter2"},
        "password": {"type": ["string", "null"], "default": "Hunter3"},
        "url": {"description": "such as pg://u:Hunter4@h/db", "default": "https://h/?token=Hunter5"},
    }});
    assert_hidden(&Draft::from_json_schema("in", &schema.to_string(), Dialect::Auto).unwrap());
}

#[test]
fn in_the_header_of_a_config() {
    let text = "[https://bob:Hunter1@h/x]\nn = 1\n";
    let draft = Draft::from_configs(&[document(text)]).unwrap();
    assert_hidden(&draft);
    assert_eq!(findings(&draft, text), [""; 0]);
}
