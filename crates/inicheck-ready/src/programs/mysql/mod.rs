//! MySQL and MariaDB.

mod charsets;
#[cfg(test)]
mod tests;
mod texts;
mod types;

use inicheck::Registry;

pub(super) fn register(registry: &mut Registry) {
    types::register(registry);
    charsets::register(registry);
    texts::register(registry);
}

use crate::program::Evidence::{Header, HeaderAndItems};
use crate::program::{Program, Sharing, hint, ready};

#[rustfmt::skip]
pub(super) const PROGRAM: Program = Program {
    title: "MySQL and MariaDB",
    targets: &["mysql", "mariadb"],
    masters: &[ready!("mysql", "MySQL and MariaDB", [
        "my.cnf", ".my.cnf", "my.ini", "my-*.cnf", "mysql*.cnf", "mariadb*.cnf", "my.cnf.d/*.cnf",
        "mysql/*.cnf", "mysql/conf.d/*.cnf", "mysql.conf.d/*.cnf", "mariadb.conf.d/*.cnf",
    ])],
    // OpenSSL has the ending too.
    sharing: Sharing::ForeignHeaders(&["req", "ca", "v3_ca", "v3_req"]),
    hints: &[
        hint("mysql", &["*.cnf", "*.cnf-*", "*cnf*.j2"], Header(&[
            "mysqld", "mysqld_safe", "mysqldump", "mysql", "mariadb", "mariadbd", "galera", "client-server",
        ])),
        hint("mysql", &["*.cnf", "*.cnf-*", "*cnf*.j2"], HeaderAndItems(&["client", "server", "mariadb-client"])),
        hint("mysql", &["*.ini", "*.cfg", "*.conf"], HeaderAndItems(&["mysqld"])),
    ],
    types: ("mysql", register),
    versions: "MySQL 5.7 to 9.6, MariaDB 10.5 to 11.8",
    checks: "inicheck knows the options, bounds and choices of each version. It checks units, `sql_mode`, collations \
             and time zones. It finds conflicting options, and values that the server reads as OFF by mistake.",
    ..Program::PLAIN
};
