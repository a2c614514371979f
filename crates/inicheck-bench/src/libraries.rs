//! Large files, against other INI libraries.

use std::process::Command;

use inicheck::{Document, MasterConfig, check_config};

use crate::generate::{self, Spec};
use crate::measure::{faster, in_child, memory, reported_seconds, seconds};
use crate::row::{Failure, Row};
use crate::setup::Setup;

const RUNS: usize = 21;

pub fn rows(setup: &Setup) -> Result<Vec<Row>, Failure> {
    let sections = generate::sections_in(1_000_000);
    let text = generate::wide_config(sections);
    let master = MasterConfig::builder().text("master.ini", generate::wide_master(sections, Spec::Master)).build()?;
    let rust_ini = seconds(RUNS, || Ok(ini::Ini::load_from_str(&text)?))?;
    let configparser = seconds(RUNS, || Ok(configparser::ini::Ini::new().read(text.clone())?))?;
    let reading = seconds(RUNS, || Ok(Document::parse(&text)?))?;
    let checking = seconds(RUNS, || match check_config(&master.load_str("config.ini", &text)?).diagnostics() {
        [] => Ok(()),
        findings => Err(findings[0].message().into()),
    })?;
    let files =
        [setup.write("1mb.ini", &text)?, setup.write("spec.ini", &generate::wide_master(sections, Spec::Configobj))?];
    let configobj = reported_seconds(
        Command::new(setup.peers()?.join("python"))
            .args(["-c", include_str!("validate_with_configobj.py")])
            .args(files),
    )?;
    let mut rows = vec![
        faster("read 1 MB", reading, "rust-ini", rust_ini),
        faster("read 1 MB", reading, "configparser", configparser),
        faster("read, cast and check 1 MB", checking, "rust-ini, only reading", rust_ini),
        faster("read, cast and check 1 MB", checking, "configobj", configobj),
    ];

    let large = setup.write("20mb.ini", &generate::wide_config(generate::sections_in(20_000_000)))?.into_os_string();
    let master = setup.write("patterned.ini", &generate::patterned_master())?.into_os_string();
    let (_, peer) = in_child("rust-ini", std::slice::from_ref(&large))?;
    for (work, child, arguments) in
        [("read", "document", vec![large.clone()]), ("check", "inicheck", vec![large, "-c".into(), master])]
    {
        let (_, ours) = in_child(child, &arguments)?;
        let (work, ratio) = (format!("{work} 20 MB, peak memory"), format!("{:.2} of it", ours / peer));
        rows.push(Row { work, ours: memory(ours), peer: format!("rust-ini, {}", memory(peer)), ratio });
    }
    Ok(rows)
}
