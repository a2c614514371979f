//! Finds the tags of a template: what an engine would fill in or act on.

use std::ops::Range;

/// How a tag is written.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Form {
    /// `{{ }}`: a value, or in Go a statement too.
    Braces,
    /// `{% %}`.
    Jinja,
    /// `{# #}`.
    JinjaComment,
    /// `<% %>` and `<%= %>`.
    Erb,
    /// Terraform's `%{ if }` and `%{ for }`.
    Terraform,
    /// `${ }`, which many programs expand themselves.
    Variable,
    /// `@NAME@`, `__NAME__` or `<NAME>`.
    Name,
}

/// Whether `text` contains `{{ }}`, `<%= %>`, `${ }`, `@NAME@`, `__NAME__` or `<NAME>`, or a statement or comment of a
/// template.
pub fn has_placeholder(text: &str) -> bool {
    tags(text).any(|(tag, form)| form != Form::Braces || !text[tag].contains(['\n', '\r']))
}

/// The tags in their order. Those between `{% raw %}` and `{% endraw %}` are plain text.
pub(crate) fn tags(text: &str) -> impl Iterator<Item = (Range<usize>, Form)> {
    tags_and_openings(text).filter_map(|(range, form)| Some((range, form?)))
}

/// The same, and with no form each `{{`, `{%` and `{#` that is never closed.
pub(crate) fn tags_and_openings(text: &str) -> impl Iterator<Item = (Range<usize>, Option<Form>)> {
    let (mut lexer, mut reached) = (Lexer { text, unclosed: [0; SEARCHES] }, 0);
    std::iter::from_fn(move || {
        loop {
            let is_start = |byte: &u8| matches!(byte, b'{' | b'<' | b'$' | b'@' | b'_' | b'%');
            let start = reached + text.as_bytes().get(reached..)?.iter().position(is_start)?;
            reached = start + 1;
            if let Some((end, form)) = lexer.tag_at(start) {
                let is_raw = form == Form::Jinja && code_of(&text[start..end]) == "raw";
                reached = is_raw.then(|| lexer.end_of_raw(end)).flatten().unwrap_or(end);
                return Some((start..end, Some(form)));
            } else if matches!(text.as_bytes()[start..], [b'{', b'{' | b'%' | b'#', ..]) {
                return Some((start..start + 2, None));
            }
        }
    })
}

/// What stands between the two delimiters of two characters each, without the marks that trim white space.
pub(crate) fn code_of(tag: &str) -> &str {
    let inside = tag.get(2..tag.len().saturating_sub(2)).unwrap_or_default();
    inside.trim_matches(|c: char| c.is_whitespace() || "-+~".contains(c))
}

/// The same for a tag of Terraform.
pub(crate) fn directive_of(tag: &str) -> &str {
    tag.get(2..tag.len().saturating_sub(1)).unwrap_or_default().trim_matches([' ', '\t', '~'])
}

/// The ends that are searched for.
#[derive(Clone, Copy)]
enum Search {
    Jinja,
    JinjaComment,
    GoComment,
    Erb,
    Raw,
    Braces,
}
const SEARCHES: usize = Search::Braces as usize + 1;

struct Lexer<'a> {
    text: &'a str,
    /// For each search, the offset before which it fails, so that many tags that are never closed take linear time.
    unclosed: [usize; SEARCHES],
}

impl Lexer<'_> {
    /// The end and the form of the tag that starts at an offset.
    #[inline]
    fn tag_at(&mut self, at: usize) -> Option<(usize, Form)> {
        let (before, rest) = self.text.split_at(at);
        let name = |length: Option<usize>| length.map(|length| (at + length, Form::Name));
        match rest.as_bytes() {
            [b'{', b'{', ..] => Some((self.end_of_braces(at)?, Form::Braces)),
            [b'{', b'%', ..] => Some((self.end_of_statement(at)?, Form::Jinja)),
            [b'{', b'#', ..] => Some((self.after(Search::JinjaComment, "#}", at + 2)?, Form::JinjaComment)),
            [b'<', b'%', ..] if starts_ruby(&rest[2..]) => Some((self.after(Search::Erb, "%>", at + 2)?, Form::Erb)),
            [b'$', b'{', ..] => {
                let close = rest[2..].find(['{', '}', '\n', '\r']).filter(|&at| rest[2 + at..].starts_with('}'))?;
                Some((at + close + 3, Form::Variable))
            }
            [b'%', b'{', ..] => {
                let close = rest[2..].find(['{', '}', '\n', '\r']).filter(|&at| rest[2 + at..].starts_with('}'))?;
                let word = directive_of(&rest[..close + 3]).split(' ').next()?;
                matches!(word, "if" | "else" | "endif" | "for" | "endfor").then_some((at + close + 3, Form::Terraform))
            }
            [b'@', ..] => name(name_in_at_signs(rest)),
            [b'_', b'_', ..] => name(name_in_underscores(before, rest)),
            [b'<', ..] => name(name_in_angle_brackets(before, rest)),
            _ => None,
        }
    }

    /// The offset after the next `close`.
    fn after(&mut self, search: Search, close: &str, from: usize) -> Option<usize> {
        let rest = self.text.get(from..).filter(|_| from >= self.unclosed[search as usize])?;
        let found = memchr::memmem::find(rest.as_bytes(), close.as_bytes());
        if found.is_none() {
            self.unclosed[search as usize] = usize::MAX;
        }
        Some(from + found? + close.len())
    }

    /// One that lacks its `%` must not take in the lines down to the end of the next statement.
    fn end_of_statement(&mut self, at: usize) -> Option<usize> {
        let inside = self.text.as_bytes().get(at + 2..).filter(|_| at >= self.unclosed[Search::Jinja as usize])?;
        let mut is_past_line = false;
        let stop = inside.windows(2).position(|pair| {
            is_past_line |= matches!(pair[0], b'\n' | b'\r');
            pair == b"%}" || is_past_line && pair == b"{%"
        });
        let stop = at + 2 + stop.unwrap_or(inside.len());
        self.unclosed[Search::Jinja as usize] = stop;
        self.text[stop..].starts_with("%}").then_some(stop + 2)
    }

    fn end_of_braces(&mut self, at: usize) -> Option<usize> {
        let inside = &self.text[at + 2..];
        if inside.strip_prefix("- ").unwrap_or(inside).starts_with("/*") {
            let end = self.after(Search::GoComment, "*/", at + 2)?;
            return self.after(Search::GoComment, "}}", end);
        } else if at < self.unclosed[Search::Braces as usize] {
            return None;
        }
        // Vim's `{{{` and `}}}` stand on different lines, and so may two tags of which the first is not closed.
        let may_span_lines = !inside.starts_with('{') && !self.text[..at].ends_with('{');
        let mut is_past_line = false;
        let stop = inside.as_bytes().windows(2).position(|pair| {
            is_past_line |= matches!(pair[0], b'\n' | b'\r');
            pair == b"}}" || is_past_line && (pair == b"{{" || !may_span_lines)
        });
        let stop = at + 2 + stop.unwrap_or(inside.len());
        self.unclosed[Search::Braces as usize] = stop;
        self.text[stop..].starts_with("}}").then_some(stop + 2)
    }

    /// The start of the next `{% endraw %}`.
    fn end_of_raw(&mut self, from: usize) -> Option<usize> {
        let word = self.after(Search::Raw, "endraw", from)?;
        Some(self.text[from..word].rfind("{%").map_or(word, |start| from + start))
    }
}

/// git's `<%an>` and `<%Cred` are no code.
fn starts_ruby(code: &str) -> bool {
    let is_word = code.as_bytes().get(..3).is_some_and(|start| start.iter().all(u8::is_ascii_lowercase));
    is_word || code.starts_with("if") || code.starts_with(['=', '-', '#', '@', '$', '}', ' ', '\t', '\n', '\r'])
}

/// The length of `@NAME@`.
fn name_in_at_signs(rest: &str) -> Option<usize> {
    let after = rest[1..].trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
    let is_tag = rest[1..].starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') && after.starts_with('@');
    is_tag.then(|| rest.len() - after.len() + 1)
}

/// The length of `__NAME__`. Python's `__init__` and the variable `APP__DB__HOST` are none.
fn name_in_underscores(before: &str, rest: &str) -> Option<usize> {
    let is_capital = |c: char| c.is_ascii_uppercase() || c.is_ascii_digit();
    let name = Some(&rest[2..]).filter(|name| name.starts_with(|c: char| c.is_ascii_uppercase()))?;
    let is_end = |at: &usize| name[*at..].starts_with("__") || !name[*at..].starts_with(|c| is_capital(c) || c == '_');
    let end = (1..=name.len()).find(is_end).filter(|&end| name[end..].starts_with("__"))?;
    (!before.ends_with(is_capital)).then_some(end + 4)
}

/// The length of `<NAME>`. In lower case it must start a value or a part of a path, which HTML and an address do not.
fn name_in_angle_brackets(before: &str, rest: &str) -> Option<usize> {
    let end = rest[1..].find(|c: char| !c.is_ascii_alphanumeric() && !"_- ".contains(c))? + 1;
    let (name, after) = (&rest[1..end], rest[end..].strip_prefix('>')?);
    let is_tag = if name.contains(char::is_lowercase) {
        let starts_part = before.trim_end_matches(' ').ends_with(['=', ':', '/']);
        starts_part && !after.starts_with(|c: char| c.is_alphanumeric() || c == '<')
    } else {
        // A regular expression names a group so.
        name.len() > 1 && !before.ends_with(['?', '<']) && !before.ends_with("?P")
    };
    (is_tag && name.starts_with(|c: char| c.is_ascii_alphabetic())).then_some(end + 1)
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

    #[test]
    fn a_name_is_told_from_what_programs_write_alike() {
        for text in ["__APP__", "php__PHP_VERSION__-fpm", "-u <USER>", "/home/<user>/a", "User = <your name>"] {
            assert!(has_placeholder(text), "{text}");
        }
        let others =
            ["__init__", "APP__DB__HOST", "__NV_OFFLOAD=1", "(?P<ID>a)", "Ann <ann>", "=<b>x</b>", "<%an> %>(9)"];
        for text in others {
            assert!(!has_placeholder(text), "{text}");
        }
    }

    #[test]
    fn comments_and_raw_text_hold_no_tag() {
        let found = |text: &'static str| Vec::from_iter(tags(text).map(|(tag, _)| &text[tag]));
        assert_eq!(found("{{- /* {{ a }}\n*/ -}}b"), ["{{- /* {{ a }}\n*/ -}}"]);
        assert_eq!(found("{% raw %}{{ a }}{#{% endraw %}#}"), ["{% raw %}", "{% endraw %}"]);
        assert_eq!(found("# {{{ a\n# }}}\n{{ b\n{{ c\n}}"), ["{{ c\n}}"]);
    }
}
