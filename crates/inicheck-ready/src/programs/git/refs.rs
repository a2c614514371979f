//! The names of refs, and refspecs.

use inicheck::Problem;

use crate::form::{Judgement, doubt, expect, is_among};

/// The rules of `git check-ref-format --allow-onelevel`. A pattern may have one `*`.
fn is_ref(name: &str, is_pattern: bool) -> bool {
    name != "@"
        && name.matches('*').count() <= usize::from(is_pattern)
        && !name.contains(|c: char| c.is_ascii_control() || " ~^:?[\\".contains(c))
        && !name.contains("..")
        && !name.contains("@{")
        && !name.ends_with('.')
        && name.split('/').all(|part| !part.is_empty() && !part.starts_with('.') && !part.ends_with(".lock"))
}

pub(super) fn branch_name(text: &str) -> Judgement {
    expect(
        text == "@" || is_ref(text, false),
        "a name that git allows for a ref, with no space, `..` or any of `~^:?*[\\`",
    )?;
    super::paths::as_typed(text)?;
    if text.starts_with('\'') {
        return Err(doubt(text, "single quotes become part of the name").help("remove them"));
    }
    Ok(())
}

pub(super) fn fetch_refspec(text: &str) -> Judgement {
    refspec(text, true)
}

pub(super) fn push_refspec(text: &str) -> Judgement {
    refspec(text, false)
}

fn refspec(text: &str, is_fetch: bool) -> Judgement {
    let mistake = |help: &'static str| {
        Err(Problem::expected("a refspec, such as `+refs/heads/*:refs/remotes/origin/*`").help(help))
    };
    if let Some(excluded) = text.strip_prefix('^') {
        return if excluded == "@" || is_ref(excluded, true) {
            Ok(())
        } else {
            mistake("only one ref or pattern may follow `^`")
        };
    }
    let sides = text.strip_prefix('+').unwrap_or(text);
    let (source, target) = sides.rsplit_once(':').map_or((sides, None), |(source, target)| (source, Some(target)));
    let (source, is_pattern) = (if source == "@" { "HEAD" } else { source }, source.contains('*'));
    if target.map_or(is_pattern && is_fetch, |target| target.contains('*') != is_pattern) {
        return mistake("a `*` must be on both sides of the `:`, or on neither");
    }
    let is_name = |side: &str| is_ref(side, is_pattern);
    let is_valid = match target {
        _ if is_fetch => [source, target.unwrap_or_default()].iter().all(|side| side.is_empty() || is_name(side)),
        None => is_name(source),
        // What is pushed may be any revision, such as `HEAD~1`.
        Some(target) => sides == ":" || is_name(target) && (!is_pattern || is_name(source)),
    };
    if is_valid { Ok(()) } else { mistake("git allows no such name for a ref; give each refspec a line of its own") }
}

pub(super) fn remote_head(text: &str) -> Judgement {
    if is_among(text, "create warn always never") || text.starts_with("warn-if-not-") {
        return Ok(());
    }
    Err(doubt(text, "git ignores any value but `create`, `warn`, `warn-if-not-BRANCH`, `always` and `never`"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn a_branch_has_the_name_of_a_ref() {
        sorts(branch_name, &["main", "dev/1.0"], &["'main'", "“main”", "="], &["", "my main", "a..b", "a/", "a.lock"]);
    }

    #[test]
    fn a_pattern_stands_on_both_sides() {
        let good =
            ["+refs/heads/*:refs/remotes/o/*", "main", "main:", "^refs/heads/wip/*", "", "+refs/pull/*/head:refs/pr/*"];
        let bad = ["+refs/heads/*:refs/remotes/o", "refs/heads/*", "a:b c:d", "^a:b", "a/*/*:b/*/*", "a:b/*"];
        sorts(fetch_refspec, &good, &[], &bad);
        sorts(
            push_refspec,
            &["HEAD", ":", "+:", "HEAD~1:refs/for/main", ":old", "refs/heads/*", "@"],
            &[],
            &["a:", "", "a/*:b"],
        );
    }

    #[test]
    fn a_remote_head_may_name_a_branch() {
        sorts(remote_head, &["never", "warn-if-not-main"], &["true"], &[]);
    }
}
