//! Why a search leaves a file or a folder out.

use std::fmt;
use std::path::Path;
use std::sync::LazyLock;

use memchr::memmem;

/// Why a search leaves a file or a folder out. `Display` gives the reason in a few words.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Skip {
    /// git ignores it.
    Ignored,
    /// The project file or the [`Exclusions`](crate::Exclusions) name it.
    Excluded,
    /// It is a virtual environment, or `node_modules`.
    Environment,
    /// It is a link, a pipe or a device.
    NoPlainFile,
    /// It is a folder into which a package manager has copied other projects.
    Vendored,
    /// git-crypt, ansible-vault, sops, age or GnuPG has encrypted it.
    Encrypted,
    /// It only points to a file in Git LFS.
    LfsPointer,
    /// No master is known for it, and it is not a text file whose name ends in `.ini`.
    Unclaimed,
    /// It is a master.
    Master,
    /// It is a changelog.
    ChangeLog,
    /// It is a project file.
    ProjectFile,
}

impl fmt::Display for Skip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Skip::Ignored => "ignored by git",
            Skip::Excluded => "excluded",
            Skip::Environment => "installed packages",
            Skip::NoPlainFile => "not a plain file",
            Skip::Vendored => "vendor folder",
            Skip::Encrypted => "encrypted",
            Skip::LfsPointer => "Git LFS pointer",
            Skip::Unclaimed => "no master is known",
            Skip::Master => "a master",
            Skip::ChangeLog => "a changelog",
            Skip::ProjectFile => "a project file",
        })
    }
}

/// Why the bytes of a file are not the config that its name promises.
pub(super) fn of_content(bytes: &[u8]) -> Option<Skip> {
    const ENCRYPTED: [&[u8]; 5] = [
        b"\0GITCRYPT",
        b"$ANSIBLE_VAULT;",
        b"age-encryption.org/",
        b"-----BEGIN AGE ENCRYPTED FILE-----",
        b"-----BEGIN PGP MESSAGE-----",
    ];
    static SOPS_VALUE: LazyLock<memmem::Finder<'_>> = LazyLock::new(|| memmem::Finder::new("ENC[AES256_GCM,"));
    let start = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).trim_ascii_start();
    let has = |part: &[u8]| memmem::find(bytes, part).is_some();
    // sops keeps the names, and adds its own under one of these.
    let is_of_sops = || {
        SOPS_VALUE.find(bytes).is_some() && [&b"[sops]"[..], b"\"sops\":", b"sops_mac", b"\nsops:"].into_iter().any(has)
    };
    if ENCRYPTED.iter().any(|sign| start.starts_with(sign)) || is_of_sops() {
        Some(Skip::Encrypted)
    } else {
        start.starts_with(b"version https://git-lfs.github.com/spec/").then_some(Skip::LfsPointer)
    }
}

/// Whether Composer, Go, Bundler or Cargo has filled a folder. People give that name to folders of their own too.
pub(super) fn is_vendored(folder: &Path) -> bool {
    const WITHIN: [&str; 4] = ["autoload.php", "composer/installed.json", "modules.txt", "bundle/ruby"];
    const BESIDE: [&str; 4] = ["composer.json", "go.mod", "Gemfile", "Cargo.toml"];
    folder.file_name().is_some_and(|name| name == "vendor")
        && (WITHIN.iter().any(|name| folder.join(name).exists())
            || BESIDE.iter().any(|name| folder.with_file_name(name).exists()))
}
