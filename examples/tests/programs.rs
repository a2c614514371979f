//! Runs the example programs as the README says to.

use std::path::Path;
use std::process::Command;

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
fn the_readme_shows_the_program_that_loads_a_config() {
    let (_, program) = include_str!("../load.rs").split_once("\n\n").unwrap();
    assert!(include_str!("../../README.md").contains(program));
    assert_eq!(output_of("load"), "every 180 minutes: depth, melt\n");
}

#[test]
fn the_custom_checker_sees_its_neighbours() {
    let output = output_of("custom_checker");
    assert!(output.contains("there is no data for SUMMIT; there is for RIDGE, MEADOW"), "{output}");
    assert!(output.contains("RIDGE and SUMMIT from "), "{output}");
}

#[test]
fn the_service_takes_a_value_from_each_layer_and_names_a_bad_variable() {
    let with_pool = |size| command("service").env("SERVICE_DB__POOL_SIZE", size).output().unwrap();
    assert_eq!(with_pool("16").stdout, b"port 8080, debug logs, 16 connections to db1.example.org\n");
    let refused = with_pool("0");
    assert!(!refused.status.success() && String::from_utf8_lossy(&refused.stderr).contains("$SERVICE_DB__POOL_SIZE"));
}
