//! The families of INI syntax. No code outside this folder asks which one it has: it asks its [`Syntax`].

pub(crate) mod auto;
mod configobj;
mod dbus;
mod desktop;
mod dnf;
mod editorconfig;
mod git;
mod iniconfig;
pub(crate) mod inventory;
mod mysql;
mod pgbouncer;
mod php;
mod php_fpm;
mod python;
mod python_raw;
mod quadlet;
mod rsync;
mod samba;
mod sssd;
mod systemd;
mod uwsgi;
mod wireguard;

use std::fmt;
use std::str::FromStr;

use crate::diagnostic::error::{Error, ErrorKind};
use crate::syntax::Syntax;
use crate::syntax::rules::Bools;
use crate::text::keyword;
use crate::wording::{listed, shown};

macro_rules! dialects {
    ($($(#[$attribute:meta])* $variant:ident $name:literal => $syntax:expr,)*) => {
        /// A family of INI syntax.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
        #[non_exhaustive]
        pub enum Dialect {
            $($(#[$attribute])* $variant,)*
        }

        impl Dialect {
            /// Every dialect.
            pub const ALL: &[Dialect] = &[$(Dialect::$variant),*];

            /// The name, as `--dialect` and a master spell it.
            pub fn as_str(self) -> &'static str {
                match self { $(Dialect::$variant => $name,)* }
            }

            #[inline]
            pub(crate) fn syntax(self) -> &'static dyn Syntax {
                match self { $(Dialect::$variant => &$syntax,)* }
            }
        }
    };
}

dialects! {
    /// Both separators, inline comments, quotes and bare items: the files of Python inicheck, and most others.
    #[default]
    Auto "auto" => auto::Auto,
    /// What CPython's `ConfigParser()` reads.
    Python "python" => python::Python::<true, true>,
    /// What CPython's `RawConfigParser()` reads, with no interpolation.
    PythonRaw "python-raw" => python_raw::PythonRaw::<true, false>,
    /// The Python package configobj. A nested section is named `outer.inner`.
    ConfigObj "configobj" => configobj::ConfigObj,
    /// systemd's units and drop-ins.
    Systemd "systemd" => systemd::Systemd,
    /// Desktop entries, and GLib's other key files.
    Desktop "desktop" => desktop::Desktop,
    /// git's config files. `[remote "origin"]` is named `remote.origin`.
    Git "git" => git::Git,
    /// EditorConfig.
    EditorConfig "editorconfig" => editorconfig::EditorConfig,
    /// The files of wg and wg-quick.
    WireGuard "wireguard" => wireguard::WireGuard,
    /// The option files of MySQL and MariaDB.
    MySql "mysql" => mysql::MySql,
    /// php.ini.
    Php "php" => php::Php,
    /// Samba's smb.conf.
    Samba "samba" => samba::Samba,
    /// The rsync daemon's rsyncd.conf.
    Rsync "rsync" => rsync::Rsync,
    /// What the Python package iniconfig reads, as pytest does.
    IniConfig "iniconfig" => iniconfig::IniConfig,
    /// The files of PHP-FPM: php-fpm.conf and its pools.
    PhpFpm "php-fpm" => php_fpm::PhpFpm,
    /// Ansible's inventories.
    Inventory "ansible-inventory" => inventory::Inventory,
    /// The files that Podman's Quadlet turns into units.
    Quadlet "quadlet" => quadlet::Quadlet,
    /// dnf.conf, and the repositories of dnf and yum.
    Dnf "dnf" => dnf::Dnf,
    /// The INI files of uWSGI.
    Uwsgi "uwsgi" => uwsgi::Uwsgi,
    /// sssd.conf.
    Sssd "sssd" => sssd::Sssd,
    /// pgbouncer.ini.
    PgBouncer "pgbouncer" => pgbouncer::PgBouncer,
    /// The service files of D-Bus.
    Dbus "dbus" => dbus::Dbus,
}

impl Dialect {
    /// How the program reads `text` as a bool.
    pub fn parse_bool(self, text: &str) -> Option<bool> {
        self.syntax().rules().bools.parse(text)
    }

    /// The words that the program reads as a bool. Each word for true is followed by its opposite.
    pub fn bool_words(self) -> impl Iterator<Item = &'static str> {
        let Bools { truths, falsehoods, .. } = self.syntax().rules().bools;
        truths.iter().zip(falsehoods).flat_map(|(truth, falsehood)| [*truth, *falsehood])
    }
}

impl FromStr for Dialect {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Dialect::ALL.iter().copied().find(|dialect| dialect.as_str() == keyword(name)).ok_or_else(|| {
            let names = listed(Dialect::ALL.iter().map(|dialect| dialect.as_str()), "and");
            Error::new(ErrorKind::Usage, format!("unknown dialect {}; the dialects are {names}", shown(name)))
        })
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}
