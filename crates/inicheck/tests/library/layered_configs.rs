//! One config from several files, variables and values.

use std::fs;

use inicheck::limits::{DEPTH, LAYER_FILES};
use inicheck::{Dialect, ErrorKind, Fixer, Layers, MasterConfig, Origin, UserConfig};
use tempfile::TempDir;

use crate::{findings, master};

const MASTER: &str = "[db]\nhost: type = host, required = true\nport: type = port\npool: type = int\n\
    [log]\nlevel: options = [info debug]\ntags: type = string list\nratio: type = float";

fn layers() -> Layers {
    master(MASTER).layers().text("base.ini", "[db]\nhost = a\nport = 1\npool = 1")
}

fn folder_of(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn number(config: &UserConfig, item: &str) -> u32 {
    config.get("db", item).unwrap()
}

#[test]
fn the_later_layer_wins_and_each_value_knows_its_origin() {
    let given = layers().value("db", "port", 2).variables("APP", [("APP_DB__PORT", "3"), ("APP_DB__POOL", "3")]);
    let config = given.value("db", "pool", 4).load().unwrap();
    assert_eq!((number(&config, "port"), number(&config, "pool"), findings(&config).len()), (3, 4, 0));
    let item = |name| config.item("db", name).unwrap();
    assert_eq!(item("host").file_and_line(), Some(("base.ini", 2)));
    assert_eq!((item("port").origin(), item("pool").origin()), (Origin::Variable("APP_DB__PORT"), Origin::Program));
}

#[test]
fn a_value_is_literal_and_needs_a_known_item() {
    let config = layers().value("log", "tags", "a, b").load().unwrap();
    assert_eq!(config.get::<Vec<String>>("log", "tags").unwrap(), ["a, b"]);
    assert!(layers().value("db", "prot", 1).load().unwrap_err().to_string().contains("prot"));
}

#[test]
fn only_an_optional_file_may_be_absent_and_a_folder_goes_by_name() {
    let folder = folder_of(&[("b.ini", "[db]\nport = 3"), ("a.conf", "[db]\nport = 2\npool = 2"), ("c.bak", "[x]")]);
    let absent = folder.path().join("absent.ini");
    assert_eq!(layers().file(&absent).load().unwrap_err().kind(), ErrorKind::Io);
    let config = master(MASTER).layers().optional_file(&absent).folder(folder.path()).load().unwrap();
    assert_eq!((number(&config, "port"), number(&config, "pool")), (3, 2));
    assert_eq!(config.path(), folder.path().join("a.conf"));
}

#[test]
fn no_layers_are_an_empty_file() {
    let (master, count) = (master(MASTER), |config: UserConfig| (findings(&config), config.items().count()));
    assert_eq!(count(master.layers().load().unwrap()), count(master.load_str("empty.ini", "").unwrap()));
}

#[cfg(feature = "serde")]
#[test]
fn serde_sees_the_whole_and_blames_the_layer() {
    #[derive(serde::Deserialize, Debug)]
    struct Db {
        port: u16,
        pool: u8,
    }
    let with_pool = |pool| layers().variables("APP", [("APP_DB__POOL", pool)]).load().unwrap();
    let db: Db = with_pool("9").deserialize_section("db").unwrap();
    assert_eq!((db.port, db.pool), (1, 9));
    let error = with_pool("300").deserialize_section::<Db>("db").unwrap_err().to_string();
    assert!(error.contains("$APP_DB__POOL"), "{error}");
}

#[test]
fn a_fix_is_written_to_its_own_file_and_keeps_what_was_set() {
    let folder = folder_of(&[("a.ini", "[db]\nport = 2\n"), ("b.ini", "[log\nlevel = info\n")]);
    let mut config = layers().folder(folder.path()).load().unwrap();
    config.set("db", "port", 7).unwrap();
    assert_eq!(config.item("db", "port").unwrap().origin(), Origin::Program);
    let fixed = Fixer::new().fix(&config);
    fixed.write_in_place().unwrap();
    let text = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!([text("a.ini"), text("b.ini")], ["[db]\nport = 2\n", "[log]\nlevel = info\n"]);
    assert_eq!(number(fixed.config(), "port"), 7);
}

#[test]
fn two_texts_of_one_name_stay_apart_in_a_fix_and_cannot_be_written() {
    let config = layers().text("base.ini", "[db]\nport = 2").text("other.ini", "[log\n").load().unwrap();
    let fixed = Fixer::new().fix(&config);
    assert_eq!((fixed.fixes().len(), number(fixed.config(), "port")), (1, 2));
    assert_eq!(fixed.write_in_place().unwrap_err().kind(), ErrorKind::Unwritable);
}

#[test]
fn includes_and_files_have_their_limits() {
    let master = MasterConfig::builder().text("master.ini", MASTER).dialect(Dialect::MySql).build().unwrap();
    let folder = folder_of(&[("0.cnf", "[db]\nport = 5\n")]);
    let file = |depth: usize| folder.path().join(format!("{depth}.cnf"));
    (0..=DEPTH).for_each(|depth| fs::write(file(depth + 1), format!("!include {depth}.cnf\n")).unwrap());
    let nested = |depth| master.layers().file(file(depth)).follow_includes(true).load();
    assert_eq!(number(&nested(DEPTH).unwrap(), "port"), 5);
    assert_eq!(nested(DEPTH + 1).unwrap_err().kind(), ErrorKind::Limit);

    let most = (0..LAYER_FILES).fold(master.layers(), |layers, _| layers.text("a.cnf", ""));
    most.load().unwrap();
    assert_eq!(most.text("b.cnf", "").load().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_config_split_at_random_has_the_values_of_the_whole() {
    let items = [
        ("db", "host", ["a", "b"]),
        ("db", "port", ["1", "x"]),
        ("db", "pool", ["3", "4"]),
        ("log", "level", ["info", "debug"]),
        ("log", "tags", ["b", "c"]),
        ("log", "ratio", ["0.5", "2"]),
    ];
    let mut random = fastrand::Rng::with_seed(1);
    // In an inventory, these sections would list hosts.
    for &dialect in Dialect::ALL.iter().filter(|dialect| **dialect != Dialect::Inventory) {
        let master = MasterConfig::builder().text("master.ini", MASTER).dialect(dialect).build().unwrap();
        for _ in 0..40 {
            let (mut layers, mut last) = (master.layers(), std::collections::BTreeMap::new());
            let file = |lines: &[(&str, &str, &str)]| {
                let sections = lines.chunk_by(|one, other| one.0 == other.0);
                let line = |(_, item, value): &(&str, &str, &str)| format!("{item} = {value}\n");
                String::from_iter(
                    sections.map(|own| format!("[{}]\n{}", own[0].0, String::from_iter(own.iter().map(line)))),
                )
            };
            for layer in 0..random.usize(1..6) {
                let pick = |&(section, item, values): &(_, _, [_; 2])| {
                    random.bool().then(|| (section, item, values[random.usize(..2)]))
                };
                let lines: Vec<(&str, &str, &str)> = items.iter().filter_map(pick).collect();
                last.extend(lines.iter().map(|&line| ((line.0, line.1), line)));
                let variable = |(section, item, value): &(&str, &str, &str)| {
                    (format!("APP_{section}__{item}").to_uppercase(), value.to_string())
                };
                layers = match random.u8(..3) {
                    0 => layers.variables("APP", lines.iter().map(variable)),
                    1 => layers.text(format!("{layer}.ini"), file(&lines).trim_end()),
                    _ => layers.text(format!("{layer}.ini"), file(&lines)),
                };
            }
            let whole = master.load_str("whole.ini", &file(&Vec::from_iter(last.into_values()))).unwrap();
            let split = layers.load().unwrap();
            for (section, item, _) in items {
                assert_eq!(
                    split.value(section, item),
                    whole.value(section, item),
                    "{dialect}: {}",
                    split.document().text()
                );
            }
        }
    }
}
