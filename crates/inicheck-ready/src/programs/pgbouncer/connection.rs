//! The `name=value` pairs of a database, a user or a peer. No message shows a value, since any may be part of a password.

use inicheck::Problem;
use inicheck::wording::{did_you_mean, shown};

use crate::form::{Judgement, is_among};

/// A line `section: names` for each section.
const PARAMETERS: &str = include_str!("parameters.txt");

pub(super) fn parameters(section: &str, text: &str) -> Judgement {
    let known = PARAMETERS.lines().find_map(|line| line.strip_prefix(section)?.strip_prefix(':')).unwrap_or_default();
    if text.starts_with("postgres://") || text.starts_with("postgresql://") {
        return Err(Problem::error("PgBouncer does not accept a URL").help("write `host=… port=… dbname=…`"));
    }
    let (mut rest, mut follows_password, mut has_host, mut doubts) = (text, false, false, Ok(()));
    while !rest.is_empty() {
        let (name, value, after) = pair(rest)?;
        if !is_among(name, known) {
            return Err(unknown(name, known, follows_password));
        }
        check(name, value)?;
        doubts = doubts.and_then(|()| misread(name, value));
        (rest, follows_password, has_host) = (after, name == "password", has_host || name == "host");
    }
    if section == "peers" && !has_host {
        return Err(Problem::error("a peer needs a `host`"));
    }
    doubts.map_err(|problem| problem.with_value(text))
}

/// The first name and value of a text, and what follows them.
fn pair(text: &str) -> Result<(&str, &str, &str), Problem> {
    let parts = text.split_once('=').map(|(name, rest)| (name.trim_end_matches(' '), rest.trim_start_matches(' ')));
    let Some((name, rest)) = parts.filter(|(name, _)| !name.is_empty() && !name.contains(' ')) else {
        let help =
            "write pairs such as `host=db port=5432`; the settings of PgBouncer itself belong below `[pgbouncer]`";
        return Err(Problem::error("a word of this value has no `=`").help(help));
    };
    let (value, after) = match rest.strip_prefix('\'') {
        Some(inside) => {
            // A quote within the value is doubled.
            let mut quotes = inside.match_indices('\'').map(|(at, _)| at).peekable();
            while quotes.next_if(|at| inside[at + 1..].starts_with('\'')).is_some() {
                quotes.next();
            }
            let end = quotes.next().ok_or_else(|| Problem::error("a quote in this value is never closed"))?;
            (&inside[..end], inside.get(end + 2..).unwrap_or_default())
        }
        None => rest.split_once(' ').unwrap_or((rest, "")),
    };
    if value.is_empty() {
        return Err(
            Problem::error("PgBouncer does not accept a parameter with an empty value").help("leave the parameter out")
        );
    }
    Ok((name, value, after.trim_start_matches(' ')))
}

fn unknown(name: &str, known: &str, follows_password: bool) -> Problem {
    let help = match name {
        "sslmode" | "sslcert" | "sslkey" | "sslrootcert" => {
            Some("set up TLS with the `server_tls_…` items of `[pgbouncer]`".to_owned())
        }
        "database" | "db" => Some("write `dbname`".to_owned()),
        _ if follows_password => {
            let problem = Problem::error("PgBouncer does not have the parameter that follows `password`");
            return problem.help("check its name, or put a password with spaces in single quotes");
        }
        _ if name.starts_with(['"', '\'', '`']) => Some("remove the quotes around the value".to_owned()),
        _ => did_you_mean(name, known.split_whitespace()),
    };
    Problem::error(format!("PgBouncer does not accept the parameter {} here", shown(name))).help_if(help)
}

fn check(name: &str, value: &str) -> Judgement {
    let is_one_of = |words| is_among(&value.to_ascii_lowercase(), words);
    let is_port = || value.split(|c: char| !c.is_ascii_digit()).next()?.parse::<u16>().ok().filter(|port| *port > 0);
    let allowed = match name {
        "port" if is_port().is_none() => "from 1 to 65535",
        "pool_mode" if !is_one_of("session transaction statement") => "`session`, `transaction` or `statement`",
        "load_balance_hosts" if !is_one_of("disable round-robin") => "`disable` or `round-robin`",
        _ => return Ok(()),
    };
    Err(Problem::error(format!("`{name}` must be {allowed}")))
}

fn misread(name: &str, value: &str) -> Judgement {
    let is_number =
        ["port", "_size", "_connections", "_timeout", "_lifetime", "_pool"].iter().any(|end| name.ends_with(end));
    let (how, help) = match name {
        "password" | "connect_query" | "auth_query" => return Ok(()),
        _ if value.contains('=') => ("reads the next pair as the value of", "give it a value, or leave it out"),
        _ if value.starts_with('"') => ("keeps the double quotes in", "use single quotes"),
        "host" if value.split(',').any(|host| host.matches(':').count() == 1) => {
            ("does not accept a port in", "write `port=`")
        }
        _ if is_number && value.parse::<i32>().is_err() => ("reads only the first digits of", "write a whole number"),
        _ => return Ok(()),
    };
    Err(Problem::warning(format!("PgBouncer {how} `{name}`")).help(help))
}
