//! Tells a program's files by their headers from others that have the same names.

/// A header in the wrong case or with no `]` counts, so that the master can point it out.
pub(crate) fn has_header(text: &str, names: &[&str]) -> bool {
    let mut headers = text
        .trim_start_matches('\u{feff}')
        .lines()
        .filter_map(|line| line.trim_start().strip_prefix('[')?.split(']').next());
    headers.any(|header| names.iter().any(|name| name.eq_ignore_ascii_case(header.trim())))
}
