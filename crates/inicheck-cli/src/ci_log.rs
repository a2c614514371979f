//! Keeps a user's text from being taken for a command in the log of a CI job.

use std::borrow::Cow;

/// GitHub's runner obeys `##[NAME` anywhere in a line. Any other such text is likelier a header that is commented out.
#[rustfmt::skip]
const COMMANDS: [&str; 15] = [
    "add-mask", "add-matcher", "add-path", "debug", "echo", "endgroup", "error", "group", "notice", "remove-matcher",
    "save-state", "set-env", "set-output", "stop-commands", "warning",
];

/// `lines` with one character of each command escaped, in a way that JSON undoes.
pub(crate) fn without_commands(lines: &str) -> Cow<'_, str> {
    if !lines.contains("::") && !lines.contains("##") {
        return lines.into();
    }
    lines.split_inclusive('\n').map(escaped).collect::<String>().into()
}

fn escaped(line: &str) -> String {
    let is_command = line.trim_start().strip_prefix("::").is_some_and(|rest| rest.contains("::"));
    let line = if is_command { line.replacen(':', r"\u003a", 1) } else { line.to_owned() };
    let starts_command = |rest: &str| {
        let is_named = |name: &str| rest.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name));
        COMMANDS.into_iter().any(is_named)
    };
    let mut parts = line.split("##[");
    let first = parts.next().unwrap_or_default().to_owned();
    let line = parts.fold(first, |line, rest| line + if starts_command(rest) { r"#\u0023[" } else { "##[" } + rest);
    // Azure Pipelines has this form.
    line.replace("##vso[", r"#\u0023vso[")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_commands_are_escaped() {
        assert_eq!(without_commands(" ::1\n##[mysqld]\na::b::c\n"), " ::1\n##[mysqld]\na::b::c\n");
        assert_eq!(without_commands("x\n  ::error::a ##[Error]b"), "x\n  \\u003a:error::a #\\u0023[Error]b");
    }
}
