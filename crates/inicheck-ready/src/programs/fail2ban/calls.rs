//! A name with options, as in `iptables[name=web, port="80,443"]`. Jails call filters, actions and backends so.

use inicheck::wording::{is_typo, shown};
use inicheck::{Code, Problem};

use super::interpolation::{UNKNOWN, is_open};
use crate::form::{Judgement, is_among, unknown_word};

/// The actions that come with fail2ban.
const ACTIONS: &str = include_str!("actions.txt");
const BACKENDS: &str = "auto pyinotify polling systemd";

/// The name at the start of a text, and what follows its options.
fn call(text: &str) -> Result<(&str, &str), Problem> {
    let (name, mut rest) = text.split_at(text.find(|c: char| c == '[' || c.is_whitespace()).unwrap_or(text.len()));
    if name.is_empty() || !rest.starts_with('[') && rest.trim_start().starts_with('[') {
        return Err(Problem::error("a `[` must follow its name directly").help("write `name[option=value]`"));
    }
    while let Some(inside) = rest.trim_start().strip_prefix('[') {
        rest = options(inside)?;
    }
    Ok((name, rest))
}

/// Reads what follows a `[`, and returns what follows its `]`. No message quotes a value, since some are keys.
fn options(mut rest: &str) -> Result<&str, Problem> {
    let refusal = |help: &'static str| Problem::error("fail2ban cannot read the options in brackets").help(help);
    let unclosed = || refusal("close the `[` with a `]`");
    loop {
        rest = rest.trim_start();
        if let Some(after) = rest.strip_prefix(']') {
            return Ok(after);
        }
        let after_name = rest.trim_start_matches(|c: char| c.is_alphanumeric() || "_-.".contains(c));
        let name = &rest[..rest.len() - after_name.len()];
        // A condition, as in `blocktype?family=inet6=DROP`.
        let after_name = after_name
            .strip_prefix('?')
            .and_then(|condition| condition.split_once('='))
            .map_or(after_name, |(_, value)| {
                value.trim_start_matches(|c: char| c.is_alphanumeric() || "_-.".contains(c))
            });
        let value = match after_name.strip_prefix('=') {
            Some(value) if !name.is_empty() => value,
            _ if name.contains(UNKNOWN) => after_name,
            _ if after_name.is_empty() => return Err(unclosed()),
            _ if after_name.trim_start().starts_with('=') => {
                return Err(refusal("write `name=value`, with no space before the `=`"));
            }
            _ => {
                return Err(refusal(
                    "each is `name=value`; put a value with a comma in quotes, as in `port=\"80,443\"`",
                ));
            }
        };
        let quoted = ['"', '\''].into_iter().find_map(|quote| value.strip_prefix(quote)?.split_once(quote));
        let after = quoted.map_or_else(|| value.trim_start_matches(|c| c != ',' && c != ']'), |(_, after)| after);
        rest = match after.chars().next() {
            Some(',') => &after[1..],
            Some(']') => after,
            Some(_) => return Err(refusal("a comma or the `]` must follow a closing quote directly")),
            None => return Err(unclosed()),
        };
    }
}

fn file_name(name: &str) -> Judgement {
    let help = if name.ends_with(".conf") || name.ends_with(".local") {
        "leave out the ending"
    } else if name.contains(['"', '\'']) {
        "remove the quotes"
    } else if name.contains(',') {
        "put each action on an indented line of its own, with no comma"
    } else if name.starts_with('#') {
        "a comment after a value must start with `;`"
    } else if name.contains(['=', ']']) {
        "options go in brackets after a name, and an item must not be indented"
    } else {
        return Ok(());
    };
    Err(Problem::error("fail2ban looks for a file of this name, and finds none").help(help).about(name))
}

pub(super) fn filter(text: &str) -> Judgement {
    if text.is_empty() {
        return Ok(());
    }
    let (name, rest) = call(text)?;
    file_name(name)?;
    text.split(['[', ',', ']']).filter_map(|option| option.trim().strip_prefix("mode=")).try_for_each(mode)?;
    match rest.split_whitespace().next() {
        Some(word) if !is_open(word) => {
            file_name(word)?;
            Err(Problem::error("a jail has only one filter").help("give each filter a jail of its own").about(word))
        }
        _ => Ok(()),
    }
}

/// Each filter has its own modes, and many have this one.
pub(super) fn mode(text: &str) -> Judgement {
    if text != "aggressive" && is_typo(text, "aggressive") {
        let problem = Problem::warning(format!("no filter that comes with fail2ban has the mode {}", shown(text)));
        return Err(problem.code(Code::InvalidOption).help("did you mean `aggressive`?").about(text));
    }
    Ok(())
}

pub(super) fn actions(text: &str) -> Judgement {
    let (mut rest, mut doubt) = (text.trim_start(), Ok(()));
    while !rest.is_empty() {
        let (name, after) = call(rest)?;
        file_name(name)?;
        doubt = doubt.and_then(|()| action_name(name));
        rest = after.trim_start();
    }
    doubt
}

fn action_name(name: &str) -> Judgement {
    if is_among(name, "action_ action_mw action_mwl action_xarf action_cf_mwl action_abuseipdb") {
        let message = format!("{} is an item of jail.conf, not an action", shown(name));
        return Err(Problem::warning(message).help(format!("write `%({name})s`")).about(name));
    }
    let is_near = |known: &&str| is_typo(name, known) && !name.starts_with(known) && known.len() > 5;
    match ACTIONS.split_whitespace().find(is_near).filter(|_| !is_among(name, ACTIONS)) {
        Some(known) => Err(Problem::warning(format!("no action {} comes with fail2ban", shown(name)))
            .code(Code::InvalidOption)
            .help(format!("did you mean `{known}`?"))
            .about(name)),
        None => Ok(()),
    }
}

pub(super) fn backend(text: &str) -> Judgement {
    let (name, rest) = if text.is_empty() { (text, text) } else { call(text)? };
    match &*name.to_ascii_lowercase() {
        _ if is_open(name) => Ok(()),
        "gamin" => {
            Err(Problem::warning("fail2ban 1.1 has no backend `gamin`").code(Code::Deprecated).help("write `auto`"))
        }
        name if is_among(name, BACKENDS) && rest.is_empty() => Ok(()),
        "journal" | "journald" => Err(Problem::expected("a backend").code(Code::InvalidOption).help("write `systemd`")),
        name => Err(unknown_word(name, BACKENDS, "`auto`, `pyinotify`, `polling` or `systemd`")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn options_are_pairs_in_brackets() {
        let good =
            ["", "ufw", "a[]", "a[b=1, c=\"2,]\",]\nd[e='x'][f=<g>]", "_x_[_x_]", "a[b?family=inet6=c]", "a.py b"];
        let bad = [
            "a[port=80,443]",
            "a[b = 1]",
            "a[b=1",
            "a [b=1]",
            "a[b=\"1\" c=2]",
            "a, b",
            "a[b=1], c",
            "a.conf",
            "\"a\"",
            "a # why",
            "a\nport = 1",
        ];
        sorts(actions, &good, &["action_mwl", "iptable-multiport[a=b]"], &bad);
    }

    #[test]
    fn a_jail_has_one_filter_and_one_backend() {
        sorts(filter, &["", "sshd[mode=aggressive]"], &[], &["a b", "a\nb", "sshd.conf"]);
        sorts(backend, &["Auto", "systemd[journalflags=1]", "_x_"], &["gamin"], &["", "journald", "file", "auto # a"]);
    }
}
