//! The hooks for pre-commit.

use inicheck_project::Ready;

use crate::scratch::repository;

const ENDINGS: [&str; 4] = ["ini", "cfg", "cnf", "conf"];

/// A name that only a hook passes would be checked against the master of a user's `args`, so the two must agree.
#[test]
fn each_passes_the_usual_endings_and_the_files_of_all_ready_masters() {
    let expression = |pattern: &str| pattern.replace('.', r"\.").replace('*', "[^/]*");
    let is_usual = |pattern: &&str| pattern.rsplit_once('.').is_some_and(|(_, ending)| ENDINGS.contains(&ending));
    let others = Ready::all().flat_map(Ready::patterns).copied().filter(|pattern| !is_usual(pattern));
    let (endings, others) = (ENDINGS.join("|"), Vec::from_iter(others.map(expression)).join("|"));
    let wanted = format!(r"'(\.({endings})|(^|/)({others}))(\.(j2|erb|in|tmpl|example|dist))?$'");
    let hooks = std::fs::read_to_string(repository().join(".pre-commit-hooks.yaml")).unwrap();
    assert!(hooks.contains(&format!("  files: &known {wanted}\n")), "the first hook needs\n  files: &known {wanted}");
    assert!(hooks.contains("  files: *known\n"));
}
