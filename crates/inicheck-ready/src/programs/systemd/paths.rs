//! Paths, and the other places that a unit can name. A specifier at the start may stand for an absolute path.

use std::net::{Ipv4Addr, Ipv6Addr};

use inicheck::{Code, Problem, Severity};

use super::numbers::is_between;
use super::specifiers;
use super::words::{Backslash, Word, words};
use crate::form::{Judgement, doubt, expect};

/// In a unit of the system, `%h` is the home folder of root, whatever `User` says.
pub(super) const HOME_HELP: &str =
    "neither `~` nor a variable is replaced here; write the whole path, or in a unit for `systemctl --user`, `%h/...`";

pub(super) fn absolute(path: &str) -> Judgement {
    specifiers::known(path)?;
    expect(path.starts_with(['/', '%']), "an absolute path").map_err(|problem| match path.chars().next() {
        Some('"' | '\'') => problem.help("quotes are part of the value here, and spaces need none"),
        Some('~' | '$') => problem.help(HOME_HELP),
        _ => problem,
    })?;
    // The root is its own parent.
    let mut below_root = path.split('/').skip_while(|part| matches!(*part, "" | "." | ".."));
    expect(below_root.all(|part| part != ".."), "a path without `..`")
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
            let help = format!("write `{}`", text.replace("syslog", "journal"));
            Err(doubt(text, "`syslog` is obsolete, and is read as `journal`").code(Code::Deprecated).help(help))
        }
        _ => Err(no_stream(text)),
    }
}

/// The same for `StandardInput`, which cannot come from a log.
pub(super) fn input_stream(text: &str) -> Judgement {
    if text.starts_with("syslog") { Err(no_stream(text)) } else { stream(text) }
}

fn no_stream(text: &str) -> Problem {
    Problem::expected("a file as in `file:/absolute/path`").code(Code::InvalidOption).with_value(text)
}

pub(super) fn socket_address(text: &str) -> Judgement {
    let is_port = |port: &str| !port.starts_with(' ') && is_between(port, 1, 65535);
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
    let is_link = |word: &Word<'_>| {
        ["http://", "https://", "file:/", "info:", "man:", "%"].iter().any(|start| word.text.starts_with(start))
    };
    expect(
        words(text, Backslash::Stays).is_ok_and(|words| words.iter().all(is_link)),
        "links that start with `https://`, `http://`, `file:/`, `man:` or `info:`",
    )
    .map_err(|problem| problem.severity(Severity::Warning).with_value(text))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn paths() {
        sorts(absolute, &["/", "/a b/c..d", "%h/x", "/../a"], &[], &["a", "~/a", "\"/a\"", "/a/../b", "-/a", "/a%2"]);
        sorts(marked, &["-/a", "|!/a"], &[], &["-a"]);
        sorts(working_directory, &["~", "-~", "-/a"], &[], &["~/a"]);
        sorts(relative, &["app", "app/%i"], &[], &["/run/app"]);
    }

    #[test]
    fn other_places() {
        sorts(stream, &["append:/var/log/a", "fd:x"], &["syslog"], &["/var/log/a", "file:a"]);
        sorts(input_stream, &["file:/a"], &[], &["syslog"]);
        let good = ["80", "127.0.0.1:80", "[::]:80", "/run/a", "@a", "%t/a", "vsock::22", "0x50", "[::1]:0120"];
        sorts(socket_address, &good, &[], &["0", "99999", "localhost:80", "::1:80", "a.sock"]);
        sorts(links, &["man:a(1) \"https://example.org\"", "'file:/my app' man:\"a b\""], &["see the wiki"], &[]);
    }
}
