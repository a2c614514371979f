//! Command lines. A lone `;` stands between two commands.

use inicheck::{Checker, Code, Context, Problem, Shape, Value};

use super::paths::HOME_HELP;
use super::specifiers;
use super::words::{Backslash, Word, escape_help, words};
use crate::form::{Judgement, doubt, is_among};

const SHELL_OPERATORS: &str = "| || && & > >> < 2> 2>> &> &>> 2>&1 1>&2 >&2 >/dev/null 2>/dev/null &>/dev/null";

/// The first word of each command, and its arguments.
fn commands<'w, 'a>(words: &'w [Word<'a>]) -> impl Iterator<Item = (&'w Word<'a>, &'w [Word<'a>])> {
    words.split(|word| word.written == ";").filter_map(<[_]>::split_first)
}

pub(super) fn command(line: &str) -> Judgement {
    let words = words(line, Backslash::Escapes)?;
    words.iter().try_for_each(|word| specifiers::known(&word.text))?;
    // `|` before the path runs the line in a shell.
    let without_shell = || commands(&words).filter(|(first, _)| !marks_and_path(&first.text).0.contains('|'));
    without_shell().try_for_each(|(first, _)| executable(marks_and_path(&first.text).1))?;
    if let Some(rest) = words.iter().filter(|word| word.written != "\\;").find_map(|word| word.unknown_escape) {
        let problem = doubt(line, "a backslash starts no escape that systemd knows, and stays in the argument");
        let help = if rest.starts_with('$') {
            "write `$$` for a dollar sign, or `\\\\$$` if the program is to get the backslash too"
        } else {
            escape_help(rest)
        };
        return Err(problem.code(Code::Escape).help(help));
    }
    match without_shell().flat_map(|(_, arguments)| arguments).find(|word| is_among(word.written, SHELL_OPERATORS)) {
        Some(Word { written: operator, .. }) => {
            let message = format!("no shell reads this line, so the program gets `{operator}` as an argument");
            Err(doubt(line, message).help(operator_help(operator)))
        }
        None => Ok(()),
    }
}

fn operator_help(operator: &str) -> &'static str {
    match operator {
        // A shell that starts the program in the background ends at once, and the service with it.
        "&" => "remove it; systemd runs the program in the background",
        "|" | "||" | "&&" => "write `/bin/sh -c '...'`",
        _ => "write `/bin/sh -c '...'`, or set `StandardInput`, `StandardOutput` or `StandardError`",
    }
}

fn marks_and_path(word: &str) -> (&str, &str) {
    word.split_at(word.len() - word.trim_start_matches(['-', '@', ':', '+', '!', '|']).len())
}

fn executable(path: &str) -> Judgement {
    if path.is_empty() || path.ends_with('/') {
        Err(Problem::error("the command names no program"))
    } else if path.contains('/') && !path.starts_with(['/', '%']) {
        let help = if path.starts_with(['~', '$']) {
            HOME_HELP
        } else if path.split('/').next().is_some_and(|start| start.contains('=')) {
            "set the variable with `Environment`, and start the line with the program"
        } else {
            "`WorkingDirectory` does not count here; write the whole path"
        };
        Err(Problem::error("the program must be an absolute path or a plain name").help(help))
    } else {
        Ok(())
    }
}

/// The `ExecStart` of a whole service. The master's rules count its lines, but cannot see two commands on one.
pub(super) struct StartCommand;

impl Checker for StartCommand {
    fn cast(&self, line: &str, context: &Context<'_>) -> Result<Value, Problem> {
        let has_several = line.contains(';') && commands(&words(line, Backslash::Escapes)?).nth(1).is_some();
        if has_several && context.sibling_text("Type").is_none_or(|kind| kind != "oneshot") {
            let problem = Problem::error("a lone `;` starts a second command, which needs `Type=oneshot`");
            return Err(problem.help("a comment needs a line of its own, and `\\;` gives the program a semicolon"));
        }
        command(line).map(|()| line.into())
    }

    fn shape(&self) -> Shape {
        Shape::Verbatim
    }

    fn only_casts(&self) -> bool {
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn commands() {
        let good = [
            "true",
            "-@/bin/a b",
            "%h/bin/a ${X} $Y",
            "\"/opt/my app/run\" 'a | b' \"\\\"\\x41\"",
            "/bin/a ; /bin/b",
            "; a ; ; -b ;",
            "\\x2fbin/a",
            "find . -exec a {} \\;",
            "|a > b",
            "|",
            "/bin/é é",
        ];
        let doubtful = ["/bin/a > /tmp/log", "/bin/a && /bin/b", "/bin/a b\\ c", "/bin/a \\", "/bin/a \\xé"];
        let bad = ["./run", "~/run", "$HOME/run", "/opt/app/", "-", "/bin/a 'b", "/bin/date +%F", "/bin/a ; bin/b"];
        sorts(command, &good, &doubtful, &bad);
    }
}
