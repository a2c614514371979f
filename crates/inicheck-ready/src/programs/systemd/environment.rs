//! The variables of `Environment`.

use inicheck::{Code, Problem, Severity};

use super::specifiers;
use super::words::{Backslash, Word, each_word, escape_help, words};
use crate::form::{Judgement, doubt, expect};

const NAME_HELP: &str = "a name has only ASCII letters, digits and `_`, and does not start with a digit";

pub(super) fn assignments(line: &str) -> Judgement {
    let words = words(line, Backslash::Escapes)?;
    words.iter().try_for_each(|word| specifiers::known(&word.text))?;
    if let Some(rest) = words.iter().find_map(|word| word.unknown_escape) {
        let problem = Problem::error("a backslash does not start an escape that systemd knows");
        return Err(problem.code(Code::Escape).help(escape_help(rest)));
    }
    words.iter().enumerate().try_for_each(|(position, word)| assignment(word, position + 1))?;
    words.iter().filter_map(|word| word.text.split_once('=')).try_for_each(|(name, value)| literal(line, name, value))
}

/// A `$` may be meant, in a password or for a shell that gets the value later. A variable that names itself is not.
fn literal(line: &str, name: &str, value: &str) -> Judgement {
    let names = value.split('$').skip(1).map(|rest| rest.strip_prefix('{').unwrap_or(rest));
    let mut names = names.filter_map(|rest| rest.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next());
    let problem = |used: &str| {
        doubt(line, format!("systemd replaces no variables here, so `${used}` stays as it is written"))
            .help("write the whole value")
    };
    if names.clone().any(|used| used == name) {
        return Err(problem(name));
    }
    names
        .find(|used| matches!(*used, "HOME" | "PATH" | "USER"))
        .map_or(Ok(()), |used| Err(problem(used).severity(Severity::Note)))
}

pub(super) fn names(line: &str) -> Judgement {
    specifiers::known(line)?;
    each_word(line, |word| expect(is_name(word), "names of variables with spaces between them"))
}

pub(super) fn names_or_assignments(line: &str) -> Judgement {
    specifiers::known(line)?;
    each_word(line, |word| {
        let name = word.split_once('=').map_or(word, |(name, _)| name);
        expect(is_name(name), "variables as `NAME` or `NAME=value`, with spaces between them")
    })
}

/// `number` counts the words of the line from 1.
fn assignment(word: &Word<'_>, number: usize) -> Judgement {
    // Such a word is most likely the rest of a value that has spaces, which may be a secret.
    let may_go_on = number > 1 && !word.written.starts_with(['"', '\'']);
    let help = match word.text.split_once('=') {
        Some((name, _)) if is_name(name) => return Ok(()),
        // These unescape a part of the unit's name, which can so hold the `=`.
        None if specifiers::used_in(&word.text).any(|letter| "IJP".contains(letter)) => return Ok(()),
        Some((name, value)) if is_meant_as_name(name) && !(may_go_on && is_padding(value)) => {
            let message = format!("`{name}` cannot be the name of a variable, so systemd ignores it");
            return Err(Problem::error(message).help(NAME_HELP));
        }
        None if word.text == "export" => "remove `export`",
        _ if may_go_on => "write `\"NAME=a b\"` for a value with spaces",
        Some(_) => NAME_HELP,
        None => "write `NAME=value`, with no spaces around the `=`",
    };
    Err(Problem::error(format!("word {number} is not a `NAME=value` pair, and is ignored")).help(help))
}

fn is_name(name: &str) -> bool {
    name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "_%".contains(c))
}

/// Not so an option such as `-Dport=1`, or a URL with a query.
fn is_meant_as_name(name: &str) -> bool {
    const LONGEST: usize = 80;
    name.len() <= LONGEST
        && name.starts_with(|c: char| c.is_alphanumeric() || c == '_')
        && name.chars().all(|c| c.is_alphanumeric() || "_-. ".contains(c))
}

/// What follows the first `=` of a token in base64.
fn is_padding(value: &str) -> bool {
    matches!(value, "" | "=")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn each_word_is_a_name_and_a_value() {
        let good = ["A=1", "A= B=\"x y\" 'C=z w'", "P=%h/bin:$Q", "\\x41\\x3d1", "%I", "A=%\"%F\"", "A=a\\sb"];
        let bad = ["A=x y", "\"A=b", "A", "=1", "1A=2", "a.b=1", "A=\\d", "A=%Q", "export A=1", "A=a\\ b"];
        sorts(assignments, &good, &["PATH=/a:$PATH", "A=${A}b", "A=$HOME/b"], &bad);
        sorts(names, &["A B_2"], &[], &["A=1", "A,B"]);
        sorts(names_or_assignments, &["A B=1"], &[], &["A,B", "=1"]);
    }

    #[test]
    fn a_bad_name_is_shown_and_the_rest_of_a_value_is_not() {
        let message = |line| assignments(line).unwrap_err().parts().text.clone();
        for line in ["APP.PORT=81", "\"APP.PORT=81\"", "A=1 APP.PORT=81", "A=1 'APP.PORT='"] {
            assert!(message(line).starts_with("`APP.PORT` cannot be"), "{line}");
        }
        for line in ["OPTIONS=-a -Db.c=1", "TOKEN=Bearer a.b-c==", "A=1 https://me:secret@host/?a=1"] {
            assert!(message(line).starts_with("word 2 is no"), "{line}");
        }
    }
}
