//! The list of commands.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use inicheck::Error;

use crate::arguments::{self, ModuleLoader};
use crate::console::{Console, Status};
use crate::{changefind, check, diff, doc, edit, fault, learn, lsp, make};

/// A command. It holds a function and is no enum, so that a binary for one command is linked with its own code alone.
#[derive(Clone, Copy)]
pub struct Tool {
    name: &'static str,
    definition: fn() -> clap::Command,
    pub(crate) run: fn(Vec<OsString>, ModuleLoader<'_>, &mut Console) -> Result<Status, Error>,
}

macro_rules! tools {
    ($($constant:ident $name:literal $module:ident)*) => {
        impl Tool {
            $(
                #[doc = concat!("`", $name, "`.")]
                pub const $constant: Tool = Tool {
                    name: $name,
                    definition: arguments::definition::<$module::Arguments>,
                    run: arguments::run::<$module::Arguments>,
                };
            )*

            const ALL: &[Tool] = &[$(Tool::$constant),*];
        }
    };
}

tools! {
    INICHECK "inicheck" check
    INIDIFF "inidiff" diff
    INIEDIT "iniedit" edit
    INIMAKE "inimake" make
    INICHANGEFIND "inichangefind" changefind
    INIDOC "inidoc" doc
    INILEARN "inilearn" learn
    INIFAULT "inifault" fault
    INICHECK_LSP "inicheck-lsp" lsp
}

impl Tool {
    /// The names of all commands.
    pub fn names() -> impl Iterator<Item = &'static str> {
        Tool::ALL.iter().map(|tool| tool.name)
    }

    /// The arguments and the help of each command. The man pages are made from them.
    pub fn definitions() -> impl Iterator<Item = clap::Command> {
        Tool::ALL.iter().map(|tool| (tool.definition)())
    }

    /// The command that a name or the path of a program stands for. Case is ignored, as Windows and macOS ignore it.
    pub fn named(program: impl AsRef<OsStr>) -> Option<Tool> {
        let file = Path::new(&program).file_name()?.to_str()?.to_ascii_lowercase();
        let name = file.strip_suffix(".exe").unwrap_or(&file);
        Tool::ALL.iter().copied().find(|tool| tool.name == name)
    }
}
