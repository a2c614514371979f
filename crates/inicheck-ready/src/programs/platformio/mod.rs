//! PlatformIO.

mod references;
#[cfg(test)]
mod tests;
mod types;

use crate::content::{has_any, headers};
use crate::program::Evidence::{Header, Text};
use crate::program::{Program, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "PlatformIO",
    masters: &[ready!("platformio", "PlatformIO", ["platformio.ini", "platformio_*.ini", "platformio-*.ini"])],
    hints: &[
        hint("platformio", &["platformio*.ini*"], Header(&["platformio"])),
        hint("platformio", &["*.ini"], Text(builds_firmware)),
    ],
    types: ("platformio", types::register),
    versions: "6.2, and items removed since 5.2",
    checks: "inicheck checks environment names, `${section.item}`, `extends` and `default_envs`, and finds circular \
             references. It reports mistakes with commas in lists, and indented items.",
    ..Program::PLAIN
};

/// The files that `extra_configs` names may have any name, and may hold only what environments extend.
fn builds_firmware(text: &str) -> bool {
    if text.contains("[env:") && headers(text).any(|header| header.starts_with("env:")) {
        return has_any(text, &["\nboard", "\nbuild_flags", "\nlib_deps"]);
    }
    text.contains("\nbuild_flags") && has_any(text, &["\nlib_deps", "\nbuild_src_filter", "\nplatform_packages"])
}
