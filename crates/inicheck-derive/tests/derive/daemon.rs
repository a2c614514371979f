//! What a daemon needs around its struct: a sample, saved settings, the effective config, and secrets in files.

use std::collections::BTreeMap;
use std::fs;
use std::time::Duration;

use inicheck::{Config, ErrorKind, Secret, Value};

use crate::load;

/// The settings of a relay.
#[derive(Config, Debug, PartialEq)]
#[ini(env_prefix = "RELAY")]
struct Settings {
    /// The listener.
    #[ini(renamed_from = "http")]
    server: Server,
    tls: Option<Tls>,
    route: Vec<Tls>,
    db: BTreeMap<String, Db>,
    labels: BTreeMap<String, String>,
}

#[derive(Config, Debug, PartialEq)]
#[ini(rule = "min_workers <= workers")]
struct Server {
    /// How many requests are served at once.
    #[ini(default = 4, min = 1, max = 256, renamed_from = "threads")]
    workers: u16,
    #[ini(default = 1)]
    min_workers: u8,
    #[ini(default = "info")]
    level: Level,
    #[ini(default = "30s")]
    timeout: Option<Duration>,
    #[ini(default = ["a, b", "none"])]
    tags: Vec<String>,
    #[ini(default = "# one\n")]
    banner: String,
    #[ini(repeat)]
    allow: Vec<String>,
    #[ini(default = "changeme", renamed_from = "key")]
    token: Secret,
}

#[derive(Config, Debug, PartialEq)]
enum Level {
    Info,
    /// Every request.
    Debug,
}

#[derive(Config, Debug, PartialEq)]
struct Tls {
    certificate: std::path::PathBuf,
}

#[derive(Config, Debug, PartialEq)]
struct Db {
    url: Option<url::Url>,
}

#[test]
fn the_sample_changes_nothing_even_with_its_defaults_uncommented() {
    let sample = Settings::master().sample();
    assert_eq!(sample, include_str!("sample.ini"));
    let (server, _) = sample.split_once("#[tls]").unwrap();
    let uncomment =
        |line| Some(line).filter(|line: &&str| !line.starts_with("# ")).map(|line| line.trim_start_matches('#'));
    let uncommented = Vec::from_iter(server.lines().filter_map(uncomment)).join("\n");
    assert!(uncommented.contains("\nworkers = 4\n"));
    for text in [&sample, &uncommented] {
        assert_eq!(load::<Settings>(text), load::<Settings>(""));
        assert_eq!(Settings::master().load_str("app.ini", text).unwrap().report().diagnostics(), []);
    }
}

#[test]
fn the_effective_config_names_each_origin_and_no_secret() {
    let layers = Settings::layers()
        .text("app.ini", "[db.a]\nurl = pg://me:hunter2@db/\n[server]\ntimeout = 5 min\n[labels]\napi_key = hunter2")
        .variables("RELAY", [("RELAY_SERVER__TOKEN", "hunter2")])
        .optional_value("server", "level", Some(Level::Debug))
        .optional_value("server", "workers", None::<u16>);
    assert_eq!(
        layers.load_with_config().unwrap().1.effective_text(),
        r##"[server]
workers = 4            # the default
min_workers = 1        # the default
level = debug          # the program
timeout = 5 min        # app.ini:4
tags = "a, b", "none"  # the default
banner = # one\n       # the default
allow = []             # the default
token = ********       # $RELAY_SERVER__TOKEN

[db.a]
url = pg://me:********@db/  # app.ini:2

[labels]
api_key = ********  # app.ini:6
"##
    );
}

#[test]
fn a_saved_setting_changes_one_line_of_one_layer() {
    let folder = tempfile::tempdir().unwrap();
    let [base, saved] = ["app.ini", "new/conf.d/90-saved.ini"].map(|name| folder.path().join(name));
    fs::write(&base, "[server]\r\nmin_workers = 3\r\nthreads = 5  ; tuned\r\nkey = old\r\n").unwrap();
    let layers = Settings::layers().file(&base).folder(saved.parent().unwrap());
    let text = |path| fs::read_to_string(path).unwrap();

    let error = layers.save(&saved, "server", "workers", 2).unwrap_err();
    assert!(error.to_string().contains("`min_workers` must be at most `workers`"), "{error}");
    assert!(!folder.path().join("new").exists());

    assert_eq!(layers.save(&base, "server", "workers", 6).unwrap().server.workers, 6);
    assert_eq!(text(&base), "[server]\r\nmin_workers = 3\r\nworkers = 6  ; tuned\r\nkey = old\r\n");

    assert_eq!(layers.save(&saved, "server", "workers", 8).unwrap().server.workers, 8);
    assert_eq!(layers.save(&saved, "server", "banner", "None; # x").unwrap().server.banner, "None; # x");
    assert_eq!(layers.save(&saved, "server", "timeout", Value::None).unwrap().server.timeout, None);
    assert_eq!(layers.save(&saved, "server", "tags", ["x, y", "z"]).unwrap().server.tags, ["x, y", "z"]);
    assert_eq!(layers.save(&saved, "server", "allow", ["p, q", "r"]).unwrap().server.allow, ["p, q", "r"]);
    assert_eq!(layers.save(&saved, "server", "allow", Vec::<String>::new()).unwrap().server.allow, [""; 0]);
    assert!(layers.save(&saved, "db.b", "url", "pg://b/").unwrap().db["b"].url.is_some());

    let (before, elsewhere) = ([text(&base), text(&saved)], folder.path().join("other.ini"));
    let refusals = [
        (layers.save(&base, "server", "workers", 7), "90-saved.ini:2 overrides it"),
        (layers.save(&saved, "server", "workers", 9999), "must be from 1 to 256"),
        (layers.save(&saved, "server", "wrokers", 1), "did you mean `workers`?"),
        (layers.save(&saved, "server", "banner", "a\n[tls]"), "line break"),
        (layers.save(&saved, "route", "certificate", "a"), "several sections"),
        (layers.save(&elsewhere, "server", "workers", 7), "not one of the files"),
    ];
    for (outcome, cause) in refusals {
        assert!(outcome.as_ref().is_err_and(|error| error.to_string().contains(cause)), "{outcome:?}");
    }
    assert_eq!([text(&base), text(&saved)], before);
}

#[test]
fn saving_renames_an_old_header_and_keeps_a_new_secret_private() {
    let folder = tempfile::tempdir().unwrap();
    let [base, saved] = ["app.ini", "saved.ini"].map(|name| folder.path().join(name));
    fs::write(&base, "[http]\nthreads = 5\n").unwrap();
    let layers = Settings::layers().file(&base).optional_file(&saved);
    layers.save(&base, "server", "level", Level::Debug).unwrap();
    assert_eq!(fs::read_to_string(&base).unwrap(), "[server]\nworkers = 5\nlevel = debug\n");

    assert_eq!(layers.save(&saved, "server", "token", Secret::new("a b")).unwrap().server.token.expose(), "a b");
    #[cfg(unix)]
    assert_eq!(std::os::unix::fs::PermissionsExt::mode(&saved.metadata().unwrap().permissions()) & 0o077, 0);
}

#[test]
fn a_variable_may_name_the_file_of_a_secret_if_the_program_asks() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str, text: &str| {
        fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name).to_str().unwrap().to_owned()
    };
    let (secret, empty) = (file("secret", " hunter2\n#2\n"), file("empty", "\n"));
    let layers = |variables: &[(&str, &str)]| Settings::layers().variables("RELAY", variables.iter().copied());

    let (settings, config) = layers(&[("RELAY_SERVER__TOKEN_FILE", &secret)]).load_with_config().unwrap();
    assert_eq!((settings.server.token.expose(), config.report().warnings().count()), ("changeme", 1));
    for name in ["RELAY_SERVER__TOKEN_FILE", "RELAY_SERVER__KEY_FILE"] {
        let (settings, config) = layers(&[(name, &secret)]).secret_files(true).load_with_config().unwrap();
        assert_eq!(settings.server.token.expose(), " hunter2\n#2");
        let report = inicheck::Printer::new(inicheck::Format::Human).report(config.report());
        assert!(!format!("{report} {config:?} {}", config.effective_text()).contains("hunter2"));
    }

    let refusals: [(&[(&str, &str)], &str); 4] = [
        (&[("RELAY_SERVER__TOKEN_FILE", "hunter2")], "names cannot be read"),
        (&[("RELAY_SERVER__TOKEN_FILE", &empty)], "names is empty"),
        (&[("RELAY_SERVER__TOKEN_FILE", &secret), ("RELAY_SERVER__TOKEN", "hunter2")], "both"),
        (&[("RELAY_SERVER__BANNER_FILE", &secret)], "only a secret is read from a file"),
    ];
    for (variables, cause) in refusals {
        let error = layers(variables).secret_files(true).load().unwrap_err().to_string();
        assert!(error.contains(cause) && !error.contains("hunter2"), "{error}");
    }
}

#[test]
fn the_environment_needs_a_prefix() {
    assert_eq!(Db::layers().environment().load().unwrap_err().kind(), ErrorKind::Usage);
}
