//! The ready masters. Each is a file in `masters/` and a line here.

use super::Ready;
use super::headers::{is_tunnel, is_unit};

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
    ready!("systemd", "systemd's units of any kind, and drop-ins", [
        "*.target", "*.slice", "*.automount", "*.swap", "*.service.d/*.conf", "*.socket.d/*.conf", "*.timer.d/*.conf",
        "*.path.d/*.conf", "*.mount.d/*.conf", "*.automount.d/*.conf", "*.swap.d/*.conf", "*.target.d/*.conf",
        "*.slice.d/*.conf", "*.scope.d/*.conf", "service.d/*.conf",
    ], is_unit),
    ready!("systemd-service", "a whole systemd service", ["*.service"], is_unit),
    ready!("systemd-socket", "a whole systemd socket unit", ["*.socket"], is_unit),
    ready!("systemd-timer", "a whole systemd timer", ["*.timer"], is_unit),
    ready!("systemd-path", "a whole systemd path unit", ["*.path"], is_unit),
    ready!("systemd-mount", "a whole systemd mount unit", ["*.mount"], is_unit),
    ready!("systemd-common"),
    ready!("desktop", "desktop entries", ["*.desktop"]),

    // Version control and editors.
    ready!("editorconfig", "EditorConfig", [".editorconfig"]),
    ready!("git", "git's config", ["*.gitconfig", "gitconfig", ".gitconfig.local", "git/config", ".git/config"]),
    ready!("gitmodules", "git's submodules", [".gitmodules"]),

    // File sharing and tunnels.
    ready!("samba", "Samba", ["smb.conf", "smb4.conf"]),
    ready!("rsync", "the rsync daemon", ["rsyncd.conf"]),
    ready!("wireguard", "WireGuard", ["wg*.conf", "wireguard/*.conf"], is_tunnel),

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
