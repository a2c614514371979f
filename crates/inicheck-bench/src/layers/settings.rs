//! The 64 settings of the service, as each contender declares them.

#![allow(dead_code, reason = "confique derives functions that need not be called")]

use serde::Deserialize;

pub const SECTIONS: [&str; 8] = ["api", "db", "cache", "queue", "mail", "search", "metrics", "auth"];

/// A name, its entry in a written master, its default and another value.
pub const ITEMS: [[&str; 4]; 8] = [
    ["host", "type = host, required = true", "localhost", "node1.example.org"],
    ["port", "type = port", "8000", "9000"],
    ["pool_size", "type = int, min = 1, max = 512", "4", "16"],
    ["retries", "type = int, min = 0", "3", "5"],
    ["backoff", "type = float, min = 1", "1.5", "2.25"],
    ["tls", "type = bool", "false", "true"],
    ["log_level", "options = [debug info warn]", "info", "warn"],
    ["label", "type = rawstring", "a service", "the eastern site"],
];

#[derive(inicheck::Config, Deserialize, PartialEq)]
pub struct Settings {
    pub api: Peer,
    pub db: Peer,
    pub cache: Peer,
    pub queue: Peer,
    pub mail: Peer,
    pub search: Peer,
    pub metrics: Peer,
    pub auth: Peer,
}

#[derive(inicheck::Config, Deserialize, PartialEq)]
pub struct Peer {
    /// The name or the address of the machine.
    #[ini(type = "host")]
    pub host: String,
    /// The port on which it listens.
    pub port: u16,
    /// How many connections are kept open.
    #[ini(min = 1, max = 512)]
    pub pool_size: u32,
    /// How often a request is tried again.
    pub retries: u32,
    /// The factor by which each wait is longer than the last.
    #[ini(min = 1)]
    pub backoff: f64,
    /// Whether the connection is encrypted.
    pub tls: bool,
    /// How much is logged.
    pub log_level: Level,
    /// What the logs call it.
    pub label: String,
}

#[derive(inicheck::Config, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    Debug,
    Info,
    Warn,
}

/// confique names each variable in the struct, so each section is a type of its own. Only the variables that are set are
/// named, which spares it the others.
macro_rules! for_confique {
    ($($section:ident $kind:ident $variable:literal),*) => {
        #[derive(confique::Config)]
        pub struct ForConfique {
            $(#[config(nested)] $section: $kind,)*
        }

        $(#[derive(confique::Config)]
        pub struct $kind {
            host: String,
            port: u16,
            #[config(env = $variable)]
            pool_size: u32,
            retries: u32,
            backoff: f64,
            tls: bool,
            log_level: Level,
            label: String,
        })*

        impl From<ForConfique> for Settings {
            fn from(all: ForConfique) -> Self {
                Settings {$($section: {
                    let $kind { host, port, pool_size, retries, backoff, tls, log_level, label } = all.$section;
                    Peer { host, port, pool_size, retries, backoff, tls, log_level, label }
                }),*}
            }
        }
    };
}

for_confique!(
    api Api "APP_API__POOL_SIZE", db Db "APP_DB__POOL_SIZE", cache Cache "APP_CACHE__POOL_SIZE",
    queue Queue "APP_QUEUE__POOL_SIZE", mail Mail "APP_MAIL__POOL_SIZE", search Search "APP_SEARCH__POOL_SIZE",
    metrics Metrics "APP_METRICS__POOL_SIZE", auth Auth "APP_AUTH__POOL_SIZE"
);

pub fn expected(has_layers: bool) -> Settings {
    let [api, db, cache, queue, mail, search, metrics, auth] = std::array::from_fn(|position| Peer {
        host: if has_layers { "node1.example.org" } else { "localhost" }.into(),
        port: if has_layers { 9000 } else { 8000 },
        pool_size: if has_layers && position < 4 { 16 } else { 4 },
        retries: 3,
        backoff: 1.5,
        tls: has_layers,
        log_level: if has_layers { Level::Warn } else { Level::Info },
        label: "a service".into(),
    });
    Settings { api, db, cache, queue, mail, search, metrics, auth }
}
