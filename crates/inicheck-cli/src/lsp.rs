//! `inicheck-lsp`.

use std::io;

use clap::Parser;
use inicheck::{Error, MasterConfig};
use inicheck_lsp::Server;

use crate::arguments::{Call, Command};
use crate::console::Status;
use crate::master::{FindFlags, MasterFlags, ReadFlags};

const EXAMPLES: &str = "\
Examples:
  inicheck-lsp           Find the master of each file as inicheck does
  inicheck-lsp -m smrf   Also use this master for the files that have no other";

/// Check, complete and explain INI files in an editor. The editor starts this language server itself
#[derive(Parser)]
#[command(name = "inicheck-lsp", after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// Some editors pass this flag. The server always uses standard input and output
    #[arg(long, hide = true)]
    stdio: bool,
    #[command(flatten)]
    master: MasterFlags,
    #[command(flatten)]
    finding: FindFlags,
}

impl Command for Arguments {
    fn run(self, call: Call<'_>) -> Result<Status, Error> {
        let server = if self.master.names_a_master() {
            // An editor hides why its server has ended, so this one goes on without that master.
            match self.master.add_to(MasterConfig::builder(), &call) {
                Ok(builder) => Server::new(self.finding.plain().fallback(builder)),
                Err(error) => Server::new(self.finding.plain()).warning(error.message()),
            }
        } else {
            Server::new(self.finding.without_master(&self.master, &ReadFlags::default(), false))
        };
        match server.serve(io::stdin(), io::stdout()) {
            // The protocol asks for the exit code 1 if there was no `shutdown`.
            Ok(was_shut_down) => Ok(Status::of_findings(!was_shut_down)),
            Err(cause) => Err(Error::io("cannot write to the editor", cause)),
        }
    }
}
