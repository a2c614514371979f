//! The line of a host: its name, and then its variables.

use super::words::{Word, shell_words};
use super::{literal, pattern};
use crate::diagnostic::code::{Code, Severity};
use crate::syntax::builder::TreeBuilder;
use crate::wording::looks_secret;

pub(super) fn read<'a>(builder: &mut TreeBuilder<'a>, line: &'a str) {
    let Some(words) = shell_words(line, true) else {
        return match line.strip_suffix('\\').filter(|before| shell_words(before, true).is_some()) {
            Some(before) => builder.refuse(
                &line[before.len()..],
                "a backslash does not continue a line here",
                "write the host on one line",
            ),
            None => builder.refuse(line, "a quote in this line is never closed", "close it, or put `\\` before it"),
        };
    };
    let Some((host, variables)) = words.split_first() else { return };
    if let Some(stray) = variables.iter().position(|word| !word.text.contains('=')) {
        let (message, help) = cause_of_stray(&words, stray + 1);
        return builder.refuse(variables[stray].written, message, help);
    }
    let (start, end) = (builder.span(line).start(), builder.span(words[words.len() - 1].written).end());
    let first = variables.first().map_or(end, |word| builder.span(word.written).start());
    let value = &line[first - start..end - start];
    builder.spaced_item(host.written, value);
    builder.read_name_as(host.written, &host.text);
    if let Some((severity, message, help)) = pattern::mistake(&host.text) {
        builder.say(severity, Code::Syntax, host.written, message, help);
    }
    for word in variables {
        let (name, value) = word.text.split_once('=').unwrap_or_default();
        note_name(
            builder,
            word.written.split('=').next().filter(|name| !name.is_empty()).unwrap_or(word.written),
            name,
        );
        note_value(builder, name, word.written, value);
    }
    let comment = &line[end - start..];
    if comment.starts_with('#') && comment.len() > 1 && !variables.is_empty() {
        let message = "this mark starts a comment, which cuts the value short";
        let help = "put the value in quotes, or a space before a comment";
        builder.say(Severity::Warning, Code::AmbiguousComment, &comment[..1], message, help);
    }
}

/// Why the word at `position` has no `=`.
fn cause_of_stray(words: &[Word<'_>], position: usize) -> (&'static str, &'static str) {
    let (first, before, word) = (&*words[0].text, &*words[position - 1].text, &*words[position].text);
    let is_spaced = |word: &Word<'_>| word.text.starts_with('=');
    if first == "-" || first.ends_with(':') {
        ("this line is written as in YAML", "write only the host, and put variables under `[group:vars]`")
    } else if first.starts_with("//") {
        ("`//` does not start a comment here", "start the line with `#`")
    } else if word.starts_with(';') {
        ("`;` starts a comment only at the start of a line", "start the comment with `#`")
    } else if words.get(1).is_some_and(is_spaced) || first.contains('=') {
        ("this variable is in a list of hosts", "move it to `[group:vars]`")
    } else if words.get(position + 1).is_some_and(is_spaced) || before.ends_with('=') {
        ("a variable of a host has a space beside its `=`", "write `name=value`")
    } else if word.ends_with(':') {
        ("this variable has `:` where Ansible accepts only `=`", "write `name=value`")
    } else if position > 1 {
        ("this word has no `=`, so it is not a variable", "put a value that has spaces in quotes")
    } else if word.starts_with("ansible_") {
        ("this variable has no `=`", "write `name=value`")
    } else {
        (
            "a line has one host, and then only variables",
            "put each host on its own line, and set its address with `ansible_host=…`",
        )
    }
}

/// Warns of a variable whose `name` no template can use.
pub(super) fn note_name<'a>(builder: &mut TreeBuilder<'a>, written: &'a str, name: &str) {
    if name.contains(": ") {
        builder.note_colon_in(written);
    } else if name.is_empty()
        || name.starts_with(|c: char| c.is_ascii_digit())
        || name.contains(|c: char| !c.is_ascii_alphanumeric() && c != '_')
    {
        let message = "a template cannot use a variable of this name, and ansible-core 2.19 deprecates it";
        builder.say(Severity::Warning, Code::Syntax, written, message, "use only letters, digits and `_`");
    }
}

/// Looks for a `value` that has another type than it seems to have.
pub(super) fn note_value<'a>(builder: &mut TreeBuilder<'a>, name: &str, written: &'a str, value: &str) {
    // Ansible casts its own variables, and most roles cast theirs.
    if matches!(value, "false" | "no") && !name.starts_with("ansible_") {
        let message = "Ansible reads this value as a text, which is not false until a playbook casts it with `| bool`";
        builder.say(Severity::Note, Code::InvalidType, written, message, "write `False`");
    }
    if looks_secret(name) && literal::is_odd_number(value) {
        let message = "Ansible reads this password as a number, and so changes it";
        let help = "put it in double quotes; on the line of a host, put single quotes around those";
        builder.say(Severity::Warning, Code::InvalidType, written, message, help);
    } else if literal::loses_a_zero(value) {
        let message = "Ansible reads this value as a number, which drops the 0 at its end";
        let help = if written == value {
            "put a version in quotes"
        } else {
            "put a version in two pairs of quotes: `\"'1.10'\"`"
        };
        builder.say(Severity::Warning, Code::InvalidType, written, message, help);
    }
}
