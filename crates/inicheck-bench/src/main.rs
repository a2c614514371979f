//! Measures inicheck against its peers, all in one run, and prints the ratios. See docs/performance.md.

mod child;
mod commands;
mod editing;
mod footprint;
mod generate;
mod growth;
mod instructions;
mod keystrokes;
#[cfg(feature = "layers")]
mod layers;
mod libraries;
mod measure;
mod ready;
mod row;
mod setup;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;

use clap::{Parser, ValueEnum};
use inicheck::wording::Table;
use row::Failure;
use setup::Setup;

/// Measures inicheck against its peers. It builds the commands, and installs the Python peers under target/bench.
#[derive(Parser)]
struct Arguments {
    /// What to measure [default: all]
    groups: Vec<Group>,
    /// A config to use instead of the generated one
    #[arg(short = 'f', requires = "masters")]
    config: Option<PathBuf>,
    /// Its masters
    #[arg(short = 'c', requires = "config")]
    masters: Vec<PathBuf>,
    /// Their changelog, for the Python package that declares them
    #[arg(long, requires = "config")]
    changelog: Option<PathBuf>,
    /// A custom type of those masters, to be read as `string` by all contenders
    #[arg(long, value_name = "TYPE")]
    stand_in: Vec<String>,
    /// A folder with another build of the commands, such as that of the profile dist
    #[arg(long, value_name = "FOLDER")]
    commands: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Group {
    /// Whole processes, against Python inicheck
    Commands,
    /// The Python package, against Python inicheck
    Python,
    /// iniedit, against crudini and git config
    Editing,
    /// inicheck-lsp, against ruff's server
    Keystrokes,
    /// Well-known files, against systemd-analyze, desktop-file-validate and rg, which must be installed
    Ready,
    /// Large files, against other INI libraries
    Libraries,
    /// Several files and the environment, against confique, figment and config-rs
    #[cfg(feature = "layers")]
    Layers,
    /// The crates, the build time and the size of a small program, against the same
    Footprint,
    /// Small files, counted by valgrind, which must be installed
    Instructions,
    /// Ten times the input, against ourselves
    Growth,
}

fn main() -> Result<(), Failure> {
    if child::serve_as_child()? {
        return Ok(());
    }
    let arguments = Arguments::parse();
    let from_cargo = Vec::from_iter(std::env::vars_os().map(|(name, _)| name).filter(is_set_by_cargo));
    if !from_cargo.is_empty() {
        let mut again = Command::new(std::env::current_exe()?);
        let status =
            from_cargo.iter().fold(&mut again, Command::env_remove).args(std::env::args_os().skip(1)).status()?;
        std::process::exit(status.code().unwrap_or(1));
    }
    let mut setup = Setup::new(arguments.config.as_deref(), &arguments.masters, &arguments.stand_in)?;
    if let Some(folder) = &arguments.commands {
        setup.use_commands_in(folder)?;
    }
    let mut table = Table::new(["Work", "Ours", "Peer", "Ratio"]);
    for group in
        Group::value_variants().iter().filter(|group| arguments.groups.is_empty() || arguments.groups.contains(group))
    {
        let rows = match group {
            Group::Commands => commands::whole_processes(&setup),
            Group::Python => commands::python_package(&setup, arguments.changelog.as_deref()),
            Group::Editing => editing::rows(&setup),
            Group::Keystrokes => keystrokes::rows(&setup),
            Group::Ready => ready::rows(&setup),
            Group::Libraries => libraries::rows(&setup),
            #[cfg(feature = "layers")]
            Group::Layers => layers::rows(&setup),
            Group::Footprint => footprint::rows(&setup),
            Group::Instructions => instructions::rows(&setup),
            Group::Growth => growth::rows(&setup),
        };
        rows?.into_iter().for_each(|row| table.row([row.work, row.ours, row.peer, row.ratio]));
    }
    print!("{table}");
    Ok(())
}

/// The library path of `cargo run` slows the start of each process, and its package's variables cause rebuilds.
fn is_set_by_cargo(name: &OsString) -> bool {
    ["LD_LIBRARY_PATH", "CARGO_PKG_", "CARGO_MANIFEST_"].iter().any(|start| name.to_string_lossy().starts_with(start))
}
