//! The commands of [inicheck](https://docs.rs/inicheck). This library exists so that the binaries and the Python
//! package can share them. It is no API: depend on `inicheck` instead.
#![allow(missing_docs)]
#![doc(hidden)]

mod arguments;
mod changefind;
mod check;
mod console;
mod diff;
mod doc;
mod files;
mod make;
mod master;
mod progress;

use std::ffi::OsString;
use std::process::ExitCode;

use console::{Console, Status};
use inicheck::{Error, MasterBuilder};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tool {
    Check,
    Diff,
    Make,
    ChangeFind,
    Doc,
}

/// Adds what `-m NAME` stands for. The Python package has one of its own, which brings custom checkers along.
pub type ModuleLoader<'a> = &'a (dyn Fn(MasterBuilder, &str) -> Result<MasterBuilder, Error> + Sync);

pub fn main(tool: Tool) -> ExitCode {
    run(tool, std::env::args_os().skip(1).collect(), &|builder, name| Ok(builder.module(name))).into()
}

/// Runs a command, and returns its exit code.
pub fn run(tool: Tool, words: Vec<OsString>, modules: ModuleLoader<'_>) -> u8 {
    let mut console = Console::new();
    let run = match tool {
        Tool::Check => arguments::run::<check::Arguments>,
        Tool::Diff => arguments::run::<diff::Arguments>,
        Tool::Make => arguments::run::<make::Arguments>,
        Tool::ChangeFind => arguments::run::<changefind::Arguments>,
        Tool::Doc => arguments::run::<doc::Arguments>,
    };
    let outcome = run(words, modules, &mut console);
    let status = outcome.and_then(|status| console.finish().map(|()| status)).unwrap_or_else(|error| {
        console.fail(&error);
        Status::CouldNotRun
    });
    status as u8
}
