//! `--master`, `-m` and `--chlog` take every word up to the next flag, and so swallow a config that follows them.

use std::path::{Path, PathBuf};

use clap::ArgMatches;
use inicheck::host::Module;
use inicheck::{Document, Error, ItemRef, MasterConfig, ReadOptions};

use crate::arguments::usage;
use crate::files;

/// What follows a name in a master, and hardly ever in a config.
#[rustfmt::skip]
const PROPERTIES: [&str; 12] = [
    "type", "default", "description", "options", "required", "match", "min", "max", "allow_none",
    "has_section", "has_item", "has_value",
];

/// Refuses a config among the later values of those flags. No message holds anything of its text.
pub(crate) fn check(command: &clap::Command, matches: &ArgMatches) -> Result<(), Error> {
    if !command.get_arguments().any(|argument| argument.get_id() == "modules") {
        return Ok(());
    }
    let inputs = || command.get_arguments().filter(|arg| arg.is_positional() || arg.get_short() == Some('f'));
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
                ("chlog", path) => read(path).is_some_and(|file| !looks_like_a_changelog(&file)),
                (_, path) => is_no_master(path, &paths[..position], lacks_input),
            };
            let Some(path) = (1..paths.len()).find(is_swallowed).map(|position| &paths[position]) else { continue };
            let (name, tool) = (path.display(), command.get_name());
            let remedy = match inputs().map(clap::Arg::get_short).max() {
                _ if read(path).is_some_and(|file| looks_like_a_master(&file)) => format!("write `-c {name}`"),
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
                "`{flag}` takes every name up to the next flag, and so takes {name} for a {kind}; {remedy}{otherwise}"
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
    let Some(file) = read(path).filter(|file| !looks_like_a_master(file)) else { return false };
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

/// Even a broken one, whose faults the user must see.
fn looks_like_a_master(file: &Document) -> bool {
    let is_property = |name: &str| PROPERTIES.iter().any(|property| name.trim().eq_ignore_ascii_case(property));
    let separator = |item: &ItemRef<'_>| item.separator_span().and_then(|span| file.text().get(span));
    file.sections().any(|section| {
        let items: Vec<_> = section.items().collect();
        let declares = |(position, item): (usize, &ItemRef<'_>)| {
            let in_value = item.lines().filter_map(|line| line.split_once('=')).any(|(name, _)| is_property(name));
            // In a master, a property may stand below its name with no indentation.
            let is_below = |next: &ItemRef<'_>| is_property(next.name()) && separator(next) == Some("=");
            separator(item) == Some(":")
                && (in_value || is_empty(item) && items.get(position + 1).is_some_and(is_below))
        };
        ["@inicheck", "@types", "@any"].iter().any(|special| section.name().eq_ignore_ascii_case(special))
            || items.iter().enumerate().any(declares)
    })
}

fn looks_like_a_changelog(file: &Document) -> bool {
    let is_change = |line: &str| line.split_once("->").is_some_and(|(old, _)| !old.contains(['=', ':', '#', ';']));
    file.sections().any(|section| section.name().eq_ignore_ascii_case("changes")) || file.text().lines().any(is_change)
}
