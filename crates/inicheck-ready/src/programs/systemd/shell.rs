//! Habits from the shell and from init scripts that do not work in a unit's command line.

use inicheck::{Code, Context, Problem};

use super::words::{Word, flag};
use crate::form::{Judgement, doubt, is_among};

const OPERATORS: &str = "| || && & > >> < 2> 2>> &> &>> 2>&1 1>&2 >&2";
const REDIRECTIONS: [&str; 8] = [">/", ">>/", "1>/", "1>>/", "2>/", "2>>/", "&>/", "&>>/"];
const BUILT_INS: &str = "cd source export ulimit umask exec";
/// These neither expand a pattern or `~` themselves, nor pass it on to a program that does.
const FILE_TOOLS: &str = "rm cp mv chown chmod chgrp mkdir touch cat ln";
const IN_SHELL: &str = "write `/bin/sh -c '...'`";

fn name_of(program: &str) -> &str {
    program.rsplit('/').next().unwrap_or(program)
}

/// One command of `line`. `has_variables` is false after the mark `:`.
pub(super) fn habits(line: &str, program: &str, arguments: &[Word<'_>], has_variables: bool) -> Judgement {
    if program.starts_with('$') {
        return Err(doubt(line, "systemd replaces no variable in the name of the program")
            .help("write the whole path, or put `/usr/bin/env` before the variable"));
    }
    if is_among(program, BUILT_INS) {
        let help = match program {
            "cd" => "set `WorkingDirectory`",
            "export" => "set `Environment`",
            _ => IN_SHELL,
        };
        return Err(doubt(line, format!("`{program}` is a shell builtin, not a program")).help(help));
    }
    if let Some(operator) = arguments.iter().find_map(|word| operator(word.written)) {
        let message = format!("no shell reads this line, so the program gets `{operator}` as an argument");
        return Err(doubt(line, message).help(operator_help(operator)));
    }
    arguments.iter().try_for_each(|word| argument(line, name_of(program), word, has_variables))
}

/// Without the path of a redirection, which may be private.
pub(crate) fn operator(word: &str) -> Option<&str> {
    let redirection =
        || REDIRECTIONS.iter().find(|start| word.starts_with(*start)).map(|start| start.trim_end_matches('/'));
    if is_among(word, OPERATORS) || word.ends_with(">/dev/null") && word.len() <= 11 {
        Some(word)
    } else {
        redirection()
    }
}

fn operator_help(operator: &str) -> &'static str {
    match operator {
        // A shell that starts the program in the background ends at once, and the service with it.
        "&" => "remove it; systemd runs the program in the background",
        "|" | "||" | "&&" => IN_SHELL,
        _ => "write `/bin/sh -c '...'`, or set `StandardInput`, `StandardOutput` or `StandardError`",
    }
}

fn argument(line: &str, program: &str, word: &Word<'_>, has_variables: bool) -> Judgement {
    let is_bare = !word.written.contains(['"', '\'']);
    let (message, help) = if has_date_format(&word.text) {
        ("systemd replaces the `%` codes of this date with its own specifiers", "write `%%` for each percent sign")
    } else if is_bare && (word.text.replace("$$", "").contains("$(") || word.text.starts_with('`')) {
        ("no shell reads this line, so no command in it is replaced with its output", IN_SHELL)
    } else if has_variables && is_dropped(&word.text) {
        (
            "systemd reads all of an argument that starts with `$` as the name of a variable, and drops it",
            "write `${NAME}` within an argument, or `$$` for a dollar sign",
        )
    } else if is_bare && is_among(program, FILE_TOOLS) && word.text.contains('*') {
        ("no shell reads this line, so `*` matches no files", IN_SHELL)
    } else if is_bare && word.text.starts_with("~/") && (is_among(program, FILE_TOOLS) || is_interpreter(program)) {
        ("no shell reads this line, so `~` is not the home folder", "write the whole path")
    } else {
        return Ok(());
    };
    Err(doubt(line, message).help(help))
}

fn is_interpreter(program: &str) -> bool {
    program.starts_with("python") || is_among(program, "sh bash node perl ruby php")
}

/// These letters are all specifiers, so systemd does not complain.
fn has_date_format(text: &str) -> bool {
    const FORMATS: [&str; 9] = ["%Y%m", "%Y-%m", "%Y_%m", "%Y.%m", "%y%m", "%d-%m", "%H:%M", "%H%M", "date +%"];
    text.contains('%') && {
        let text = text.replace("%%", "");
        FORMATS.iter().any(|format| text.contains(format))
    }
}

fn is_dropped(argument: &str) -> bool {
    argument.strip_prefix('$').is_some_and(|name| {
        !name.starts_with(['{', '$']) && !name.chars().all(|c| c.is_ascii_alphanumeric() || "_%".contains(c))
    })
}

/// Whether the command that starts a service stays in the foreground, as its `Type` needs.
pub(super) fn fits_type(line: &str, context: &Context<'_>) -> Judgement {
    let has =
        |options: &str| line.split_ascii_whitespace().any(|word| word.starts_with('-') && is_among(word, options));
    let relation = |problem: Problem| Err(problem.code(Code::Relation));
    match context.sibling_text("Type").as_deref() {
        Some("forking") if has("--foreground --nodaemon --no-daemon --nofork --no-fork --no-detach -DFOREGROUND") => {
            if is_detached(line) || has("--background --daemon --fork") {
                return Ok(());
            }
            let message =
                "the program stays in the foreground, so a service of `Type=forking` never finishes its start";
            relation(doubt(line, message).help("write `Type=exec`"))
        }
        None | Some("simple" | "exec") if is_detached(line) => {
            let remains = context.sibling_text("RemainAfterExit").is_some_and(|text| flag(&text) != Some(false));
            if remains || context.sibling_text("ExitType").is_some() {
                return Ok(());
            }
            let message = "the command goes into the background and ends, so systemd stops the service at once";
            relation(
                doubt(line, message)
                    .help("keep it in the foreground, or write `Type=oneshot` and `RemainAfterExit=yes`"),
            )
        }
        _ => Ok(()),
    }
}

pub(crate) fn is_detached(line: &str) -> bool {
    let mut words = line.split_ascii_whitespace();
    let is_detach = |word: &str| is_among(word, "-d --detach");
    match words.next().map(name_of) {
        Some("docker" | "podman" | "docker-compose" | "podman-compose") => {
            // Later words may be the options of the container's own program.
            let options = words.skip_while(|word| !is_among(word, "up run")).skip(1);
            options.take_while(|word| word.starts_with('-')).any(is_detach)
        }
        Some("screen") => words.next().is_some_and(|option| option.starts_with("-dm")),
        Some("tmux") => {
            words.next().is_some_and(|command| is_among(command, "new new-session")) && words.take(3).any(is_detach)
        }
        _ => false,
    }
}
