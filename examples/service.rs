//! A service that combines its defaults, a site's file, conf.d and the environment. It checks them with a master file,
//! and loads them into its own struct with serde.

use std::process::ExitCode;

use inicheck::{Error, MasterConfig};
use serde::Deserialize;

#[derive(Deserialize)]
struct Settings {
    server: Server,
    db: Db,
}

#[derive(Deserialize)]
struct Server {
    port: u16,
    log_level: String,
}

#[derive(Deserialize)]
struct Db {
    host: String,
    pool_size: u32,
}

fn settings() -> Result<Settings, Error> {
    let master = MasterConfig::builder().text("master.ini", include_str!("service/master.ini")).build()?;
    let layers = master
        .layers_into()
        .text("defaults.ini", include_str!("service/defaults.ini"))
        .optional_file("examples/service/site.ini")
        .folder("examples/service/conf.d")
        .env("SERVICE");
    let (settings, config) = layers.load_with_config()?;
    for warning in config.report().diagnostics() {
        eprintln!("{}: {}", config.report().file_of(warning), warning.message());
    }
    Ok(settings)
}

fn main() -> ExitCode {
    match settings() {
        Ok(Settings { server, db }) => {
            println!("port {}, {} logs, {} connections to {}", server.port, server.log_level, db.pool_size, db.host);
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
