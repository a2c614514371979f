//! The language server of [inicheck](https://docs.rs/inicheck). The command `inicheck-lsp` of `inicheck-cli` runs it.
//!
//! ```no_run
//! let server = inicheck_lsp::Server::new(inicheck_project::Finder::new());
//! server.serve(std::io::stdin(), std::io::stdout())?;
//! # Ok::<(), std::io::Error>(())
//! ```

mod actions;
mod capabilities;
mod commands;
mod completion;
mod copies;
mod definition;
mod diagnostics;
mod file;
mod hover;
mod outline;
mod page;
mod properties;
mod ruler;
mod server;
mod transport;
mod type_names;
mod unclaimed;
mod workspace;

pub use server::Server;
