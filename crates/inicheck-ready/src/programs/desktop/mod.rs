//! Desktop entries.

mod keys;
#[cfg(test)]
mod tests;
mod types;

use crate::program::{Evidence, Program, Sharing, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "Desktop entries",
    masters: &[
        ready!("desktop", "desktop entries", ["*.desktop"]),
        ready!("desktop-override", "desktop entries that may only hide another", [
            "autostart/*.desktop", ".local/share/applications/*.desktop",
        ]),
    ],
    // Themes of SDDM and modules of GTK have the ending too.
    sharing: Sharing::OwnHeaders(&["Desktop Entry", "KDE Desktop Entry"]),
    hints: &[hint("desktop", &["*desktop*.j2"], Evidence::Header(&["Desktop Entry"]))],
    types: ("desktop", types::register),
    file_type: "desktop",
    versions: "specification 1.5",
    checks: "inicheck checks the quotes and field codes of `Exec`, categories, desktop names, icons, media types, and \
             actions with their groups. It reports a translation whose untranslated key is missing, and keys that do \
             not fit the `Type`.",
    ..Program::PLAIN
};
