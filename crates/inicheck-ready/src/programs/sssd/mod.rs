//! SSSD.

#[cfg(test)]
mod tests;
mod types;

use crate::content::{headers, lines};
use crate::form::is_among;
use crate::program::Evidence::Text;
use crate::program::{Program, Sharing, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "SSSD",
    masters: &[ready!("sssd", "sssd.conf and its conf.d", ["sssd.conf", "sssd/conf.d/*.conf"])],
    // Upstart, tmpfiles and rsyslog have an sssd.conf too.
    sharing: Sharing::Text(may_be_own),
    hints: &[hint("sssd", &["*.conf", "*sssd*.conf.*", "sssd.conf*", "*sssd*.j2"], Text(is_own))],
    types: ("sssd", types::register),
    versions: "1.16 to 2.13",
    checks: "inicheck checks providers, servers, search bases and filters. It reports a listed domain that has no \
             section, and access rules that the `access_provider` ignores.",
    ..Program::PLAIN
};

/// A file that has lost its header counts, so that the master can point that out.
fn may_be_own(text: &str) -> bool {
    let is_header = |header: &str| header.starts_with(char::is_alphabetic) && !header.contains(" -");
    let is_item = |line: &str| {
        line.split_once('=')
            .is_some_and(|(name, _)| name.trim_end().bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_'))
    };
    headers(text).any(is_header) || lines(text).all(is_item)
}

fn is_own(text: &str) -> bool {
    let is_own_name = |name: &str| {
        name.ends_with("_provider")
            || is_among(name, "domains services")
            || ["ldap_", "ad_", "krb5_", "simple_"].iter().any(|start| name.starts_with(start))
    };
    let is_start = |line: &str| line.starts_with(['[', '{']) || line.starts_with("<%");
    headers(text).any(|header| header == "sssd" || header.starts_with("domain/"))
        // A script or a manual may hold such a file, and sssd.api.conf gives each option its type.
        && !text.starts_with("#!")
        && lines(text).next().is_some_and(is_start)
        && !text.contains(", None, false")
        && lines(text).filter_map(|line| line.split_once('=')).any(|(name, _)| is_own_name(name.trim_end()))
}
