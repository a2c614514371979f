//! On seeded random files, nothing passes the check and then fails, and the written master agrees with the struct.

#![expect(dead_code, reason = "only whether it loads is looked at")]

use std::collections::{BTreeMap, BTreeSet};
use std::net::{Ipv6Addr, SocketAddr};
use std::time::Duration;

use inicheck::{Config, MasterConfig, Report};

#[derive(Config)]
enum Level {
    Low,
    None,
}

#[derive(Config)]
struct Whole {
    a: Option<u64>,
    s: Part,
    t: Option<Part>,
    u: Vec<Part>,
    v: BTreeMap<String, Part>,
    w: BTreeMap<String, Vec<i8>>,
}

#[derive(Config)]
#[ini(rule = "a <= 200")]
struct Part {
    #[ini(default = 1, renamed_from = "old")]
    a: u8,
    #[ini(default = "x")]
    b: String,
    c: Option<Level>,
    d: BTreeSet<u16>,
    #[ini(default = "1s")]
    e: Option<Duration>,
    f: Option<std::path::PathBuf>,
    g: Option<SocketAddr>,
    h: Option<Ipv6Addr>,
    i: Option<chrono::NaiveDate>,
    j: Option<char>,
    #[ini(repeat)]
    k: Vec<inicheck::Secret>,
    l: Option<std::num::NonZeroI32>,
    m: Option<url::Url>,
    #[ini(default = true)]
    n: bool,
}

const HEADERS: [&str; 7] = ["[s]", "[t]", "[u]", "[v.a]", "[v.B]", "[w]", "[v]"];
const NAMES: [&str; 15] = ["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m", "n", "old"];

#[rustfmt::skip]
const VALUES: [&str; 24] = [
    "", "0", "1", "-1", "255", "256", "1e19", "1.0", "None", "none", "\"None\"", "\"\"", "[]", "1, 2", "1, None", "low", "5s",
    "::1", "[::1]:1", "2024-01-02", "2024-01-02 03:04", "é", "http://a", "yes # so",
];

fn random_file(random: &mut fastrand::Rng) -> String {
    let line = |_| match random.usize(..10) {
        0..3 => HEADERS[random.usize(..HEADERS.len())].to_owned(),
        3 => NAMES[random.usize(..NAMES.len())].to_owned(),
        _ => format!("{} = {}", NAMES[random.usize(..NAMES.len())], VALUES[random.usize(..VALUES.len())]),
    };
    ["[s]".to_owned()].into_iter().chain((0..3).map(line)).collect::<Vec<_>>().join("\n")
}

/// Without their help, which for a struct never speaks of a master.
fn findings(report: &Report) -> Vec<String> {
    report.to_string().lines().filter(|line| !line.starts_with("    help:")).map(str::to_owned).collect()
}

#[test]
fn the_check_alone_decides_and_the_written_master_means_the_same() {
    let derived = Whole::master();
    let written = MasterConfig::builder().text("master.ini", derived.to_text().unwrap()).build().unwrap();
    assert!(written.lint().iter().all(|report| report.diagnostics().is_empty()), "{:?}", written.lint());
    let (mut random, mut loaded) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..5000 {
        let text = random_file(&mut random);
        let [own, other] = [&derived, &written].map(|master| master.load_str("app.ini", &text).unwrap());
        assert_eq!(Whole::from_config(&own).is_ok(), own.report().is_valid(), "{text}");
        assert_eq!(findings(own.report()), findings(other.report()), "{text}");
        assert_eq!(format!("{own:?}"), format!("{other:?}"), "{text}");
        loaded += usize::from(own.report().is_valid());
    }
    assert!((500..4500).contains(&loaded), "{loaded}");
}
