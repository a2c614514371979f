//! Which names suggest a config.

use std::path::Path;

/// The endings of the files in a folder that count as configs, without the dot.
pub const CONFIG_ENDINGS: &[&str] = &["ini", "cfg", "cnf", "conf"];

/// Whether `path` has one of the [`CONFIG_ENDINGS`], in upper or lower case.
pub fn has_config_ending(path: &Path) -> bool {
    path.extension().is_some_and(|own| CONFIG_ENDINGS.iter().any(|ending| own.eq_ignore_ascii_case(ending)))
}
