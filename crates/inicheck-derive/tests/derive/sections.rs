//! The shapes that a struct gives a config.

use std::collections::{BTreeMap, HashMap};
use std::net::SocketAddr;

use inicheck::{Config, Origin, Severity};

use crate::{load, refusal};

#[derive(Config, Debug)]
#[ini(env_prefix = "APP", rule(check = "has_section(tls)", when = "server.workers > 100", message = "Use TLS"))]
pub struct Settings {
    #[ini(default = false)]
    verbose: bool,
    server: Server,
    tls: Option<Tls>,
    upstream: Vec<Upstream>,
    db: BTreeMap<String, Db>,
}

#[derive(Config, Debug, PartialEq)]
#[ini(rule = "min_workers <= workers")]
struct Server {
    /// Where clients connect.
    #[ini(default = "127.0.0.1:8080")]
    listen: SocketAddr,
    #[ini(default = 4, max = 256)]
    workers: u16,
    #[ini(default = 1)]
    min_workers: u8,
    #[ini(renamed_from = "label")]
    name: Option<String>,
}

#[derive(Config, Debug, PartialEq)]
struct Tls {
    certificate: std::path::PathBuf,
}

#[derive(Config, Debug, PartialEq)]
struct Upstream {
    url: url::Url,
    #[ini(default = 1)]
    weight: u8,
}

#[derive(Config, Debug, PartialEq)]
struct Db {
    #[ini(default = 5432, renamed_from = "socket")]
    port: u16,
}

#[test]
fn an_empty_file_gives_the_defaults() {
    let settings: Settings = load("");
    let listen = "127.0.0.1:8080".parse().unwrap();
    assert_eq!(settings.server, Server { listen, workers: 4, min_workers: 1, name: None });
    assert!(!settings.verbose && settings.tls.is_none() && settings.upstream.is_empty() && settings.db.is_empty());
}

#[test]
fn sections_are_optional_repeated_or_named() {
    let settings: Settings = load(
        "verbose = on\n[tls]\ncertificate = certs/a.pem\n[upstream]\nurl = http://a/\n[DB.Main]\n\
         [upstream]\nurl = http://b/\nweight = 2\n[db.eu.west]\nport = 1\n",
    );
    assert!(settings.verbose);
    assert_eq!(settings.tls.unwrap().certificate, std::path::absolute("/etc/app/certs/a.pem").unwrap());
    let upstreams = Vec::from_iter(settings.upstream.iter().map(|it| (it.url.as_str(), it.weight)));
    assert_eq!(upstreams, [("http://a/", 1), ("http://b/", 2)]);
    assert_eq!(settings.db, BTreeMap::from([("Main".into(), Db { port: 5432 }), ("eu.west".into(), Db { port: 1 })]));
}

#[test]
fn all_mistakes_are_in_one_report_with_their_lines() {
    let text = "[server]\nwrokers = 2\nlisten = localhost:80\nmin_workers = 9\n[tls]\n[upstream]\nurl = a\nweight = 256\n[db]\n";
    assert_eq!(
        refusal::<Settings>(text),
        [
            "2: unknown item `wrokers`; did you mean `workers`?",
            "3: `listen` must be an IP address with a port, found `localhost:80`; \
             inicheck does not look up names; write an address, such as `127.0.0.1` for localhost",
            "4: `min_workers` must be at most `workers`, but `min_workers` is `9` and `workers` is `4` by default",
            "5: [tls] lacks the item `certificate`",
            "7: `url` must be a URL, found `a`; start it with its scheme, such as `https://`",
            "8: `weight` must be from 0 to 255, found `256`",
            "9: unknown section `db`; give it a name, as in `[db.NAME]`",
        ]
    );
    assert!(refusal::<Settings>("[server]\nworkers = 101")[0].starts_with("2: Use TLS"));
}

#[test]
fn layers_load_into_the_struct() {
    let variables =
        [("APP_SERVER__WORKERS", "16"), ("APP_DB_A__PORT", "1"), ("APP_DB_B__PORT", "2"), ("APP_VERBOSE", "1")];
    let layers = Settings::layers()
        .text("a.ini", "[server]\nworkers = 8\nname = a\n[db.a]")
        .variables("APP", variables)
        .value("server", "name", "b");
    let (settings, config) = layers.load_with_config().unwrap();
    assert_eq!((settings.server.workers, settings.server.name.as_deref(), settings.verbose), (16, Some("b"), true));
    assert_eq!(Vec::from_iter(settings.db.iter().map(|(name, db)| (&**name, db.port))), [("a", 1), ("b", 2)]);
    assert_eq!(config.item("server", "workers").unwrap().origin(), Origin::Variable("APP_SERVER__WORKERS"));

    let error = layers.variables("APP", [("APP_SERVER__WORKERS", "9999")]).load().unwrap_err().to_string();
    assert!(error.contains("$APP_SERVER__WORKERS:1:21: error[out-of-range]"), "{error}");
}

#[test]
fn an_old_name_is_a_warning_that_names_no_command_and_is_migrated() {
    let layers = Settings::layers()
        .text("app.ini", "[server]\nlabel = a  # ours\n")
        .variables("APP", [("APP_DB_X__SOCKET", "7")]);
    let (settings, config) = layers.load_with_config().unwrap();
    assert_eq!((settings.server.name.as_deref(), settings.db["x"].port), (Some("a"), 7));
    let findings = config.report().diagnostics();
    assert!(findings.iter().all(|finding| finding.severity() == Severity::Warning));
    assert_eq!(
        Vec::from_iter(findings.iter().filter_map(|finding| finding.help())),
        ["write the new name", "give it under the new name, `APP_DB_X__PORT`"]
    );
    let migration = Settings::master().load_str("app.ini", "[server]\nlabel = a  # ours\n").unwrap().migrate().unwrap();
    assert_eq!(migration.config().document().text(), "[server]\nname = a  # ours\n");
}

#[derive(Config, Debug)]
struct Nested {
    #[ini(renamed_from = "web")]
    http: Http,
    env: HashMap<String, String>,
    routes: Option<BTreeMap<String, Vec<u16>>>,
}

#[derive(Config, Debug)]
#[ini(rename_all = "kebab-case", rule = "not has_section(client_tls) or client_tls.max_depth <= max_retries")]
struct Http {
    #[ini(flatten)]
    retries: Retries,
    client_tls: Option<ClientTls>,
    #[ini(flatten, match = "x-.+", max = 9)]
    extras: BTreeMap<String, u8>,
}

#[derive(Config, Debug)]
struct Retries {
    #[ini(default = 3)]
    max_retries: u8,
}

#[derive(Config, Debug)]
#[ini(rename_all = "kebab-case")]
struct ClientTls {
    max_depth: u8,
}

#[test]
fn structs_nest_or_flatten_and_maps_take_any_name() {
    let nested: Nested =
        load("[http]\nX-One = 1\n[http.client-tls]\nmax-depth = 2\n[env]\nPATH = /bin, None\npath = none\n");
    assert_eq!((nested.http.retries.max_retries, nested.http.client_tls.unwrap().max_depth), (3, 2));
    assert_eq!(nested.http.extras, BTreeMap::from([("X-One".into(), 1)]));
    assert_eq!(nested.env, HashMap::from([("PATH".into(), "/bin, None".into()), ("path".into(), "none".into())]));
    assert_eq!(nested.routes, None);

    let nested: Nested = load("[web]\nmax_retries = 5\n[web.client-tls]\nmax-depth = 5\n[routes]\na = 80, 443\n");
    assert_eq!((nested.http.client_tls.unwrap().max_depth, &nested.routes.unwrap()["a"]), (5, &vec![80, 443]));

    let mistakes = refusal::<Nested>("[http]\nx-a = 10\ny = 1\n[http.client-tls]\nmax-depth = 4\n");
    assert_eq!(mistakes[..2], ["2: `x-a` must be from 0 to 9, found `10`", "3: unknown item `y`"]);
    assert!(mistakes[2].starts_with("5: ") && mistakes.len() == 3, "{mistakes:?}");
}

#[test]
fn a_mistake_that_the_compiler_cannot_see_fails_every_use_of_the_master() {
    #[derive(Config, Debug)]
    #[ini(rule = "name > 3")]
    struct WrongRule {
        #[expect(dead_code)]
        name: String,
    }
    #[derive(Config, Debug)]
    #[expect(dead_code)]
    struct Clash {
        max_retries: u8,
        #[ini(flatten)]
        retries: Retries,
    }
    let master = WrongRule::master();
    let errors = [
        WrongRule::load_str("a.ini", "name = x").unwrap_err(),
        WrongRule::layers().value("@global", "name", "x").load().unwrap_err(),
        master.to_text().unwrap_err(),
        master.merge(&master).unwrap_err(),
    ];
    assert!(errors.iter().all(|error| error.message().contains("WrongRule declares no valid master: in the rule")));
    assert!(!master.lint()[0].is_valid() && master.sample().contains("declares no valid master"));
    assert!(Clash::load_str("a.ini", "").unwrap_err().message().contains("two fields represent `max_retries`"));
}
