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
mod draft;
mod edit;
mod fault;
mod files;
mod found;
mod help;
mod learn;
mod lock;
mod lsp;
mod make;
mod master;
mod progress;
mod signals;
mod swallowed;
mod tool;
mod usage;

use std::ffi::OsString;
use std::process::ExitCode;

pub use arguments::ModuleLoader;
use console::{Console, Status};
pub use tool::Tool;

/// Runs a command with the arguments of the process.
pub fn main(tool: Tool) -> ExitCode {
    run(tool, std::env::args_os().skip(1).collect(), &|builder, name| Ok(builder.module(name))).into()
}

/// Runs a command, and returns its exit code.
pub fn run(tool: Tool, words: Vec<OsString>, modules: ModuleLoader<'_>) -> u8 {
    let mut console = Console::new();
    let outcome = (tool.run)(words, modules, &mut console);
    let status = outcome.and_then(|status| console.finish().map(|()| status)).unwrap_or_else(|error| {
        console.fail(&error);
        Status::CouldNotRun
    });
    // It has been flushed, and freeing its buffer would make malloc tidy up the whole heap.
    std::mem::forget(console);
    status as u8
}
