//! PHP.

mod extensions;
mod levels;
mod quantity;
#[cfg(test)]
mod tests;
mod texts;
mod types;
mod version;

use crate::program::Evidence::{HeaderAndItems, Items};
use crate::program::{Program, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "PHP",
    masters: &[
        ready!("php", "PHP", [
            "php.ini", "php.ini-*", "php-cli.ini", "php-development.ini", "php-production.ini", "php5*.ini",
            "php7*.ini", "php8*.ini", "php.d/*.ini", "php*conf.d/*.ini", "php*/conf.d/*.ini",
            "php*/*/conf.d/*.ini", "php/*/*/conf.d/*.ini", "php*/mods-available/*.ini",
            "php/*/mods-available/*.ini",
        ]),
        ready!("php-user", "PHP's settings for one folder", [".user.ini"]),
        ready!("php-settings"),
    ],
    hints: &[hint("php", &["*.ini", "*.ini-*"], HeaderAndItems(&["PHP"])), hint("php", &["*.ini", "*.ini-*"], Items)],
    targets: &["php"],
    version_in_path: version::version_in_path,
    types: ("php", types::register),
    versions: "7.3 to 8.5, with Xdebug, APCu, Redis and other common extensions",
    checks: "inicheck finds sizes that have no unit or that PHP misreads, such as `128MB`. It checks error levels, \
             time zones and character sets, and the use of `extension` and `zend_extension`. It reports conflicting \
             settings, settings that `.user.ini` cannot change, and old names from PHP 5 and Xdebug 2.",
    ..Program::PLAIN
};
