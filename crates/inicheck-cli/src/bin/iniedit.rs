//! The `iniedit` command.

fn main() -> std::process::ExitCode {
    inicheck_cli::main(inicheck_cli::Tool::INIEDIT)
}
