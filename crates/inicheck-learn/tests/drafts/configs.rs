use inicheck_learn::Draft;

use crate::{declarations, document, findings};

#[test]
fn a_type_is_wide_where_one_value_does_not_show_it() {
    for (line, type_name) in [
        ("workers = 1", "int"),
        ("debug = 1", "int | bool"),
        ("gzip = off", "bool"),
        ("httpPort = 80", "port"),
        ("port = 99999", "int"),
        ("timeout = 0", "int | duration"),
        ("timeout = 15m", "duration"),
        ("cache = 15m", "size"),
        ("x = 15M", "size"),
        ("ratio = 1", "float"),
        ("version = 1.10", "string"),
        ("zip = 01234", "string"),
        ("bind = 127.0.0.1", "host"),
        ("home = https://example.org", "url"),
        ("start = 2024-12-31", "datetime"),
        ("ids = 1, 2", "int list"),
        ("tags = a, b", "string list"),
        ("title = Good morning, all", "string"),
        ("password = 1234", "password"),
        ("token_ttl = 3600", "int"),
        ("password_method = scram", "string"),
        ("skip-locking", "bool"),
        ("empty =", "string"),
    ] {
        let draft = Draft::from_configs(&[document(&format!("[s]\n{line}\n"))]).unwrap();
        let written = declarations(&draft)[1].split_once("type = ").unwrap().1.replace('"', "");
        assert_eq!(written, type_name, "{line}");
    }
}

#[test]
fn every_config_passes_whatever_the_others_have() {
    let texts = ["[S]\na = 1\nb = true\nc = 1\n[odd \"x\"]\n@k = 1\n", "[s]\nA = 1.5\nb = auto\nc = 1, 2\n[@odd]\n"];
    let draft = Draft::from_configs(&texts.map(document)).unwrap();
    texts.iter().for_each(|text| assert_eq!(findings(&draft, text), [""; 0], "{}", draft.text()));
    assert_eq!(findings(&draft, "[s]\na = x\n[odd \"x\"]\n@k = y\n"), ["invalid-type:2", "invalid-type:4"]);
}

#[test]
fn only_prose_becomes_a_description() {
    let text = "# The site\n[s]\n# inicheck: ignore[syntax]\n######\n# How many\n#n = 3\nn = 4\n;old = 1\nm = 2 ; Seconds\n\n# Far above\n\nk = x\n";
    assert_eq!(
        declarations(&Draft::from_configs(&[document(text)]).unwrap()),
        [
            "[s]",
            "@section: description = \"The site\"",
            "n: type = int, description = \"How many\"",
            "m: type = int, description = Seconds",
            "k: type = string"
        ]
    );
}
