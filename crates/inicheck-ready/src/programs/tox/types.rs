//! What tox does to a value after configparser has read it.

use std::borrow::Cow;

use inicheck::Registry;

use crate::decoded::{by_lines, register_decoded};

pub(crate) fn register(registry: &mut Registry) {
    register_decoded(registry, "tox_text", "rawstring", without_comments);
}

/// For tox, a `#` with white space on either side starts a comment, and `\#` is a plain one.
fn without_comments(text: &str) -> Option<Cow<'_, str>> {
    Some(by_lines(text, |line| {
        let starts_comment = |&at: &usize| {
            let (before, after) = (line[..at].chars().next_back(), line[at + 1..].chars().next());
            before.is_none_or(char::is_whitespace) || before != Some('\\') && after.is_none_or(char::is_whitespace)
        };
        let end = line.match_indices('#').map(|(at, _)| at).find(starts_comment);
        end.map_or(line, |end| line[..end].trim_end()).replace("\\#", "#")
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tox_keeps_a_mark_within_a_word() {
        let decoded = without_comments("a #b\nc# d\ngit+https://h/r#egg=r\necho \\# e\nf#");
        assert_eq!(decoded.unwrap(), "a\nc\ngit+https://h/r#egg=r\necho # e\nf");
    }
}
