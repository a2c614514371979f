//! `#[derive(Config)]`, used as a program uses it.

mod attributes;
mod compile_errors;
mod daemon;
mod direct;
mod mistakes;
mod random;
mod sections;
mod types;
mod variables;
mod versions;

use std::fmt::Debug;

use inicheck::Config;

#[track_caller]
fn load<T: Config>(text: &str) -> T {
    T::load_str("/etc/app/app.ini", text).unwrap()
}

/// Each finding that keeps a text from loading, as `line: message`, with its help after a semicolon.
#[track_caller]
fn refusal<T: Config + Debug>(text: &str) -> Vec<String> {
    let error = T::load_str("app.ini", text).unwrap_err();
    let findings = error.report().unwrap_or_else(|| panic!("{error} has no report")).diagnostics().iter();
    let line = |finding: &inicheck::Diagnostic| {
        let help = finding.help().map(|help| format!("; {help}")).unwrap_or_default();
        format!("{}: {}{help}", finding.line().unwrap_or(0), finding.message())
    };
    findings.map(line).collect()
}
