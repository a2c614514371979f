//! The pairs of `environment`, which supervisord splits with Python's `shlex` outside its POSIX mode.

use inicheck::{Code, Problem};

use super::expansion::{shell_variable, unexpanded_variable};
use crate::form::Judgement;

const QUOTE_IT: &str = "write `NAME=\"value\"`, with quotes around each value and a comma between two pairs";

#[derive(Default)]
struct Tokens<'t> {
    all: Vec<&'t str>,
    /// A `#` has dropped the rest of a line.
    is_cut: bool,
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || "_/.+-():".contains(c)
}

/// `None` if a quote is left open.
fn tokens(text: &str) -> Option<Tokens<'_>> {
    let (mut tokens, mut rest) = (Tokens::default(), text);
    loop {
        rest = rest.trim_start_matches([' ', '\t', '\r', '\n']);
        let length = match rest.chars().next() {
            None => return Some(tokens),
            Some('#') => {
                (tokens.is_cut, rest) = (true, rest.split_once('\n').map_or("", |(_, next)| next));
                continue;
            }
            Some(quote @ ('"' | '\'')) => rest[1..].find(quote)? + 2,
            Some(c) if is_in_word(c) => rest.find(|c| !is_in_word(c) && c != '"' && c != '\'').unwrap_or(rest.len()),
            Some(c) => c.len_utf8(),
        };
        tokens.all.push(&rest[..length]);
        rest = &rest[length..];
    }
}

/// No message quotes a value, since many are passwords.
pub(super) fn pairs(text: &str) -> Judgement {
    let Some(Tokens { all, is_cut }) = tokens(text) else {
        return Err(Problem::error("a quote is never closed")
            .help("close it; a `;` or `#` after a space starts a comment, even within quotes"));
    };
    // supervisord takes three tokens for a pair, and skips the fourth whatever it is.
    let pairs = Vec::from_iter(all.chunks(4));
    let is_refused = pairs.iter().any(|pair| pair.get(1) != Some(&"=") || pair.len() < 3);
    let is_misread = |pair: &&[&str]| match **pair {
        [name, "=", value, ref after @ ..] => {
            !name.starts_with(is_in_word) && !name.starts_with(['"', '\''])
                || value == ","
                || !matches!(after, [] | ["," | ";"])
        }
        _ => true,
    };
    if let Some(position) = pairs.iter().position(is_misread) {
        let problem = if is_refused {
            Problem::error("supervisord cannot split this into pairs, and says \"Unexpected end of key/value pairs\"")
        } else {
            Problem::warning("supervisord ends a value with no quotes at a space or a mark, and misreads the rest")
        };
        let name = Some(pairs[position]).filter(|pair| pair.get(1) == Some(&"=")).map_or("", |pair| pair[0]);
        return Err(problem.help(cause(pairs[position])).about(name));
    }
    if is_cut {
        let message = "a `#` outside quotes starts a comment, which cuts the value short";
        return Err(Problem::warning(message).code(Code::AmbiguousComment).help(QUOTE_IT));
    }
    match pairs.iter().find(|pair| shell_variable(pair[2].trim_matches(['"', '\''])).is_some()) {
        Some(pair) => Err(unexpanded_variable().about(pair[0])),
        None => Ok(()),
    }
}

fn cause(pair: &[&str]) -> &'static str {
    match pair {
        ["export", ..] => "leave out `export`",
        ["\\", ..] | [_, "=", _, "\\"] => "leave out the backslash; an indented line continues the value",
        [_, "="] | [_, "=", ",", ..] => "write `NAME=\"\"` for an empty value",
        [_, "=", "$", ..] | [_, "=", _, "$"] => "write `%(ENV_NAME)s` for a variable, and put the value in quotes",
        [_, "=", value, next] if value.starts_with(['"', '\'']) && next.starts_with(is_in_word) => {
            "put a comma between two pairs"
        }
        _ => QUOTE_IT,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn values_with_marks_need_quotes() {
        let good = ["", "A=1", "A = /a:/b-c,\nB='x y',", "A=\"1,2\";B=\"\"", "A=\"p$WORD1\"", "A=it's"];
        let doubtful = ["URL=http://a/?b=1", "A=b#c", "PATH=\"/a:$PATH\"", "A=\"${HOME}\"", "A=b c"];
        let bad = ["A", "A=", "A=,B=1", "A=1 B=2", "A=\"1", "A=a@b.example", "A: 1", "\"A=1\"", "A=1,,B=2", "A=é1é"];
        sorts(pairs, &good, &doubtful, &bad);
    }
}
