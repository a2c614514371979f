//! The files by which D-Bus starts a service on demand.

#[cfg(test)]
mod tests;
mod types;

use crate::content::{fits_name, headers, lines};
use crate::program::Evidence::Text;
use crate::program::{Program, Sharing, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "D-Bus",
    masters: &[ready!("dbus-service", "D-Bus's files that start a service", [
        "dbus-1/services/*.service", "dbus-1/system-services/*.service",
    ])],
    // Elsewhere this ending is mostly that of systemd's units.
    hints: &[hint("dbus-service", &["*.service", "*.dbus", "*.dbus-service", "*service*.j2", "*dbus*.j2"], Text(is_own))],
    types: ("dbus", types::register),
    versions: "dbus-daemon 1.16 and dbus-broker 37",
    checks: "inicheck checks bus names, the name of the file, and the items that a service on the system bus needs. \
             In `Exec`, it finds shell syntax and a program with no absolute path.",
    ..Program::PLAIN
};

/// A header that is misspelt or missing counts, so that the master can point it out.
fn is_own(text: &str) -> bool {
    let has_item = |start: &str| lines(text).any(|line| line.starts_with(start));
    let is_like_own = |header: &str| header.replace(['-', ' '], "").eq_ignore_ascii_case("DBusService");
    match headers(text).next() {
        Some(_) => headers(text).any(is_like_own) || fits_name(text, "", Sharing::OwnHeaders(&["D-BUS Service"])),
        None => has_item("Name=") && has_item("Exec="),
    }
}
