//! fail2ban.

mod calls;
mod interpolation;
mod regex;
mod signs;
#[cfg(test)]
mod tests;
mod time;
mod types;

use crate::program::Evidence::Text;
use crate::program::{Program, Sharing, hint, ready};

/// The names under which a repository may keep any of its files.
const ANY: &[&str] = &[
    "*.conf",
    "*.local",
    "*fail2ban*.j2",
    "*jail*.j2",
    "filter*.j2",
    "*fail2ban*.cf",
    "*.fail2ban",
    "*.jail",
    "*.filter",
];

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "fail2ban",
    masters: &[
        ready!("fail2ban", "fail2ban's server", [
            "fail2ban/fail2ban.conf", "fail2ban/fail2ban.local", "fail2ban.d/*.conf", "fail2ban.d/*.local",
        ]),
        ready!("fail2ban-jail", "fail2ban's jails", [
            "jail.conf", "jail.local", "jail.d/*.conf", "jail.d/*.local", "fail2ban/paths-*.conf", "fail2ban/paths-*.local",
        ]),
        ready!("fail2ban-filter", "fail2ban's filters", ["filter.d/*.conf", "filter.d/*.local"]),
        ready!("fail2ban-action", "fail2ban's actions", ["action.d/*.conf", "action.d/*.local"]),
        ready!("fail2ban-common"),
    ],
    // FreeBSD has a `jail.conf`, and programs that collect logs have a `filter.d`.
    sharing: Sharing::Text(signs::may_be_own),
    hints: &[
        hint("fail2ban-jail", ANY, Text(signs::has_jails)),
        hint("fail2ban-jail", &[
            "*jail*.conf", "*jail*.local", "*jail*.j2", "*.jail", "paths-*.conf", "paths-*.local",
        ], Text(signs::may_have_jails)),
        hint("fail2ban-filter", ANY, Text(signs::is_filter)),
        hint("fail2ban-action", ANY, Text(signs::is_action)),
        hint("fail2ban", &["fail2ban*.conf", "fail2ban*.local", "fail2ban*.cf"], Text(signs::is_for_server)),
    ],
    types: ("fail2ban", types::register),
    versions: "1.0 and 1.1",
    checks: "inicheck checks `%(name)s`, times, log paths, ports, ignored addresses, the options of filters and \
             actions, and regular expressions with their `<HOST>`. It finds a lone `%`, and items in the wrong file.",
    ..Program::PLAIN
};
