//! Runs the example programs.

use std::io::{BufRead, BufReader};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Command, Stdio};

fn command(example: &str) -> Command {
    let mut command =
        Command::new(std::env::current_exe().unwrap().parent().unwrap().with_file_name("examples").join(example));
    command.current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    command
}

fn output_of(example: &str) -> String {
    let output = command(example).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn a_program_loads_a_config_with_a_master_file() {
    assert_eq!(output_of("load"), "every 180 minutes: depth, melt\n");
}

#[test]
fn the_readme_shows_the_program_whose_struct_is_its_config() {
    let (_, program) = include_str!("../settings.rs").split_once("\n\n").unwrap();
    assert!(include_str!("../../README.md").contains(program));
    assert_eq!(output_of("settings"), "16 workers on 127.0.0.1:8080\n");
}

#[test]
fn the_custom_checker_sees_its_neighbours() {
    let output = output_of("custom_checker");
    assert!(output.contains("there is no data for SUMMIT; the file has RIDGE, MEADOW"), "{output}");
    assert!(output.contains("RIDGE and SUMMIT from "), "{output}");
}

#[test]
fn the_service_takes_a_value_from_each_layer_and_names_a_bad_variable() {
    let with_pool = |size| command("service").env("SERVICE_DB__POOL_SIZE", size).output().unwrap();
    assert_eq!(with_pool("16").stdout, b"port 8080, debug logs, 16 connections to db1.example.org\n");
    let refused = with_pool("0");
    assert!(!refused.status.success() && String::from_utf8_lossy(&refused.stderr).contains("$SERVICE_DB__POOL_SIZE"));
}

/// The standard output and the standard error of the daemon with one flag, and whether it succeeded.
fn daemon(config: &Path, flag: &str) -> (String, String, bool) {
    let output = command("daemon").arg("--config").arg(config).arg(flag).output().unwrap();
    (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap(), output.status.success())
}

#[test]
fn the_daemon_prints_checks_and_migrates_its_config() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("greeter.ini");
    let (sample, ..) = daemon(&path, "--print-default-config");
    assert!(sample.contains("# Variable: GREETER_SERVER__WORKERS\n#workers = 4\n"), "{sample}");
    std::fs::write(&path, &sample).unwrap();
    assert_eq!(daemon(&path, "--check-config"), ("The config is valid.\n".to_owned(), String::new(), true));

    std::fs::write(&path, "[server]\nwrokers = 2\ntone = lood\n[auth]\ntoken = hunter2\n").unwrap();
    let (_, errors, is_valid) = daemon(&path, "--check-config");
    assert!(!is_valid && errors.contains("has 3 errors") && !errors.contains("hunter2"), "{errors}");

    std::fs::write(&path, "[server]\nthreads = 2\n").unwrap();
    assert!(daemon(&path, "--check-config").1.contains("warning[deprecated]: `threads` is now `workers`"));
    assert!(daemon(&path, "--migrate-config").0.contains("+workers = 2"));
    assert!(daemon(&path, "--print-config").0.contains("\nworkers = 2 "));
    let master =
        inicheck::MasterConfig::builder().text("master.ini", daemon(&path, "--print-master").0).build().unwrap();
    assert!(master.load(&path).unwrap().report().diagnostics().is_empty());
}

#[test]
fn the_daemon_serves_by_its_settings() {
    let variables = [("GREETER_GUEST_ADA__ADDRESSES", "::1, 127.0.0.1"), ("GREETER_SERVER__TONE", "loud")];
    let mut daemon =
        command("daemon").args(["--listen", "127.0.0.1:0"]).envs(variables).stdout(Stdio::piped()).spawn().unwrap();
    let first_line = BufReader::new(daemon.stdout.take().unwrap()).lines().next();
    let address = first_line.and_then(|line| Some(line.ok()?.strip_prefix("listening on ")?.to_owned()));
    let greeting = address.map(|address| TcpStream::connect(address).and_then(std::io::read_to_string));
    daemon.kill().and_then(|()| daemon.wait()).unwrap();
    assert_eq!(greeting.unwrap().unwrap(), "HELLO, ADA\n");
}
