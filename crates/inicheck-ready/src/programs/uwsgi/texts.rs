//! Paths, addresses, names and pairs.

use std::net::Ipv4Addr;

use inicheck::Problem;

use crate::form::{Judgement, doubt, expect, is_among, is_digits};

/// What a shell or another program would have read in its own way.
pub(super) fn path(text: &str) -> Judgement {
    let has_comment = text.match_indices(['#', ';']).any(|(at, _)| text[..at].ends_with([' ', '\t']));
    let (message, help) = match text.chars().next() {
        Some('"' | '\'') => ("uWSGI keeps these quotes as part of the value", "remove them"),
        Some('~') => ("uWSGI does not expand `~`", "write `$(HOME)`"),
        _ if has_comment => return Err(Problem::expected("a value with nothing after it")),
        _ if text.contains(".py:") => ("a path cannot have a callable after it", "set the callable with `callable`"),
        _ if text.contains('$') => ("uWSGI does not expand this variable", "write it as `$(NAME)`"),
        _ => return Ok(()),
    };
    Err(doubt(text, message).help(help))
}

pub(super) fn log_file(text: &str) -> Judgement {
    match is_among(&text.to_ascii_lowercase(), "true false yes no on off 0 1") {
        true => Err(doubt(text, "this item is not a switch, so uWSGI logs to a file of this name")
            .help("name a file, or remove the line")),
        false => path(text),
    }
}

pub(super) fn word(text: &str) -> Judgement {
    path(text)?;
    expect(!text.contains([' ', '\t']), "one word")
}

pub(super) fn module(text: &str) -> Judgement {
    path(text)?;
    let name = text.split(':').next().unwrap_or(text);
    match name.ends_with(".py") || name.contains('/') {
        true => Err(doubt(text, "this is the name of a file, and not of a module")
            .help("write `package.module`, or use `wsgi-file`")),
        false => expect(
            !name.contains([' ', '\t', '\\']) && !text.ends_with('\\'),
            "a module such as `shop.wsgi:application`",
        ),
    }
}

/// Whatever has a colon is for TCP, and all else is the name of a socket's file.
pub(super) fn address(text: &str) -> Judgement {
    let has_port = |port: &str| port.split([' ', '\t', ',']).next().is_some_and(|port| port.parse::<u16>().is_ok());
    let (message, help) = match text.rsplit_once(':') {
        _ if text.starts_with("fd://") => return Ok(()),
        _ if text.starts_with("unix:") || text.contains("://") => {
            ("uWSGI does not accept a scheme before an address", "write only `host:port`, or the path of the socket")
        }
        Some((_, port)) if has_port(port) && !text.starts_with(['"', '\'']) => return Ok(()),
        Some(_) => path(text).map(|()| ("what follows the colon is not a port", "write a number up to 65535"))?,
        None if is_digits(text) || text == "localhost" || text.parse::<Ipv4Addr>().is_ok() => {
            ("with no colon, uWSGI reads this as the name of a socket's file", "write `:8000` or `host:8000`")
        }
        None => return path(text),
    };
    Err(doubt(text, message).help(help))
}

pub(super) fn tls_address(text: &str) -> Judgement {
    expect(text.split(',').count() > 2, "an address, a certificate and a key, with commas between them")?;
    address(text.split(',').next().unwrap_or(text)).map_err(|problem| problem.with_value(text))
}

pub(super) fn pair(text: &str) -> Judgement {
    let (name, value) = text.split_once('=').ok_or_else(|| Problem::expected("two parts with `=` between them"))?;
    match name.ends_with(' ') || value.starts_with(' ') {
        true => Err(doubt(text, "uWSGI keeps the spaces around the second `=`").help("remove them")),
        false => Ok(()),
    }
}

pub(super) fn pattern_pair(text: &str) -> Judgement {
    expect(text.contains(' '), "a regular expression, a space and a value")
}

pub(super) fn variable(text: &str) -> Judgement {
    let Some((name, value)) = text.split_once('=') else {
        return Err(doubt(text, "with no `=` of its own, this sets no variable").help("write `env = NAME=value`"));
    };
    let is_quoted = |part: &str| ['"', '\''].iter().any(|quote| part.starts_with(*quote) && text.ends_with(*quote));
    match is_quoted(name) || is_quoted(value) {
        true => Err(doubt(text, "uWSGI keeps these quotes as part of the variable").help("remove them")),
        false => pair(text),
    }
}

pub(super) fn plugins(text: &str) -> Judgement {
    path(text)?;
    match text.split(',').any(|name| name.trim().contains(' ')) {
        true => Err(doubt(text, "uWSGI splits the names of plugins at commas alone").help("write `http,python3`")),
        false => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn an_address_has_a_port_or_is_a_path() {
        sorts(
            address,
            &[":0", "[::1]:80", "@name", "/run/a.sock", "=0", "fd://3"],
            &["8000", "0.0.0.0", "unix:///run/a.sock", "http://a:80", ":$PORT", ":http", "\"/run/a.sock\"", "':80'"],
            &["/run/a.sock # for nginx"],
        );
    }

    #[test]
    fn no_shell_reads_a_value() {
        sorts(path, &["/srv/my app", "a#b"], &["~/app", "${HOME}/app", "'/srv'"], &["/srv #app"]);
        sorts(variable, &["A=b c", "A=", "A={\"b\": 1}"], &["A", "A=\"b\"", "'A=b'", "A = b"], &[]);
        sorts(module, &["shop.wsgi", "shop:make(a, 'b/c')"], &["app.py", "shop/wsgi:app"], &["shop wsgi"]);
    }
}
