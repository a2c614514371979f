//! The values of PHP-FPM's own items.

use std::net::IpAddr;

use inicheck::{Problem, Registry, Severity, Shape, Value};

use super::log_format::log_format;
use crate::form::{Form, Judgement, Shaped, doubt, expect, is_among, is_digits, register_forms};

/// The most bytes of a socket's path on Linux.
const LONGEST_SOCKET: usize = 107;

pub(super) fn register(registry: &mut Registry) {
    registry.insert("fpm_flag", Shaped(Shape::Flag, flag));
    registry.insert("fpm_integer", Shaped(Shape::Number, integer));
    registry.insert("fpm_time", Shaped(Shape::Number, time));
    register_forms(
        registry,
        [
            ("fpm_account", Form(account)),
            ("fpm_address", Form(address)),
            ("fpm_clients", Form(clients)),
            ("fpm_endings", Form(endings)),
            ("fpm_limit", Form(limit)),
            ("fpm_log_format", Form(log_format)),
            ("fpm_mode", Form(mode)),
            ("fpm_page", Form(page)),
        ],
    );
}

/// PHP has made `1` or nothing of a bare word in any case.
fn flag(text: &str) -> Result<Value, Problem> {
    let is_on = is_among(text, "1 yes on true");
    expect(is_on || text.is_empty() || is_among(text, "0 no off false none"), "`yes` or `no`").map(|()| is_on.into())
}

fn integer(text: &str) -> Result<Value, Problem> {
    match text.parse::<i32>() {
        Ok(number) if !text.starts_with('+') => Ok(Value::Int(number.into())),
        _ if text.is_empty() => Ok(Value::Int(0)),
        _ if is_digits(text) => Err(Problem::expected("at most 2147483647")),
        _ => Err(Problem::expected("a whole number with no unit")),
    }
}

fn limit(text: &str) -> Judgement {
    expect(
        text.is_empty() || is_digits(text) || text.eq_ignore_ascii_case("unlimited"),
        "a number of bytes, or `unlimited`",
    )
}

/// The last character is the unit, and only the digits at the start are the number.
fn time(text: &str) -> Result<Value, Problem> {
    let (number, unit, factor) = match text.split_at_checked(text.len().saturating_sub(1)) {
        Some((number, "s")) => (number, "s", 1),
        Some((number, "m")) => (number, "m", 60),
        Some((number, "h")) => (number, "h", 3600),
        Some((number, "d")) => (number, "d", 86400),
        Some((_, last)) if is_digits(last) => (text, "s", 1),
        _ => return Err(Problem::expected("a number of seconds, or one with `s`, `m`, `h` or `d`")),
    };
    if let Ok(number) = number.trim_end().parse::<i32>() {
        return Ok(Value::Int(i64::from(number) * factor));
    }
    let digits = number.split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
    let read = digits.parse::<i32>().unwrap_or(0);
    let problem = Problem::warning(format!("PHP-FPM reads this as `{read}{unit}`"));
    Err(problem.help("write a whole number, and one of `s`, `m`, `h` and `d`").with_value(i64::from(read) * factor))
}

fn account(text: &str) -> Judgement {
    let note =
        || doubt(text, "PHP-FPM runs a pool as root only under `--allow-to-run-as-root`").severity(Severity::Note);
    if is_among(text, "root 0") { Err(note()) } else { Ok(()) }
}

/// Whatever has no colon and is no number is the path of a socket.
fn address(text: &str) -> Judgement {
    let port =
        |port: &str| expect(port.parse::<u16>().is_ok_and(|port| port > 0), "an address whose port is from 1 to 65535");
    match text.rsplit_once(':') {
        Some(("unix", _)) => Err(Problem::expected("the path of a socket, with no `unix:` before it")),
        Some((host, _)) if host.contains("://") => Err(Problem::expected("an address and a port, with no scheme")),
        // It may be a constant of PHP, or what a script fills in.
        Some((_, name)) if name.contains(['$', '_']) => Ok(()),
        Some((_, number)) => port(number),
        None if is_digits(text) => port(text),
        None if text == "localhost" || text.parse::<IpAddr>().is_ok() => {
            Err(doubt(text, "with no port, PHP-FPM reads this as the name of a socket's file").help("add `:9000`"))
        }
        None if text.len() > LONGEST_SOCKET => {
            Err(doubt(text, "the system cuts the path of a socket off after 107 bytes"))
        }
        None => Ok(()),
    }
}

fn clients(text: &str) -> Judgement {
    let help = match text.split(',').find(|client| client.parse::<IpAddr>().is_err()) {
        None if text == "0.0.0.0" => {
            return Err(doubt(text, "no client has this address").help("to allow any, remove the line"));
        }
        None => return Ok(()),
        Some(client) if client.trim().parse::<IpAddr>().is_ok() => "PHP-FPM drops an address with a space beside it",
        Some(client) if client.contains('/') => "PHP-FPM does not accept ranges",
        Some(_) => "PHP-FPM does not accept names; to allow any client, remove the line",
    };
    Err(Problem::expected("IP addresses with commas between them").help(help))
}

fn endings(text: &str) -> Judgement {
    match text.contains([',', '*', '|']) {
        true => Err(doubt(text, "PHP-FPM splits these endings only at spaces, and does not accept patterns")
            .help("write `.php .phtml`")),
        false => Ok(()),
    }
}

fn mode(text: &str) -> Judgement {
    let is_mode = text.is_empty() || u32::from_str_radix(text, 8).is_ok_and(|mode| mode <= 0o7777);
    expect(is_mode, "permissions in octal, such as `0660`")
}

fn page(text: &str) -> Judgement {
    let is_plain =
        || text.replace("$pool", "").bytes().all(|byte| byte.is_ascii_alphanumeric() || b"/_-.~".contains(&byte));
    let is_page = text.is_empty() || text.len() > 1 && text.starts_with('/') && is_plain();
    expect(is_page, "a path such as `/status`, with only letters, digits and `/_-.~`")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn a_time_has_one_unit() {
        assert_eq!(["90", "2m", "1d"].map(time), [90, 120, 86400].map(|seconds| Ok(Value::Int(seconds))));
        sorts(
            |text| time(text).map(drop),
            &["0", "10 s"],
            &["500ms", "1.5m", "1h30m"],
            &["", "5min", "1w", "10S", "é"],
        );
    }

    #[test]
    fn an_address_is_a_port_or_a_path() {
        sorts(
            address,
            &["9000", "[::]:9000", "php:9000", "/run/$pool.sock", "127.0.0.1:$PORT"],
            &["127.0.0.1", &"/a".repeat(60)],
            &["unix:/run/a.sock", "tcp://a:9000", "a:", "70000"],
        );
    }

    #[test]
    fn lists_have_their_own_separators() {
        sorts(clients, &["127.0.0.1,::1"], &["0.0.0.0"], &["", "any", "10.0.0.0/8", "127.0.0.1, ::1"]);
        sorts(endings, &["", ".php .phtml"], &[".php,.phtml"], &[]);
    }
}
