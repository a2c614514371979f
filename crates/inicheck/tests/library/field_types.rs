//! serde gives each valid value to the Rust types that people choose for it, wherever the field stands.

use std::collections::BTreeMap;
use std::time::{Duration, SystemTime};

use chrono::{DateTime, NaiveDate, NaiveDateTime, TimeDelta, Utc};
use inicheck::{Secret, Size};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::{load, master};

const ENTRIES: &str = "kind:\nutc: type = datetime\nnaive: type = datetime\nday: type = date\nsystem: type = datetime\n\
    wait: type = duration\ndelta: type = duration\nhuman: type = duration\nhuman-time: type = datetime\n\
    waits: type = duration list\nmode: options = [fast-forward slow]\nkey: type = password\nsize: type = size\n\
    wide: type = bigint\nomitted: type = int\nown_default: type = int list\nempty: type = int list\nmaybe: type = int";

const ITEMS: &str = "kind = Pg\nutc = 2024-05-03 14:00 +02:00\nnaive = 2024-05-03 12:00\nday = 2024-05-03\n\
    system = 2024-05-03 12:00\nwait = 90s\ndelta = 1.5s\nhuman = 1m 0.25s\nhuman-time = 2024-05-03 12:00\nwaits = 1s, 2s\n\
    mode = Fast-Forward\nkey = hunter2\nsize = 1K\nwide = 18446744073709551615\nunknown = 7\n";

#[derive(Deserialize, Debug, PartialEq)]
enum Mode {
    FastForward,
}

#[derive(Deserialize, Debug, PartialEq)]
struct Fields {
    utc: DateTime<Utc>,
    naive: NaiveDateTime,
    day: NaiveDate,
    system: SystemTime,
    wait: Duration,
    delta: TimeDelta,
    #[serde(with = "humantime_serde")]
    human: Duration,
    #[serde(with = "humantime_serde")]
    human_time: SystemTime,
    waits: Vec<Duration>,
    mode: Mode,
    key: Secret,
    size: Size,
    wide: u64,
    #[serde(default = "five")]
    omitted: u32,
    #[serde(default = "fives")]
    own_default: Vec<u32>,
    empty: Vec<u32>,
    maybe: Option<u32>,
    unknown: u8,
}

fn five() -> u32 {
    5
}

fn fives() -> Vec<u32> {
    vec![5]
}

fn expected() -> Fields {
    let naive: NaiveDateTime = "2024-05-03T12:00:00".parse().unwrap();
    Fields {
        utc: naive.and_utc(),
        naive,
        day: naive.date(),
        system: naive.and_utc().into(),
        wait: Duration::from_secs(90),
        delta: TimeDelta::milliseconds(1500),
        human: Duration::from_millis(60_250),
        human_time: naive.and_utc().into(),
        waits: vec![Duration::from_secs(1), Duration::from_secs(2)],
        mode: Mode::FastForward,
        key: Secret::new("hunter2"),
        size: Size::new(1024),
        wide: u64::MAX,
        omitted: 5,
        own_default: vec![5],
        empty: Vec::new(),
        maybe: None,
        unknown: 7,
    }
}

fn section<T: DeserializeOwned>(items: &str) -> Result<T, String> {
    let config = load(&format!("[@inicheck]\nformat: 2\n[s]\n{ENTRIES}"), &format!("[s]\n{items}"));
    config.deserialize_section("s").map_err(|error| error.to_string())
}

#[derive(Deserialize, Debug)]
struct Flattened {
    #[serde(flatten)]
    fields: Fields,
}

#[derive(Deserialize, Debug, PartialEq)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Tagged {
    Pg(Fields),
}

#[test]
fn every_type_loads_directly_under_flatten_and_in_a_tagged_enum() {
    assert_eq!(section::<Fields>(ITEMS), Ok(expected()));
    assert_eq!(section::<Flattened>(ITEMS).map(|outer| outer.fields), Ok(expected()));
    assert_eq!(section::<Tagged>(ITEMS), Ok(Tagged::Pg(expected())));
}

#[test]
fn a_refused_value_is_named_with_its_line_wherever_the_field_stands() {
    let cases = [
        ("unknown = 7", "unknown = 700", "config.ini:16: `unknown` in [s] must be "),
        ("mode = Fast-Forward", "mode = slow", "config.ini:12: `mode` in [s] must be `FastForward`, found `slow`"),
        ("utc = 2024-05-03 14:00 +02:00", "", "config.ini gives no `utc` in [s]"),
    ];
    for (old, new, start) in cases {
        let items = ITEMS.replace(old, new);
        for error in
            [section::<Fields>(&items).err(), section::<Flattened>(&items).err(), section::<Tagged>(&items).err()]
        {
            assert!(error.as_ref().is_some_and(|error| error.starts_with(start)), "{error:?}");
        }
    }
}

#[test]
fn an_untagged_enum_loads_or_is_named_as_the_obstacle() {
    #[derive(Deserialize, Debug, PartialEq)]
    #[serde(untagged)]
    enum Either {
        Timed { wait: Duration },
        Named { mode: Mode },
    }
    assert_eq!(section("wait = 2s"), Ok(Either::Timed { wait: Duration::from_secs(2) }));
    assert!(section::<Either>("mode = slow").unwrap_err().contains("`#[serde(untagged)]` hides which item"));
}

#[test]
fn a_check_of_the_whole_struct_blames_no_item_and_shows_no_secret() {
    #[derive(Deserialize)]
    struct Raw {
        #[serde(flatten)]
        inner: BTreeMap<String, Option<String>>,
    }
    #[derive(Deserialize, Debug)]
    #[serde(try_from = "Raw")]
    struct Checked;
    impl TryFrom<Raw> for Checked {
        type Error = String;
        fn try_from(raw: Raw) -> Result<Self, String> {
            Err(format!("{} is weak", raw.inner["key"].as_deref().unwrap_or_default()))
        }
    }
    assert_eq!(section::<Checked>("key = hunter2").unwrap_err(), "config.ini: in [s]: ******** is weak");
}

#[derive(Deserialize, Debug, PartialEq)]
#[serde(deny_unknown_fields)]
struct Sections {
    db: BTreeMap<String, Db>,
    peer: Vec<Db>,
    web: Option<Web>,
}

#[derive(Deserialize, Debug, PartialEq)]
struct Web {
    tls: Db,
}

#[derive(Deserialize, Debug, PartialEq)]
struct Db {
    since: DateTime<Utc>,
}

const SECTIONS: &str = "[@group g]\nsince: type = datetime\n[db]\n@section: match = \"db\\..+\", groups = g\n\
    [peer]\n@section: repeat = true, groups = g\n[web.tls]\n@section: groups = g";

#[test]
fn sections_whose_names_start_alike_are_a_map_or_a_struct() {
    let text = "[db.a]\nsince = 2024-01-02\n[web.tls]\nsince = 2024-01-02\n[db.B]\nsince = 2024-01-02";
    let sections: Sections = load(SECTIONS, text).deserialize().unwrap();
    assert!(sections.db.keys().eq(["B", "a"]) && sections.peer.is_empty());
    assert_eq!(sections.web.unwrap().tls, sections.db["a"]);
    assert_eq!(
        load(SECTIONS, "").deserialize::<Sections>().unwrap(),
        Sections { db: [].into(), peer: vec![], web: None }
    );
}

#[test]
fn the_number_of_passes_does_not_grow_with_the_sections() {
    let text = format!("[s]\n{ITEMS}").repeat(6000);
    let config = load(&format!("[@inicheck]\nformat: 2\n[s]\n@section: repeat = true\n{ENTRIES}"), &text);
    assert_eq!(config.deserialize_section::<Vec<Tagged>>("s").unwrap().len(), 6000);
}

#[test]
fn one_call_loads_checks_and_deserializes() {
    type Settings = BTreeMap<String, BTreeMap<String, u16>>;
    let (master, folder) = (master("[s]\nn: type = int, max = 256"), tempfile::tempdir().unwrap());
    let path = folder.path().join("app.ini");
    std::fs::write(&path, "[s]\nn = 9999").unwrap();
    assert!(master.load_into::<Settings>(&path).unwrap_err().to_string().contains("must be at most 256"));
    assert!(master.layers_into::<Settings>().file(&path).load().unwrap_err().report().is_some());
    assert_eq!(master.layers_into::<Settings>().file(&path).value("s", "n", 1).load().unwrap()["s"]["n"], 1);
}
