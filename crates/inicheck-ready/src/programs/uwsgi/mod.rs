//! uWSGI.

mod actions;
mod numbers;
#[cfg(test)]
mod tests;
mod texts;
mod types;

use crate::content::{headers, lines};
use crate::program::Evidence::Text;
use crate::program::{Program, Sharing, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "uWSGI",
    masters: &[ready!("uwsgi", "uWSGI", ["uwsgi.ini", "*.uwsgi.ini", "*-uwsgi.ini", "*_uwsgi.ini"])],
    // The file with which supervisord starts uWSGI has such a name too.
    sharing: Sharing::OwnHeadersOrItems(&["uwsgi"]),
    hints: &[hint("uwsgi", &[
        "*.ini", "*.uwsgi", "*wsgi*.conf", "*wsgi*.cfg", "*wsgi*.j2", "*wsgi*/*.conf", "*wsgi*/*.j2",
    ], Text(has_own_section))],
    types: ("uwsgi", types::register),
    versions: "2.0.31 with its own plugins",
    checks: "inicheck reports an unknown name unless a `%(name)` uses it. It finds a lone `%`, nested conditions, \
             quotes and comments in values, and numbers, switches and addresses that uWSGI misreads. It checks routes \
             and cron jobs, and compares `cheaper` with `processes`.",
    ..Program::PLAIN
};

/// The profiles by which uWSGI is built have the same header.
fn has_own_section(text: &str) -> bool {
    let is_of_profile = |line: &str| line.starts_with("main_plugin") || line.starts_with("embedded_plugins");
    // A script may write such a file.
    let starts_as_ini = || lines(text).next().is_some_and(|line| line.starts_with(['[', '{', '<']));
    headers(text).any(|header| header == "uwsgi") && starts_as_ini() && !lines(text).any(is_of_profile)
}
