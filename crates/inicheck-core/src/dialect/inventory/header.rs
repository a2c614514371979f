//! The headers of an inventory.

use crate::dialect::python::is_python_space;
use crate::syntax::builder::TreeBuilder;
use crate::wording::nearest;

/// What the lines of a section are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Hosts,
    Children,
    Variables,
}

impl Kind {
    /// The group and the kind of a section. A misspelt kind counts as the nearest, so that its lines are not blamed too.
    pub fn of(section: &str) -> (&str, Kind) {
        let Some((group, word)) = section.split_once(':') else { return (section, Kind::Hosts) };
        let word = word.trim().to_ascii_lowercase();
        match nearest(&word, ["vars", "children", "hosts"]).unwrap_or(&word) {
            "vars" | "var" | "variables" => (group, Kind::Variables),
            "children" | "child" | "childs" => (group, Kind::Children),
            _ => (group, Kind::Hosts),
        }
    }
}

pub(super) fn is_group_name(name: &str) -> bool {
    !name.is_empty() && !name.contains(|c| matches!(c, ':' | ']') || is_python_space(c))
}

/// What is left of a text that may be only a comment.
pub(super) fn before_comment(text: &str) -> &str {
    Some(text.trim_start_matches(is_python_space)).filter(|rest| !rest.starts_with('#')).unwrap_or_default()
}

/// Opens a section, if the line is a header or was surely meant as one.
pub(super) fn read<'a>(builder: &mut TreeBuilder<'a>, line: &'a str) -> Option<Kind> {
    let inside = line.strip_prefix('[')?;
    let Some((name, rest)) = inside.split_once(']') else {
        let is_header = inside.split_once(':').is_none_or(|(_, word)| matches!(word, "vars" | "children"));
        return (is_header && !inside.contains([' ', '\t', '='])).then(|| {
            builder.unclosed_header(line);
            Kind::of(inside).1
        });
    };
    let (group, word) = name.split_once(':').unwrap_or((name, "hosts"));
    let is_word = !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || c == '_');
    let has_form = is_group_name(group) && is_word;
    let header = &line[..name.len() + 2];
    if has_form && before_comment(rest).is_empty() {
        if !matches!(word, "hosts" | "vars" | "children") {
            builder.refuse(
                word,
                "this is not a known kind of section",
                "write `[group]`, `[group:vars]` or `[group:children]`",
            );
        }
    } else if has_form && matches!(rest, ":vars" | ":children") {
        builder.refuse(
            rest,
            "the kind of a section belongs inside its brackets",
            &format!("write it as `[group{rest}]`"),
        );
        builder.header(header, name, &[name, rest].concat());
        return Some(Kind::of(rest).1);
    } else if rest.is_empty() {
        let help = "write `[group]`, `[group:vars]` or `[group:children]`, with no spaces";
        builder.refuse(line, "this is not a valid name for a group", help);
    } else if line.ends_with(']') || has_form && rest.starts_with(is_python_space) && !rest.contains('=') {
        builder.refuse(
            rest.trim_start(),
            "text follows this header",
            "only a comment that starts with `#` may follow it",
        );
    } else {
        // A host may start with a range, or with an IPv6 address.
        return None;
    }
    builder.header(header, name, name);
    Some(Kind::of(name).1)
}
