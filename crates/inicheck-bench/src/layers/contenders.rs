//! How each library loads the settings. All of its set-up is part of each load.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use config::FileFormat;
use figment::Figment;
use figment::providers::{Env, Format, Toml};
use inicheck::{Config, MasterConfig};
use serde::de::{DeserializeOwned, IntoDeserializer};

use super::settings::{ForConfique, Settings};
use crate::row::Failure;

#[derive(Clone, Copy, PartialEq)]
pub enum Sources {
    OneFile,
    /// Four files, two of them in a folder, and four variables.
    Layers,
}

type Load = fn(Sources) -> Result<Settings, Failure>;

/// The others are set against the first.
pub const CONTENDERS: [(&str, Load); 7] = [
    ("the derive", derived),
    ("confique with TOML", confique),
    ("figment with TOML", |sources| figment::<Toml>(sources, "toml")),
    ("figment with INI", |sources| figment::<Ini>(sources, "ini")),
    ("config-rs with TOML", |sources| config_rs(sources, FileFormat::Toml, "toml")),
    ("config-rs with INI", |sources| config_rs(sources, FileFormat::Ini, "ini")),
    ("our written master with serde", written),
];

fn derived(sources: Sources) -> Result<Settings, Failure> {
    Ok(match sources {
        Sources::OneFile => Settings::load("defaults.ini")?,
        Sources::Layers => {
            Settings::layers().file("defaults.ini").file("site.ini").folder("ini.d").env("APP").load()?
        }
    })
}

fn written(sources: Sources) -> Result<Settings, Failure> {
    let master = MasterConfig::from_files(["master.ini"])?;
    Ok(match sources {
        Sources::OneFile => master.load_into("defaults.ini")?,
        Sources::Layers => {
            master.layers_into().file("defaults.ini").file("site.ini").folder("ini.d").env("APP").load()?
        }
    })
}

fn confique(sources: Sources) -> Result<Settings, Failure> {
    let builder = <ForConfique as confique::Config>::builder();
    let builder = if sources == Sources::Layers { builder.env() } else { builder };
    // There, the earlier source wins.
    Ok(files(sources, "toml")?.into_iter().rev().fold(builder, |builder, path| builder.file(path)).load()?.into())
}

fn figment<F: Format>(sources: Sources, ending: &str) -> Result<Settings, Failure> {
    let merged = files(sources, ending)?.into_iter().map(F::file_exact).fold(Figment::new(), Figment::merge);
    let merged = if sources == Sources::Layers { merged.merge(Env::prefixed("APP_").split("__")) } else { merged };
    // Only the lossy way turns texts into numbers and bools.
    Ok(if ending == "ini" { merged.extract_lossy()? } else { merged.extract()? })
}

fn config_rs(sources: Sources, format: FileFormat, ending: &str) -> Result<Settings, Failure> {
    let files = files(sources, ending)?.into_iter().map(|path| config::File::from(path).format(format));
    let builder = files.fold(config::Config::builder(), |builder, file| builder.add_source(file));
    let variables = || config::Environment::with_prefix("APP").prefix_separator("_").separator("__");
    let builder = if sources == Sources::Layers { builder.add_source(variables()) } else { builder };
    Ok(builder.build()?.try_deserialize()?)
}

/// No peer takes a folder.
fn files(sources: Sources, ending: &str) -> Result<Vec<PathBuf>, Failure> {
    let mut files = vec![format!("defaults.{ending}").into()];
    if sources == Sources::Layers {
        files.push(format!("site.{ending}").into());
        for entry in fs::read_dir(format!("{ending}.d"))? {
            files.push(entry?.path());
        }
        files[2..].sort();
    }
    Ok(files)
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
