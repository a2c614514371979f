//! A config as the user's own structs.

use std::collections::BTreeMap;
use std::time::Duration;

use chrono::NaiveDateTime;
use serde::Deserialize;

use crate::load;

const MASTER: &str = "[@inicheck]\nunknown_items: allow\n[the run]\nstart: type = datetime\nwait: type = duration\nmode:\n\
                      sizes: type = int list\nkey: type = password\nspare: type = int";

#[derive(Deserialize, Debug, PartialEq)]
enum Mode {
    FastForward,
}

#[derive(Deserialize, Debug, PartialEq)]
struct Run {
    start: NaiveDateTime,
    wait: Duration,
    mode: Mode,
    sizes: (u8, u8),
    extra_port: u16,
    key: Option<u32>,
}

#[derive(Deserialize, Debug)]
struct Settings {
    the_run: Run,
    other: Option<BTreeMap<String, String>>,
}

const CONFIG: &str =
    "[the run]\nstart: Oct 1 2019\nwait: 1.5 min\nmode: Fast-Forward\nsizes: 1, 2\nextra-port: 80\nspare: unread\n";

#[test]
fn fields_get_their_types() {
    let settings: Settings = load(MASTER, CONFIG).deserialize().unwrap();
    let (start, wait) = ("2019-10-01T00:00:00".parse().unwrap(), Duration::from_secs(90));
    assert_eq!(
        settings.the_run,
        Run { start, wait, mode: Mode::FastForward, sizes: (1, 2), extra_port: 80, key: None }
    );
    assert_eq!(settings.other, None);
}

#[test]
fn errors_name_the_section_and_the_item() {
    let error = |config: &str| load(MASTER, config).deserialize::<Settings>().unwrap_err().to_string();
    assert_eq!(error(""), "config.ini has no section [the_run]");
    assert_eq!(error(&CONFIG.replace("wait", "pause")), "config.ini gives no `wait` in [the run]");
    assert_eq!(
        error(&CONFIG.replace("Fast-", "")),
        "config.ini:4: `mode` in [the run] must be `FastForward`, found `forward`"
    );
    assert_eq!(error(&format!("{CONFIG}key: hunter2")), "config.ini:8: `key` in [the run] must be a whole number");
}
