//! Tells a program's files by their headers from others that have the same names.

/// D-Bus and Avahi have files named `*.service` too.
pub(super) fn is_unit(text: &str) -> bool {
    has_header(
        text,
        &["Unit", "Install", "Service", "Socket", "Timer", "Path", "Mount", "Automount", "Swap", "Slice", "Scope"],
    )
}

/// `wg*.conf` also fits wget.conf.
pub(super) fn is_tunnel(text: &str) -> bool {
    has_header(text, &["Interface", "Peer"])
}

/// A header in the wrong case or with no `]` counts, so that the master can point it out.
fn has_header(text: &str, names: &[&str]) -> bool {
    let mut headers = text
        .trim_start_matches('\u{feff}')
        .lines()
        .filter_map(|line| line.trim_start().strip_prefix('[')?.split(']').next());
    headers.any(|header| names.iter().any(|name| name.eq_ignore_ascii_case(header.trim())))
}
