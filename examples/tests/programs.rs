//! Runs the example programs as the README says to.

use std::path::Path;
use std::process::Command;

fn output_of(example: &str) -> String {
    let program = std::env::current_exe().unwrap().parent().unwrap().with_file_name("examples").join(example);
    let output = Command::new(program).current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("..")).output().unwrap();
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
