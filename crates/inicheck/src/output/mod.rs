//! Reports as text. Every format renders the same diagnostics.

mod as_written;
pub(crate) mod diff;
pub(crate) mod github;
pub(crate) mod human;
pub(crate) mod json;
pub(crate) mod printer;
pub(crate) mod sarif;
pub(crate) mod short;
pub(crate) mod status;
pub(crate) mod table;

use inicheck_core::Diagnostic;

/// The message and the help, on one line.
fn one_line(finding: &Diagnostic) -> String {
    finding.help().map_or_else(|| finding.message().to_owned(), |help| [finding.message(), "; ", help].concat())
}
