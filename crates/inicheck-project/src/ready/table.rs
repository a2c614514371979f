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
    ready!("mysql", "MySQL and MariaDB", [
        "my.cnf", ".my.cnf", "my.ini", "my-*.cnf", "mysql*.cnf", "mariadb*.cnf", "my.cnf.d/*.cnf",
        "mysql/*.cnf", "mysql/conf.d/*.cnf", "mysql.conf.d/*.cnf", "mariadb.conf.d/*.cnf",
    ]),
    ready!("php", "PHP", [
        "php.ini", "php.ini-*", "php-cli.ini", "php-development.ini", "php-production.ini", ".user.ini",
        "php.d/*.ini", "php/conf.d/*.ini", "php/*/conf.d/*.ini", "php/*/*/conf.d/*.ini",
        "php/*/mods-available/*.ini",
    ]),

    // Python's tools.
    ready!("mypy", "mypy", ["mypy.ini", ".mypy.ini"]),
    ready!("pytest", "pytest", ["pytest.ini", ".pytest.ini"]),
    ready!("coverage", "coverage.py", [".coveragerc"]),
    ready!("coverage-shared"),
    ready!("flake8", "flake8", [".flake8"]),
    ready!("tox", "tox", []),
    ready!("setuptools", "setuptools", []),
    ready!("setup-cfg", "setuptools and the tools that share its file", ["setup.cfg"]),
    ready!("tox-ini", "tox and the tools that share its file", ["tox.ini"]),
    ready!("ansible", "Ansible", ["ansible.cfg", ".ansible.cfg"]),
];
