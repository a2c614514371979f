//! Other linters have subcommands, as in `ruff check .`. To `inicheck`, such a word is a path.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::CommandFactory;
use inicheck::Error;

use super::flags::Arguments;
use crate::usage::usage;

enum Advice {
    /// Write this in place of `inicheck WORD`, and keep the other arguments.
    Instead(&'static str),
    /// The arguments are not repeated, because they have another form, or one of them could be a password.
    Text(&'static str),
}

fn advice_for(word: &str) -> Option<Advice> {
    Some(match word {
        "check" | "lint" | "validate" | "verify" | "run" | "scan" => Advice::Instead("inicheck"),
        "fix" | "autofix" => Advice::Instead("inicheck --fix"),
        "format" | "fmt" => Advice::Text("inicheck does not reformat files, but `inicheck --fix` fixes their mistakes"),
        "init" => {
            Advice::Text("to create a master and a project file from your configs, run `inicheck --init FILE...`")
        }
        "explain" | "rule" | "rules" => Advice::Instead("inicheck --explain"),
        "migrate" => Advice::Instead("inicheck --in-place"),
        "completion" | "completions" => Advice::Text("run `inicheck --completions SHELL`"),
        "help" => Advice::Text("run `inicheck --help`"),
        "version" => Advice::Text("run `inicheck --version`"),
        "diff" | "compare" => Advice::Instead("inidiff"),
        "doc" | "docs" => Advice::Instead("inidoc"),
        "learn" => Advice::Instead("inilearn"),
        "make" | "new" => Advice::Instead("inimake"),
        "server" | "lsp" => Advice::Text("the language server is `inicheck-lsp`"),
        "get" | "set" | "unset" | "edit" => Advice::Text("to read or edit an item, see `iniedit --help`"),
        _ => return None,
    })
}

/// Refuses a command line whose first path is such a word, unless that path exists.
pub(super) fn check(words: &[OsString]) -> Result<(), Error> {
    let habit = |(position, word): (usize, &OsString)| Some((position, advice_for(word.to_str()?)?));
    let Some((position, advice)) = words.iter().enumerate().find_map(habit) else { return Ok(()) };
    let word = Path::new(&words[position]);
    if word.symlink_metadata().is_ok() || !ends_with_first_path(&words[..=position]) {
        return Ok(());
    }
    let advice = match advice {
        Advice::Text(text) => text.to_owned(),
        Advice::Instead(command) => {
            let others = words[..position].iter().chain(&words[position + 1..]);
            format!("run `{command}{}` instead", String::from_iter(others.map(|word| format!(" {}", quoted(word)))))
        }
    };
    Err(usage(format!("there is no file or folder `{}`, and inicheck has no subcommands; {advice}", word.display())))
}

/// The last word could also be the value of a flag, as in `-d format`.
fn ends_with_first_path(words: &[OsString]) -> bool {
    let matches = Arguments::command().no_binary_name(true).ignore_errors(true).try_get_matches_from(words);
    matches.is_ok_and(|matches| {
        matches.get_many::<PathBuf>("paths").is_some_and(|paths| paths.map(|path| path.as_os_str()).eq(words.last()))
    })
}

fn quoted(word: &OsString) -> String {
    let word = word.to_string_lossy();
    let is_plain = !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "-_./=@,:+".contains(c));
    if is_plain { word.into_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}
