//! The variables of an inventory. Those on the line of a host are judged as those of a group are.

use inicheck::host::{Word, shell_words};
use inicheck::wording::{did_you_mean, is_typo, shown};
use inicheck::{Code, Context, Dialect, Problem, Registry, Severity};

use crate::form::{Judgement, expect, is_among, is_digits};
use crate::programs::python_shared::text::register_texts;

/// Each line has a kind and its variables without their `ansible_`, or the plugins of one kind.
const VARIABLES: &str = include_str!("variables.txt");
/// Older releases have these connections.
const OLD_CONNECTIONS: &str = "paramiko paramiko_ssh smart";

pub(super) fn register(registry: &mut Registry) {
    register_texts(registry, None, &[("inventory_value", of_group), ("inventory_variables", of_host)]);
}

fn of_group(text: &str, context: &Context<'_>) -> Judgement {
    let is_other = |word: &&str| word.starts_with("ansible_") && word.contains('=');
    if let Some(other) = text.split_whitespace().skip(1).find(is_other) {
        let name = other.split('=').next().unwrap_or(other);
        let problem = Problem::warning(format!("{} is read as part of this value", shown(name)));
        return Err(problem.about(name).help("give each variable of a group a line of its own"));
    }
    value(context.item().strip_prefix("ansible_").and_then(kind_of).unwrap_or_default(), text)
}

fn of_host(text: &str, _: &Context<'_>) -> Judgement {
    let words = shell_words(text, true).unwrap_or_default();
    let judge = |(position, word): (usize, &Word<'_>)| {
        let (name, text) = word.text.split_once('=')?;
        let problem = variable(name, text, position + 1 < words.len()).err()?;
        Some(problem.about(word.written.split('=').next().unwrap_or(name)))
    };
    words
        .iter()
        .enumerate()
        .filter_map(judge)
        .min_by_key(|it| it.parts().severity != Severity::Error)
        .map_or(Ok(()), Err)
}

/// Its problem has no value in it, since the line may hold a password.
fn variable(name: &str, text: &str, has_next: bool) -> Judgement {
    let Some(short) = name.strip_prefix("ansible_") else { return misspelt(name) };
    let Some(kind) = kind_of(short) else { return misspelt(name) };
    if kind == "removed" {
        let problem = Problem::warning(format!("ansible-core 2.9 and later do not have {}", shown(name)));
        return Err(problem.code(Code::Deprecated).help("write `ansible_become`"));
    } else if has_next && text.ends_with(',') && kind != "password" {
        let problem = Problem::warning(format!("the comma is read as part of {}", shown(name)));
        return Err(problem.help("put only a space between two variables"));
    }
    // The shell's quotes are gone, and Python's may be left.
    let text = ['"', '\''].iter().find_map(|quote| text.strip_prefix(*quote)?.strip_suffix(*quote)).unwrap_or(text);
    value(kind, text).map_err(|problem| {
        let own = problem.parts();
        // In backticks it would be masked, with all that follows a password on its line.
        let named = Problem::error(format!("the variable {name} must be {}", own.text));
        named.severity(own.severity).code(own.code).help_if(own.help.clone())
    })
}

fn misspelt(name: &str) -> Judgement {
    let Some(short) = name.get(8..).filter(|_| name.get(..8).is_some_and(|start| start.contains(['a', 'A']))) else {
        return Ok(());
    };
    let is_free = name.starts_with("ansible_winrm_") || name.ends_with("_interpreter") && name.starts_with("ansible_");
    let known = kinds().filter(|(kind, _)| !kind.contains(' ')).flat_map(|(_, names)| names.split(' '));
    let near = known.filter(|known| known.len().abs_diff(short.len()) <= 3).map(|known| format!("ansible_{known}"));
    let lower = name.to_ascii_lowercase();
    let near = Vec::from_iter(near.filter(|known| !is_free && (*known == lower || is_typo(name, known))));
    did_you_mean(&lower, near.iter().map(String::as_str)).map_or(Ok(()), |help| {
        Err(Problem::warning(format!("Ansible has no variable {}", shown(name))).code(Code::UnknownItem).help(help))
    })
}

fn kinds() -> impl Iterator<Item = (&'static str, &'static str)> {
    VARIABLES.lines().skip(1).filter_map(|line| line.split_once(": "))
}

fn kind_of(short: &str) -> Option<&'static str> {
    let has = |names: &str| {
        let is_apart = |before: &str, after: &str| {
            (before.is_empty() || before.ends_with(' ')) && (after.is_empty() || after.starts_with(' '))
        };
        names.match_indices(short).any(|(at, _)| is_apart(&names[..at], &names[at + short.len()..]))
    };
    kinds().filter(|_| !short.is_empty()).find(|(kind, names)| !kind.contains(' ') && has(names)).map(|(kind, _)| kind)
}

fn value(kind: &str, text: &str) -> Judgement {
    // Ansible fills a template in when it connects.
    if text.contains("{{") || text.contains("{%") || text.is_empty() || text == "None" {
        return Ok(());
    }
    match kind {
        "bool" => expect(Dialect::Inventory.parse_bool(text).is_some(), "true or false"),
        "int" => expect(text.parse::<f64>().is_ok_and(|number| number.fract() == 0.0), "a whole number"),
        "float" => expect(text.parse::<f64>().is_ok(), "a number"),
        "port" => expect(text.parse::<u16>().is_ok(), "a port from 0 to 65535"),
        "host" => host(text),
        "word" => expect(!text.ends_with([',', ';']), "a name, with no mark after it").map_err(as_warning),
        "path" => {
            expect(!text.ends_with(".pub") || text.ends_with("-cert.pub"), "the private key").map_err(|problem| {
                problem.severity(Severity::Note).help("a public key works only if ssh-agent has the private key")
            })
        }
        "connection" | "become" | "shell" => plugin(kind, text),
        _ => Ok(()),
    }
}

fn as_warning(problem: Problem) -> Problem {
    problem.severity(Severity::Warning)
}

fn host(text: &str) -> Judgement {
    if text.split_once(':').is_some_and(|(host, port)| is_digits(port) && host.contains('.')) {
        return Err(as_warning(Problem::expected("a host with no port")).help("set the port with `ansible_port`"));
    }
    let is_plain = !text.contains([' ', ',', ';']) && !text.starts_with("http://") && !text.starts_with("https://");
    expect(is_plain, "one name or address").map_err(as_warning)
}

/// Anyone may add a plugin, so only a typo is reported.
fn plugin(kind: &str, text: &str) -> Judgement {
    let names = kinds().find(|(own, _)| own.strip_suffix(" plugins") == Some(kind)).map_or("", |(_, names)| names);
    let old = if kind == "connection" { OLD_CONNECTIONS } else { "" };
    if is_among(text, names) || is_among(text, old) {
        return Ok(());
    }
    // `is_typo` takes no two names of three letters for each other, as with `shh` and `ssh`.
    let has_same_letters = |name: &str| {
        [text.len(), name.len()] == [3, 3]
            && text.chars().all(|c| name.contains(c))
            && name.chars().all(|c| text.contains(c))
    };
    let is_near = |name: &&str| name.eq_ignore_ascii_case(text) || is_typo(text, name) || has_same_letters(name);
    let meant = match (kind, text) {
        ("connection", "localhost") => Some("local"),
        ("shell", "bash") => Some("sh"),
        _ => names.split(' ').find(is_near),
    };
    meant.map_or(Ok(()), |meant| {
        let problem = as_warning(Problem::expected("the name of a plugin")).code(Code::InvalidOption);
        Err(problem.help(format!("did you mean `{meant}`?")))
    })
}
