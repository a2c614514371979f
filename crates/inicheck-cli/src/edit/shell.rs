//! Items as assignments that a shell can `eval`, whoever wrote the file.

use std::collections::HashSet;

use inicheck::WrittenItem;
use inicheck::wording::shown;

use crate::console::Console;

/// Names in which a shell has a say. It takes some values for code: `OPTIND='a[$(command)]'` runs the command.
#[rustfmt::skip]
const OF_THE_SHELL: [&str; 46] = [
    "_", "CDPATH", "COLUMNS", "DIRSTACK", "ENV", "EPOCHREALTIME", "EPOCHSECONDS", "EUID", "EXECIGNORE", "FCEDIT", "FPATH",
    "FUNCNAME", "FUNCNEST", "GLOBIGNORE", "GROUPS", "HOME", "IFS", "LANG", "LINENO", "LINES", "MAIL", "MAILCHECK",
    "MAILPATH", "NLSPATH", "OLDPWD", "OPTARG", "OPTERR", "OPTIND", "PATH", "PIPESTATUS", "POSIXLY_CORRECT", "PPID",
    "PROMPT_COMMAND", "PS0", "PS1", "PS2", "PS3", "PS4", "PWD", "RANDOM", "SECONDS", "SHELL", "SHELLOPTS", "SRANDOM",
    "TMOUT", "UID",
];
const STARTS_OF_THE_SHELL: [&str; 5] = ["BASH", "HIST", "LC_", "LD_", "DYLD_"];

pub(super) struct Variable<'a> {
    pub name: String,
    /// For warnings, which end up in logs.
    pub shown_name: String,
    pub item: &'a WrittenItem,
}

/// The lines of an item that add up become the lines of one value.
pub(super) fn print<'a>(variables: impl Iterator<Item = Variable<'a>>, console: &mut Console) {
    let mut assigned = HashSet::new();
    for Variable { name, shown_name, item } in variables {
        let value = Vec::from_iter(item.texts.iter().map(|text| text.as_deref().unwrap_or_default())).join("\n");
        let cause = if !is_name(&name) {
            "it is not a valid name for a shell variable"
        } else if is_taken(&name) {
            "the shell or the environment already uses that name; add a --prefix"
        } else if value.contains('\0') {
            "its value contains a NUL character"
        } else if !assigned.insert(name.clone()) {
            "an earlier item has the same name in the shell"
        } else {
            console.print_verbatim(&format!("{name}='{}'\n", value.replace('\'', r"'\''")));
            continue;
        };
        let what = if item.is_secret && item.texts.contains(&None) { "an item".to_owned() } else { shown(&shown_name) };
        console.tell(&format!("warning: {what} is left out, because {cause}"));
    }
}

fn is_name(name: &str) -> bool {
    name.starts_with(|c: char| !c.is_ascii_digit())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// A variable that is exported would take the value along to every later command.
fn is_taken(name: &str) -> bool {
    let is_for_programs = name.ends_with("_proxy") || !name.contains(|c: char| c.is_ascii_lowercase());
    OF_THE_SHELL.contains(&name)
        || STARTS_OF_THE_SHELL.iter().any(|start| name.starts_with(start))
        || is_for_programs && std::env::var_os(name).is_some()
}
