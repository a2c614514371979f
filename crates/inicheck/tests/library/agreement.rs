//! The check that a struct and a written master agree.

#![expect(dead_code, reason = "only the types of the fields are looked at")]

use std::collections::BTreeMap;
use std::net::SocketAddr;

use serde::Deserialize;

use crate::master;

const MASTER: &str = "[@inicheck]\nformat: 2
[server]
listen: type = socketaddress, default = 127.0.0.1:80
workers: type = int, default = 4, min = 1, max = 256
mode: options = [fast slow], default = fast
label:
tags: type = string list
[tls]
@section: required = false
since: type = date, required = true, allow_none = false
[db]
@section: match = \"db\\..+\"
pool: type = int, min = 0
@rule small: check = \"pool < 100\"
";

#[derive(Deserialize)]
struct Settings {
    server: Server,
    tls: Option<Tls>,
    db: BTreeMap<String, Db>,
}

#[derive(Deserialize)]
struct Server {
    listen: SocketAddr,
    workers: u16,
    mode: Mode,
    #[serde(alias = "label")]
    name: Option<String>,
    tags: Vec<String>,
}

#[derive(Deserialize)]
enum Mode {
    Fast,
    Slow,
}

#[derive(Deserialize)]
struct Tls {
    since: chrono::NaiveDate,
}

#[derive(Deserialize)]
struct Db {
    pool: Option<u8>,
}

fn differences(old: &str, new: &str) -> Vec<String> {
    assert!(MASTER.contains(old));
    let Err(error) = master(&MASTER.replace(old, new)).check_struct::<Settings>() else { return Vec::new() };
    error.report().unwrap().diagnostics().iter().map(|finding| finding.message().to_owned()).collect()
}

#[test]
fn a_struct_that_fits_its_master_passes() {
    assert_eq!(differences("", ""), [""; 0]);
}

#[test]
fn each_kind_of_drift_is_found() {
    let cases = [
        ("label:", "label:\nnew: type = int", "`new` in [server] has no field in the struct"),
        ("[tls]", "[log]\nlevel:\n[tls]", "the section [log] has no field in the struct"),
        (
            "pool: type = int, min = 0\n@rule small: check = \"pool < 100\"",
            "",
            "the field `pool` of [db.NAME] has no entry",
        ),
        ("workers: ", "threads: ", "gives no `workers` in [server]"),
        ("max = 256", "max = 70000", "`workers` in [server] must be from 0 to 65535, found `70000`"),
        ("default = 4, ", "", "gives no `workers` in [server]"),
        (
            "default = 4, ",
            "default = 4, allow_none = true, ",
            "`workers` in [server] must be a whole number, found `None`",
        ),
        ("[fast slow]", "[fast slow idle]", "must be `Fast` or `Slow`, found `idle`"),
        ("socketaddress", "hostport", "`listen` in [server]"),
        ("type = date", "type = datetime", "`since` in [tls]"),
        ("[server]", "[server]\n@section: required = false", "accepts a config with no [server]"),
        ("[tls]", "[tls]\n@section: repeat = true", "several"),
    ];
    for (old, new, words) in cases {
        let found = differences(old, new);
        assert!(found.last().is_some_and(|mistake| mistake.contains(words)), "{new}: {found:#?}");
    }
}

#[test]
fn a_config_supplies_the_examples_that_a_pattern_needs() {
    #[derive(Deserialize)]
    struct Outer {
        s: Inner,
    }
    #[derive(Deserialize)]
    struct Inner {
        id: String,
    }
    let master = master("[@inicheck]\nformat: 2\n[s]\nid: pattern = \"X\\d+\", required = true, allow_none = false");
    assert!(master.check_struct::<Outer>().unwrap_err().to_string().contains("call `check_struct` on a config"));
    master.load_str("example.ini", "[s]\nid = X1").unwrap().check_struct::<Outer>().unwrap();
}

#[test]
fn an_item_that_is_lost_under_flatten_or_a_tag_is_named() {
    #[derive(Deserialize)]
    struct Settings {
        pool: Pool,
        store: Store,
        peer: Peer,
    }
    #[derive(Deserialize)]
    struct Pool {
        #[serde(flatten)]
        limits: Limits,
    }
    #[derive(Deserialize)]
    struct Limits {
        least: Option<i64>,
        most_idle: Option<i64>,
    }
    #[derive(Deserialize)]
    #[serde(tag = "kind")]
    enum Store {
        Disk { path: Option<String> },
        Cloud { bucket: Option<String> },
    }
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Peer {
        Named { host: String },
        Other {},
    }
    let text = "[@inicheck]\nformat: 2\n[pool]\nleast: type = int\nmost-idle: type = int\n[peer]\nhost:\n\
        [store]\nkind: options = [disk cloud], default = disk\npath:\nbucket:\nregion:\n";
    let error = master(text).check_struct::<Settings>().unwrap_err();
    let messages = error.report().unwrap().diagnostics().iter().map(|finding| finding.message());
    assert_eq!(
        Vec::from_iter(messages.map(|message| message.split(" has no field").next().unwrap())),
        ["`most-idle` in [pool]", "`region` in [store]"]
    );
}
