//! Variables that could be taken for something else than they mean.

use std::collections::BTreeMap;

use inicheck::{Config, Layers, Secret};

#[derive(Config, Debug)]
struct Settings {
    #[ini(default = [80])]
    ports: Vec<u16>,
    #[ini(renamed_from = "pass")]
    token: Option<Secret>,
    key_file: Option<String>,
    key: Option<Secret>,
    users: BTreeMap<String, Secret>,
    headers: BTreeMap<String, String>,
    db: BTreeMap<String, Db>,
    replica: Option<Db>,
}

#[derive(Config, Debug)]
#[expect(dead_code)]
struct Db {
    host: String,
    pool: Option<u8>,
}

fn layers(text: &str, variables: &[(&str, &str)]) -> Layers<Settings> {
    Settings::layers().text("app.ini", text).variables("APP", variables.iter().copied()).secret_files(true)
}

#[test]
fn the_file_of_a_secret_is_read_for_a_key_of_a_map_too_and_is_literal() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "none\n").unwrap();
    let path = file.path().to_str().unwrap();
    let names = ["APP_USERS__BOB_FILE", "APP_PASS_FILE", "APP_KEY_FILE", "APP_HEADERS__A_FILE"];
    let (settings, config) = layers("[users]\nBob = old", &names.map(|name| (name, path))).load_with_config().unwrap();
    assert_eq!(Vec::from_iter(settings.users.iter().map(|(name, it)| (&**name, it.expose()))), [("Bob", "none")]);
    assert_eq!(settings.token.unwrap().expose(), "none");
    assert_eq!((settings.key_file.as_deref(), settings.key, &*settings.headers["a_file"]), (Some(path), None, path));
    assert_eq!(config.report().diagnostics()[0].help(), Some("give it under the new name, `APP_TOKEN_FILE`"));
}

#[test]
fn a_variable_overrides_a_key_as_the_file_spells_it() {
    let settings = layers("[headers]\nX-Id = 1", &[("APP_HEADERS__X_ID", "2")]).load().unwrap();
    assert_eq!(settings.headers, BTreeMap::from([("X-Id".into(), "2".into())]));
}

#[test]
fn an_empty_variable_opens_no_section_and_brackets_empty_a_list() {
    let settings =
        layers("", &[("APP_REPLICA__POOL", ""), ("APP_DB_A__POOL", ""), ("APP_PORTS", "[]")]).load().unwrap();
    assert!(settings.replica.is_none() && settings.db.is_empty() && settings.ports.is_empty());
}

#[test]
fn a_typo_is_answered_with_the_nearest_variable() {
    for (typo, meant) in [("APP_DB_A__HOTS", "`APP_DB_A__HOST`?"), ("APP_TOKN_FILE", "`APP_TOKEN_FILE`?")] {
        let (_, config) = layers("[db.a]\nhost = h", &[(typo, "x")]).load_with_config().unwrap();
        assert!(config.report().to_string().contains(meant), "{}", config.report());
    }
}
