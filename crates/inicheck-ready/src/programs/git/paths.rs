//! Paths, URLs and the conditions of includes.

use inicheck::Problem;
use inicheck::wording::did_you_mean;

use crate::form::{Judgement, doubt, expect, is_digits};

const CONDITIONS: &str = "gitdir gitdir/i worktree worktree/i onbranch hasconfig";

/// What is left in a value when `git config` is called wrongly, or its command is copied from a web page.
pub(super) fn as_typed(text: &str) -> Judgement {
    if text == "=" {
        Err(doubt(text, "the value is just `=`").help("`git config` takes a name and a value with no `=` between them"))
    } else if text.starts_with(['“', '”', '‘', '„']) {
        Err(doubt(text, "curly quotes become part of the value").help("remove them, or write straight double quotes"))
    } else {
        Ok(())
    }
}

fn starts_with_variable(text: &str) -> bool {
    let is_of_windows =
        |rest: &str| rest.split_once('%').is_some_and(|(name, _)| name.bytes().all(|byte| byte.is_ascii_alphabetic()));
    text.starts_with('$') && !text.starts_with("$/") || text.strip_prefix('%').is_some_and(is_of_windows)
}

pub(super) fn path(text: &str) -> Judgement {
    if starts_with_variable(text) {
        Err(doubt(text, "git expands no variables in a path").help("write `~/` for the home folder"))
    } else if text.starts_with('\'') && text.ends_with('\'') {
        Err(doubt(text, "single quotes become part of the path").help("remove them, or write double quotes"))
    } else {
        as_typed(text)
    }
}

/// The `path` of `[includeIf "condition"]`. git takes a condition that it does not know for false, in silence.
pub(super) fn included(section: &str, text: &str) -> Judgement {
    let never = |reason: &'static str| doubt(text, format!("this file is never included, since {reason}"));
    let Some((_, condition)) = section.split_once('.').filter(|(_, condition)| *condition != "*") else {
        return path(text);
    };
    let (keyword, pattern) = condition.split_once(':').unwrap_or((condition, ""));
    let last = pattern.rsplit('/').next().unwrap_or_default();
    Err(match keyword {
        _ if condition.contains("{{") || condition.contains("<%") => return path(text),
        "gitdir" | "gitdir/i" | "worktree" | "worktree/i" | "onbranch" if pattern.starts_with(' ') => {
            never("the space after the `:` is part of the pattern").help("remove the space")
        }
        "gitdir" | "gitdir/i" | "worktree" | "worktree/i" if starts_with_variable(pattern) => {
            never("git expands no variables in the condition").help("write `~/` for the home folder")
        }
        // A bare repository may have any name, but is by custom hidden or named `*.git`.
        "gitdir" | "gitdir/i" if !last.is_empty() && !last.contains(['*', '?', '[', '.']) => {
            doubt(text, "the condition is true only for a bare repository at exactly that path")
                .help("end it with `/` for all repositories in the folder")
        }
        "hasconfig" if !pattern.starts_with("remote.*.url:") => never("only `remote.*.url:` may follow `hasconfig:`"),
        _ if CONDITIONS.split(' ').any(|known| known == keyword) && !pattern.is_empty() => return path(text),
        _ => never("git does not know the condition").help(
            did_you_mean(keyword, CONDITIONS.split(' ').filter(|known| *known != keyword))
                .unwrap_or_else(|| "write one such as `gitdir:~/work/` or `onbranch:main`".into()),
        ),
    })
}

/// These are only doubts, since `insteadOf` can turn any text into a URL.
pub(super) fn repository(text: &str) -> Judgement {
    if let Some((scheme, rest)) = text.split_once("://") {
        let authority = rest.split('/').next().unwrap_or_default();
        let port = authority.rsplit('@').next().and_then(|host| host.rsplit(']').next()?.split_once(':'));
        let is_odd = |(_, port): (&str, &str)| !port.is_empty() && !is_digits(port) && !port.contains(['$', '{', '<']);
        // A password may hold a `/`, so that the host comes later.
        let is_host_later = rest[authority.len()..].contains('@');
        if matches!(scheme, "http" | "https" | "ssh" | "git") && port.is_some_and(is_odd) && !is_host_later {
            return Err(doubt(text, "in a URL with a scheme, only a port may follow the `:` after the host")
                .help("write `/` before the path, or `user@host:path` with no scheme"));
        }
    } else if text.starts_with("git@") && text.contains('/') && !text.contains(':') {
        return Err(
            doubt(text, "with no `:` after the host, git reads this as a local folder").help("write `git@host:path`")
        );
    } else if ["https:/", "http:/", "https//", "http//"].iter().any(|start| text.starts_with(start)) {
        return Err(doubt(text, "the scheme of a URL ends with `://`"));
    }
    as_typed(text)
}

/// git compares it, as it is, with the paths in its index.
pub(super) fn submodule_path(text: &str) -> Judgement {
    expect(!text.starts_with('-'), "a path that does not start with `-`")?;
    if text.contains('\\') || text.split('/').any(|part| matches!(part, "" | "." | "..")) {
        let problem = Problem::expected("a plain path from the top of the work tree, such as `lib/name`");
        return Err(problem
            .help("git finds no submodule under a path with `\\`, `./` or a `/` at either end")
            .with_value(text));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn a_path_has_no_variables() {
        let doubtful = ["$HOME/.gitignore", "%USERPROFILE%/a", "'~/a'", "“a”", "="];
        sorts(path, &["~/.gitignore", "%(prefix)/etc/a", "", "*", "//wsl$/a"], &doubtful, &[]);
    }

    #[test]
    fn a_condition_must_be_able_to_hold() {
        let good = [
            "gitdir:~/work/",
            "gitdir/i:C:/a/**",
            "gitdir:~/a/.git",
            "gitdir:~/.dotfiles",
            "onbranch:main",
            "hasconfig:remote.*.url:git@example.org:*/**",
        ];
        let doubtful = [
            "gitdir:~/work",
            "gitdir: ~/a/",
            "gitdir:$HOME/a/",
            "dir:~/a/",
            "~/a/",
            "hasconfig:remote.origin.url:a",
            "gitdir:",
        ];
        sorts(|condition| included(&format!("includeif.{condition}"), "a"), &good, &doubtful, &[]);
    }

    #[test]
    fn the_two_forms_of_an_address_do_not_mix() {
        let good = [
            "git@example.org:a/b",
            "ssh://git@example.org:22/a",
            "https://a:b@example.org/c",
            "https://a:b/c@example.org/d",
            "ssh://[::1]/a",
            "../a",
            "gh:a/b",
        ];
        sorts(repository, &good, &["ssh://git@example.org:a/b", "git@example.org/a/b", "https//example.org/a"], &[]);
    }

    #[test]
    fn the_path_of_a_submodule_is_that_in_the_index() {
        sorts(submodule_path, &["lib/a", ".vim/a b"], &[], &["lib\\a", "./a", "a/", "/a", "../a", "-a", ""]);
    }
}
