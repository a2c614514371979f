//! `--master`, `-m` and `--chlog` take every word up to the next flag, and so swallow a config that follows them.

use std::path::{Path, PathBuf};

use clap::ArgMatches;
use inicheck::host::{Module, may_be_changelog, may_be_master};
use inicheck::{Document, Error, ItemRef, MasterConfig, ReadOptions};

use crate::files;
use crate::usage::usage;

/// Refuses a config among the later values of those flags. No message holds anything of its text.
pub(crate) fn check(command: &clap::Command, matches: &ArgMatches) -> Result<(), Error> {
    if !command.get_arguments().any(|argument| argument.get_id() == "modules") {
        return Ok(());
    }
    // The single `path` of inidoc and inimake is no config to read once a flag names the master.
    let has_input_flag = command.get_arguments().any(|arg| arg.get_short() == Some('f'));
    let is_input = |arg: &&clap::Arg| {
        arg.get_short() == Some('f') || arg.is_positional() && (has_input_flag || arg.get_id() != "path")
    };
    let inputs = || command.get_arguments().filter(is_input);
    let lacks_input = inputs().next().is_some() && !inputs().any(|arg| matches.contains_id(arg.get_id().as_str()));
    for (id, flag, kind) in
        [("master", "--master", "master"), ("modules", "-m", "module"), ("chlog", "--chlog", "changelog")]
    {
        for words in matches.get_raw_occurrences(id).into_iter().flatten() {
            let paths: Vec<PathBuf> = words.map(PathBuf::from).collect();
            let is_swallowed = |&position: &usize| match (id, &*paths[position]) {
                (_, path) if files::is_standard_input(path) => true,
                ("modules", path) => is_no_module(path),
                (_, path) if path.is_dir() => true,
                ("chlog", path) => read(path).is_some_and(|file| !may_be_changelog(file.text())),
                (_, path) => is_no_master(path, &paths[..position], lacks_input),
            };
            let Some(path) = (1..paths.len()).find(is_swallowed).map(|position| &paths[position]) else { continue };
            let (name, tool) = (path.display(), command.get_name());
            let remedy = match inputs().map(clap::Arg::get_short).max() {
                _ if read(path).is_some_and(|file| may_be_master(file.text())) => format!("write `-c {name}`"),
                Some(Some(_)) => format!("to name it as a config, write `-f {name}`"),
                Some(None) => format!("to search it, put it before `{flag}`"),
                None => format!("{tool} reads no config, so leave it out"),
            };
            let otherwise = if id == "master" && path.is_file() {
                format!("; if it is a master, write `-c {name}`")
            } else {
                String::new()
            };
            return Err(usage(format!(
                "`{flag}` takes every name up to the next flag, so it takes {name} for a {kind}; {remedy}{otherwise}"
            )));
        }
    }
    Ok(())
}

/// A pipe can be read only once, and what cannot be read is reported by whatever needs it.
fn read(path: &Path) -> Option<Document> {
    path.is_file().then(|| Document::read(path, ReadOptions::new()).ok()).flatten()
}

/// A folder or a script may well have the plain name of a module.
fn is_no_module(path: &Path) -> bool {
    let name = path.to_string_lossy();
    let is_path =
        path.is_file() && name.contains('.') || path.exists() && (name.contains(['/', '\\']) || name.starts_with('.'));
    is_path && Module::on_search_path(&name).is_none()
}

fn is_no_master(path: &Path, earlier: &[PathBuf], lacks_input: bool) -> bool {
    let Some(file) = read(path).filter(|file| !may_be_master(file.text())) else { return false };
    if MasterConfig::from_files([path]).is_err() {
        return true;
    }
    // Headers and names with no values read as either. As a master, known names would add nothing.
    let adds_no_entry = |master: MasterConfig| {
        file.sections().all(|section| {
            section.items().all(|item| is_empty(&item) && master.entry(section.name(), item.name()).is_some())
        })
    };
    lacks_input && MasterConfig::from_files(earlier).is_ok_and(adds_no_entry)
}

fn is_empty(item: &ItemRef<'_>) -> bool {
    item.lines().all(str::is_empty)
}
