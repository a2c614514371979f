//! `git config --list`.

use super::{Edit, Program, Settings, output};
use crate::scratch::Scratch;

#[rustfmt::skip]
pub const PROGRAM: Program = Program {
    file: ".gitconfig",
    others: &[("more", "[core]\n\tpager = more\n[credential]\n\thelper =\n")],
    starts: &["[core]", "[user]\n\tname = a"],
    lines: &[
        "[core]", "[core]\n\tpager = less", "[core]\n\teditor = vim", "[Core] editor = nano", "[user]\n\tname = a",
        "[include]\n\tpath = more", "[credential]\n\thelper = store", "[credential]\n\thelper =",
        "[core]\n\teditor = vim \\\n# inicheck: ignore[pattern]\n\tpager = less", "# inicheck: ignore[pattern]",
        "[core]\n\teditor = \"a \\\n# inicheck: ignore[pattern]\"", "\t# editor = ed", "[core]\n\teditor = ed \\\n",
    ],
    // git refuses a file that has one.
    unseparated: &[],
    edits: &[
        Edit { words: "set core editor 'a # b'", section: "core", settings: &["editor"], value: Some("a # b") },
        Edit { words: "set core autocrlf input", section: "core", settings: &["autocrlf"], value: Some("input") },
        Edit { words: "set user name b", section: "user", settings: &["name"], value: Some("b") },
        Edit { words: "set pull rebase true", section: "pull", settings: &["rebase"], value: Some("true") },
        Edit { words: "unset core editor", section: "core", settings: &["editor"], value: None },
    ],
    settings,
};

fn settings(scratch: &Scratch) -> Option<Settings> {
    let mut settings = Settings::new();
    for entry in output(scratch, "git config --includes --file .gitconfig --list -z")?.split_terminator('\0') {
        let (name, value) = entry.split_once('\n').unwrap_or((entry, "true"));
        let (section, name) = name.rsplit_once('.').unwrap();
        let known = settings.entry((section.to_owned(), name.to_owned())).or_default();
        let adds_up = ["helper", "path"].contains(&name) && !value.is_empty();
        *known = if adds_up { format!("{known} {value}") } else { value.to_owned() };
    }
    Some(settings)
}
