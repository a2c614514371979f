//! The `inicheck` command. Under the name of another command, it is that one.

use inicheck_cli::Tool;

fn main() -> std::process::ExitCode {
    inicheck_cli::main(std::env::args_os().next().and_then(Tool::named).unwrap_or(Tool::INICHECK))
}
