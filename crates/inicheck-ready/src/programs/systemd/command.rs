//! Command lines. A lone `;` stands between two commands.

use inicheck::{Code, Context, Problem};

use super::paths::HOME_HELP;
use super::words::{Backslash, Word, escape_help, words};
use super::{shell, specifiers};
use crate::form::{Judgement, doubt};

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
        let problem = doubt(line, "a backslash does not start an escape that systemd knows, and stays in the argument");
        let help = if rest.starts_with('$') {
            "write `$$` for a dollar sign, or `\\\\$$` if the program should get the backslash too"
        } else {
            escape_help(rest)
        };
        return Err(problem.code(Code::Escape).help(help));
    }
    without_shell().try_for_each(|(first, arguments)| {
        let (marks, program) = marks_and_path(&first.text);
        if marks.contains('@') && arguments.is_empty() {
            return Err(Problem::error("after `@`, the name that the program sees must follow its path"));
        }
        shell::habits(line, program, arguments, !marks.contains(':'))
    })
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
            "`WorkingDirectory` has no effect here; write the whole path"
        };
        Err(Problem::error("the program must be an absolute path or a plain name").help(help))
    } else if path.contains(['"', '\'', '\\']) || matches!(path, "." | "..") {
        Err(Problem::error("systemd refuses this name for a program"))
    } else if !path.contains('/') && path.contains('=') {
        Err(Problem::error("the command starts with a variable, which systemd reads as the name of the program")
            .help("set the variable with `Environment`, and start the line with the program"))
    } else {
        Ok(())
    }
}

/// The `ExecStart` of a whole service. The master's rules count its lines, but cannot see two commands on one.
pub(super) fn start(line: &str, context: &Context<'_>) -> Judgement {
    let has_several = line.contains(';') && commands(&words(line, Backslash::Escapes)?).nth(1).is_some();
    if has_several && context.sibling_text("Type").is_none_or(|kind| kind != "oneshot") {
        let problem = Problem::error("a lone `;` starts a second command, which needs `Type=oneshot`");
        return Err(problem.help("a comment needs a line of its own, and `\\;` gives the program a semicolon"));
    }
    shell::fits_type(line, context)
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
        sorts(command, &["@/bin/a b"], &[], &["@/bin/a", "A=1 b", ". /etc/a", "\"/a'b\""]);
    }

    #[test]
    fn habits_from_the_shell() {
        let good = [
            "/bin/sh -c 'a $(b) > /c'",
            "/bin/a $B ${C}/d $$e/f",
            ":/bin/a $B/c",
            "/bin/date +%%Y%%m",
            "/bin/find /a -name *.b",
            "/bin/a ~/b",
        ];
        let doubtful = [
            "${APP} a",
            "cd /a",
            "/bin/a >>/var/log/a",
            "/bin/a --at=$(date)",
            "/bin/a $HOME/b",
            "/bin/sh -c '$A/b c'",
            "/bin/sh -c 'a > b-$(date +%Y-%m-%d)'",
            "/bin/rm -f /run/a/*",
            "/usr/bin/python3 ~/a.py",
        ];
        sorts(command, &good, &doubtful, &[]);
    }
}
