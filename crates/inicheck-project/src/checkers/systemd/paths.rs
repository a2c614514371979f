//! Paths, and the other places that a unit can name. A specifier at the start may stand for an absolute path.

use std::net::{Ipv4Addr, Ipv6Addr};

use inicheck::{Code, Problem, Severity};

use super::specifiers;
use crate::checkers::form::{Judgement, doubt, expect};

pub(super) fn absolute(path: &str) -> Judgement {
    specifiers::known(path)?;
    expect(path.starts_with(['/', '%']), "an absolute path").map_err(|problem| match path.chars().next() {
        Some('"' | '\'') => problem.help("quotes are part of the value here, and spaces need none"),
        Some('~' | '$') => problem.help("neither `~` nor a variable is replaced here; `%h` is the home folder"),
        _ => problem,
    })?;
    expect(path.split('/').all(|part| part != ".."), "a path without `..`")
}

/// With marks before it, such as `-` for "if it exists" and `!` for "not".
pub(super) fn marked(path: &str) -> Judgement {
    absolute(path.trim_start_matches(['-', '+', '|', '!']))
}

pub(super) fn working_directory(path: &str) -> Judgement {
    match path.strip_prefix('-').unwrap_or(path) {
        "~" => Ok(()),
        path => absolute(path),
    }
}

pub(super) fn relative(path: &str) -> Judgement {
    specifiers::known(path)?;
    expect(!path.starts_with('/'), "a relative path")
        .map_err(|problem| problem.help("systemd puts its own folder before it, such as /run or /var/lib"))
}

/// What `StandardOutput` and its like take beside their plain words.
pub(super) fn stream(text: &str) -> Judgement {
    match text.split_once(':') {
        Some(("fd", _)) => Ok(()),
        Some(("file" | "append" | "truncate", path)) if path.starts_with(['/', '%']) => Ok(()),
        None if matches!(text, "syslog" | "syslog+console") => {
            Err(doubt(text, "`syslog` is obsolete, and is read as `journal`")
                .code(Code::Deprecated)
                .help("write `journal`"))
        }
        _ => Err(Problem::expected("a file as in `file:/absolute/path`").code(Code::InvalidOption).with_value(text)),
    }
}

pub(super) fn socket_address(text: &str) -> Judgement {
    let is_port = |port: &str| port.parse::<u16>().is_ok_and(|port| port > 0);
    let is_host = |host: &str| match host.strip_prefix('[').and_then(|host| host.strip_suffix(']')) {
        Some(inside) => inside.parse::<Ipv6Addr>().is_ok(),
        None => host.parse::<Ipv4Addr>().is_ok(),
    };
    let is_address = text.starts_with(['/', '@'])
        || text.starts_with("vsock")
        || text.contains('%')
        || text.rsplit_once(':').map_or(is_port(text), |(host, port)| is_host(host) && is_port(port));
    expect(is_address, "a port from 1 to 65535, an IP address with a port, or an absolute path")
}

pub(super) fn links(text: &str) -> Judgement {
    let is_link = |word: &str| {
        ["http://", "https://", "file:/", "info:", "man:", "%"].iter().any(|start| word.starts_with(start))
    };
    expect(
        text.split_whitespace().all(|word| is_link(word.trim_start_matches(['"', '\'']))),
        "links that start with `https://`, `http://`, `file:/`, `man:` or `info:`",
    )
    .map_err(|problem| problem.severity(Severity::Warning).with_value(text))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::checkers::form::testing::sorts;

    #[test]
    fn paths() {
        sorts(absolute, &["/", "/a b/c..d", "%h/x"], &[], &["a", "~/a", "\"/a\"", "/a/../b", "-/a", "/a%2"]);
        sorts(marked, &["-/a", "|!/a"], &[], &["-a"]);
        sorts(working_directory, &["~", "-~", "-/a"], &[], &["~/a"]);
        sorts(relative, &["app", "app/%i"], &[], &["/run/app"]);
    }

    #[test]
    fn other_places() {
        sorts(stream, &["append:/var/log/a", "fd:x"], &["syslog"], &["/var/log/a", "file:a"]);
        let good = ["80", "127.0.0.1:80", "[::]:80", "/run/a", "@a", "%t/a", "vsock::22"];
        sorts(socket_address, &good, &[], &["0", "99999", "localhost:80", "::1:80", "a.sock"]);
        sorts(links, &["man:a(1) \"https://example.org\""], &["see the wiki"], &[]);
    }
}
