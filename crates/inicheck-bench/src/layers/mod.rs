//! A service's files and variables into its own structs, against config-rs and figment.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use figment::Figment;
use figment::providers::{Env, Format};
use inicheck::MasterConfig;
use serde::Deserialize;
use serde::de::{DeserializeOwned, IntoDeserializer};

use crate::commands::in_turns;
use crate::measure::{CHILD, reported_seconds, seconds};
use crate::row::{Failure, Row};
use crate::setup::Setup;

const RUNS: usize = 301;
const SECTIONS: [&str; 8] = ["api", "db", "cache", "queue", "mail", "search", "metrics", "auth"];

/// A name, its entry in the master, its default and another value.
const ITEMS: [[&str; 4]; 8] = [
    ["host", "type = host, required = true", "localhost", "node1.example.org"],
    ["port", "type = port", "8000", "9000"],
    ["pool_size", "type = int, min = 1, max = 512", "4", "16"],
    ["retries", "type = int, min = 0", "3", "5"],
    ["backoff", "type = float, min = 1", "1.5", "2.25"],
    ["tls", "type = bool", "false", "true"],
    ["log_level", "options = [debug info warn]", "info", "warn"],
    ["label", "type = rawstring", "a service", "the eastern site"],
];

type Settings = BTreeMap<String, Peer>;

#[derive(Deserialize, PartialEq, Clone)]
struct Peer {
    host: String,
    port: u16,
    pool_size: u32,
    retries: u32,
    backoff: f64,
    tls: bool,
    log_level: String,
    label: String,
}

pub fn rows(setup: &Setup) -> Result<Vec<Row>, Failure> {
    fs::create_dir_all(setup.folder.join("layers/conf.d"))?;
    let write = |name: &str, line: &dyn Fn(&[&str; 4]) -> String, items: &[[&str; 4]]| {
        let items: String = items.iter().map(line).collect();
        setup.write(&format!("layers/{name}"), &SECTIONS.map(|section| format!("[{section}]\n{items}\n")).concat())
    };
    let other = |[name, .., value]: &[&str; 4]| format!("{name} = {value}\n");
    write("master.ini", &|[name, entry, ..]| format!("{name}: {entry}\n"), &ITEMS)?;
    write("defaults.ini", &|[name, _, default, _]| format!("{name} = {default}\n"), &ITEMS)?;
    write("site.ini", &other, &ITEMS[..2])?;
    write("conf.d/10-tls.ini", &other, &ITEMS[5..6])?;
    write("conf.d/20-logs.ini", &other, &ITEMS[6..7])?;

    // figment reads only the real environment, which a process cannot safely set for itself.
    let time = |contender: &str| {
        let variables =
            SECTIONS[..4].iter().map(|section| (format!("APP_{}__POOL_SIZE", section.to_uppercase()), "16"));
        let mut child = Command::new(std::env::current_exe()?);
        child.args([CHILD, "layers", contender]).current_dir(setup.folder.join("layers")).env_clear().envs(variables);
        reported_seconds(&mut child)
    };
    let mut rows = Vec::new();
    for (work, ours) in [("load and check layers", "first"), ("the same, with the master at hand", "again")] {
        for peer in ["config-rs", "figment"] {
            rows.push(in_turns(work, peer, || time(ours), || time(peer))?);
        }
    }
    Ok(rows)
}

/// Times one contender on the files of the working folder, if it gives the right values.
pub fn print_seconds(arguments: &[OsString]) -> Result<(), Failure> {
    let read_master = || MasterConfig::builder().file("master.ini").build();
    let master = read_master()?;
    let load: &dyn Fn() -> Result<Settings, Failure> = match arguments.first().and_then(|name| name.to_str()) {
        Some("first") => &|| with_inicheck(&read_master()?),
        Some("again") => &|| with_inicheck(&master),
        Some("config-rs") => &with_config_rs,
        Some("figment") => &with_figment,
        _ => return Err("there is no such contender".into()),
    };
    if load()? != expected() {
        return Err("the values are wrong".into());
    }
    println!("{}", seconds(RUNS, load)?);
    Ok(())
}

fn expected() -> Settings {
    let peer = |position| Peer {
        host: "node1.example.org".into(),
        port: 9000,
        pool_size: if position < 4 { 16 } else { 4 },
        retries: 3,
        backoff: 1.5,
        tls: true,
        log_level: "warn".into(),
        label: "a service".into(),
    };
    SECTIONS.iter().enumerate().map(|(position, section)| (section.to_string(), peer(position))).collect()
}

fn with_inicheck(master: &MasterConfig) -> Result<Settings, Failure> {
    let layers = master.layers().file("defaults.ini").file("site.ini").folder("conf.d").env("APP");
    Ok(layers.load()?.validated()?.deserialize()?)
}

fn with_config_rs() -> Result<Settings, Failure> {
    let files = files()?.into_iter().map(|path| config::File::from(path).format(config::FileFormat::Ini));
    let builder = files.fold(config::Config::builder(), |builder, file| builder.add_source(file));
    let variables = config::Environment::with_prefix("APP").prefix_separator("_").separator("__");
    Ok(builder.add_source(variables).build()?.try_deserialize()?)
}

fn with_figment() -> Result<Settings, Failure> {
    let merged = files()?.into_iter().map(Ini::file_exact).fold(Figment::new(), Figment::merge);
    // Only the lossy way turns texts into numbers and bools.
    Ok(merged.merge(Env::prefixed("APP_").split("__")).extract_lossy()?)
}

/// Neither peer takes a folder.
fn files() -> Result<Vec<PathBuf>, Failure> {
    let mut drop_ins = fs::read_dir("conf.d")?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>, Failure>>()?;
    drop_ins.sort();
    Ok([vec!["defaults.ini".into(), "site.ini".into()], drop_ins].concat())
}

/// figment has no INI format, so it gets the reader that config-rs uses.
struct Ini;

impl Format for Ini {
    type Error = serde::de::value::Error;
    const NAME: &'static str = "INI";

    fn from_str<T: DeserializeOwned>(text: &str) -> Result<T, Self::Error> {
        let file = ini::Ini::load_from_str(text).map_err(serde::de::Error::custom)?;
        let sections = file.iter().filter_map(|(name, items)| Some((name?, BTreeMap::from_iter(items.iter()))));
        T::deserialize(BTreeMap::from_iter(sections).into_deserializer())
    }
}
