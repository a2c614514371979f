//! The commands of [inicheck](https://docs.rs/inicheck). This library exists so that the binaries and the Python
//! package can share them. It is no API: depend on `inicheck` instead.

#![doc(hidden)]

mod arguments;
mod changefind;
mod check;
mod ci_log;
mod console;
mod diff;
mod doc;
mod edit;
mod fault;
mod files;
mod learn;
mod lock;
mod lsp;
mod make;
mod master;
mod progress;
mod signals;
mod swallowed;

use std::ffi::OsString;
use std::process::ExitCode;

use console::{Console, Status};
use inicheck::{Error, MasterBuilder};

/// A command. It is a function and no enum, so that each binary is linked with its own code alone.
#[derive(Clone, Copy)]
pub struct Tool(fn(Vec<OsString>, ModuleLoader<'_>, &mut Console) -> Result<Status, Error>);

impl Tool {
    /// `inicheck`.
    pub const INICHECK: Tool = Tool(arguments::run::<check::Arguments>);
    /// `inidiff`.
    pub const INIDIFF: Tool = Tool(arguments::run::<diff::Arguments>);
    /// `iniedit`.
    pub const INIEDIT: Tool = Tool(arguments::run::<edit::Arguments>);
    /// `inimake`.
    pub const INIMAKE: Tool = Tool(arguments::run::<make::Arguments>);
    /// `inichangefind`.
    pub const INICHANGEFIND: Tool = Tool(arguments::run::<changefind::Arguments>);
    /// `inidoc`.
    pub const INIDOC: Tool = Tool(arguments::run::<doc::Arguments>);
    /// `inilearn`.
    pub const INILEARN: Tool = Tool(arguments::run::<learn::Arguments>);
    /// `inifault`.
    pub const INIFAULT: Tool = Tool(arguments::run::<fault::Arguments>);
    /// `inicheck-lsp`.
    pub const INICHECK_LSP: Tool = Tool(arguments::run::<lsp::Arguments>);
}

/// Adds what `-m NAME` stands for. The Python package has one of its own, which brings custom checkers along.
pub type ModuleLoader<'a> = &'a (dyn Fn(MasterBuilder, &str) -> Result<MasterBuilder, Error> + Sync);

/// Runs a command with the arguments of the process.
pub fn main(tool: Tool) -> ExitCode {
    run(tool, std::env::args_os().skip(1).collect(), &|builder, name| Ok(builder.module(name))).into()
}

/// Runs a command, and returns its exit code.
pub fn run(tool: Tool, words: Vec<OsString>, modules: ModuleLoader<'_>) -> u8 {
    let mut console = Console::new();
    let outcome = tool.0(words, modules, &mut console);
    let status = outcome.and_then(|status| console.finish().map(|()| status)).unwrap_or_else(|error| {
        console.fail(&error);
        Status::CouldNotRun
    });
    status as u8
}
