//! Runs the `console` blocks of the README, the docs and tests/transcripts, and compares what they print.
//!
//! The commands of one page run in one shell, in a copy of the examples. A block marked `ini NAME` (or any other
//! language and a name) is first written to that file. A line `...` stands for any lines, and `/work` for the folder.

use std::path::Path;

use crate::scratch::{Scratch, repository};

const END_OF_OUTPUT: &str = "\u{1}";

/// The script of a page, and each command with what it should print.
fn read_page(page: &str) -> (String, Vec<(String, String)>) {
    let mut script =
        String::from("exec 2>&1\ncargo() { while [ \"$1\" != -- ]; do shift; done; shift; inicheck \"$@\"; }\n");
    let mut commands = Vec::new();
    for block in page.split("\n```").skip(1).step_by(2) {
        let (info, body) = block.split_once('\n').unwrap_or((block, ""));
        if let Some((_, file)) = info.split_once(' ') {
            script += &format!("mkdir -p \"$(dirname {file})\"; cat > {file} <<'END_OF_FILE'\n{body}\nEND_OF_FILE\n");
        }
        for step in format!("\n{body}").split("\n$ ").skip(1).filter(|_| info == "console") {
            let (command, output) = step.split_once('\n').unwrap_or((step, ""));
            script += &format!("{command}\nstatus=$?; printf '{END_OF_OUTPUT}'; (exit $status)\n");
            commands.push((command.to_owned(), output.to_owned()));
        }
    }
    (script, commands)
}

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match (expected, actual) {
        (["...", rest @ ..], _) => (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..])),
        ([first, rest @ ..], [line, more @ ..]) => first == line && matches(rest, more),
        _ => expected.is_empty() && actual.is_empty(),
    }
}

fn differences(page: &Path) -> Vec<String> {
    let (script, commands) = read_page(&std::fs::read_to_string(page).unwrap());
    let scratch = Scratch::with_examples();
    let printed = scratch.run(&script).out.replace(scratch.path.to_str().unwrap(), "/work");
    let outputs: Vec<&str> = printed.split_terminator(END_OF_OUTPUT).collect();
    assert_eq!(outputs.len(), commands.len(), "{}: {printed}", page.display());
    let lines = |text| str::lines(str::trim_end(text)).collect::<Vec<_>>();
    let differing =
        commands.iter().zip(outputs).filter(|((_, expected), actual)| !matches(&lines(expected), &lines(actual)));
    differing
        .map(|((command, _), actual)| format!("{}: this prints something else:\n$ {command}\n{actual}", page.display()))
        .collect()
}

#[test]
fn every_command_prints_what_its_page_shows() {
    let folders = ["docs", "crates/inicheck-cli/tests/transcripts"]
        .map(|folder| std::fs::read_dir(repository().join(folder)).unwrap());
    let pages = folders.into_iter().flatten().map(|entry| entry.unwrap().path());
    let pages = pages
        .filter(|path| path.extension().is_some_and(|ending| ending == "md"))
        .chain([repository().join("README.md")]);
    let differences: Vec<String> = pages.flat_map(|page| differences(&page)).collect();
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

#[test]
fn every_command_has_help_a_version_and_completions() {
    for command in inicheck_cli::Tool::names() {
        let ran =
            Scratch::new().run(&format!("{command} --help && {command} --version && {command} --completions bash"));
        let parts = [
            "Examples:",
            &format!("{command} {}", env!("CARGO_PKG_VERSION")),
            &format!("complete -F _{}", command.replace('-', "__")),
        ];
        assert!(ran.code == 0 && parts.iter().all(|part| ran.out.contains(part)), "{ran:?}");
    }
}
