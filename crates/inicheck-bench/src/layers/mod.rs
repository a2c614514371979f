//! A service's files and variables into its own structs, against confique, figment and config-rs.

mod contenders;
mod settings;

use std::ffi::OsString;
use std::fs;
use std::process::Command;
use std::time::Instant;

use self::contenders::{CONTENDERS, Sources};
use self::settings::{ITEMS, SECTIONS, expected};
use crate::measure::{CHILD, faster, median, reported_seconds, seconds};
use crate::row::{Failure, Row};
use crate::setup::Setup;

const RUNS: usize = 301;

/// What is measured, what the child is told to load and when to stop its clock, and how many processes that takes.
const WORKS: [(&str, [&str; 2], usize); 4] = [
    ("one file", ["file", "again"], 5),
    ("one file, first in its process", ["file", "first"], 101),
    ("layers", ["layers", "again"], 5),
    ("layers, first in their process", ["layers", "first"], 101),
];

pub fn rows(setup: &Setup) -> Result<Vec<Row>, Failure> {
    write_files(setup)?;
    let mut rows = Vec::new();
    for (work, arguments, processes) in WORKS {
        // They take turns, so that a busy moment of the machine meets all of them.
        let mut times = CONTENDERS.map(|_| Vec::new());
        for _ in 0..processes {
            for ((contender, _), times) in CONTENDERS.iter().zip(&mut times) {
                times.push(time(setup, contender, arguments)?);
            }
        }
        let [derived, others @ ..] = times.map(median);
        rows.extend(CONTENDERS[1..].iter().zip(others).map(|((name, _), other)| faster(work, derived, name, other)));
    }
    Ok(rows)
}

/// Each file in both languages. Every contender gets the one that it is made for, and two get both.
fn write_files(setup: &Setup) -> Result<(), Failure> {
    let write = |name: &str, line: &dyn Fn(&[&str; 4]) -> String, items: &[[&str; 4]]| {
        let items: String = items.iter().map(line).collect();
        setup.write(&format!("layers/{name}"), &SECTIONS.map(|section| format!("[{section}]\n{items}\n")).concat())
    };
    for ending in ["ini", "toml"] {
        fs::create_dir_all(setup.folder.join(format!("layers/{ending}.d")))?;
        let line = |name: &str, value: &str| match ending == "ini"
            || value.parse::<f64>().is_ok()
            || value.parse::<bool>().is_ok()
        {
            true => format!("{name} = {value}\n"),
            false => format!("{name} = \"{value}\"\n"),
        };
        let other = |[name, .., value]: &[&str; 4]| line(name, value);
        write(&format!("defaults.{ending}"), &|[name, _, default, _]| line(name, default), &ITEMS)?;
        write(&format!("site.{ending}"), &other, &ITEMS[..2])?;
        write(&format!("{ending}.d/10-tls.{ending}"), &other, &ITEMS[5..6])?;
        write(&format!("{ending}.d/20-logs.{ending}"), &other, &ITEMS[6..7])?;
    }
    write("master.ini", &|[name, entry, ..]| format!("{name}: {entry}\n"), &ITEMS).map(drop)
}

/// figment reads only the real environment, which a process cannot safely set for itself.
fn time(setup: &Setup, contender: &str, arguments: [&str; 2]) -> Result<f64, Failure> {
    let variables = SECTIONS[..4].iter().map(|section| (format!("APP_{}__POOL_SIZE", section.to_uppercase()), "16"));
    let mut child = Command::new(std::env::current_exe()?);
    child.args([CHILD, "layers", contender]).args(arguments).current_dir(setup.folder.join("layers"));
    reported_seconds(child.env_clear().envs(variables))
}

/// Times one contender on the files of the current folder, if it gives the right values.
pub fn print_seconds(arguments: &[OsString]) -> Result<(), Failure> {
    let [contender, work, moment] = arguments else { return Err("expected a contender, a work and a moment".into()) };
    let (_, load) = CONTENDERS.iter().find(|(name, _)| contender == name).ok_or("there is no such contender")?;
    let (sources, start) = (if work == "layers" { Sources::Layers } else { Sources::OneFile }, Instant::now());
    let settings = load(sources)?;
    let first = start.elapsed().as_secs_f64();
    if settings != expected(sources == Sources::Layers) {
        return Err("the values are wrong".into());
    }
    println!("{}", if moment == "first" { first } else { seconds(RUNS, || load(sources))? });
    Ok(())
}
