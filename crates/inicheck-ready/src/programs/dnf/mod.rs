//! dnf and yum.

#[cfg(test)]
mod tests;
mod types;
mod urls;

use crate::content::{headers, lines};
use crate::form::is_among;
use crate::program::Evidence::Text;
use crate::program::{Program, Sharing, hint, ready};

const SOURCES: &str = "baseurl mirrorlist metalink";
const OF_ZYPPER: &str = "autorefresh keeppackages path service";
const NOT_OF_ZYPPER: &str =
    "metadata_expire skip_if_unavailable sslverify sslcacert module_hotfixes countme failovermethod";

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "dnf and yum",
    masters: &[ready!("dnf", "dnf and yum, and their repositories", [
        "*.repo", "dnf.conf", "yum.conf", "libdnf5.conf.d/*.conf",
    ])],
    // zypper reads its `.repo` files by other rules, and tmpfiles.d and protected.d have a `dnf.conf`.
    sharing: Sharing::Text(may_be_own),
    hints: &[
        // dnf reads whatever is there, even a page of HTML that was downloaded by mistake.
        hint("dnf", &["yum.repos.d/*.repo"], Text(|text| lines(text).next().is_some())),
        hint("dnf", &["*yum*.conf", "*dnf*.conf", "*repo*.conf", "*repo*.j2", "*yum*.j2", "*.repo.*"], Text(is_config)),
    ],
    types: ("dnf", types::register),
    versions: "dnf 4.14, with the names of dnf 5 and yum 3.4",
    checks: "inicheck checks repository ids, URLs and their variables, times and sizes. It reports indented lines, \
             and a repository with no source or no key.",
    ..Program::PLAIN
};

fn has_item(text: &str, items: &str) -> bool {
    lines(text).filter_map(|line| line.split_once(['=', ':'])).any(|(name, _)| is_among(name.trim_end(), items))
}

/// Some vendors write one file for both.
fn is_for_zypper(text: &str) -> bool {
    let has_own_type = || lines(text).any(|line| is_among(line, "type=yast2 type=plaindir type=NONE"));
    (has_item(text, OF_ZYPPER) || has_own_type()) && !has_item(text, NOT_OF_ZYPPER)
}

fn may_be_own(text: &str) -> bool {
    let has_items =
        || headers(text).next().is_some() && has_item(text, "baseurl mirrorlist metalink enabled gpgcheck gpgkey");
    let has_source = || lines(text).any(|line| line.starts_with("baseurl="));
    (headers(text).any(|header| header.eq_ignore_ascii_case("main")) || has_items() || has_source())
        && !is_for_zypper(text)
}

/// The configs of dnf's plugins have a `[main]` too.
fn is_config(text: &str) -> bool {
    lines(text).next().is_some_and(|line| line.starts_with(['[', '{', '<']))
        && headers(text).next().is_some()
        && (has_item(text, SOURCES) && has_item(text, "name gpgcheck") || has_item(text, "installonly_limit reposdir"))
        && !is_for_zypper(text)
}
