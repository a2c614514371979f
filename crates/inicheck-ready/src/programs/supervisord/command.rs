//! A program's `command`, which supervisord splits into words and runs with no shell.

use inicheck::host::{Word, shell_words};
use inicheck::{Code, Context, Problem};

use super::expansion::{shell_variable, unexpanded_variable};
use crate::form::{Judgement, is_among};
use crate::programs::systemd::shell::{is_detached, operator};

const IN_SHELL: &str = "write `/bin/sh -c '...'`";
/// These hand their arguments to a shell.
const SHELL_CALLERS: &str = "sh bash dash su runuser ssh watch";
const COMMON_ITEMS: &str = "directory user autostart autorestart environment priority numprocs process_name startsecs \
    startretries stopsignal stopwaitsecs redirect_stderr stdout_logfile stderr_logfile";

fn name_of(program: &str) -> &str {
    program.rsplit('/').next().unwrap_or(program)
}

pub(super) fn command(text: &str) -> Judgement {
    let Some(words) = shell_words(text, false) else {
        let problem = match shell_words(text.trim_end_matches('\\'), false) {
            Some(_) => Problem::error("the command ends in a backslash").help("remove it, and indent the next line"),
            None => Problem::error("a quote is never closed")
                .help("close it; a `;` or `#` after a space starts a comment, even within quotes"),
        };
        return Err(problem);
    };
    let Some((first, arguments)) = words.split_first() else {
        return Err(Problem::error("the command is empty, so the program cannot start"));
    };
    program(&first.text)?;
    if let Some(line) = text.split('\n').skip(1).find(|line| is_item(line)) {
        return Err(Problem::warning("an indented line is read as more of the command")
            .code(Code::MissingSeparator)
            .help("if it is an item or a header, do not indent it")
            .about(line));
    }
    if words.iter().any(|word| word.written.starts_with("\\\n") || word.written.ends_with("\\\n")) {
        return Err(Problem::warning("a backslash at the end of a line puts the line break into an argument")
            .code(Code::Escape)
            .help("remove it; an indented line continues the command")
            .about("\\"));
    }
    if words.iter().any(|word| is_among(name_of(&word.text), SHELL_CALLERS))
        && !is_among(name_of(&first.text), "sh bash dash")
    {
        return Ok(());
    }
    arguments.iter().try_for_each(argument)
}

fn is_item(line: &str) -> bool {
    line.starts_with("[program:") || line.split_once('=').is_some_and(|(name, _)| is_among(name.trim(), COMMON_ITEMS))
}

fn program(program: &str) -> Judgement {
    let is_assignment = |(name, _): (&str, &str)| name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let is_command_line = |(first, rest): (&str, &str)| !first.contains(['/', '\\']) || rest.starts_with(['-', '/']);
    let (message, help) = match program {
        "cd" => ("`cd` is a shell builtin, not a program", "set `directory`"),
        "export" => ("`export` is a shell builtin, not a program", "set `environment`"),
        "source" | "." | "exec" | "ulimit" => ("the command starts with a shell builtin, not a program", IN_SHELL),
        _ if program.starts_with('~') => {
            ("no shell reads this line, so `~` is not the home folder", "write the whole path")
        }
        _ if program.split_once('=').is_some_and(is_assignment) => {
            ("supervisord reads the variable at the start as the name of the program", "set `environment`")
        }
        _ if program.split_once(' ').is_some_and(is_command_line) => {
            ("the quotes make the whole command the name of one program", "remove them")
        }
        _ if shell_variable(program).is_some() => return Err(unexpanded_variable()),
        _ => return Ok(()),
    };
    Err(Problem::warning(message).help(help))
}

fn argument(word: &Word<'_>) -> Judgement {
    if let Some(operator) = operator(word.written) {
        let help = match operator {
            "&" => "remove it; the program must stay in the foreground",
            "|" | "||" | "&&" | "<" => IN_SHELL,
            _ => "set `stdout_logfile` or `redirect_stderr`, or write `/bin/sh -c '...'`",
        };
        let message = format!("no shell reads this line, so the program gets `{operator}` as an argument");
        return Err(Problem::warning(message).help(help).about(operator));
    }
    if word.written.contains(['"', '\'']) {
        Ok(())
    } else if word.text.contains("$(") || word.text.starts_with('`') {
        Err(Problem::warning("no shell reads this line, so no command in it is replaced with its output")
            .help(IN_SHELL))
    } else {
        shell_variable(&word.text).map_or(Ok(()), |name| Err(unexpanded_variable().about(name)))
    }
}

/// A command that ends at once is meant to, if supervisord neither waits for it nor starts it again.
pub(super) fn stays_in_foreground(text: &str, context: &Context<'_>) -> Judgement {
    if !is_detached(text) && !starts_daemon(text) || context.sibling_text("startsecs").is_some_and(|time| time == "0") {
        return Ok(());
    }
    Err(Problem::warning("the command goes into the background and ends, so supervisord treats it as a failed start")
        .code(Code::Relation)
        .help("run the program itself, in the foreground"))
}

fn starts_daemon(text: &str) -> bool {
    let words = Vec::from_iter(text.split_ascii_whitespace());
    let has = |options: &str| words.iter().any(|word| is_among(word, options));
    match (words.first().map_or("", |program| name_of(program)), &words[..]) {
        ("service", [_, _, "start" | "restart"]) | ("systemctl", [_, "start" | "restart", _]) => true,
        ("apachectl" | "apache2ctl" | "catalina.sh", [_, "start"] | [_, "-k", "start"]) => true,
        (_, [script, "start" | "restart"]) => script.starts_with("/etc/init.d/"),
        ("gunicorn", _) => has("-D --daemon"),
        ("celery", _) => has("--detach multi"),
        ("uwsgi", _) => has("-d --daemonize --daemonize2"),
        ("mongod", _) => has("--fork"),
        ("redis-server", _) => words.windows(2).any(|pair| pair == ["--daemonize", "yes"]),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn no_shell_reads_a_command() {
        let good = [
            "a -b\n--c=1",
            "sh -c 'cd /a && b $HOME \\\n> c'",
            "\"/opt/my app/run\" -x",
            "su me -c a $HOME",
            "a b$CDE",
        ];
        let doubtful = [
            "cd /a && b",
            "A=1 b",
            "\"python a.py\"",
            "~/a",
            "a > /b",
            "a &",
            "a --bind :$PORT",
            "a $(b)",
            "a \\\n--b",
            "a\nuser=b",
            "bash a.sh | b",
        ];
        sorts(command, &good, &doubtful, &["", "sh -c 'a", "a \\"]);
    }
}
