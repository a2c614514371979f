//! The values that git runs.

use inicheck::wording::shown;
use inicheck::{Problem, Severity};

use super::paths::as_typed;
use crate::form::{Judgement, doubt, is_among, unknown_word};

/// Every covered version has these, and runs them in place of an alias of the same name.
const COMMANDS: &str = "add am annotate apply archive bisect blame branch bundle checkout cherry cherry-pick clean clone \
    commit config describe diff difftool fetch format-patch fsck gc grep help init log ls-files ls-remote ls-tree merge \
    merge-base mergetool mv notes prune pull push range-diff rebase reflog remote repack replace reset rev-list rev-parse \
    revert rm shortlog show show-branch stage stash status submodule tag version worktree";
/// These open a window and return at once, unless they get `-w` or `--wait`.
const WINDOWED: &str = "code code-insiders codium cursor subl atom mate zed";

/// A shell splits the value, after git has removed its double quotes.
pub(super) fn command(text: &str) -> Judgement {
    let is_absolute = text.starts_with('/') || text.get(1..2) == Some(":");
    let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
    let is_cut_in_two = first.ends_with("Program") && rest.starts_with("Files")
        || first.starts_with("/Applications/")
            && !first.contains(".app/")
            && !first.ends_with('\\')
            && rest.contains(".app/");
    if is_absolute && is_cut_in_two {
        return Err(doubt(
            text,
            "git removes the double quotes, and the shell then splits the program's path at its space",
        )
        .help("put the path in single quotes"));
    }
    as_typed(text)
}

pub(super) fn editor(text: &str) -> Judgement {
    if is_among(text, WINDOWED) {
        let message = format!("{} returns at once, so git continues before the text is written", shown(text));
        return Err(doubt(text, message).help("add `--wait`"));
    }
    command(text)
}

pub(super) fn helper(text: &str) -> Judgement {
    match text.strip_prefix("git-").unwrap_or(text).strip_prefix("credential-") {
        Some(_) => Err(Problem::error("git puts `git credential-` before this name, and finds no such command")
            .help("write only what follows `credential-`, or an absolute path")
            .with_value(text)),
        None if text == "manager-core" => {
            Err(doubt(text, "Git Credential Manager is now called `manager`").severity(Severity::Note))
        }
        None => as_typed(text),
    }
}

pub(super) fn alias(name: &str, text: &str) -> Judgement {
    if is_among(name, COMMANDS) {
        Err(doubt(text, "git ignores an alias that has the name of one of its commands").help("choose another name"))
    } else if text.starts_with("git ") {
        Err(doubt(text, "git puts `git` before an alias itself").help("remove `git`, or write `!git` to run a shell"))
    } else {
        as_typed(text)
    }
}

pub(super) fn update(text: &str) -> Judgement {
    const WAYS: &str = "checkout rebase merge none";
    if is_among(text, WAYS) || text.starts_with('!') {
        return Ok(());
    }
    Err(unknown_word(text, WAYS, "`checkout`, `rebase`, `merge`, `none`, or `!` and a command"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn an_editor_waits_and_its_path_is_in_one_piece() {
        let good = [
            "vim",
            "code --wait",
            "'C:/Program Files/a.exe' -n",
            "/Applications/A\\ B.app/a",
            "/Applications/A.app/a b",
        ];
        sorts(
            editor,
            &good,
            &["code", "C:/Program Files/a.exe -n", "/Applications/A B.app/a -w", "“code --wait”"],
            &[],
        );
    }

    #[test]
    fn a_helper_is_named_without_its_prefix() {
        let good = ["", "store", "cache --timeout=60", "/usr/bin/git-credential-a", "!gh auth git-credential"];
        sorts(helper, &good, &["manager-core"], &["git-credential-manager", "credential-store"]);
    }

    #[test]
    fn an_alias_neither_hides_a_command_nor_starts_with_git() {
        sorts(|text| alias("co", text), &["checkout", "!git checkout", "gitk"], &["git checkout"], &[]);
        sorts(|name| alias(name, "status -s"), &["st"], &["status"], &[]);
    }

    #[test]
    fn a_submodule_may_be_updated_by_a_command() {
        sorts(update, &["rebase", "!make"], &[], &["pull", "Merge"]);
    }
}
