//! Paths, and the other places that a unit can name. A specifier at the start may stand for an absolute path.

use inicheck::{Code, Problem, Severity};

use super::network::descriptor_name;
use super::specifiers;
use super::words::{Backslash, Word, words};
use crate::form::{Judgement, doubt, expect, is_among};

const KERNEL_MOUNTS: &str = "/proc /sys /dev /dev/shm /dev/pts /run /run/lock /proc/sys /sys/kernel/security \
                             /sys/fs/cgroup /sys/fs/pstore /sys/fs/bpf /sys/fs/selinux /sys/firmware/efi/efivars";

/// In a unit of the system, `%h` is the home folder of root, whatever `User` says.
pub(super) const HOME_HELP: &str =
    "neither `~` nor a variable is replaced here; write the whole path, or in a unit for `systemctl --user`, `%h/...`";

pub(super) fn absolute(path: &str) -> Judgement {
    specifiers::known(path)?;
    let starts_with_specifier = path.strip_prefix('%').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    expect(path.starts_with('/') || starts_with_specifier, "an absolute path").map_err(|problem| {
        match path.chars().next() {
            Some('"' | '\'') => problem.help("quotes are part of the value here, and spaces need none"),
            Some('~' | '$') => problem.help(HOME_HELP),
            _ => problem,
        }
    })?;
    without_parent(path)
}

pub(super) fn without_parent(path: &str) -> Judgement {
    // The root is its own parent.
    let mut below_root = path.split('/').skip_while(|part| path.starts_with('/') && matches!(*part, "" | "." | ".."));
    expect(below_root.all(|part| part != ".."), "a path without `..`")
}

/// With marks before it, such as `-` for "if it exists" and `!` for "not".
pub(super) fn marked(path: &str) -> Judgement {
    absolute(path.trim_start_matches(['-', '+', '|', '!']))
}

/// After a `-` it may be missing.
pub(super) fn optional(path: &str) -> Judgement {
    absolute(path.strip_prefix('-').unwrap_or(path))
}

/// After the `-`, a `+` makes it start at `RootDirectory`.
pub(super) fn in_sandbox(path: &str) -> Judgement {
    let path = path.strip_prefix('-').unwrap_or(path);
    absolute(path.strip_prefix('+').unwrap_or(path))
}

/// Whether systemd itself mounts the kernel's file system at `path`.
pub(super) fn is_of_kernel(path: &str) -> bool {
    is_among(path.trim_end_matches('/'), KERNEL_MOUNTS)
}

/// A relative one starts at /run.
pub(super) fn pid_file(path: &str) -> Judgement {
    specifiers::known(path)?;
    without_parent(path)?;
    if path.starts_with(['"', '\'', '~', '$']) {
        let problem = doubt(path, "systemd reads this as a path in /run, as it is written");
        return Err(problem.help("write the whole path, with no quotes, `~` or variables"));
    }
    Ok(())
}

pub(super) fn search_path(text: &str) -> Judgement {
    text.split(':').try_for_each(absolute)
}

pub(super) fn opened_file(text: &str) -> Judgement {
    if text.contains('\\') {
        return Ok(());
    }
    let mut parts = text.splitn(3, ':');
    expect(parts.next().is_some_and(|path| path.starts_with('/')), "an absolute path")?;
    let mut options = parts.nth(1).unwrap_or_default().split(',').filter(|option| !option.is_empty());
    expect(
        options.all(|option| is_among(option, "read-only append truncate graceful")),
        "`path:name:options`, where the options are `read-only`, `append`, `truncate` and `graceful`",
    )
}

pub(super) fn working_directory(path: &str) -> Judgement {
    match path.strip_prefix('-').unwrap_or(path) {
        "~" => Ok(()),
        path => absolute(path),
    }
}

/// A folder that systemd makes, as `path:link:flags`.
pub(super) fn relative(text: &str) -> Judgement {
    specifiers::known(text)?;
    let mut parts = text.split(':');
    for path in parts.by_ref().take(2) {
        expect(!path.starts_with('/'), "a relative path")
            .map_err(|problem| problem.help("systemd puts its own folder before it, such as /run or /var/lib"))?;
        without_parent(path)?;
    }
    expect(text.split([':', '/']).next() != Some("private"), "a path outside `private`, which is systemd's own")?;
    expect(
        text.contains('\\') || matches!(parts.next(), None | Some("" | "ro")),
        "`path:link`, optionally followed by `:ro`",
    )
}

/// What `StandardOutput` and its like take beside their plain words.
pub(super) fn stream(text: &str) -> Judgement {
    match text.split_once(':') {
        Some(("fd", name)) => descriptor_name(name),
        Some(("file" | "append" | "truncate", path)) if path.starts_with(['/', '%']) => absolute(path),
        None if matches!(text, "syslog" | "syslog+console") => {
            let help = format!("write `{}`", text.replace("syslog", "journal"));
            Err(doubt(text, "`syslog` is obsolete, and is read as `journal`").code(Code::Deprecated).help(help))
        }
        _ => Err(no_stream(text)),
    }
}

/// The same for `StandardInput`, which cannot come from a log.
pub(super) fn input_stream(text: &str) -> Judgement {
    if text.starts_with("file:") || text.starts_with("fd:") { stream(text) } else { Err(no_stream(text)) }
}

fn no_stream(text: &str) -> Problem {
    Problem::expected("a file as in `file:/absolute/path`").code(Code::InvalidOption).with_value(text)
}

pub(super) fn links(text: &str) -> Judgement {
    let is_link = |word: &Word<'_>| {
        ["http://", "https://", "file:/", "info:", "man:", "%"].iter().any(|start| word.text.starts_with(start))
    };
    specifiers::known(text).map_err(|problem| problem.severity(Severity::Warning).with_value(text))?;
    expect(
        words(text, Backslash::Stays).is_ok_and(|words| words.iter().all(is_link)),
        "links that start with `https://`, `http://`, `file:/`, `man:` or `info:`",
    )
    .map_err(|problem| problem.severity(Severity::Warning).with_value(text))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::sorts;

    #[test]
    fn paths() {
        sorts(
            absolute,
            &["/", "/a b/c..d", "%h/x", "/../a"],
            &[],
            &["a", "~/a", "\"/a\"", "/a/../b", "-/a", "/a%2", "%/a"],
        );
        sorts(marked, &["-/a", "|!/a"], &[], &["-a"]);
        sorts(working_directory, &["~", "-~", "-/a"], &[], &["~/a"]);
        sorts(relative, &["app", "app/%i", "a:b:ro"], &[], &["/run/app", "../a", "a:/b", "private/a", "a:b:rw"]);
        sorts(optional, &["-/a"], &[], &["--/a", "!/a"]);
        sorts(in_sandbox, &["-+/a", "+/a"], &[], &["+-/a"]);
        sorts(pid_file, &["/run/a.pid", "a.pid"], &["\"/run/a.pid\"", "~/a.pid"], &["/run/../a.pid"]);
        sorts(search_path, &["/a:%h/b"], &[], &["/a:b"]);
        sorts(opened_file, &["/a", "/a:b:read-only,graceful"], &[], &["a", "/a:b:ro"]);
    }

    #[test]
    fn other_places() {
        sorts(stream, &["append:/var/log/a", "fd:x"], &["syslog"], &["/var/log/a", "file:a"]);
        sorts(input_stream, &["file:/a"], &[], &["syslog", "append:/a"]);
        sorts(links, &["man:a(1) \"https://example.org\"", "'file:/my app' man:\"a b\""], &["see the wiki"], &[]);
    }
}
