//! What lists the programs with ready masters, or their files.

use indexmap::IndexSet;
use inicheck::file::CONFIG_ENDINGS;
use inicheck::file::TEMPLATE_ENDINGS;
use inicheck_ready::Ready;
use inicheck_ready::internal::{ANY_TEMPLATE_ENDING, PROGRAMS};

use super::keep_region;

fn patterns() -> impl Iterator<Item = &'static str> {
    Ready::all().flat_map(Ready::patterns).copied()
}

fn ends_in(pattern: &str, endings: &[&str]) -> bool {
    pattern.rsplit_once('.').is_some_and(|(_, ending)| endings.contains(&ending))
}

#[test]
fn the_table_in_the_docs() {
    let with_files = |ready: &Ready| match ready.patterns() {
        [] => format!("`@{}`", ready.name()),
        patterns => format!("`@{}`: `{}`", ready.name(), patterns.join("`, `")),
    };
    let mut table = String::from("| program | masters and their files | versions |\n|---|---|---|\n");
    for program in PROGRAMS {
        let masters = Vec::from_iter(program.listed().map(with_files)).join("<br>");
        table += &format!("| {} | {masters} | {} |\n", program.title, program.versions);
    }
    keep_region("docs/ready-masters.md", "programs", &table);
}

#[test]
fn the_checks_in_the_docs() {
    let list: String =
        PROGRAMS.iter().map(|program| format!("- **{}:** {}\n", program.title, program.checks)).collect();
    keep_region("docs/ready-masters.md", "checks", &list);
}

#[test]
fn the_common_names_in_the_docs() {
    let mut table = String::from("| program | names |\n|---|---|\n");
    for program in PROGRAMS {
        let hinted = Vec::from_iter(program.hinted_patterns().collect::<IndexSet<_>>());
        if !hinted.is_empty() {
            table += &format!("| {} | `{}` |\n", program.title, hinted.join("`, `"));
        }
    }
    keep_region("docs/ready-masters.md", "common names", &table);
}

/// A name that only a hook passes would be checked against the master of a user's `args`, so the two must agree.
#[test]
fn the_files_of_the_commit_hooks() {
    let expression = |pattern: &str| pattern.replace('.', r"\.").replace('*', "[^/]*");
    let all: IndexSet<_> = patterns().chain(PROGRAMS.iter().flat_map(|program| program.hinted_patterns())).collect();
    let of_templates = Vec::from_iter(all.iter().filter_map(|it| it.strip_suffix(ANY_TEMPLATE_ENDING)).map(expression));
    let is_other = |pattern: &&str| !ends_in(pattern, CONFIG_ENDINGS) && !pattern.ends_with(ANY_TEMPLATE_ENDING);
    let others = Vec::from_iter(all.iter().copied().filter(is_other).map(expression)).join("|");
    let (endings, of_templates, ending) =
        (CONFIG_ENDINGS.join("|"), of_templates.join("|"), TEMPLATE_ENDINGS.join("|"));
    let files =
        format!(r"  files: &known '(\.({endings})|(^|/)({others}|({of_templates})\.({ending})))(\.({ending}))*$'");
    keep_region(".pre-commit-hooks.yaml", "files", &files);
    keep_region(".pre-commit-hooks.yaml", "the same files", "  files: *known");
}
