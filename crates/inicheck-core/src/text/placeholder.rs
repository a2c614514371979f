//! What a template engine would fill in or act on.

use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tag {
    /// It stands for a text.
    Value,
    /// A condition, a loop or a comment.
    Statement,
}

/// `<%=` must be tried before `<%`.
const DELIMITERS: [(&str, &str, Tag); 6] = [
    ("{{", "}}", Tag::Value),
    ("<%=", "%>", Tag::Value),
    ("${", "}", Tag::Value),
    ("{%", "%}", Tag::Statement),
    ("{#", "#}", Tag::Statement),
    ("<%", "%>", Tag::Statement),
];

/// Whether `text` holds `{{ }}`, `<%= %>`, `${ }` or `@NAME@`, or a statement or comment of a template.
pub fn has_placeholder(text: &str) -> bool {
    tags(text).next().is_some()
}

/// Only a statement may span lines.
pub(crate) fn tags(text: &str) -> impl Iterator<Item = (Range<usize>, Tag)> {
    // For each kind, the offset before which none can start, so that many that are never closed take linear time.
    let (mut reached, mut hopeless) = (0, [0; DELIMITERS.len()]);
    let mut tag_at = move |at: usize| {
        let rest = &text[at..];
        if let Some(name) = rest.strip_prefix('@') {
            let after = name.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
            let is_tag = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') && after.starts_with('@');
            return is_tag.then_some((at..text.len() - after.len() + 1, Tag::Value));
        }
        let kind =
            DELIMITERS.iter().position(|(open, ..)| rest.starts_with(open)).filter(|&kind| at >= hopeless[kind])?;
        let (open, close, tag) = DELIMITERS[kind];
        let inside = &rest[open.len()..];
        let is_stop = |&stop: &usize| {
            inside[stop..].starts_with(close) || tag == Tag::Value && inside[stop..].starts_with(['\n', '\r'])
        };
        let stop = memchr::memchr3_iter(close.as_bytes()[0], b'\n', b'\r', inside.as_bytes()).find(is_stop);
        let end = at + open.len() + stop.unwrap_or(inside.len());
        hopeless[kind] = end;
        text[end..].starts_with(close).then_some((at..end + close.len(), tag))
    };
    let starts = text.bytes().enumerate().filter(|(_, byte)| matches!(byte, b'{' | b'<' | b'$' | b'@'));
    starts.filter_map(move |(at, _)| {
        let found = (at >= reached).then(|| tag_at(at))??;
        reached = found.0.end;
        Some(found)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tag_must_be_closed() {
        for text in ["{{ a }}", "x<%= @a %>", "${A}M", "@PREFIX@/lib", "{% if a\n%}", "${ {{a}}"] {
            assert!(has_placeholder(text), "{text}");
        }
        for text in ["{{ a\n}}", "a@b.org, c@d.org", "$A {b}", "<%= a", "@@", "50%}"] {
            assert!(!has_placeholder(text), "{text}");
        }
    }
}
