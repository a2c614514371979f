//! `%(name)s`, which supervisord replaces with Python's `%` operator.

use std::borrow::Cow;

use inicheck::wording::{did_you_mean, shown};
use inicheck::{Code, Problem};

use crate::form::is_among;

const NUMBERS: &str = "process_num numprocs";
const DOUBLE_IT: &str = "write `%%` for a percent sign";
/// Stands for a value that only the running program knows.
pub(super) const UNKNOWN: &str = "_x_";

/// The names that an item may use, beside those of the environment.
pub(super) fn names_for(section: &str, item: &str) -> &'static str {
    match (section.split(':').next().unwrap_or(section), item) {
        ("fcgi-program", "socket") => "here program_name",
        ("program" | "eventlistener" | "fcgi-program", _) if is_read_for_each_process(item) => {
            "here program_name group_name host_node_name process_num numprocs"
        }
        ("program" | "eventlistener" | "fcgi-program", _) => "here program_name group_name host_node_name",
        ("include", _) => "here host_node_name",
        _ => "here",
    }
}

fn is_read_for_each_process(item: &str) -> bool {
    is_among(item, "command directory environment process_name") || item.contains("_logfile")
}

/// Whether supervisord expands the result once more.
pub(super) fn is_expanded_twice(section: &str, item: &str) -> bool {
    item.ends_with("_logfile") || (section, item) == ("supervisord", "environment")
}

/// The text with a stand-in for each name. No message quotes a part of it that may be a password.
pub(super) fn expand<'t>(text: &'t str, names: &str) -> Result<Cow<'t, str>, Problem> {
    if !text.contains('%') {
        return Ok(text.into());
    }
    let (mut expanded, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('%') {
        let (stand_in, after) = match (after.strip_prefix('%'), after.strip_prefix('(')) {
            (Some(after), _) => ("%", after),
            (None, Some(field)) => replace(field, names)?,
            (None, None) => return Err(refusal("supervisord reads this `%` as the start of a `%(name)s`", DOUBLE_IT)),
        };
        expanded.extend([before, stand_in]);
        rest = after;
    }
    Ok((expanded + rest).into())
}

/// Reads what follows a `%(`, and returns the stand-in and the text after it.
fn replace<'t>(field: &'t str, names: &str) -> Result<(&'static str, &'t str), Problem> {
    let is_name = |name: &str| name.starts_with("ENV_") || name.chars().all(|c| c.is_ascii_alphabetic() || c == '_');
    let Some((name, format)) = field.split_once(')').filter(|(name, _)| is_name(name) && !name.contains('(')) else {
        return Err(refusal("this `%(` starts no `%(name)s`", DOUBLE_IT));
    };
    if !name.starts_with("ENV_") && !is_among(name, names) {
        return Err(unknown_name(name, names));
    }
    let is_number = is_among(name, NUMBERS);
    let kinds = if is_number { "sdiuoxXeEfFgGcra" } else { "s" };
    let kind = format.trim_start_matches(['#', '0', '-', ' ', '+']);
    let kind = kind.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let after = kind.strip_prefix(|c| kinds.contains(c)).ok_or_else(|| {
        let message = format!("{} needs an `s` after its bracket", shown(&format!("%({name})")));
        refusal(message, if is_number { "write `s`, `d`, or `02d` for two digits" } else { "write it as `%(name)s`" })
            .about(format!("%({name})"))
    })?;
    let stand_in = if is_number { "1" } else { UNKNOWN };
    Ok((if name == "here" { "/_x_" } else { stand_in }, after))
}

fn unknown_name(name: &str, names: &str) -> Problem {
    let is_variable = name.chars().all(|c| c.is_ascii_uppercase() || c == '_');
    let help = match did_you_mean(name, names.split(' ')) {
        _ if is_variable => "for a variable of the environment, write `%(ENV_NAME)s`".to_owned(),
        Some(help) => help,
        None => format!("this item can use `{}` and `ENV_NAME`", names.replace(' ', "`, `")),
    };
    refusal(format!("supervisord cannot expand {} here", shown(name)), help).about(name)
}

fn refusal(message: impl Into<Cow<'static, str>>, help: impl Into<Cow<'static, str>>) -> Problem {
    Problem::error(message).code(Code::Syntax).help(help)
}

/// The first `$NAME` or `${NAME}` that starts a text or a part of a path or a list. Elsewhere it may be in a password.
pub(super) fn shell_variable(text: &str) -> Option<&str> {
    text.match_indices('$').find_map(|(at, _)| {
        let rest = text[at + 1..].strip_prefix('{').unwrap_or(&text[at + 1..]);
        let name = &rest[..rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(rest.len())];
        let is_name = name.len() > 2
            && name.starts_with(|c: char| c.is_ascii_uppercase())
            && !name.contains(|c: char| c.is_ascii_lowercase());
        (is_name && (at == 0 || text[..at].ends_with([':', '/', '=']))).then_some(name)
    })
}

pub(super) fn unexpanded_variable() -> Problem {
    Problem::warning("no shell reads this value, so a `$NAME` in it stays as it is").help("write `%(ENV_NAME)s`")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn a_percent_sign_starts_a_known_name_with_a_format() {
        let good = ["a%%b", "%(program_name)s_%(process_num)02d", "%(ENV_a1)s/%(here)-10.3s", "%(numprocs)s"];
        let bad = ["80%", "+%Y", "%s", "%(here)/a", "%(here", "%(HOME)s", "%(program_name)d", "%(process_num)", "%()s"];
        sorts(|text| expand(text, names_for("program:a", "command")).map(drop), &good, &[], &bad);
        assert!(expand("%(process_num)s", names_for("program:a", "user")).is_err());
        assert!(expand("%(program_name)s", names_for("supervisord", "pidfile")).is_err());
    }
}
