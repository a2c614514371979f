//! The values that Quadlet splits into words.

use inicheck::{Code, Problem};

use crate::form::{Judgement, doubt, expect, is_among};
use crate::programs::systemd::specifiers;
use crate::programs::systemd::words::{Backslash, Word, escape_help, words};

/// Whether systemd replaces a part of it, so that only the running unit knows the text.
pub(super) fn is_expanded(text: &str) -> bool {
    text.contains('$') || specifiers::is_used_in(text)
}

/// To systemd, all of an argument that starts with a `$` and no brace is the name of one variable.
pub(super) fn variable_at_start(text: &str) -> Judgement {
    let Some(rest) = text.strip_prefix('$').filter(|rest| rest.starts_with(char::is_alphabetic)) else { return Ok(()) };
    if rest.contains(|c: char| !c.is_ascii_alphanumeric() && c != '_') {
        return Err(doubt(text, "systemd reads all of this as the name of one variable, and drops it")
            .help("write `${NAME}`, or `%h` for the home folder"));
    }
    Ok(())
}

fn split(line: &str, backslash: Backslash) -> Result<Vec<Word<'_>>, Problem> {
    specifiers::known(line)?;
    let words = words(line, backslash)
        .map_err(|_| doubt(line, "a quote is not closed, so Quadlet drops it and reads the rest as one word"))?;
    match words.iter().find_map(|word| word.unknown_escape) {
        Some(rest) => Err(Problem::error("a backslash does not start an escape, so Quadlet drops the whole line")
            .code(Code::Escape)
            .help(escape_help(rest))),
        None => Ok(words),
    }
}

fn judge_all(words: &[Word<'_>], judge: fn(&str) -> Judgement) -> Judgement {
    words.iter().filter(|word| !is_expanded(&word.text)).try_for_each(|word| judge(&word.text))
}

/// Judges each word of a line that has quotes and the escapes of C.
pub(super) fn each(line: &str, judge: fn(&str) -> Judgement) -> Judgement {
    judge_all(&split(line, Backslash::Escapes)?, judge)
}

/// The same where a backslash stays.
pub(super) fn each_plain(line: &str, judge: fn(&str) -> Judgement) -> Judgement {
    judge_all(&split(line, Backslash::Stays)?, judge)
}

pub(super) fn command(line: &str) -> Judgement {
    match split(line, Backslash::Escapes)?.iter().find(|word| is_among(word.written, "&& || | > >> 2>&1")) {
        Some(Word { written, .. }) => {
            Err(doubt(line, format!("no shell reads this, so `{written}` is only an argument"))
                .help("write `sh -c '…'`"))
        }
        None => Ok(()),
    }
}

pub(super) fn setting(word: &str) -> Judgement {
    expect(word.find('=').is_some_and(|at| at > 0), "`name=value`, with no spaces around the `=`")
}

/// A name alone is legal, so only what looks like a value that has come apart is reported. It may be a secret.
pub(super) fn assignments(line: &str) -> Judgement {
    let words = split(line, Backslash::Escapes)?;
    let is_name = |text: &str| text.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || "_*".contains(c));
    // The dialect reports a comment.
    for (position, Word { text, .. }) in words.iter().take_while(|word| !word.written.starts_with('#')).enumerate() {
        let help = match text.split_once('=') {
            Some(("", _)) if text == "=" => "write `NAME=value`, with no spaces around the `=`",
            Some(("", _)) => "write `NAME=value`, with no space before the `=`",
            Some(_) => continue,
            None if position == 0 && words.len() > 1 && text == "export" => "remove `export`",
            None if position == 0 && text.ends_with(':') => "write `=` in place of the `:`",
            None if position == 0 || is_name(text) || text.starts_with(['$', '%']) => continue,
            None => "write `\"NAME=a b\"` for a value with spaces",
        };
        let message =
            format!("word {} is not a `NAME=value` pair, and is not part of the value before it", position + 1);
        return Err(doubt(line, message).help(help));
    }
    Ok(())
}
