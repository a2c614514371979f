//! Mistakes of a program's users, who see no warning and have neither a master nor our commands.

#![expect(dead_code, reason = "most of these configs are refused")]

use std::collections::BTreeMap;

use inicheck::{Config, Secret, Size};

use crate::{load, refusal};

#[derive(Config, Debug)]
struct Settings {
    color: Option<String>,
    tags: Vec<String>,
    ports: Vec<u16>,
    since: Option<chrono::NaiveDate>,
    limit: Option<Size>,
    timeout: Option<std::time::Duration>,
    token: Option<Secret>,
    keys: Vec<Secret>,
    users: BTreeMap<String, Secret>,
    db: BTreeMap<String, Db>,
}

#[derive(Config, Debug)]
struct Db {
    pool: Option<u8>,
}

#[test]
fn a_value_that_is_probably_misread_is_an_error() {
    for text in ["color = #00ff00", "token = #hunter2", "tags = [\"a\", \"b\"]"] {
        assert_eq!(refusal::<Settings>(text).len(), 1, "{text}");
    }
    assert_eq!(load::<Settings>("color = # to be chosen").color, None);
    assert_eq!(load::<Settings>("color = '#00ff00' # green").color.unwrap(), "#00ff00");
}

#[test]
fn a_password_in_a_broken_line_is_not_shown() {
    for text in ["[users]\nal hunter2", "[users]\nal my hunter2", "token=abc\nhunter2", "token = abc\r\nhunter2\r\n"] {
        let error = Settings::load_str("app.ini", text).unwrap_err();
        let printed = inicheck::Printer::new(inicheck::Format::Human).report(error.report().unwrap());
        assert!(!format!("{error} {printed}").contains("hunter2"), "{error} {printed}");
    }
    assert!(refusal::<Settings>("token=abc\ncolour")[0].contains("`colour`"));
    assert!(Settings::master().load_str("app.ini", "").unwrap().effective_text().contains("keys = []"));
}

#[test]
fn the_help_names_the_cause_and_nothing_that_only_inicheck_has() {
    for (text, help) in [
        ("ports = {{ port }}", "; this looks like an unfilled template"),
        ("since = 01.02.2020", "write it like `2019-10-01`"),
        ("ports = [80, 443]", "; in a config, a list has commas and no brackets"),
        ("limit = 20000P", "; it is too large; a size is less than `8192P`"),
        ("timeout = 99999999999999w", "; it is too long to be counted in seconds"),
        ("[db main]", "; give it a name, as in `[db.NAME]`"),
    ] {
        let findings = refusal::<Settings>(text);
        assert!(findings.iter().all(|finding| finding.ends_with(help)), "{findings:?}");
    }
}

#[test]
#[cfg(debug_assertions)]
fn a_debug_build_finds_a_mistake_of_the_struct_even_with_a_right_file() {
    #[derive(Config, Debug)]
    struct Taken {
        #[ini(renamed_from = "b")]
        a: Option<u8>,
        b: Option<u8>,
    }
    assert!(Taken::load_str("app.ini", "b = 1").unwrap_err().message().contains("declares no valid master"));
}
