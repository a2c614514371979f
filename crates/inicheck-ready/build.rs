//! Indexes each master under src/programs, so that a check reads only the entries that its file uses.

use std::collections::{BTreeMap, HashMap};
use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use inicheck_core::master::index::build::{Names, index};
use inicheck_core::master::recognize::is_changelog;

const PROGRAMS: &str = "src/programs";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={PROGRAMS}");
    let (out, masters) = (PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?), masters()?);
    let texts = HashMap::from_iter(masters.clone());
    let (mut arms, mut names) = (String::new(), Names::default());
    for name in masters.keys() {
        fs::write(out.join(format!("{name}.numbers")), index(name, &texts, &mut names).map_err(described)?)?;
        writeln!(arms, "{name:?} => Some(include_bytes!(concat!(env!(\"OUT_DIR\"), \"/{name}.numbers\"))),")?;
    }
    fs::write(out.join("names.txt"), names.text)?;
    let code = format!("fn numbers(name: &str) -> Option<&'static [u8]> {{ match name {{ {arms} _ => None }} }}");
    Ok(fs::write(out.join("indexes.rs"), code)?)
}

/// Their texts by their names.
fn masters() -> Result<BTreeMap<String, String>, Box<dyn Error>> {
    let mut masters = BTreeMap::new();
    for folder in fs::read_dir(PROGRAMS)?.collect::<Result<Vec<_>, _>>()?.iter().filter(|entry| entry.path().is_dir()) {
        for file in fs::read_dir(folder.path())? {
            let path = file?.path();
            if let Some(name) = name_of(&path) {
                masters.extend(
                    Some((name.to_owned(), fs::read_to_string(&path)?)).filter(|(_, text)| !is_changelog(text)),
                );
            }
        }
    }
    Ok(masters)
}

fn name_of(path: &Path) -> Option<&str> {
    path.file_name()?.to_str()?.strip_suffix(".ini")
}

/// Cargo shows only what a failing script prints, so the wrong lines go there.
fn described(error: inicheck_core::Error) -> String {
    for mistake in error.report().into_iter().flat_map(|report| report.errors()) {
        eprintln!("line {}: {}", mistake.line().unwrap_or(0), mistake.message());
    }
    error.message().to_owned()
}
