//! The `inicheck-lsp` command.

fn main() -> std::process::ExitCode {
    inicheck_cli::main(inicheck_cli::Tool::INICHECK_LSP)
}
