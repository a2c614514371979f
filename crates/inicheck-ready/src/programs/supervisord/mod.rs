//! supervisord.

mod command;
mod environment;
mod expansion;
#[cfg(test)]
mod tests;
pub(super) mod types;

use crate::content::{headers, lines};
use crate::program::{Evidence, Program, Sharing, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "supervisord",
    masters: &[ready!("supervisord", "supervisord", [
        "supervisord.conf", "supervisord.ini", "supervisor.conf", "supervisord.d/*.ini", "supervisord.d/*.conf",
        "supervisor.d/*.ini", "supervisor.d/*.conf", "supervisor/conf.d/*.conf",
    ])],
    // Upstart, nginx and others have a `supervisor.conf` of their own.
    sharing: Sharing::Text(has_own_header),
    hints: &[hint(
        "supervisord",
        &["*.conf", "*.ini", "*.cfg", "*supervisor*.j2", "supervisord.conf.*", "*.supervisor", "*.supervisord"],
        Evidence::Text(is_config),
    )],
    types: ("supervisord", types::register),
    versions: "4.3",
    checks: "inicheck checks `%(name)s`, groups, events and sockets, and splits `environment` as supervisord does. It \
             finds a lone `%`, commands that need a shell or go into the background, logs that cannot be rotated, and \
             conflicting items.",
    ..Program::PLAIN
};

fn is_own(header: &str) -> bool {
    match header.split_once(':') {
        Some((kind, _)) => matches!(kind, "program" | "eventlistener" | "fcgi-program" | "rpcinterface"),
        None => matches!(header, "supervisord" | "supervisorctl" | "unix_http_server" | "inet_http_server"),
    }
}

/// Under the usual names, a file whose only header is mistyped or left out counts too.
fn has_own_header(text: &str) -> bool {
    let is_own_item = |(name, _): (&str, &str)| matches!(name.trim_end(), "command" | "programs" | "files");
    headers(text).any(is_own) || lines(text).filter_map(|line| line.split_once('=')).any(is_own_item)
}

/// Buildout and others have a section `[supervisord]` among many of their own.
fn is_config(text: &str) -> bool {
    let is_group = |header: &str| header.starts_with("group:") && text.contains("\nprograms");
    let starts_with_header = || lines(text).next().is_some_and(|line| line.starts_with(['[', '{', '<']));
    let is_foreign =
        |header: &&str| !is_own(header) && !header.contains(':') && !matches!(*header, "include" | "DEFAULT");
    starts_with_header()
        && headers(text).any(|header| is_own(header) || is_group(header))
        && headers(text).filter(is_foreign).count() * 2 <= headers(text).count()
        && !lines(text).any(|line| line.strip_prefix("recipe").is_some_and(|rest| rest.trim_start().starts_with('=')))
}
