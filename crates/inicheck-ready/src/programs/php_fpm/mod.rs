//! PHP-FPM.

mod log_format;
mod signs;
#[cfg(test)]
mod tests;
mod types;

use crate::program::Evidence::Text;
use crate::program::{Program, Sharing, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "PHP-FPM",
    masters: &[ready!("php-fpm", "PHP-FPM and its pools", [
        "php-fpm.conf", "php-fpm.conf.default", "php*fpm*.d/*.conf", "php*fpm*.d/*.conf.default", "fpm.d/*.conf",
        "fpm/pool.d/*.conf",
    ])],
    // Apache, nginx, supervisord and systemd have files that are named after PHP-FPM.
    sharing: Sharing::Text(signs::may_be_own),
    hints: &[hint("php-fpm", &[
        "*.conf", "*fpm*.ini", "*pool*.ini", "*fpm*.cfg", "*fpm*.j2", "*pool*.j2", "*fpm*/*.j2",
    ], Text(signs::has_own_items))],
    targets: &["php"],
    types: ("fpm", types::register),
    versions: "7.3 to 8.5",
    checks: "inicheck checks PHP's own settings in `php_value[…]` and similar items, and reports settings that a pool \
             cannot change. It finds worker counts that do not fit together, pools that are incomplete or share an \
             address, and times such as `500ms`. It also checks the format of the access log.",
    ..Program::PLAIN
};
