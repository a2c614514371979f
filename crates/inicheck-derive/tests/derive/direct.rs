//! `load` does without a master where it can. On seeded random layers it must give just what the master gives.

#![expect(dead_code, reason = "the structs are compared as they are printed")]

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};
use std::net::{IpAddr, Ipv4Addr};
use std::path::PathBuf;
use std::time::Duration;

use inicheck::{Config, Layers, Secret, Size, Value};

thread_local!(static PARSES: Cell<usize> = const { Cell::new(0) });

/// A master parses it once to check it and once more to read it, and so shows that it was built.
#[derive(Debug)]
struct Counted;

impl std::str::FromStr for Counted {
    type Err = ();

    fn from_str(_: &str) -> Result<Self, ()> {
        PARSES.set(PARSES.get() + 1);
        Ok(Counted)
    }
}

#[derive(Config, Debug)]
enum Level {
    Low,
    None,
}

#[derive(Config, Debug)]
#[ini(env_prefix = "APP")]
struct Whole {
    #[ini(default = "")]
    counted: Counted,
    a: Option<u64>,
    #[ini(renamed_from = "old")]
    s: Part,
    t: Option<Small>,
    #[ini(max_count = 1)]
    u: Vec<Small>,
    v: BTreeMap<String, Small>,
    w: Option<BTreeMap<String, i8>>,
    x: Holder,
}

#[derive(Config, Debug)]
struct Holder {
    y: Option<Small>,
}

#[derive(Config, Debug)]
#[ini(rule = "a <= 200")]
struct Small {
    #[ini(default = 1, min = 1, renamed_from = "old")]
    a: u8,
    #[ini(default = "x", max_length = 6)]
    b: String,
    #[ini(default = "here")]
    f: PathBuf,
}

#[derive(Config, Debug)]
#[ini(rule = "a != l", rule = "e < p")]
struct Part {
    #[ini(flatten)]
    small: Small,
    c: Option<Level>,
    #[ini(max_length = 2)]
    d: BTreeSet<u16>,
    #[ini(default = "1s", max = "1m")]
    e: Option<Duration>,
    g: Option<Vec<IpAddr>>,
    h: Option<Ipv4Addr>,
    i: Vec<chrono::NaiveDate>,
    #[ini(options = ["low", "x"])]
    j: Option<String>,
    k: Option<Secret>,
    l: Option<f32>,
    m: Option<url::Url>,
    #[ini(default = true)]
    n: bool,
    #[ini(default = ["a", "b"])]
    o: Vec<String>,
    p: Option<Duration>,
    q: Option<Size>,
    #[ini(type = "host")]
    r: Option<String>,
}

const HEADERS: [&str; 14] = ["s", "s", "s", "S", "t", "u", "v.a", "V.A", "v.", "w", "x", "x.y", "old", " s "];
const NAMES: &str = "aaAbbffcdeghijklmnopqr";

#[rustfmt::skip]
const VALUES: [&str; 48] = [
    "", "0", "1", "2", "201", "-1", "256", "1e19", "1.0", "1.000", "1,000", "nan", "None", "none", "\"None\"", "\"\"", "[]",
    "[a, b]", "1, 2", "1,2,3", "1,", ",", "1, None", "low", "LOW", "x", "'x'", "\"a, b\"", "a#b", "1;2", "2#c", "low;x", "5s",
    "1s, 2s", "::1", "192.0.2.1", "2024-01-02", "May 3, 2024", "05/03/2024", "é", "http://a", "yes # so", "# c", "../p",
    "~/p", "1K", "1\n  2", "“x”",
];

fn pick<'a>(random: &mut fastrand::Rng, words: &[&'a str]) -> &'a str {
    words[random.usize(..words.len())]
}

fn name(random: &mut fastrand::Rng) -> &'static str {
    let at = random.usize(..NAMES.len() + 1);
    NAMES.get(at..=at).unwrap_or("old")
}

fn text(random: &mut fastrand::Rng) -> String {
    let start = if random.usize(..10) == 0 { "" } else { "[s]\n" };
    let count = random.usize(..4);
    let line = |_| match random.usize(..20) {
        0..6 => format!("[{}]\n", pick(random, &HEADERS)),
        6 => format!("{}\n", name(random)),
        _ => format!("{}{}{}\n", name(random), pick(random, &[" = ", "=", ": "]), pick(random, &VALUES)),
    };
    start.to_owned() + &String::from_iter((0..count).map(line))
}

fn with_layer(layers: Layers<Whole>, random: &mut fastrand::Rng, story: &mut String) -> Layers<Whole> {
    let (section, item, value) = (pick(random, &HEADERS), name(random), pick(random, &VALUES));
    match random.usize(..6) {
        0 => {
            let variable = format!("APP_{section}__{item}").replace('.', "_").to_uppercase();
            *story += &format!("{variable}={value}\n");
            layers.variables("APP", [(variable, value)])
        }
        1 => {
            let value: Value = if random.bool() { value.into() } else { random.u8(..).into() };
            *story += &format!("{section}.{item} is {value:?}\n");
            layers.value(section, item, value)
        }
        folder => {
            let text = text(random);
            *story += &format!("in /{folder}:\n{text}");
            layers.text(format!("/{folder}/app.ini"), text)
        }
    }
}

#[test]
fn with_a_master_or_without_the_outcome_is_the_same() {
    let rounds = std::env::var("INICHECK_ROUNDS").map_or(3000, |rounds| rounds.parse().unwrap());
    let (mut random, mut direct) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..rounds {
        let mut story = String::new();
        let layers =
            (0..random.usize(1..4)).fold(Whole::layers(), |layers, _| with_layer(layers, &mut random, &mut story));
        PARSES.set(0);
        let loaded = layers.load();
        direct += usize::from(loaded.is_ok() && PARSES.get() == 1);
        assert_eq!(
            format!("{loaded:?}"),
            format!("{:?}", layers.load_with_config().map(|(whole, _)| whole)),
            "{story}"
        );
    }
    assert!(direct > rounds / 10, "{direct}");
}

#[test]
fn files_on_the_disk_are_read_alike_and_a_pipe_only_once() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    std::fs::create_dir(path("conf.d")).unwrap();
    std::fs::write(path("app.ini"), "\u{feff}[s]\r\na = 3\r\n[v.Main]\r\n").unwrap();
    std::fs::write(path("conf.d/b.conf"), "[s]\na = 5\nf = log\n").unwrap();
    std::fs::write(path("conf.d/a.ini"), "[s]\na = 4\n[v.main]\nb = y\n").unwrap();
    let layers = Whole::layers().optional_file(path("none.ini")).file(path("app.ini")).folder(path("conf.d"));
    PARSES.set(0);
    let whole = layers.load().unwrap();
    assert_eq!((PARSES.get(), whole.s.small.a, &whole.s.small.f), (1, 5, &path("conf.d/log")));
    assert_eq!(format!("{whole:?}"), format!("{:?}", layers.load_with_config().unwrap().0));

    // An old name takes the master, which must not read the file again.
    #[cfg(target_os = "linux")]
    for has_layers in [false, true] {
        let (reader, mut writer) = std::io::pipe().unwrap();
        std::io::Write::write_all(&mut writer, b"[s]\nold = 7\n").unwrap();
        drop(writer);
        let pipe = format!("/dev/fd/{}", std::os::fd::AsRawFd::as_raw_fd(&reader));
        let whole = if has_layers { Whole::layers().file(pipe).load() } else { Whole::load(pipe) };
        assert_eq!(whole.unwrap().s.small.a, 7);
    }
}
