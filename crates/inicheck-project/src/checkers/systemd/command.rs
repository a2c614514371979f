//! Command lines and `Environment`, which are split into words with quotes and C's escapes.

use inicheck::{Code, Problem};

use super::specifiers;
use crate::checkers::form::{Judgement, doubt, is_among};

const SHELL_OPERATORS: &str = "| || && & > >> < 2> 2>> &> &>> 2>&1 1>&2 >&2 >/dev/null 2>/dev/null &>/dev/null";

struct Word<'a> {
    written: &'a str,
    /// Without its quotes. Escapes stay as they are written.
    text: String,
    has_unknown_escape: bool,
}

fn words(line: &str) -> Result<Vec<Word<'_>>, Problem> {
    let (mut words, mut rest) = (Vec::new(), line.trim_ascii_start());
    while !rest.is_empty() {
        let word = first_word(rest).ok_or_else(|| Problem::error("a quote is not closed"))?;
        rest = rest[word.written.len()..].trim_ascii_start();
        words.push(word);
    }
    Ok(words)
}

fn first_word(line: &str) -> Option<Word<'_>> {
    let mut word = Word { written: line, text: String::new(), has_unknown_escape: false };
    let (mut characters, mut quote) = (line.char_indices(), None);
    while let Some((at, c)) = characters.next() {
        match c {
            '\\' => {
                word.has_unknown_escape |= !starts_escape(&line[at + 1..]);
                word.text.push(c);
                word.text.extend(characters.next().map(|(_, escaped)| escaped));
            }
            '"' | '\'' if quote.is_none() => quote = Some(c),
            _ if quote == Some(c) => quote = None,
            _ if quote.is_none() && c.is_ascii_whitespace() => return Some(Word { written: &line[..at], ..word }),
            _ => word.text.push(c),
        }
    }
    quote.is_none().then_some(word)
}

fn starts_escape(text: &str) -> bool {
    let has_digits =
        |count: usize, radix| text.chars().skip(1).take(count).filter(|c| c.is_digit(radix)).count() == count;
    match text.chars().next() {
        Some('x') => has_digits(2, 16),
        Some('u') => has_digits(4, 16),
        Some('U') => has_digits(8, 16),
        Some('0'..='3') => has_digits(2, 8),
        other => other.is_some_and(|c| "abfnrtvs\\\"'".contains(c)),
    }
}

pub(super) fn command(line: &str) -> Judgement {
    let words = words(line)?;
    specifiers::known(line)?;
    let commands = || words.split(|word| word.written == ";").filter_map(<[_]>::split_first);
    for (first, _) in commands() {
        let (marks, path) = marks_and_path(&first.text);
        if !marks.contains('|') {
            executable(path)?;
        }
    }
    if words.iter().any(|word| word.has_unknown_escape && word.written != "\\;") {
        let problem = doubt(line, "a backslash starts no escape that systemd knows, and stays in the argument");
        return Err(problem.code(Code::Escape).help("double it if that is meant; a dollar sign is `$$`"));
    }
    let is_operator = |word: &&Word| is_among(word.written, SHELL_OPERATORS);
    for (first, arguments) in commands() {
        // `|` before the path runs the line in a shell.
        if let Some(operator) =
            arguments.iter().find(is_operator).filter(|_| !marks_and_path(&first.text).0.contains('|'))
        {
            let message =
                format!("no shell reads this line, so the program gets `{}` as an argument", operator.written);
            return Err(doubt(line, message).help("write `/bin/sh -c '...'`, or set `StandardOutput`"));
        }
    }
    Ok(())
}

fn marks_and_path(word: &str) -> (&str, &str) {
    word.split_at(word.len() - word.trim_start_matches(['-', '@', ':', '+', '!', '|']).len())
}

fn executable(path: &str) -> Judgement {
    if path.is_empty() || path.ends_with('/') {
        Err(Problem::error("the command names no program"))
    } else if path.contains('/') && !path.starts_with(['/', '%']) {
        let help = if path.starts_with(['~', '$']) {
            "neither `~` nor a variable is replaced here; `%h` is the home folder"
        } else {
            "`WorkingDirectory` does not count here; write the whole path"
        };
        Err(Problem::error("the program must be an absolute path or a plain name").help(help))
    } else {
        Ok(())
    }
}

pub(super) fn environment(line: &str) -> Judgement {
    let words = words(line)?;
    specifiers::known(line)?;
    let is_name = |name: &str| {
        name.starts_with(|c: char| !c.is_ascii_digit())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || "_%".contains(c))
    };
    if words.iter().any(|word| word.has_unknown_escape) {
        Err(Problem::error("a backslash starts no escape that systemd knows").code(Code::Escape).help("double it"))
    } else if let Some(position) =
        words.iter().position(|word| !word.text.split_once('=').is_some_and(|(name, _)| is_name(name)))
    {
        Err(Problem::error(format!("word {} is no `NAME=value`, and is ignored", position + 1))
            .help("a name has letters, digits and `_`; write `\"NAME=a b\"` for a value with spaces"))
    } else {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::checkers::form::testing::sorts;

    #[test]
    fn commands() {
        let good = [
            "true",
            "-@/bin/a b",
            "%h/bin/a ${X} $Y",
            "\"/opt/my app/run\" 'a | b' \"\\\"\\x41\"",
            "/bin/a ; /bin/b",
            "find . -exec a {} \\;",
            "|a > b",
            "|",
            "/bin/é é",
        ];
        let doubtful = ["/bin/a > /tmp/log", "/bin/a && /bin/b", "/bin/a b\\ c", "/bin/a \\", "/bin/a \\xé"];
        let bad = ["./run", "~/run", "$HOME/run", "/opt/app/", "-", "/bin/a 'b", "/bin/date +%F", "/bin/a ; bin/b"];
        sorts(command, &good, &doubtful, &bad);
    }

    #[test]
    fn environments() {
        let good = ["A=1", "A= B=\"x y\" 'C=z w'", "P=%h/bin:$PATH"];
        sorts(environment, &good, &[], &["A=x y", "\"A=b", "A", "=1", "1A=2", "a.b=1", "A=\\d", "A=%Q", "export A=1"]);
    }
}
