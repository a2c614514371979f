//! The ready masters. Each is a file in `masters/` and a line here.

use super::Ready;

/// The master in `masters/NAME.ini`, with its summary and the names of its files. With a name alone it is a part or a
/// changelog of others, and is not listed.
macro_rules! ready {
    ($name:literal) => {
        ready!($name, "", [])
    };
    ($name:literal, $summary:literal, $patterns:expr) => {
        ready!($name, $summary, $patterns, |_| true)
    };
    ($name:literal, $summary:literal, $patterns:expr, $claims:expr) => {
        Ready {
            name: $name,
            summary: $summary,
            patterns: &$patterns,
            claims: $claims,
            text: include_str!(concat!("../../masters/", $name, ".ini")),
        }
    };
}

#[rustfmt::skip]
pub(super) static READY: &[Ready] = &[
    // The desktop and the system.

    // Version control and editors.
    ready!("editorconfig", "EditorConfig", [".editorconfig"]),

    // Servers.

    // Python's tools.
];
